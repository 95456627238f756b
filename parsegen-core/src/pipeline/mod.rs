//! The whole way from text to Rust: [`Project::read`], [`Project::tables`], [`Project::generate`].

mod foreign;
pub mod listing;
mod stack;
#[cfg(test)]
mod tests;

pub use stack::with_large_stack;

use crate::Algorithm;
use crate::diagnostic::{Code, Diagnostic, has_errors, in_order_of_place, render_all};
use crate::explain::{Effort, ExplainedConflict, explain_ll, explain_lr, idle_precedence};
use crate::grammar::Grammar;
use crate::grammar::analysis::Analysis;
use crate::lower::{Lowered, lower, obstacles};
use crate::resolve::{Ast, Index, load, resolve};
use crate::source::{File, Includes, NoIncludes, Sources};
use crate::syntax::Dialect;
use crate::tables::ll;
use crate::tables::lr::Automaton;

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
            project.diagnostics.retain(Diagnostic::is_error);
        }
        if lowered.is_none() && dialect == Dialect::Parsegen {
            let reads_as_bison = || {
                matches!(
                    Self::read_as(file, Dialect::Bison, &mut NoIncludes),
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
        file: &File,
        dialect: Dialect,
        includes: &mut dyn Includes,
    ) -> (Self, Option<Lowered>) {
        let mut diagnostics = Vec::new();
        let (sources, ast) = load(file, dialect, includes, &mut diagnostics);
        let resolved = resolve(&ast, &sources, &mut diagnostics);
        let lowered = resolved
            .as_ref()
            .and_then(|resolved| lower(resolved, &mut diagnostics));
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
        let grammar = &lowered.grammar;
        let algorithm = request.algorithm.or(lowered.algorithm).unwrap_or_default();
        let analysis = Analysis::new(grammar);
        let automaton = self.automaton(lowered, &analysis, algorithm)?;
        let ll = if algorithm.is_ll() {
            Some(self.ll_table(grammar, &analysis, &automaton, request)?)
        } else {
            None
        };
        let mut tables = Tables {
            algorithm,
            analysis,
            automaton,
            ll,
            conflicts: Vec::new(),
        };
        tables.conflicts = self.explain(lowered, &tables, request.effort);
        Some(tables)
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
    }

    /// The parser's Rust source, unless the grammar has errors or cannot make one.
    pub fn generate(&mut self, lowered: &Lowered, tables: &Tables) -> Option<String> {
        self.diagnostics.extend(obstacles(lowered));
        (!self.has_errors()).then(|| crate::backend::parser(&self.sources, lowered, tables))
    }

    fn automaton(
        &mut self,
        lowered: &Lowered,
        analysis: &Analysis,
        algorithm: Algorithm,
    ) -> Option<Automaton> {
        let grammar = &lowered.grammar;
        let built = if lowered.keep_unreachable {
            Automaton::with_unreachable(grammar, analysis, algorithm)
        } else {
            Automaton::new(grammar, analysis, algorithm)
        };
        let automaton = built
            .map_err(|too_large| {
                self.diagnostics
                    .push(too_large.diagnostic(grammar, algorithm))
            })
            .ok()?;
        if lowered.dialect == Dialect::Parsegen {
            self.diagnostics
                .extend(idle_precedence(grammar, &automaton));
        }
        Some(automaton)
    }

    fn explain(
        &mut self,
        lowered: &Lowered,
        tables: &Tables,
        effort: Effort,
    ) -> Vec<ExplainedConflict> {
        let Lowered {
            grammar, dialect, ..
        } = lowered;
        let Tables {
            algorithm,
            analysis,
            automaton,
            ..
        } = tables;
        let explanation = match &tables.ll {
            Some(table) => explain_ll(grammar, table, automaton, *dialect, effort),
            None => explain_lr(grammar, analysis, automaton, *algorithm, *dialect, effort),
        };
        self.diagnostics.extend(explanation.diagnostics);
        explanation.conflicts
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
