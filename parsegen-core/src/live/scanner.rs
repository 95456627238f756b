//! A lexer's tables, to lend to the runtime.

use parsegen_runtime::__private as rt;

use super::owned::{Cells, Matrix};
use crate::base::ids::Id;
use crate::grammar::Grammar;
use crate::grammar::lexicon::{Lexicon, Pattern, PatternId};
use crate::optimise::language::{line_roles, mode_change, token, tokens};
use crate::optimise::pack;
use crate::scanner::{ModeTables, Scanner};

pub struct LiveScanner {
    lexicon: Lexicon,
    tokens: usize,
    modes: Vec<OwnedMode>,
    sequels: Vec<OwnedMode>,
    roles: Vec<rt::LineRole>,
}

struct OwnedMode {
    narrow: Cells,
    wide_starts: Cells,
    wide_columns: Cells,
    transitions: Matrix,
    matches: Cells,
    contenders: Cells,
    goals: Cells,
    patterns: Cells,
    must_be_left: bool,
}

impl OwnedMode {
    fn new(tables: ModeTables) -> Self {
        Self {
            narrow: Cells::new(tables.narrow),
            wide_starts: Cells::new(tables.wide_starts),
            wide_columns: Cells::new(tables.wide_columns),
            transitions: Matrix::of(pack::Matrix::of_full_rows(&tables.transitions)),
            matches: Cells::new(tables.matches),
            contenders: Cells::new(tables.contenders),
            goals: Cells::new(tables.goals),
            patterns: Cells::new(tables.patterns),
            must_be_left: tables.must_be_left,
        }
    }

    fn lend(&self) -> rt::ModeTables<'_> {
        rt::ModeTables {
            narrow: self.narrow.lend(),
            wide_starts: self.wide_starts.lend(),
            wide_columns: self.wide_columns.lend(),
            transitions: self.transitions.lend(),
            matches: self.matches.lend(),
            contenders: self.contenders.lend(),
            goals: self.goals.lend(),
            patterns: self.patterns.lend(),
            must_be_left: self.must_be_left,
        }
    }
}

/// What a pattern's traits refer to.
struct Lists<'a> {
    gate: Vec<rt::Token>,
    conditions: Vec<rt::Condition<'a>>,
    changes: Vec<rt::ModeChange>,
}

impl<'a> Lists<'a> {
    fn new(lexicon: &Lexicon, pattern: &Pattern, sequels: &'a [rt::ModeTables<'a>]) -> Self {
        let conditions = pattern.conditions.iter().map(|condition| rt::Condition {
            number: condition.sequel.index() as u32,
            tables: &sequels[condition.sequel.index()],
            matches_end: lexicon.sequels[condition.sequel].matches_end,
            is_negated: condition.is_negated,
        });
        Self {
            gate: tokens(&pattern.gate),
            conditions: conditions.collect(),
            changes: pattern.changes().map(mode_change).collect(),
        }
    }
}

impl LiveScanner {
    pub fn new(grammar: &Grammar, lexicon: &Lexicon, scanner: &Scanner) -> Self {
        let tokens = grammar.tokens.len();
        // Every match is told by its pattern, which is all that stands in for the actions here.
        let number = |pattern: PatternId| tokens + pattern.index();
        let modes = scanner
            .modes
            .enumerate()
            .map(|(id, automaton)| ModeTables::of_mode(lexicon, id, automaton, tokens, &number));
        Self {
            lexicon: lexicon.clone(),
            tokens,
            modes: modes.map(OwnedMode::new).collect(),
            sequels: scanner
                .sequels
                .iter()
                .map(ModeTables::of_sequel)
                .map(OwnedMode::new)
                .collect(),
            roles: line_roles(grammar, lexicon),
        }
    }

    /// Its parts refer to one another, so they last only for the time of `work`.
    pub fn lend<T>(&self, work: impl FnOnce(&rt::Scanner<'_>) -> T) -> T {
        let lexicon = &self.lexicon;
        let modes: Vec<_> = self.modes.iter().map(OwnedMode::lend).collect();
        let sequels: Vec<_> = self.sequels.iter().map(OwnedMode::lend).collect();
        let lists: Vec<_> = lexicon
            .patterns
            .iter()
            .map(|pattern| Lists::new(lexicon, pattern, &sequels))
            .collect();
        let mut patterns = Vec::new();
        for ((id, pattern), lists) in lexicon.patterns.enumerate().zip(&lists) {
            patterns.push(rt::PatternTraits {
                token: pattern.token.map_or(rt::Token::NONE, token),
                found: rt::Token((self.tokens + id.index()) as u32),
                gate: &lists.gate,
                starts_line: pattern.starts_line,
                conditions: &lists.conditions,
                is_lazy: pattern.ends_by_condition(),
                joins: pattern.joins,
                changes: &lists.changes,
                steering: rt::Steering::No,
                becomes: &[],
            });
        }
        let lines = lexicon.lines.as_ref().map(|lines| rt::Lines {
            roles: &self.roles,
            layout: lines.layout.map(|layout| rt::Layout {
                newline: token(layout.newline),
                indent: token(layout.indent),
                dedent: token(layout.dedent),
            }),
            line_end: lines.line_end.map(token),
            ends_where_needed: lines.ends_where_needed,
        });
        work(&rt::Scanner {
            modes: &modes,
            can_rescan: true,
            tokens: self.tokens as u32,
            patterns: &patterns,
            contextual: &tokens(&lexicon.contextual()),
            lines,
        })
    }
}
