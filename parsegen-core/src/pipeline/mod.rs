//! The whole way from text to Rust: [`Project::read`], [`Project::tables`], [`Project::generate`].

mod foreign;
pub mod listing;
mod optionals;
mod stack;
#[cfg(test)]
mod tests;

pub use stack::with_large_stack;

use crate::backend;
use crate::diagnostic::{Code, Diagnostic, has_errors, in_order_of_place, render_all};
use crate::explain::{
    Editor, Effort, ExplainedConflict, Subject, explain, lexing, unused_precedence,
};
use crate::grammar::analysis::Analysis;
use crate::live::LiveParser;
use crate::lower::{Lowered, advice_on_insert_auto, lower, obstacles};
use crate::resolve::{Ast, Index, load, resolve};
use crate::source::{File, Includes, NoIncludes, Sources};
use crate::syntax::Dialect;
use crate::tables::lr::Automaton;
use crate::tables::{Method, ll};
use crate::{Algorithm, Backend};

/// One grammar's files, and all that has been found wrong with them so far.
#[derive(Default)]
pub struct Project {
    pub sources: Sources,
    pub ast: Ast,
    pub index: Index,
    pub diagnostics: Vec<Diagnostic>,
}

/// The textbook tables.
pub struct Tables {
    pub algorithm: Algorithm,
    /// The one that was asked for.
    pub backend: Backend,
    pub analysis: Analysis,
    /// The LALR(1) one, under an LL algorithm.
    pub automaton: Automaton,
    pub ll: Option<ll::Table>,
    pub conflicts: Vec<ExplainedConflict>,
}

impl Tables {
    pub fn live(&self, lowered: &Lowered) -> LiveParser {
        LiveParser::new(
            lowered,
            &self.analysis,
            self.algorithm,
            &self.automaton,
            self.ll.as_ref(),
        )
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Request {
    /// Overrides the grammar's own.
    pub algorithm: Option<Algorithm>,
    /// Overrides the grammar's own.
    pub backend: Option<Backend>,
    /// Whether to rewrite the grammar for LL(1).
    pub rewrite: bool,
    pub effort: Effort,
}

impl Default for Request {
    fn default() -> Self {
        Self {
            algorithm: None,
            backend: None,
            rewrite: true,
            effort: Effort::Causes,
        }
    }
}

impl Request {
    fn method(self, lowered: &Lowered) -> Method {
        Method {
            algorithm: self.algorithm.or(lowered.algorithm).unwrap_or_default(),
            rewrite: self.rewrite,
            keep_unreachable: lowered.keep_unreachable,
        }
    }
}

impl Project {
    /// Call this inside [`with_large_stack`]. The grammar is `None` if it has errors.
    pub fn read(
        file: &File,
        dialect: Dialect,
        includes: &mut dyn Includes,
    ) -> (Self, Option<Lowered>) {
        Self::read_for(Request::default(), file, dialect, includes)
    }

    /// Which `?` and `*` are inlined depends on the algorithm, so give this the request that
    /// [`tables`](Self::tables) will get.
    pub fn read_for(
        request: Request,
        file: &File,
        dialect: Dialect,
        includes: &mut dyn Includes,
    ) -> (Self, Option<Lowered>) {
        let (mut project, lowered) = Self::read_as(request, file, dialect, includes);
        if lowered.is_none() {
            // After an error, warnings are mostly its echoes.
            project.diagnostics.retain(Diagnostic::is_error);
        }
        if lowered.is_none() && dialect == Dialect::Parsegen {
            let reads_as_bison = || {
                matches!(
                    Self::read_as(request, file, Dialect::Bison, &mut NoIncludes),
                    (_, Some(_))
                )
            };
            foreign::suggest_bison(
                &project.ast,
                &project.sources,
                &reads_as_bison,
                &mut project.diagnostics,
            );
        }
        (project, lowered)
    }

    fn read_as(
        request: Request,
        file: &File,
        dialect: Dialect,
        includes: &mut dyn Includes,
    ) -> (Self, Option<Lowered>) {
        let mut diagnostics = Vec::new();
        let (sources, ast) = load(file, dialect, includes, &mut diagnostics);
        let resolved = resolve(&ast, &sources, &mut diagnostics);
        let lowered = resolved.as_ref().and_then(|resolved| {
            let (mut lowered, relowering) = lower(resolved, &mut diagnostics)?;
            if let Some(relowering) = relowering {
                let method = request.method(&lowered);
                optionals::inline_where_needed(&mut lowered, &relowering, method);
            }
            Some(lowered)
        });
        let index = resolved.map(|resolved| resolved.index).unwrap_or_default();
        let diagnostics = in_order_of_place(diagnostics);
        (
            Self {
                sources,
                ast,
                index,
                diagnostics,
            },
            lowered,
        )
    }

    pub fn has_errors(&self) -> bool {
        has_errors(&self.diagnostics)
    }

    pub fn render(&self, colour: bool) -> String {
        render_all(&self.diagnostics, &self.sources, colour)
    }

    /// Conflicts are reported, but do not hold the tables back; only their size can.
    pub fn tables(&mut self, lowered: &Lowered, request: Request) -> Option<Tables> {
        match self.try_tables(lowered, request) {
            Ok(tables) => Some(tables),
            Err(error) => {
                self.diagnostics.push(*error);
                None
            }
        }
    }

    fn try_tables(
        &mut self,
        lowered: &Lowered,
        request: Request,
    ) -> Result<Tables, Box<Diagnostic>> {
        let grammar = &lowered.grammar;
        let method = request.method(lowered);
        if let Some(loc) = grammar.glr
            && method.algorithm.is_ll()
            && lowered.dialect == Dialect::Parsegen
        {
            let message = format!(
                "a GLR parser needs LR tables, which {} does not make",
                method.algorithm
            );
            let error = Diagnostic::error(Code::InvalidDeclaration, loc, message);
            return Err(error
                .help("choose an LR algorithm, or remove `%glr-parser`")
                .into());
        }
        let analysis = Analysis::new(grammar);
        let automaton = method
            .automaton(grammar, &analysis)
            .map_err(|too_large| too_large.diagnostic(grammar, method.algorithm))?;
        let editor = Editor::new(&self.ast, &self.sources, lowered.dialect);
        if lowered.dialect == Dialect::Parsegen {
            self.diagnostics
                .extend(unused_precedence(grammar, &automaton, &editor));
        }
        let ll = method.ll_table(grammar, &analysis, &automaton)?;
        let subject = Subject {
            grammar,
            analysis: &analysis,
            method,
            automaton: &automaton,
            ll: ll.as_ref(),
            is_overridden: request.algorithm.is_some(),
            editor: &editor,
        };
        let explanation = explain(&subject, request.effort);
        self.diagnostics.extend(explanation.diagnostics);
        self.diagnostics
            .extend(lexing::check(lowered, &automaton, ll.is_some()));
        let declared = lowered.backend.map(|(backend, _)| backend);
        let tables = Tables {
            algorithm: method.algorithm,
            backend: request.backend.or(declared).unwrap_or_default(),
            analysis,
            automaton,
            ll,
            conflicts: explanation.conflicts,
        };
        if !lowered.semantics.settings.messages.is_empty() && !self.has_errors() {
            self.diagnostics.extend(tables.live(lowered).errors);
        }
        Ok(tables)
    }

    /// Reports what would keep [`generate`](Self::generate) from making a parser, apart from
    /// conflicts. A Bison file, and a textbook's grammar with no lexer at all, are not asked where
    /// tokens come from.
    pub fn check(&mut self, lowered: &Lowered) {
        let is_excused = |obstacle: &Diagnostic| match obstacle.code {
            Code::Dialect => true,
            Code::TokenWithoutSource => !lowered.declares_lexer,
            _ => false,
        };
        let obstacles = obstacles(lowered).into_iter();
        self.diagnostics
            .extend(obstacles.filter(|obstacle| !is_excused(obstacle)));
        self.diagnostics.extend(advice_on_insert_auto(lowered));
    }

    /// The parser's Rust source, unless the grammar has errors or cannot make one.
    pub fn generate(&mut self, lowered: &Lowered, tables: &Tables) -> Option<String> {
        self.diagnostics.extend(obstacles(lowered));
        let input = backend::Input {
            sources: &self.sources,
            grammar: &lowered.grammar,
            semantics: &lowered.semantics,
            lexicon: &lowered.lexicon,
            scanner: &lowered.scanner,
            analysis: &tables.analysis,
            algorithm: tables.algorithm,
            backend: tables.backend,
            automaton: &tables.automaton,
            ll: tables.ll.as_ref(),
        };
        let parser = (!self.has_errors()).then(|| backend::parser(input))?;
        if parser.backend != tables.backend {
            self.diagnostics.extend(not_coded(lowered, tables));
        }
        Some(parser.rust)
    }
}

/// Tells why a parser that was to be code is not.
fn not_coded(lowered: &Lowered, tables: &Tables) -> Option<Diagnostic> {
    let declared = lowered.backend.map(|(_, loc)| loc);
    let (loc, why) = if tables.algorithm.is_ll() {
        // A build script may well ask for code for a whole folder.
        (declared?, "it is only for LR parsers")
    } else if lowered.grammar.glr.is_some() {
        (declared?, "a GLR parser runs on tables")
    } else {
        let start = lowered.grammar.starts().next()?;
        let loc = declared.unwrap_or(lowered.grammar.rules[start].loc);
        (
            loc,
            "so many states would be slower as code, so they stay tables",
        )
    };
    let message = format!("`%backend code` has no effect: {why}");
    Some(Diagnostic::warning(Code::NoEffect, loc, message))
}
