//! Plain parsers that run the textbook tables, sharing nothing with the optimiser or the runtime.

use std::collections::BTreeSet;

use parsegen_core::base::ids::Id;
use parsegen_core::grammar::{Grammar, ProductionId, Symbol, TokenId};
use parsegen_core::tables::ll::{Step, Table};
use parsegen_core::tables::lr::{Action, Automaton, StateId};
use parsegen_runtime::Span;

use crate::model::{self, Model};

/// Steps after which a parser is taken to be going round for ever.
const PATIENCE: usize = 2_000;

/// What the actions of a random grammar did.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Log(pub Vec<(usize, u64, Option<Span>)>);

impl Log {
    pub fn note(&mut self, production: usize, values: &[u64], span: Option<Span>) -> u64 {
        let hash = values.iter().fold(production as u64, |hash, value| {
            hash.wrapping_mul(31).wrapping_add(*value).rotate_left(7)
        });
        self.0.push((production, hash, span));
        hash
    }
}

/// The token at `index` covers one byte, with a gap before it.
pub fn span(index: usize) -> Span {
    Span::new(2 * index + 1, 2 * index + 2)
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Event {
    Shift,
    Reduce(ProductionId),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Verdict {
    Accepted(Vec<Event>),
    /// The index of the wrong token, and what could have stood there.
    Rejected(usize, BTreeSet<String>),
    Endless,
}

pub fn token(grammar: &Grammar, letter: char) -> TokenId {
    let found = grammar
        .tokens
        .enumerate()
        .find(|(_, it)| it.display == letter.to_string());
    found.map_or(TokenId::INVALID, |it| it.0)
}

/// `read` changes the stack as one token does, and tells whether it was taken.
fn run<S: Clone>(
    grammar: &Grammar,
    input: &str,
    mut stack: S,
    read: impl Fn(&mut S, TokenId, &mut Vec<Event>) -> Option<bool>,
) -> Verdict {
    let mut events = Vec::new();
    for (index, next) in input
        .chars()
        .map(|it| token(grammar, it))
        .chain([TokenId::END])
        .enumerate()
    {
        let before = stack.clone();
        match read(&mut stack, next, &mut events) {
            Some(true) => {}
            Some(false) => {
                let fits = |&it: &TokenId| {
                    it != TokenId::ERROR
                        && read(&mut before.clone(), it, &mut Vec::new()) == Some(true)
                };
                return Verdict::Rejected(
                    index,
                    grammar
                        .tokens
                        .ids()
                        .filter(fits)
                        .map(|it| grammar.tokens[it].display.clone())
                        .collect(),
                );
            }
            None => return Verdict::Endless,
        }
    }
    Verdict::Accepted(events)
}

pub fn reduce(
    grammar: &Grammar,
    automaton: &Automaton,
    stack: &mut Vec<StateId>,
    production: ProductionId,
) {
    let production = &grammar.productions[production];
    stack.truncate(stack.len() - production.symbols.len());
    stack.push(
        automaton.states[stack[stack.len() - 1]]
            .next(Symbol::Rule(production.rule))
            .unwrap(),
    );
}

pub fn lr(grammar: &Grammar, automaton: &Automaton, input: &str) -> Verdict {
    run(
        grammar,
        input,
        vec![StateId::new(0)],
        |stack, token, events| {
            for _ in 0..PATIENCE {
                match automaton.states[stack[stack.len() - 1]]
                    .actions(grammar, token)
                    .next()
                {
                    Some(Action::Shift(to)) => {
                        stack.push(to);
                        events.push(Event::Shift);
                        return Some(true);
                    }
                    Some(Action::Reduce(production)) => {
                        reduce(grammar, automaton, stack, production);
                        events.push(Event::Reduce(production));
                    }
                    other => return Some(other == Some(Action::Accept)),
                }
            }
            None
        },
    )
}

pub fn ll(grammar: &Grammar, table: &Table, input: &str) -> Verdict {
    run(
        grammar,
        input,
        vec![Step::Choice(table.entries[0])],
        |stack, token, events| {
            for _ in 0..PATIENCE {
                match stack.pop() {
                    None => return Some(token == TokenId::END),
                    Some(Step::Token(wanted)) => {
                        events.push(Event::Shift);
                        return Some(wanted == token);
                    }
                    Some(Step::Reduce(production)) => events.push(Event::Reduce(production)),
                    Some(Step::Choice(choice)) => {
                        match table.cell(choice, token).and_then(|it| it.taken) {
                            Some(branch) => stack.extend(table.branches[branch].steps.iter().rev()),
                            None => return Some(false),
                        }
                    }
                }
            }
            None
        },
    )
}

/// What the model's actions log for these events. A token's value is its index.
pub fn evaluate(model: &Model, events: &[Event]) -> Log {
    let (mut log, mut stack, mut shifted) = (Log::default(), Vec::<(u64, Option<Span>)>::new(), 0);
    for event in events {
        let Event::Reduce(id) = event else {
            stack.push((shifted as u64, Some(span(shifted))));
            shifted += 1;
            continue;
        };
        let production = &model.productions[id.index() - 1];
        let parts = stack.split_off(stack.len() - production.symbols.len());
        let values: Vec<_> = parts
            .iter()
            .zip(&production.symbols)
            .filter(|it| model.has_value(*it.1))
            .map(|it| it.0.0)
            .collect();
        let covered = parts.iter().filter_map(|it| it.1).reduce(Span::to);
        let shown = covered.unwrap_or(Span::new(2 * shifted, 2 * shifted));
        let value = match production.action {
            model::Action::None => values.first().copied().unwrap_or(0),
            action => log.note(
                id.index(),
                &values,
                (action == model::Action::Span).then_some(shown),
            ),
        };
        stack.push((value, covered));
    }
    log
}

/// Every sentence of up to `longest` tokens, by brute force.
pub fn sentences(grammar: &Grammar, longest: usize) -> BTreeSet<String> {
    let mut sets = vec![BTreeSet::<String>::new(); grammar.rules.len()];
    let mut grew = true;
    while std::mem::take(&mut grew) {
        for (_, production) in grammar.useful_productions() {
            let mut strings = BTreeSet::from([String::new()]);
            for &symbol in &production.symbols {
                let ends = match symbol {
                    Symbol::Token(token) => {
                        &BTreeSet::from([grammar.tokens[token].display.clone()])
                    }
                    Symbol::Rule(rule) => &sets[rule.index()],
                };
                strings = strings
                    .iter()
                    .flat_map(|a| {
                        ends.iter()
                            .filter(|b| a.len() + b.len() <= longest)
                            .map(move |b| format!("{a}{b}"))
                    })
                    .collect();
            }
            strings
                .into_iter()
                .for_each(|it| grew |= sets[production.rule.index()].insert(it));
        }
    }
    sets.swap_remove(0)
}
