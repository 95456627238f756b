//! Finds the LL machine's states, by running the textbook parser ahead from each on each token.

use std::collections::BTreeMap;

use super::lists::{List, ListId, Lists, skippable_choices};
use crate::base::ids::{IdSet, IdVec};
use crate::base::order::Order;
use crate::grammar::{Grammar, ProductionId, Symbol, TokenId};
use crate::optimise::numbering::NoOps;
use crate::optimise::row::Row;
use crate::tables::ll::{Branch, BranchId, ChoiceId, Step, Table};

/// The most states that one move pushes under the next. The runtime has the same figure.
pub const MOST_PUSHES: usize = 4;

/// What a state does on a token. A move replaces the state with a few lists, the lowest first.
/// The order of the variants is that of their codes.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Action {
    /// A move that takes the token.
    Match(Vec<ListId>),
    /// A move that leaves the token for the next state.
    Expand(Vec<ListId>),
    Error,
    Accept,
}

pub(super) enum State {
    /// Its list starts with a token or a choice.
    Predict(Row<TokenId, Action>),
    /// Its list starts with a marker.
    Reduce {
        production: ProductionId,
        rest: Option<ListId>,
    },
}

pub(super) struct Graph {
    /// One for each of `Table::entries`.
    pub starts: Vec<ListId>,
    pub states: BTreeMap<ListId, State>,
    pub lists: Lists,
}

pub(super) fn graph(grammar: &Grammar, no_ops: &NoOps, table: &Table) -> Graph {
    let branches = without_no_ops(grammar, no_ops, table);
    let steps: usize = branches.iter().map(Vec::len).sum();
    let skippable = skippable_choices(table, &branches);
    if let Some(graph) = Explorer::new(table, &branches, skippable).run(2_000 + 4 * steps) {
        return graph;
    }
    // Runs can combine in exponentially many ways. Without them there is at most a state a step.
    Explorer::new(table, &branches, IdSet::new(table.choices.len()))
        .run(usize::MAX)
        .expect("there is no limit to pass")
}

/// The steps of each branch, less the markers that nothing needs.
fn without_no_ops(grammar: &Grammar, no_ops: &NoOps, table: &Table) -> IdVec<BranchId, Vec<Step>> {
    // Recovery through `error` counts symbols, and only a unit reduction leaves the count as it was.
    let counts_symbols = grammar.uses_error();
    let is_needed = |step: &Step| match *step {
        Step::Reduce(id) if no_ops.contains(id) => {
            let symbols = &grammar.productions[id].symbols;
            // Only the `$end` that is accepted may be the last step of a list.
            counts_symbols && symbols.len() != 1 || symbols.contains(&Symbol::Token(TokenId::END))
        }
        _ => true,
    };
    let needed_steps = |branch: &Branch| branch.steps.iter().copied().filter(is_needed).collect();
    table.branches.iter().map(needed_steps).collect()
}

impl Action {
    /// The lists that take the state's place; `None` if this is no move.
    pub fn replacement(&self) -> Option<&[ListId]> {
        match self {
            Self::Match(lists) | Self::Expand(lists) => Some(lists),
            Self::Error | Self::Accept => None,
        }
    }
}

/// The result of running ahead on one token.
struct Trial {
    action: Action,
    /// The steps that came to the top of the stack on the way.
    visited: Vec<Step>,
}

struct Explorer<'a> {
    table: &'a Table,
    lists: Lists,
    branches: IdVec<BranchId, Option<ListId>>,
}

impl<'a> Explorer<'a> {
    fn new(
        table: &'a Table,
        branches: &IdVec<BranchId, Vec<Step>>,
        skippable: IdSet<ChoiceId>,
    ) -> Self {
        let mut lists = Lists::new(skippable);
        let branches = branches
            .iter()
            .map(|steps| lists.join(steps, None))
            .collect();
        Self {
            table,
            lists,
            branches,
        }
    }

    /// `None` if there are too many states.
    fn run(mut self, most_states: usize) -> Option<Graph> {
        let end = self.lists.prepend(Step::Token(TokenId::END), None);
        let start = |&entry: &ChoiceId| self.lists.prepend(Step::Choice(entry), Some(end));
        let starts: Vec<_> = self.table.entries.iter().map(start).collect();

        let mut states = BTreeMap::new();
        let mut work = starts.clone();
        while let Some(list) = work.pop() {
            if states.contains_key(&list) {
                continue;
            }
            let List { first, rest, .. } = self.lists.get(list);
            if let Step::Reduce(production) = first {
                work.extend(rest);
                states.insert(list, State::Reduce { production, rest });
                continue;
            }
            let row = self.row(list);
            work.extend(row.values().filter_map(Action::replacement).flatten());
            states.insert(list, State::Predict(row));
            if states.len() > most_states {
                return None;
            }
        }
        Some(Graph {
            starts,
            states,
            lists: self.lists,
        })
    }

    fn row(&mut self, state: ListId) -> Row<TokenId, Action> {
        // `$invalid` takes every default. A token can fare otherwise only if a step on that way names it.
        let default = self.run_ahead(state, TokenId::INVALID);
        let mut named = Vec::new();
        for step in default.visited {
            match step {
                Step::Token(token) => named.push(token),
                Step::Choice(choice) => named.extend(
                    self.table.choices[choice]
                        .cells
                        .iter()
                        .map(|cell| cell.token),
                ),
                Step::Reduce(_) => {}
            }
        }
        named.order();
        named.dedup();

        let mut row = Row::uniform(default.action);
        for token in named {
            let action = self.run_ahead(state, token).action;
            if action != row.default {
                row.push(token, action);
            }
        }
        row
    }

    /// Expands `state` until `token` is matched, a marker is next, nothing is left, or a move is full.
    fn run_ahead(&mut self, state: ListId, token: TokenId) -> Trial {
        let mut stack = vec![state];
        let mut visited = Vec::new();
        let action = loop {
            let Some((&top, below)) = stack.split_last() else {
                break Action::Expand(stack);
            };
            let List { first, rest, .. } = self.lists.get(top);
            visited.push(first);
            let mut after = below.to_vec();
            match first {
                Step::Reduce(_) => break Action::Expand(stack),
                Step::Token(wanted) if wanted != token => break Action::Error,
                Step::Token(TokenId::END) if rest.is_none() => break Action::Accept,
                Step::Token(_) => {
                    self.lists.push(&mut after, rest);
                    break Action::Match(after);
                }
                Step::Choice(choice) => {
                    let Some(branch) = self.table.branch_or_default(choice, token) else {
                        break Action::Error;
                    };
                    self.lists.push(&mut after, rest);
                    self.lists.push(&mut after, self.branches[branch]);
                    if after.len() > MOST_PUSHES + 1 {
                        break Action::Expand(stack);
                    }
                    stack = after;
                }
            }
        };
        Trial { action, visited }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::optimise::testing::Example;

    /// Each state and what it does. Stacks are shown top first.
    fn show(text: &str) -> String {
        let example = Example::new(text);
        let table = example.ll1();
        let branches = without_no_ops(example.grammar(), &example.layout().no_ops, &table);
        let explorer = Explorer::new(&table, &branches, skippable_choices(&table, &branches));
        let graph = explorer.run(100).unwrap();
        let list = |&id: &ListId| {
            let steps = graph.lists.steps(id);
            let names: Vec<_> = steps
                .iter()
                .map(|&step| example.show_step(&table, step))
                .collect();
            format!("[{}]", names.join(" "))
        };
        let stack = |lists: &[ListId]| lists.iter().rev().map(list).collect::<String>();
        let action = |action: &Action| match action {
            Action::Match(lists) => format!("match {}", stack(lists)),
            Action::Expand(lists) if lists.is_empty() => "pop".into(),
            Action::Expand(lists) => format!("expand {}", stack(lists)),
            Action::Error => "error".into(),
            Action::Accept => "accept".into(),
        };
        let state = |(id, state): (&ListId, &State)| match state {
            State::Predict(row) => format!("{}  {}", list(id), example.show_row(row, action)),
            State::Reduce { .. } => format!("{}  reduce\n", list(id)),
        };
        graph.states.iter().map(state).collect()
    }

    #[test]
    fn the_tails_of_layers_become_one_state() {
        let text = "%% sum : sum '+' term | term ; term : term '*' 'n' | 'n' ;";
        insta::assert_snapshot!(show(text), @r"
        [term sum_tail]  'n' match [term_tail sum_tail]; else error
        [$end]  $end accept; else error
        [sum $end]  'n' match [term_tail sum_tail][$end]; else error
        [term_tail sum_tail]  '+' match [term sum_tail]; '*' match ['n'][term_tail sum_tail]; else pop
        ['n']  'n' match; else error
        ");
    }

    #[test]
    fn a_move_stops_at_a_marker() {
        insta::assert_snapshot!(show("%% s : a 'x' ; a : 'n' | %empty { act() } ;"), @r"
        ['x']  'x' match; else error
        [#3]  reduce
        [$end]  $end accept; else error
        [s $end]  'n' match ['x'][$end]; else expand [#3]['x'][$end]
        ");
    }
}
