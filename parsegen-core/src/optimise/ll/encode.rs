//! Turns the states into the numbers that the runtime's LL driver reads. That driver lists the codes.

use std::collections::HashMap;

use super::explore::{Action, Graph, MOST_PUSHES, State};
use super::lists::{ListId, Lists};
use crate::base::ids::Id;
use crate::base::order::Order;
use crate::grammar::{Grammar, RuleId, Symbol, TokenId};
use crate::optimise::endings::{Ending, Endings, LONGEST_WORD, Site, Sites, Words};
use crate::optimise::numbering::{NoOps, ReductionId, ReductionNumbering, Reductions, StateNumber};
use crate::optimise::pack::Matrix;
use crate::optimise::row::Row;
use crate::tables::ll::{Step, Table};

/// The state of the empty list: the parser goes on with what it pops.
pub const POP: StateNumber = StateNumber::FIRST;

pub struct Machine {
    /// The states from 1 up to this wait for a token.
    pub waiting: usize,
    /// The states up to this have a row in `predict`. The rest are `markers`.
    pub deciding: usize,
    /// How many of `moves` take the token. They come first, and then the plain pop.
    pub matches: usize,
    /// One for each of `Grammar::entries()`.
    pub starts: Vec<StateNumber>,
    /// For a state and a token, an index into `moves`. The two after the last mean error and accept.
    pub predict: Matrix,
    pub moves: Vec<Move>,
    pub markers: Vec<Marker>,
    pub reductions: Reductions,
    pub endings: Endings,
    pub sites: Sites,
}

pub struct Move {
    pub next: StateNumber,
    /// The states to push under `next`, the lowest first.
    pub pushed: Vec<StateNumber>,
}

impl Move {
    /// The next state, how many are pushed, and those, padded with zeros.
    pub fn encode(&self) -> [usize; 2 + MOST_PUSHES] {
        let mut fields = [0; 2 + MOST_PUSHES];
        fields[0] = self.next.index();
        fields[1] = self.pushed.len();
        for (field, state) in fields[2..].iter_mut().zip(&self.pushed) {
            *field = state.index();
        }
        fields
    }
}

/// A state that makes a reduction.
pub struct Marker {
    pub reduction: ReductionId,
    pub next: StateNumber,
}

/// The kinds of state, in the order of their numbers.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Kind {
    Waits,
    MovesWithoutToken,
    Reduces,
}

impl Kind {
    fn of(state: &State) -> Self {
        match state {
            State::Predict(Row {
                default: Action::Expand(_),
                cells,
            }) if cells.is_empty() => Self::MovesWithoutToken,
            State::Predict(_) => Self::Waits,
            State::Reduce { .. } => Self::Reduces,
        }
    }
}

impl Machine {
    pub(super) fn new(grammar: &Grammar, no_ops: &NoOps, table: &Table, graph: &Graph) -> Self {
        let mut order: Vec<ListId> = graph.states.keys().copied().collect();
        order.order_by(|list| Kind::of(&graph.states[list]));
        let numbers = Numbers::new(&order);

        let mut numbering = ReductionNumbering::new(grammar, no_ops);
        let mut rows = Vec::new();
        let mut markers = Vec::new();
        for list in &order {
            match &graph.states[list] {
                State::Predict(row) => rows.push(row),
                &State::Reduce { production, rest } => markers.push(Marker {
                    reduction: numbering.id(production),
                    next: rest.map_or(POP, |rest| numbers.of(rest)),
                }),
            }
        }

        let actions = distinct_actions(&rows);
        let code = |action: &Action| actions.partition_point(|&other| other < action);
        // `POP` is never looked up, but has its row.
        let mut predict = vec![Row::default()];
        predict.extend(rows.iter().map(|row| row.encode(code)));
        let replacements = actions.iter().filter_map(|action| action.replacement());
        let waiting = graph
            .states
            .values()
            .filter(|state| Kind::of(state) == Kind::Waits);
        let words = Words::new(&table.plain);
        let endings = order
            .iter()
            .map(|&list| Vec::from_iter(ending(&graph.lists, list, &words)));
        let sites = order
            .iter()
            .map(|&list| 1 + graph.lists.after_skipping(list).index());
        Self {
            endings: Endings::new([Vec::new()].into_iter().chain(endings)),
            sites: [0].into_iter().chain(sites).map(Site::new).collect(),
            waiting: 1 + waiting.count(),
            deciding: predict.len(),
            matches: code(&PLAIN_POP),
            starts: graph.starts.iter().map(|&list| numbers.of(list)).collect(),
            predict: Matrix::new(&predict, grammar.tokens.len()),
            moves: replacements
                .map(|lists| numbers.replace_with(lists))
                .collect(),
            markers,
            reductions: numbering.reductions,
        }
    }
}

/// A state ends when its whole list is read. The rule only tells whether that is the last.
fn ending(lists: &Lists, list: ListId, words: &Words<'_>) -> Option<Ending> {
    let steps = (lists.get(list).len <= LONGEST_WORD).then(|| lists.steps(list))?;
    let symbols: Vec<_> = steps
        .iter()
        .filter_map(|&step| match step {
            Step::Token(token) => Some(Symbol::Token(token)),
            Step::Choice(choice) => Some(Symbol::Rule(choice.rule())),
            Step::Reduce(_) => None,
        })
        .collect();
    let is_last = steps.last() == Some(&Step::Token(TokenId::END));
    let rule = if is_last {
        RuleId::ACCEPT
    } else {
        RuleId::new(1)
    };
    Some(Ending {
        pops: 1,
        rule,
        word: words.of(&symbols)?,
    })
}

static PLAIN_POP: Action = Action::Expand(Vec::new());

/// Every action once, at the index that is its code. The driver counts on three, used or not.
fn distinct_actions<'a>(rows: &[&'a Row<TokenId, Action>]) -> Vec<&'a Action> {
    let mut actions = vec![&PLAIN_POP, &Action::Error, &Action::Accept];
    actions.extend(rows.iter().flat_map(|row| row.values()));
    actions.order();
    actions.dedup();
    actions
}

struct Numbers {
    by_list: HashMap<ListId, StateNumber>,
}

impl Numbers {
    fn new(order: &[ListId]) -> Self {
        let after_pop = (1..).map(StateNumber::new);
        Self {
            by_list: order.iter().copied().zip(after_pop).collect(),
        }
    }

    fn of(&self, list: ListId) -> StateNumber {
        self.by_list[&list]
    }

    /// The move that puts `lists`, the lowest first, in the place of the current state.
    fn replace_with(&self, lists: &[ListId]) -> Move {
        let mut pushed: Vec<_> = lists.iter().map(|&list| self.of(list)).collect();
        let next = pushed.pop().unwrap_or(POP);
        Move { next, pushed }
    }
}

#[cfg(test)]
mod tests {
    use crate::optimise::ll::machine;
    use crate::optimise::testing::Example;

    #[test]
    fn moves_that_take_the_token_come_first() {
        let example = Example::new("%% list : 'x' list | %empty ;");
        let machine = machine(example.grammar(), &example.layout().no_ops, &example.ll1());
        let mut text = example.show_matrix(&machine.predict, 1..machine.deciding);
        for (index, step) in machine.moves.iter().enumerate() {
            let verb = if index < machine.matches {
                "take"
            } else {
                "leave"
            };
            text += &format!(
                "move {index}: {verb}, push {:?}, go to {}\n",
                step.pushed, step.next
            );
        }
        insta::assert_snapshot!(text, @r"
        state 1: $end=2 error=2 $invalid=2 'x'=0
        state 2: $end=4 error=3 $invalid=3 'x'=3
        state 3: $end=4 error=3 $invalid=3 'x'=1
        move 0: take, push [], go to 1
        move 1: take, push [StateNumber(2)], go to 1
        move 2: leave, push [], go to 0
        ");
    }
}
