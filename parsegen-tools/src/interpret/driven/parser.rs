//! Puts the three parts together.

use parsegen_core::base::ids::Id;
use parsegen_core::grammar::{Grammar, TokenId};
use parsegen_core::live::Cells;
use parsegen_core::live::Lent;
use parsegen_core::pipeline::Tables;
use parsegen_runtime::__private as rt;

use super::columns::{token_of, token_traits};
use super::recorder::{Narrator, Recorder};
use super::source::Lexemes;
use super::{ll, lr};
use crate::interpret::outcome::{Outcome, Reason};
use crate::interpret::task::Task;

/// A grammar's tables, ready for any number of parses.
pub struct TableParser<'a> {
    family: Family<'a>,
    traits: Vec<rt::TokenTraits>,
    lengths: Cells,
    rules: Cells,
}

enum Family<'a> {
    Lr(lr::Tables<'a>),
    Ll(ll::Tables<'a>),
}

impl<'a> TableParser<'a> {
    pub fn new(grammar: &'a Grammar, tables: &'a Tables) -> Self {
        let productions = || grammar.productions.iter();
        Self {
            family: match &tables.ll {
                Some(table) => Family::Ll(ll::Tables::new(grammar, table)),
                None => Family::Lr(lr::Tables::new(grammar, &tables.automaton)),
            },
            traits: token_traits(grammar),
            lengths: Cells::new(productions().map(|production| production.symbols.len())),
            rules: Cells::new(productions().map(|production| production.rule.index())),
        }
    }

    pub(crate) fn is_top_down(&self) -> bool {
        matches!(self.family, Family::Ll(_))
    }

    pub(crate) fn parse(&self, task: Task<'_>) -> Outcome {
        let start = task.start;
        match &self.family {
            Family::Lr(lr) => self.run(task, lr.lend(), lr.start(start), lr.narrator(start)),
            Family::Ll(ll) => self.run(task, ll.lend(), ll.start(start), ll.narrator(start)),
        }
    }

    fn run<A: rt::Automaton + rt::HotLoop>(
        &self,
        task: Task<'_>,
        automaton: A,
        start: rt::State,
        narrator: impl Narrator,
    ) -> Outcome {
        let has_soft_keywords = task.grammar.has_soft_keywords();
        let language = rt::Language {
            tokens: &self.traits,
            lengths: self.lengths.lend(),
            rules: self.rules.lend(),
            has_soft_keywords,
            asks_parser: has_soft_keywords,
            mode_changes: &[],
            max_depth: usize::MAX,
            strategy: rt::Strategy::Repair,
            inserts_auto: false,
            vocabulary: rt::Vocabulary::default(),
        };
        let mut source = Lexemes::new(task);
        let mut recorder = Recorder::new(task, narrator);
        let refusal = rt::run(
            &Lent::new(automaton, language),
            &mut source,
            &mut recorder,
            start,
        )
        .err();
        let is_endless = recorder.has_run_away() || source.tokens.is_overrun();
        let reason = refusal.map(|refusal| match refusal {
            rt::Refusal::Token(wrong) if !is_endless => {
                let tokens = wrong
                    .expected
                    .iter()
                    .map(|&column| token_of(task.grammar, column));
                let expected = tokens.filter(|&token| token != TokenId::ERROR).collect();
                Reason::Unexpected { expected }
            }
            _ => Reason::Endless,
        });
        recorder.finish(&source.tokens, reason)
    }
}
