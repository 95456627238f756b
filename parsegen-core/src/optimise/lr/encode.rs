//! Turns the graph into the numbers that the runtime's LR driver reads. That driver lists the codes.

use super::graph::{Goto, Graph, Instruction, NodeId};
use super::rivals::Rivals;
use crate::base::ids::{Id, IdVec};
use crate::base::order::Order;
use crate::grammar::{Grammar, RuleId};
use crate::optimise::endings::{Ending, Endings, Sites};
use crate::optimise::numbering::{Reductions, StateNumber};
use crate::optimise::pack::Matrix;
use crate::optimise::row::{Cell, Row};

pub struct Machine {
    /// How many states there are.
    pub states: usize,
    /// How many of them wait for a token. They come first; the rest reduce without one.
    pub waiting: usize,
    /// One for each of `Grammar::entries()`.
    pub starts: Vec<StateNumber>,
    /// A row for each state, and a column for each token.
    pub actions: Matrix,
    /// A row for each rule, and a column for each state.
    pub gotos: Matrix,
    /// The code of a rule's goto if it is the same from every state, else 0.
    pub sole_gotos: IdVec<RuleId, usize>,
    pub reductions: Reductions,
    pub numbers: IdVec<NodeId, StateNumber>,
    pub endings: Endings,
    pub sites: Sites,
    /// Those of a GLR parser.
    pub rivals: Option<Rivals>,
}

impl Machine {
    pub fn new(grammar: &Grammar, graph: &Graph) -> Self {
        let (waiting, reducing): (Vec<_>, Vec<_>) = graph
            .actions
            .ids()
            .partition(|&node| graph.needs_token(node));
        let order = [&waiting[..], &reducing[..]].concat();
        let codes = Codes::new(&order, graph.reductions.len());

        let action_row =
            |&node: &NodeId| graph.actions[node].encode(|&instruction| codes.of(instruction));
        let action_rows: Vec<_> = order.iter().map(action_row).collect();
        let goto_rows: Vec<_> = graph
            .gotos
            .iter()
            .map(|gotos| codes.goto_row(gotos))
            .collect();
        // A sole goto to state 0 thus reads as none, which only costs it a look-up in `gotos`.
        let sole_goto =
            |row: &Row<usize, usize>| if row.cells.is_empty() { row.default } else { 0 };
        let fused = graph.reductions.iter().map(|&id| {
            let production = &grammar.productions[id];
            vec![Ending {
                pops: production.symbols.len(),
                rule: production.rule,
                word: Vec::new(),
            }]
        });
        Self {
            endings: Endings::new(
                order
                    .iter()
                    .map(|&node| graph.endings[node].clone())
                    .chain(fused),
            ),
            sites: order.iter().map(|&node| graph.sites[node]).collect(),
            rivals: grammar.glr.map(|_| codes.rivals(grammar, graph, &order)),
            states: order.len(),
            waiting: waiting.len(),
            starts: graph
                .starts
                .iter()
                .map(|&node| codes.numbers[node])
                .collect(),
            actions: Matrix::new(&action_rows, grammar.tokens.len()),
            gotos: Matrix::new(&goto_rows, order.len()),
            sole_gotos: goto_rows.iter().map(sole_goto).collect(),
            reductions: graph.reductions.clone(),
            numbers: codes.numbers,
        }
    }
}

struct Codes {
    numbers: IdVec<NodeId, StateNumber>,
    states: usize,
    reductions: usize,
}

impl Codes {
    fn new(order: &[NodeId], reductions: usize) -> Self {
        let states = order.len();
        let mut numbers = IdVec::filled(StateNumber::new(0), states);
        for (number, &node) in order.iter().enumerate() {
            numbers[node] = StateNumber::new(number);
        }
        Self {
            numbers,
            states,
            reductions,
        }
    }

    fn of(&self, instruction: Instruction) -> usize {
        let Self {
            states, reductions, ..
        } = *self;
        match instruction {
            Instruction::Enter(node) => self.numbers[node].index(),
            Instruction::EnterAndReduce(reduction) => states + reduction.index(),
            Instruction::Reduce(reduction) => states + reductions + reduction.index(),
            Instruction::Error => states + 2 * reductions,
            Instruction::Accept => states + 2 * reductions + 1,
        }
    }

    fn rivals(&self, grammar: &Grammar, graph: &Graph, order: &[NodeId]) -> Rivals {
        let mut rivals = Rivals::new(grammar, grammar.tokens.len(), graph.reductions.as_slice());
        for &node in order {
            let mut claims = Vec::new();
            for claim in &graph.rivals[node] {
                claims.push(Cell {
                    column: claim.column.index(),
                    value: self.of(claim.value),
                });
            }
            rivals.add_state(graph.symbols[node], &claims);
        }
        rivals
    }

    /// A goto that does not exist is never looked up, so the commonest one can be the default.
    fn goto_row(&self, gotos: &[Goto]) -> Row<usize, usize> {
        let cell = |goto: &Goto| Cell {
            column: self.numbers[goto.from].index(),
            value: self.of(goto.instruction),
        };
        let mut cells: Vec<_> = gotos.iter().map(cell).collect();
        cells.order_by(|cell| cell.value);
        let commonest = cells
            .chunk_by(|a, b| a.value == b.value)
            .max_by_key(|run| run.len());
        let default = commonest.map_or(0, |run| run[0].value);
        cells.retain(|cell| cell.value != default);
        cells.order_by(|cell| cell.column);
        Row { default, cells }
    }
}

#[cfg(test)]
mod tests {
    use crate::optimise::lr::machine;
    use crate::optimise::testing::Example;

    #[test]
    fn states_that_need_no_token_come_last() {
        let example = Example::new("%% list : %empty | list 'x' ;");
        let machine = machine(example.grammar(), &example.keep_all(), &example.lalr());
        assert_eq!(
            (machine.states, machine.waiting, machine.reductions.len()),
            (2, 1, 2)
        );
        assert_eq!(machine.starts[0].to_string(), "1");
        // 3 shifts and makes reduction 1, 4 makes reduction 0, 6 is an error and 7 accepts.
        insta::assert_snapshot!(example.show_matrix(&machine.actions, 0..machine.states), @r"
        state 0: $end=7 error=6 $invalid=6 'x'=3
        state 1: $end=4 error=4 $invalid=4 'x'=4
        ");
    }
}
