//! Lends the very tables that a generated parser has to the runtime.

use parsegen_runtime::__private as rt;

use super::owned::{Cells, Matrix};
use crate::base::ids::Id;
use crate::optimise::endings::{Endings, Sites};
use crate::optimise::language::Language;
use crate::optimise::{StateNumber, ll, lr};

pub struct Lent<'a, A> {
    automaton: A,
    language: rt::Language<'a>,
    endings: rt::Endings<'a>,
    messages: &'a [(rt::State, &'static str)],
    rivals: rt::Rivals<'a>,
}

impl<'a, A> Lent<'a, A> {
    /// For a plain parse.
    pub fn new(automaton: A, language: rt::Language<'a>) -> Self {
        Self {
            automaton,
            language,
            endings: rt::Endings::NONE,
            messages: &[],
            rivals: rt::Rivals::NONE,
        }
    }
}

impl Lent<'_, rt::lr::Lr<'_>> {
    /// Runs `job` on these tables, or if there are `rivals`, on the GLR parser that they make.
    pub fn run<J: Job>(self, rivals: Option<&lr::Rivals>, start: rt::State, job: J) -> J::Output {
        let Some(rivals) = rivals else {
            return job.run(&self, start);
        };
        let arrays = [
            &rivals.firsts,
            &rivals.claims,
            &rivals.symbols,
            &rivals.preferences,
        ]
        .map(|numbers| Cells::of(numbers));
        let [firsts, claims, symbols, preferences] = arrays.each_ref().map(Cells::lend);
        let rule_names = &Vec::from_iter(rivals.rule_names.iter().map(String::as_str));
        let tables = Lent {
            rivals: rt::Rivals {
                firsts,
                claims,
                symbols,
                preferences,
                rule_names,
            },
            ..self
        };
        job.run(&rt::Glr::new(&tables, &rt::Stacks::new()), start)
    }
}

impl<A: rt::Automaton> rt::Tables for Lent<'_, A> {
    type Automaton = A;

    fn automaton(&self) -> &A {
        &self.automaton
    }

    fn language(&self) -> &rt::Language<'_> {
        &self.language
    }

    fn endings(&self) -> rt::Endings<'_> {
        self.endings
    }

    fn messages(&self) -> &[(rt::State, &'static str)] {
        self.messages
    }

    fn rivals(&self) -> rt::Rivals<'_> {
        self.rivals
    }
}

/// Something to do with tables of either family.
pub trait Job {
    type Output;

    fn run<T: rt::Tables<Automaton: rt::HotLoop>>(
        self,
        tables: &T,
        start: rt::State,
    ) -> Self::Output;
}

/// What only messages need.
#[derive(Clone, Copy, Default)]
pub struct Wording<'a> {
    pub vocabulary: rt::Vocabulary,
    pub messages: &'a [(rt::State, &'static str)],
}

#[derive(Clone, Copy)]
pub enum Family<'a> {
    Lr(&'a lr::Machine),
    Ll(&'a ll::Machine),
}

pub(super) fn state(number: StateNumber) -> rt::State {
    rt::State(number.index() as u32)
}

impl<'a> Family<'a> {
    pub(super) fn sites(self) -> &'a Sites {
        match self {
            Self::Lr(machine) => &machine.sites,
            Self::Ll(machine) => &machine.sites,
        }
    }

    /// `start` counts the start symbols.
    pub(super) fn run<J: Job>(
        self,
        language: &Language,
        wording: Wording<'_>,
        start: usize,
        job: J,
    ) -> J::Output {
        let run = |endings, starts: &[StateNumber]| Run {
            language,
            wording,
            endings,
            start: state(starts[start]),
        };
        match self {
            Self::Lr(machine) => run(&machine.endings, &machine.starts).on_lr(machine, job),
            Self::Ll(machine) => run(&machine.endings, &machine.starts).on_ll(machine, job),
        }
    }
}

/// What the two families have in common.
struct Run<'a> {
    language: &'a Language,
    wording: Wording<'a>,
    endings: &'a Endings,
    start: rt::State,
}

impl Run<'_> {
    fn on_lr<J: Job>(self, machine: &lr::Machine, job: J) -> J::Output {
        let actions = Matrix::of(machine.actions.clone());
        let gotos = Matrix::of(machine.gotos.clone());
        let sole_gotos = Cells::new(machine.sole_gotos.iter().copied());
        let automaton = rt::lr::Lr {
            states: machine.states as u32,
            waiting: machine.waiting as u32,
            reductions: machine.reductions.len() as u32,
            has_empty_productions: true,
            actions: actions.lend(),
            gotos: gotos.lend(),
            sole_gotos: sole_gotos.lend(),
        };
        let start = self.start;
        self.lend(automaton, |tables| {
            tables.run(machine.rivals.as_ref(), start, job)
        })
    }

    fn on_ll<J: Job>(self, machine: &ll::Machine, job: J) -> J::Output {
        let predict = Matrix::of(machine.predict.clone());
        let moves: Vec<_> = machine
            .moves
            .iter()
            .map(|movement| movement.encode().map(|field| field as u32))
            .collect();
        let reductions = Cells::new(
            machine
                .markers
                .iter()
                .map(|marker| marker.reduction.index()),
        );
        let successors = Cells::new(machine.markers.iter().map(|marker| marker.next.index()));
        let automaton = rt::ll::Ll {
            waiting: machine.waiting as u32,
            deciding: machine.deciding as u32,
            matches: machine.matches as u32,
            predict: predict.lend(),
            moves: &moves,
            marker_reductions: reductions.lend(),
            marker_successors: successors.lend(),
        };
        let start = self.start;
        self.lend(automaton, |tables| job.run(&tables, start))
    }

    fn lend<A, R>(self, automaton: A, work: impl FnOnce(Lent<'_, A>) -> R) -> R {
        let Self {
            language,
            wording,
            endings,
            ..
        } = self;
        let arrays = [
            &language.lengths,
            &language.rules,
            &endings.firsts,
            &endings.fields,
            &endings.words,
        ];
        let arrays = arrays.map(|numbers| Cells::of(numbers));
        let [lengths, rules, firsts, fields, words] = arrays.each_ref().map(Cells::lend);
        let tables = Lent {
            automaton,
            language: rt::Language {
                tokens: &language.traits,
                lengths,
                rules,
                has_soft_keywords: language.has_soft_keywords,
                asks_parser: language.asks_parser,
                mode_changes: &language.mode_changes,
                max_depth: language.max_depth,
                strategy: language.strategy,
                inserts_auto: language.inserts_auto,
                has_tree: language.has_tree,
                vocabulary: wording.vocabulary,
            },
            endings: rt::Endings {
                firsts,
                fields,
                words,
            },
            messages: wording.messages,
            rivals: rt::Rivals::NONE,
        };
        work(tables)
    }
}
