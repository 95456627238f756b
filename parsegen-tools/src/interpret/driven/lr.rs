//! The textbook LR automaton in the runtime's encoding, and its trace.
//!
//! States keep their numbers, and a reduction's number is its production's. No state is fused and
//! none has a default reduction.

use parsegen_core::base::ids::Id;
use parsegen_core::grammar::{Grammar, ProductionId, Symbol};
use parsegen_core::live::{Cells, Matrix};
use parsegen_core::optimise::lr::Rivals;
use parsegen_core::optimise::{Cell, Row};
use parsegen_core::tables::lr::{Action, Automaton, State, StateId};
use parsegen_runtime::__private as rt;

use super::columns::{column, columns};
use super::recorder::{Event, Meaning, Narrator};
use crate::interpret::stream::TokenStream;
use crate::interpret::task::Start;
use crate::interpret::trace::{Step, last_few};

pub struct Tables<'a> {
    grammar: &'a Grammar,
    automaton: &'a Automaton,
    actions: Matrix,
    gotos: Matrix,
    sole_gotos: Cells,
    pub rivals: Option<Rivals>,
}

impl<'a> Tables<'a> {
    pub fn new(grammar: &'a Grammar, automaton: &'a Automaton) -> Self {
        let states = &automaton.states;
        let mut gotos = vec![
            Row {
                default: 0,
                cells: Vec::new()
            };
            grammar.rules.len()
        ];
        for (from, state) in states.enumerate() {
            for (symbol, to) in state.transitions() {
                if let Symbol::Rule(rule) = symbol {
                    gotos[rule.index()].cells.push(Cell {
                        column: from.index(),
                        value: to.index(),
                    });
                }
            }
        }
        let actions = states
            .iter()
            .map(|state| action_row(grammar, automaton, state))
            .collect();
        Self {
            grammar,
            automaton,
            actions: Matrix::new(actions, columns(grammar)),
            gotos: Matrix::new(gotos, states.len()),
            rivals: grammar.glr.map(|_| rivals(grammar, automaton)),
            sole_gotos: Cells::new(vec![0; grammar.rules.len()]),
        }
    }

    pub fn lend(&self) -> rt::lr::Lr<'_> {
        let states = self.automaton.states.len() as u32;
        rt::lr::Lr {
            states,
            waiting: states,
            reductions: self.grammar.productions.len() as u32,
            has_empty_productions: true,
            actions: self.actions.lend(),
            gotos: self.gotos.lend(),
            sole_gotos: self.sole_gotos.lend(),
        }
    }

    pub fn start(&self, start: Start) -> rt::State {
        rt::State(start.index as u32)
    }

    pub fn narrator(&self, start: Start) -> impl Narrator {
        StateStack {
            grammar: self.grammar,
            automaton: self.automaton,
            states: vec![StateId::new(start.index)],
        }
    }
}

fn code(grammar: &Grammar, automaton: &Automaton, action: Option<Action>) -> usize {
    let action = match action {
        Some(Action::Shift(to)) => rt::lr::Action::Shift(rt::State(to.index() as u32)),
        Some(Action::Reduce(production)) => {
            rt::lr::Action::Reduce(rt::Reduction(production.index() as u32))
        }
        Some(Action::Accept) => rt::lr::Action::Accept,
        Some(Action::Error) | None => rt::lr::Action::Error,
    };
    action.encode(
        automaton.states.len() as u32,
        grammar.productions.len() as u32,
    ) as usize
}

fn action_row(grammar: &Grammar, automaton: &Automaton, state: &State) -> Row<usize, usize> {
    let cell = |token| {
        let only = state
            .actions(grammar, token)
            .next()
            .filter(|_| state.rivals(grammar, token).is_empty());
        Cell {
            column: column(grammar, token).index(),
            value: code(grammar, automaton, only),
        }
    };
    Row {
        default: code(grammar, automaton, None),
        cells: state.tokens(grammar).iter().map(cell).collect(),
    }
}

fn rivals(grammar: &Grammar, automaton: &Automaton) -> Rivals {
    let productions: Vec<_> = grammar.productions.ids().collect();
    let mut rivals = Rivals::new(grammar, columns(grammar), &productions);
    for state in automaton.states.iter() {
        let mut claims = Vec::new();
        for token in state.tokens(grammar).iter() {
            claims.extend(state.rivals(grammar, token).into_iter().map(|action| Cell {
                column: column(grammar, token).index(),
                value: code(grammar, automaton, Some(action)),
            }));
        }
        rivals.add_state(state.symbol, &claims);
    }
    rivals
}

struct StateStack<'a> {
    grammar: &'a Grammar,
    automaton: &'a Automaton,
    states: Vec<StateId>,
}

impl StateStack<'_> {
    /// Replaces the top `len` states with the one that `symbol` leads to, and gives that.
    fn go(&mut self, len: usize, symbol: Symbol) -> StateId {
        self.states.truncate(self.states.len() - len);
        let top = &self.automaton.states[self.states[self.states.len() - 1]];
        let next = top.next(symbol).expect("the driver made this move");
        self.states.push(next);
        next
    }
}

impl Narrator for StateStack<'_> {
    fn meaning(&self, reduction: rt::Reduction) -> Meaning {
        let production = Some(ProductionId::new(reduction.index()));
        Meaning {
            completes: production,
            applies: production,
        }
    }

    fn narrate(&mut self, event: Event, tokens: &TokenStream<'_>) -> Option<Step> {
        let grammar = self.grammar;
        let stack = last_few(self.states.iter().map(StateId::to_string));
        let symbols = self
            .states
            .iter()
            .filter_map(|&state| self.automaton.states[state].symbol);
        let mut prefix = last_few(symbols.map(|symbol| grammar.name(symbol).into()));
        let action = match event {
            Event::Shift => format!("shift {}", self.go(0, Symbol::Token(tokens.peek()))),
            Event::Reduce(reduction) => {
                let id = ProductionId::new(reduction.index());
                let production = &grammar.productions[id];
                let handle =
                    prefix.split_off(prefix.len().saturating_sub(production.symbols.len()));
                prefix.push(format!("[{}]", handle.join(" ")));
                self.go(production.symbols.len(), Symbol::Rule(production.rule));
                format!("reduce {id} ({})", grammar.show(id))
            }
            Event::Accept => "accept".into(),
            Event::Error => "error".into(),
        };
        Some(Step {
            stack,
            prefix: Some(prefix.join(" ")),
            input: tokens.upcoming(),
            action,
        })
    }
}
