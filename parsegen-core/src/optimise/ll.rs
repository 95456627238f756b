//! The LL(1) automaton as it runs; the runtime's LL driver explains the codes.
//!
//! Silent markers go. All the expansions that one token causes become one move. And neighbouring
//! tails that can end silently, one for each layer of an expression grammar, become one state, so
//! that one look-up passes them all.

use std::collections::HashMap;

use super::Reductions;
use super::layout::Layout;
use super::pack::{Matrix, Row};
use crate::base::ids::{Id, IdSet, IdVec};
use crate::grammar::{Grammar, TokenId};
use crate::id_type;
use crate::tables::ll::{BranchId, Choice, ChoiceId, Step, Table};

id_type!(
    /// A list of steps. Equal lists have one id.
    ListId
);

/// As in the runtime.
const PUSHES: usize = 4;
const LONGEST_RUN: usize = 48;

pub struct Machine {
    pub waiting: usize,
    pub deciding: usize,
    pub matches: usize,
    pub starts: Vec<usize>,
    pub predict: Matrix,
    /// The next state, and the states to push.
    pub moves: Vec<(usize, Vec<usize>)>,
    /// The reduction, and the next state.
    pub markers: Vec<(usize, usize)>,
    pub reductions: Reductions,
}

impl Choice {
    /// The branch to take on a token that has no cell. A wrong token is still found before it is shifted.
    pub fn default_branch(&self) -> Option<BranchId> {
        self.empty_branch.or(if let [only] = self.branches[..] {
            Some(only)
        } else {
            None
        })
    }
}

struct List {
    step: Step,
    rest: Option<ListId>,
    len: usize,
    /// How many of its last steps can pass with no token and no marker.
    quiet_tail: usize,
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
enum Outcome {
    /// The stack's new top, lowest first, with the token taken.
    Match(Vec<ListId>),
    Leave(Vec<ListId>),
    Error,
    Accept,
}

struct Builder<'a> {
    table: &'a Table,
    lists: IdVec<ListId, List>,
    ids: HashMap<(Step, Option<ListId>), ListId>,
    branches: IdVec<BranchId, Option<ListId>>,
    quiet: IdSet<ChoiceId>,
}

type Decision = (Outcome, Vec<(TokenId, Outcome)>);

pub fn machine(grammar: &Grammar, layout: &Layout, table: &Table) -> Machine {
    // Recovery through `error` counts symbols, which only a unit reduction leaves as they were.
    let counts_symbols = grammar.uses_error();
    let is_needed = |step: &&Step| match **step {
        Step::Reduce(it) => {
            !layout.silent[it] || counts_symbols && grammar.productions[it].symbols.len() != 1
        }
        _ => true,
    };
    let steps: IdVec<BranchId, Vec<Step>> = table
        .branches
        .iter()
        .map(|it| it.steps.iter().filter(is_needed).copied().collect())
        .collect();
    let most_states = 2_000 + 4 * steps.iter().map(Vec::len).sum::<usize>();
    // Runs can combine in exponentially many ways; then do without.
    let attempts = [
        (quiet_choices(table, &steps), most_states),
        (IdSet::new(table.choices.len()), usize::MAX),
    ];
    let built = attempts.into_iter().find_map(|(quiet, most_states)| {
        let mut builder = Builder {
            table,
            lists: IdVec::new(),
            ids: HashMap::new(),
            branches: IdVec::new(),
            quiet,
        };
        builder.branches = steps
            .iter()
            .map(|steps| builder.list(steps, None))
            .collect();
        let start = |&entry: &ChoiceId| {
            builder.list(&[Step::Choice(entry), Step::Token(TokenId::END)], None)
        };
        let starts: Vec<_> = table.entries.iter().filter_map(start).collect();
        let states = builder.explore(&starts, most_states)?;
        Some(builder.encode(grammar, layout, &starts, &states))
    });
    built.expect("the last attempt has no limit")
}

fn quiet_choices(table: &Table, steps: &IdVec<BranchId, Vec<Step>>) -> IdSet<ChoiceId> {
    let empty_steps = |choice: &Choice| choice.empty_branch.map(|it| &steps[it]);
    let uses = table
        .choices
        .iter()
        .map(|it| {
            empty_steps(it)
                .into_iter()
                .flatten()
                .filter_map(|it| it.choice())
                .collect()
        })
        .collect();
    let mut quiet = IdSet::new(table.choices.len());
    for choice in crate::base::graph::components(&uses).into_iter().flatten() {
        if empty_steps(&table.choices[choice]).is_some_and(|steps| {
            steps
                .iter()
                .all(|it| it.choice().is_some_and(|it| quiet.contains(it)))
        }) {
            quiet.insert(choice);
        }
    }
    quiet
}

impl Builder<'_> {
    fn list(&mut self, steps: &[Step], rest: Option<ListId>) -> Option<ListId> {
        steps.iter().rev().fold(rest, |rest, &step| {
            let (len, tail) =
                rest.map_or((0, 0), |it| (self.lists[it].len, self.lists[it].quiet_tail));
            let quiet = tail == len && step.choice().is_some_and(|it| self.quiet.contains(it));
            let list = List {
                step,
                rest,
                len: len + 1,
                quiet_tail: tail + usize::from(quiet),
            };
            Some(
                *self
                    .ids
                    .entry((step, rest))
                    .or_insert_with(|| self.lists.push(list)),
            )
        })
    }

    fn steps(&self, list: ListId) -> Vec<Step> {
        std::iter::successors(Some(list), |&it| self.lists[it].rest)
            .map(|it| self.lists[it].step)
            .collect()
    }

    /// Pushes `list`, moving its quiet tail into the run below if there is one.
    fn push(&mut self, stack: &mut Vec<ListId>, list: Option<ListId>) {
        let Some(list) = list else { return };
        let List {
            len, quiet_tail, ..
        } = self.lists[list];
        let is_run = |&it: &ListId| {
            self.lists[it].quiet_tail == self.lists[it].len
                && len + self.lists[it].len <= LONGEST_RUN
        };
        if let Some(run) = stack
            .last()
            .copied()
            .filter(|it| quiet_tail > 0 && is_run(it))
        {
            let (steps, below) = (self.steps(list), self.steps(run));
            let (head, tail) = steps.split_at(len - quiet_tail);
            if !tail.iter().any(|step| below.contains(step)) {
                stack.pop();
                stack.extend(self.list(tail, Some(run)));
                return stack.extend(self.list(head, None));
            }
        }
        stack.push(list);
    }

    /// Expands until `token` is matched or a marker is next. `consulted` gets the tokens that could go another way.
    fn outcome(&mut self, state: ListId, token: TokenId, consulted: &mut Vec<TokenId>) -> Outcome {
        let mut stack = vec![state];
        while let Some(&top) = stack.last() {
            let List { step, rest, .. } = self.lists[top];
            match step {
                Step::Token(wanted) if wanted != token => {
                    consulted.push(wanted);
                    return Outcome::Error;
                }
                Step::Token(TokenId::END) => return Outcome::Accept,
                Step::Token(_) => {
                    stack.pop();
                    self.push(&mut stack, rest);
                    return Outcome::Match(stack);
                }
                Step::Choice(id) => {
                    let choice = &self.table.choices[id];
                    if token == TokenId::INVALID {
                        consulted.extend(choice.cells.iter().map(|it| it.token));
                    }
                    let Some(branch) = self
                        .table
                        .cell(id, token)
                        .map_or(choice.default_branch(), |cell| cell.taken)
                    else {
                        return Outcome::Error;
                    };
                    let mut expanded = stack[..stack.len() - 1].to_vec();
                    self.push(&mut expanded, rest);
                    self.push(&mut expanded, self.branches[branch]);
                    if expanded.len() > PUSHES + 1 {
                        break;
                    }
                    stack = expanded;
                }
                Step::Reduce(_) => break,
            }
        }
        Outcome::Leave(stack)
    }

    /// Each state that can be reached, with its decision unless it starts with a marker.
    fn explore(
        &mut self,
        starts: &[ListId],
        most: usize,
    ) -> Option<HashMap<ListId, Option<Decision>>> {
        let (mut states, mut work) = (HashMap::new(), starts.to_vec());
        while let Some(state) = work.pop() {
            if states.contains_key(&state) {
                continue;
            }
            if let List {
                step: Step::Reduce(_),
                rest,
                ..
            } = self.lists[state]
            {
                work.extend(rest);
                states.insert(state, None);
                continue;
            }
            let mut tokens = Vec::new();
            let default = self.outcome(state, TokenId::INVALID, &mut tokens);
            tokens.sort();
            tokens.dedup();
            let mut cells: Vec<_> = tokens
                .into_iter()
                .map(|token| (token, self.outcome(state, token, &mut Vec::new())))
                .collect();
            cells.retain(|it| it.1 != default);
            for outcome in cells.iter().map(|it| &it.1).chain([&default]) {
                if let Outcome::Match(stack) | Outcome::Leave(stack) = outcome {
                    work.extend(stack);
                }
            }
            states.insert(state, Some((default, cells)));
            if states.len() > most {
                return None;
            }
        }
        Some(states)
    }

    fn encode(
        &self,
        grammar: &Grammar,
        layout: &Layout,
        starts: &[ListId],
        states: &HashMap<ListId, Option<Decision>>,
    ) -> Machine {
        let is_eager =
            |(default, cells): &Decision| cells.is_empty() && matches!(default, Outcome::Leave(_));
        let mut order: Vec<_> = states.iter().collect();
        order.sort_by_key(|&(&list, decision)| {
            (
                decision.as_ref().map_or(2, |it| u8::from(is_eager(it))),
                list,
            )
        });
        let numbers: HashMap<_, _> = order
            .iter()
            .enumerate()
            .map(|(at, it)| (*it.0, at + 1))
            .collect();
        let number = |list: Option<ListId>| list.map_or(0, |it| numbers[&it]);
        let decisions: Vec<_> = order.iter().filter_map(|it| it.1.as_ref()).collect();

        // Sorted, the outcomes are in the order of their codes, with the plain pop first of its kind.
        let always = [Outcome::Leave(Vec::new()), Outcome::Error, Outcome::Accept];
        let mut outcomes: Vec<_> = decisions
            .iter()
            .flat_map(|it| it.1.iter().map(|it| &it.1).chain([&it.0]))
            .chain(&always)
            .collect();
        outcomes.sort();
        outcomes.dedup();
        let code = |outcome: &Outcome| outcomes.partition_point(|&it| it < outcome);
        let row = |(default, cells): &&Decision| Row {
            default: code(default),
            cells: cells
                .iter()
                .map(|(token, it)| (token.index(), code(it)))
                .collect(),
        };
        let rows: Vec<_> = [Row::default()]
            .into_iter()
            .chain(decisions.iter().map(row))
            .collect();
        let movement = |outcome: &&Outcome| {
            let (Outcome::Match(stack) | Outcome::Leave(stack)) = outcome else {
                return None;
            };
            Some((
                number(stack.last().copied()),
                stack
                    .iter()
                    .rev()
                    .skip(1)
                    .rev()
                    .map(|it| numbers[it])
                    .collect(),
            ))
        };
        let mut reductions = Reductions::default();
        let marker = |&(&state, _): &(&ListId, _)| match self.lists[state] {
            List {
                step: Step::Reduce(production),
                rest,
                ..
            } => Some((
                reductions.id(grammar, layout, production).index(),
                number(rest),
            )),
            _ => None,
        };
        Machine {
            waiting: 1 + decisions.iter().filter(|it| !is_eager(it)).count(),
            deciding: rows.len(),
            matches: code(&always[0]),
            starts: starts.iter().map(|it| numbers[it]).collect(),
            predict: Matrix::new(&rows, grammar.tokens.len()),
            moves: outcomes.iter().filter_map(movement).collect(),
            markers: order.iter().filter_map(marker).collect(),
            reductions,
        }
    }
}
