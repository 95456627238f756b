//! Puts the three parts together.

use parsegen_core::base::ids::Id;
use parsegen_core::grammar::Grammar;
use parsegen_core::live::{Cells, Job, Lent};
use parsegen_core::pipeline::Tables;
use parsegen_runtime::__private as rt;

use super::columns::token_traits;
use super::general::General;
use super::recorder::{Narrator, Recorder};
use super::source::Lexemes;
use super::{ll, lr};
use crate::interpret::outcome::Outcome;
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
        let (start, language) = (task.start, self.language(task.grammar));
        match &self.family {
            Family::Lr(lr) => {
                let (tables, narrator) = (Lent::new(lr.lend(), language), lr.narrator(start));
                match &lr.rivals {
                    Some(rivals) => {
                        tables.run(Some(rivals), lr.start(start), General { task, narrator })
                    }
                    None => Plain { task, narrator }.run(&tables, lr.start(start)),
                }
            }
            Family::Ll(ll) => {
                let narrator = ll.narrator(start);
                Plain { task, narrator }.run(&Lent::new(ll.lend(), language), ll.start(start))
            }
        }
    }

    fn language(&self, grammar: &Grammar) -> rt::Language<'_> {
        let has_soft_keywords = grammar.has_soft_keywords();
        rt::Language {
            tokens: &self.traits,
            lengths: self.lengths.lend(),
            rules: self.rules.lend(),
            has_soft_keywords,
            asks_parser: has_soft_keywords,
            mode_changes: &[],
            max_depth: usize::MAX,
            strategy: rt::Strategy::Repair,
            inserts_auto: false,
            has_tree: false,
            vocabulary: rt::Vocabulary::default(),
        }
    }
}

/// A parse that never splits.
struct Plain<'a, N> {
    task: Task<'a>,
    narrator: N,
}

impl<N: Narrator> Job for Plain<'_, N> {
    type Output = Outcome;

    fn run<T: rt::Tables<Automaton: rt::HotLoop>>(self, tables: &T, start: rt::State) -> Outcome {
        let mut source = Lexemes::new(self.task);
        let mut recorder = Recorder::new(self.task, self.narrator);
        let refusal = rt::run(tables, &mut source, &mut recorder, start).err();
        let reason = refusal.map(|refusal| source.reason(refusal, recorder.has_run_away()));
        recorder.finish(&source.tokens, reason)
    }
}
