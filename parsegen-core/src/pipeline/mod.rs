//! The whole way from text to Rust: [`Project::read`], [`Project::tables`], [`Project::generate`].

pub mod listing;

use crate::Algorithm;
use crate::diagnostic::{Code, Diagnostic, Severity, has_errors, render_all};
use crate::explain::{Effort, ExplainedConflict, explain_ll, explain_lr, idle_precedence};
use crate::grammar::Grammar;
use crate::grammar::analysis::Analysis;
use crate::lower::{Lowered, lower};
use crate::source::{FileId, Loc, Sources};
use crate::syntax::ast::Ast;
use crate::syntax::{self, Dialect, File, Includes};
use crate::tables::ll;
use crate::tables::lr::Automaton;

/// One grammar's files, and all that has been found wrong with them so far.
pub struct Project {
    pub sources: Sources,
    pub ast: Ast,
    pub diagnostics: Vec<Diagnostic>,
}

/// The textbook tables.
pub struct Tables {
    pub algorithm: Algorithm,
    pub analysis: Analysis,
    /// The LALR(1) one, under an LL algorithm.
    pub automaton: Automaton,
    pub ll: Option<ll::Table>,
    pub conflicts: Vec<ExplainedConflict>,
}

#[derive(Clone, Copy, Debug)]
pub struct Request {
    /// Overrides the grammar's own.
    pub algorithm: Option<Algorithm>,
    /// Whether to rewrite the grammar for LL(1).
    pub rewrite: bool,
    pub effort: Effort,
}

impl Default for Request {
    fn default() -> Self {
        Self {
            algorithm: None,
            rewrite: true,
            effort: Effort::Causes,
        }
    }
}

/// Runs `work` with room for the deepest nesting that the limits allow. Pages that are never
/// touched cost nothing.
pub fn with_large_stack<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    const STACK_BYTES: usize = 256 << 20;
    let mut work = Some(work);
    let done = std::thread::scope(|scope| {
        let thread = std::thread::Builder::new()
            .stack_size(STACK_BYTES)
            .spawn_scoped(scope, || work.take().map(|it| it()));
        thread
            .ok()?
            .join()
            .unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    });
    done.or_else(|| work.map(|it| it()))
        .expect("the work runs on one thread or the other")
}

impl Project {
    /// Call this inside [`with_large_stack`]. The grammar is `None` if it has errors.
    pub fn read(
        file: &File,
        dialect: Dialect,
        includes: &mut dyn Includes,
    ) -> (Self, Option<Lowered>) {
        let (mut project, lowered) = Self::read_as(file, dialect, includes);
        if lowered.is_none() {
            // After an error, warnings are mostly its echoes.
            project
                .diagnostics
                .retain(|it| it.severity == Severity::Error);
            if dialect == Dialect::Parsegen {
                project.suggest_bison(file);
            }
        }
        (project, lowered)
    }

    fn read_as(
        file: &File,
        dialect: Dialect,
        includes: &mut dyn Includes,
    ) -> (Self, Option<Lowered>) {
        let mut diagnostics = Vec::new();
        let (sources, ast) = syntax::parse(file, dialect, includes, &mut diagnostics);
        let lowered = lower(&ast, &sources, dialect, &mut diagnostics);
        // Each instance of a parameterised rule finds its mistakes again.
        diagnostics.sort_by_key(|it| it.loc);
        diagnostics.dedup();
        (
            Self {
                sources,
                ast,
                diagnostics,
            },
            lowered,
        )
    }

    fn suggest_bison(&mut self, file: &File) {
        const HELP: &str =
            "read it with `parsegen check --dialect bison`, or convert it with `parsegen import`";
        let text = &self.sources.files[FileId::ROOT].text;
        let is_bison = Self::read_as(file, Dialect::Bison, &mut syntax::NoIncludes)
            .1
            .is_some();
        match (syntax::foreign_marker(text), self.diagnostics.first_mut()) {
            (Some(line), _) if is_bison => {
                let message = "this is a yacc file for C, C++ or Go, so it needs `--dialect bison`";
                self.diagnostics = vec![
                    Diagnostic::error(
                        Code::Dialect,
                        Loc::new(FileId::ROOT, line.start, line.end),
                        message,
                    )
                    .help(HELP),
                ];
            }
            (marker, Some(first)) if marker.is_some() || is_bison && self.ast.has_code() => {
                *first = first
                    .clone()
                    .help(format!("if this is a yacc file for C, C++ or Go, {HELP}"));
            }
            _ => {}
        }
    }

    pub fn has_errors(&self) -> bool {
        has_errors(&self.diagnostics)
    }

    pub fn render(&self, colour: bool) -> String {
        render_all(&self.diagnostics, &self.sources, colour)
    }

    /// Conflicts are reported, but do not hold the tables back; only their size can.
    pub fn tables(&mut self, lowered: &Lowered, request: Request) -> Option<Tables> {
        let Lowered {
            grammar, dialect, ..
        } = lowered;
        let algorithm = request.algorithm.or(lowered.algorithm).unwrap_or_default();
        let analysis = Analysis::new(grammar);
        let build = if lowered.keep_unreachable {
            Automaton::with_unreachable
        } else {
            Automaton::new
        };
        let automaton = build(grammar, &analysis, algorithm)
            .map_err(|it| self.diagnostics.push(it.diagnostic(grammar, algorithm)))
            .ok()?;
        if *dialect == Dialect::Parsegen {
            self.diagnostics
                .extend(idle_precedence(grammar, &automaton));
        }
        let ll = match algorithm.is_ll() {
            true => Some(self.ll_table(grammar, &analysis, &automaton, request)?),
            false => None,
        };
        let explanation = match &ll {
            Some(table) => explain_ll(grammar, table, &automaton, *dialect, request.effort),
            None => explain_lr(
                grammar,
                &analysis,
                &automaton,
                algorithm,
                *dialect,
                request.effort,
            ),
        };
        self.diagnostics.extend(explanation.diagnostics);
        Some(Tables {
            algorithm,
            analysis,
            automaton,
            ll,
            conflicts: explanation.conflicts,
        })
    }

    /// The parser's Rust source, unless the grammar has errors or cannot make one.
    pub fn generate(&mut self, lowered: &Lowered, tables: &Tables) -> Option<String> {
        self.diagnostics.extend(crate::backend::obstacles(lowered));
        (!self.has_errors()).then(|| crate::backend::parser(&self.sources, lowered, tables))
    }

    fn ll_table(
        &mut self,
        grammar: &Grammar,
        analysis: &Analysis,
        lalr: &Automaton,
        request: Request,
    ) -> Option<ll::Table> {
        if !request.rewrite {
            return Some(ll::Table::as_written(grammar));
        }
        ll::Table::rewritten(grammar, analysis, lalr)
            .map_err(|error| self.diagnostics.push(*error))
            .ok()
    }
}
