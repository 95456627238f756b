//! A* over the leftmost derivations of one rule, for strings that precedence lets the parser read.
//!
//! ```text
//! %right 'n' '!'
//! s : x '!' ;
//! x : 'n' | 'n' '!' 'm' ;
//! ```
//!
//! The shortest `x` is `'n'`, but before `'!'` the parser shifts, so it never reduces `x: 'n'`. The
//! search expands `x` both ways and runs the automaton beside each. The first way dies at its
//! reduction; the second gives `'n' '!' 'm'`.
//!
//! The invariant: the automaton has made every move of a [`Partial`] derivation, and what is left to
//! do cannot cost less than its estimate. So phrases are found cheapest first.

use std::rc::Rc;

use super::frontier::{Frontier, Ties};
use super::next::Next;
use super::parser::{Parser, Phrase};
use crate::grammar::shortest::{Cost, ENDLESS, Starting, token_cost};
use crate::grammar::tree::NodeId;
use crate::grammar::{ProductionId, RuleId, Symbol};
use crate::tables::lr::StateId;

const MOST_VISITS: usize = 4_000;

/// The cheapest phrase for each set of tokens that may follow, until one lets any token follow.
/// `starting` is for the token that `next` requires, if it requires one.
pub(super) fn search(
    parser: &mut Parser<'_>,
    state: StateId,
    rule: RuleId,
    next: Next,
    starting: Option<&Starting>,
) -> Vec<Phrase> {
    let mut search = Search { parser, starting };
    let start = Partial {
        state,
        next,
        cost: 0,
        agenda: search.prepend(Task::Expand(Symbol::Rule(rule)), None),
        finished: None,
    };
    // Among equals, going on with the newest derivation finishes one soonest.
    let mut frontier = Frontier::new(start, Ties::Newest);
    let mut found: Vec<Phrase> = Vec::new();
    while frontier.len() < MOST_VISITS
        && let Some(visit) = frontier.pop()
    {
        let partial = &frontier[visit];
        if let Some(agenda) = &partial.agenda {
            for successor in search.successors(partial, agenda) {
                let left_to_do = successor.least_left_to_do();
                if left_to_do < ENDLESS {
                    let estimate = successor.cost + left_to_do;
                    frontier.push(visit, successor, estimate);
                }
            }
            continue;
        }
        if found.iter().all(|phrase| phrase.next != partial.next) {
            let tree = search.tree(&frontier.path_to(visit));
            found.extend(search.parser.replay(tree, state, next));
        }
        if partial.next == Next::ANY {
            break;
        }
    }
    parser.steps += frontier.len();
    found
}

/// A leftmost derivation under way.
struct Partial {
    state: StateId,
    next: Next,
    /// Of the tokens read so far.
    cost: Cost,
    /// `None` when the derivation is whole.
    agenda: Option<Rc<Agenda>>,
    /// The task that the last step finished. Expanding a rule only replaces its task.
    finished: Option<Task>,
}

/// What a derivation has still to do, as a list whose tail it shares with others.
struct Agenda {
    task: Task,
    rest: Option<Rc<Agenda>>,
    /// The least that all of it can cost.
    cost: Cost,
    /// The same, if it is to start with the required token.
    starting_cost: Cost,
}

#[derive(Clone, Copy)]
enum Task {
    Expand(Symbol),
    Reduce {
        production: ProductionId,
        began_in: StateId,
    },
}

impl Partial {
    fn least_left_to_do(&self) -> Cost {
        match &self.agenda {
            None => 0,
            Some(agenda) if self.cost == 0 => agenda.starting_cost,
            Some(agenda) => agenda.cost,
        }
    }
}

struct Search<'s, 'a> {
    parser: &'s mut Parser<'a>,
    starting: Option<&'s Starting>,
}

impl Search<'_, '_> {
    fn prepend(&self, task: Task, rest: Option<Rc<Agenda>>) -> Option<Rc<Agenda>> {
        let mut cost = rest.as_ref().map_or(0, |rest| rest.cost);
        let mut starting_cost = rest.as_ref().map_or(0, |rest| rest.starting_cost);
        if let Task::Expand(symbol) = task {
            let own = self.parser.shortest.cost(symbol);
            let if_it_leads = self.starting.map_or(own, |starting| starting.cost(symbol)) + cost;
            // An empty symbol may leave the required token to those after it.
            starting_cost = if own == 0 {
                if_it_leads.min(starting_cost)
            } else {
                if_it_leads
            };
            cost += own;
        }
        Some(Rc::new(Agenda {
            task,
            rest,
            cost,
            starting_cost,
        }))
    }

    /// The ways to take on the first task of `agenda`, which is that of `from`.
    fn successors(&mut self, from: &Partial, agenda: &Agenda) -> Vec<Partial> {
        let finished = |state, next, cost| Partial {
            state,
            next,
            cost,
            agenda: agenda.rest.clone(),
            finished: Some(agenda.task),
        };
        let mut successors = Vec::new();
        match agenda.task {
            Task::Expand(Symbol::Token(token)) => {
                if let Some(to) = self.parser.shift(from.state, token, from.next) {
                    successors.push(finished(to, Next::ANY, from.cost + token_cost(token)));
                }
            }
            Task::Reduce {
                production,
                began_in,
            } => {
                if let Some(next) = self.parser.reduce(from.state, production, from.next)
                    && let Some(to) = self.parser.goto(began_in, production)
                {
                    successors.push(finished(to, next, from.cost));
                }
            }
            // Backwards, so that the first production is the newest, and wins a tie.
            Task::Expand(Symbol::Rule(rule)) => {
                for &production in self.parser.grammar.rules[rule].productions.iter().rev() {
                    successors.push(Partial {
                        agenda: self.predict(production, from.state, agenda.rest.clone()),
                        finished: None,
                        ..*from
                    });
                }
            }
        }
        successors
    }

    /// Puts the production's symbols, and then its reduction, before `rest`.
    fn predict(
        &self,
        production: ProductionId,
        began_in: StateId,
        rest: Option<Rc<Agenda>>,
    ) -> Option<Rc<Agenda>> {
        let mut agenda = self.prepend(
            Task::Reduce {
                production,
                began_in,
            },
            rest,
        );
        for &symbol in self.parser.grammar.productions[production]
            .symbols
            .iter()
            .rev()
        {
            agenda = self.prepend(Task::Expand(symbol), agenda);
        }
        agenda
    }

    /// The finished tasks of a whole derivation are its shifts and reductions, in a parser's order.
    fn tree(&mut self, steps: &[&Partial]) -> NodeId {
        let Parser {
            grammar, forest, ..
        } = self.parser;
        let mut stack = Vec::new();
        for step in steps {
            match step.finished {
                Some(Task::Expand(Symbol::Token(token))) => stack.push(forest.leaf(token)),
                Some(Task::Reduce { production, .. }) => {
                    forest.reduce(grammar, production, &mut stack)
                }
                Some(Task::Expand(Symbol::Rule(_))) | None => {}
            }
        }
        stack[0]
    }
}
