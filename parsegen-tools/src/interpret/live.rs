//! The very tables that a generated parser has, made on the spot.
//!
//! They read a token at the same moments, which the textbook's do not. That matters where the
//! lexer listens to the parser.

use parsegen_core::Backend;
use parsegen_core::base::ids::Id;
use parsegen_core::live::{Cells, Matrix};
use parsegen_core::lower::Lowered;
use parsegen_core::optimise::language::Language;
use parsegen_core::optimise::layout::Layout;
use parsegen_core::optimise::machines::{Machines, yacc_like};
use parsegen_core::optimise::{StateNumber, ll, lr};
use parsegen_core::pipeline::Tables;
use parsegen_runtime::__private as rt;

use super::task::Start;

pub(super) struct Lent<'a, A> {
    pub automaton: A,
    pub language: rt::Language<'a>,
}

impl<A: rt::Automaton> rt::Tables for Lent<'_, A> {
    type Automaton = A;

    fn automaton(&self) -> &A {
        &self.automaton
    }

    fn language(&self) -> &rt::Language<'_> {
        &self.language
    }
}

/// Something to do with tables of either family.
pub(super) trait Job {
    type Output;

    fn run<A: rt::Automaton + rt::HotLoop>(
        self,
        tables: &Lent<'_, A>,
        start: rt::State,
    ) -> Self::Output;
}

pub struct LiveParser {
    machines: Machines,
    language: Language,
}

impl LiveParser {
    pub fn new(lowered: &Lowered, tables: &Tables) -> Self {
        let Lowered {
            grammar,
            semantics,
            lexicon,
            ..
        } = lowered;
        let layout = Layout::new(grammar, semantics, &tables.analysis);
        let yacc_like = yacc_like(
            grammar,
            &tables.analysis,
            tables.algorithm,
            &tables.automaton,
        );
        let automaton = yacc_like.as_ref().unwrap_or(&tables.automaton);
        let machines = Machines::new(
            grammar,
            &layout,
            automaton,
            tables.ll.as_ref(),
            Backend::Tables,
        );
        let language = Language::new(
            grammar,
            semantics,
            lexicon,
            &tables.analysis,
            &machines.reductions,
        );
        Self { machines, language }
    }

    pub(super) fn run<J: Job>(&self, start: Start, job: J) -> J::Output {
        let lengths = Cells::new(self.language.lengths.clone());
        let rules = Cells::new(self.language.rules.clone());
        let language = rt::Language {
            tokens: &self.language.traits,
            lengths: lengths.lend(),
            rules: rules.lend(),
            has_soft_keywords: self.language.has_soft_keywords,
            asks_parser: self.language.asks_parser,
            mode_changes: &self.language.mode_changes,
            max_depth: self.language.max_depth,
            strategy: self.language.strategy,
            vocabulary: rt::Vocabulary::default(),
        };
        match (&self.machines.lr, &self.machines.ll) {
            (Some(machine), _) => run_lr(machine, language, start, job),
            (None, Some(machine)) => run_ll(machine, language, start, job),
            (None, None) => unreachable!("a parser has an automaton"),
        }
    }
}

fn state(number: StateNumber) -> rt::State {
    rt::State(number.index() as u32)
}

fn run_lr<J: Job>(
    machine: &lr::Machine,
    language: rt::Language<'_>,
    start: Start,
    job: J,
) -> J::Output {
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
    job.run(
        &Lent {
            automaton,
            language,
        },
        state(machine.starts[start.index]),
    )
}

fn run_ll<J: Job>(
    machine: &ll::Machine,
    language: rt::Language<'_>,
    start: Start,
    job: J,
) -> J::Output {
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
    job.run(
        &Lent {
            automaton,
            language,
        },
        state(machine.starts[start.index]),
    )
}
