//! The textbook LL(1) table in the runtime's encoding, and its trace.
//!
//! A driver tells its sink only of markers, and a trace must show predictions too. So each branch
//! gets a marker of its own at its start, whose reduction is numbered after the productions'. For
//! `list : ID list`, the states are:
//!
//! ```text
//! list                    on ID: go on in the next state
//! predict  ID list #1     tell the sink, and go on
//! ID list #1              on ID: match it, and go on
//! list #1                 push `#1`, and go on in `list`
//! #1                      tell the sink, and pop
//! ```

use parsegen_core::base::ids::{Id, IdVec};
use parsegen_core::grammar::{Grammar, ProductionId, TokenId};
use parsegen_core::live::{Cells, Matrix};
use parsegen_core::optimise::ll::{Move, POP};
use parsegen_core::optimise::{Cell, Row, StateNumber};
use parsegen_core::tables::ll::{BranchId, ChoiceId, Step, Table};
use parsegen_runtime::__private as rt;

use super::columns::{column, columns};
use super::recorder::{Event, Meaning, Narrator};
use crate::interpret::stream::TokenStream;
use crate::interpret::task::Start;
use crate::interpret::trace::{self, first_few};

pub struct Tables<'a> {
    grammar: &'a Grammar,
    table: &'a Table,
    is_rewritten: bool,
    numbers: Numbers,
    matches: usize,
    predict: Matrix,
    moves: Vec<[u32; 2 + rt::ll::PUSHES]>,
    marker_reductions: Cells,
    marker_successors: Cells,
}

/// The number of each state. The runtime wants those that start with a marker last.
struct Numbers {
    /// Takes `$end`, under a start symbol.
    end: StateNumber,
    starts: Vec<StateNumber>,
    choices: IdVec<ChoiceId, StateNumber>,
    /// For each branch, what is left from each of its steps on, and then [`POP`].
    suffixes: IdVec<BranchId, Vec<StateNumber>>,
    predictions: IdVec<BranchId, StateNumber>,
    first_marker: usize,
    count: usize,
}

impl Numbers {
    fn new(table: &Table) -> Self {
        let steps = || table.branches.iter().flat_map(|branch| &branch.steps);
        let is_marker = |step: &&Step| matches!(step, Step::Reduce(_));
        let first_marker = 2
            + table.entries.len()
            + table.choices.len()
            + steps().filter(|step| !is_marker(step)).count();
        let (mut next_row, mut next_marker) = (1, first_marker);
        let take = |next: &mut usize| {
            *next += 1;
            StateNumber::new(*next - 1)
        };
        let end = take(&mut next_row);
        let starts = table.entries.iter().map(|_| take(&mut next_row)).collect();
        let choices = table.choices.ids().map(|_| take(&mut next_row)).collect();
        let predictions = table
            .branches
            .ids()
            .map(|_| take(&mut next_marker))
            .collect();
        let mut suffixes = IdVec::new();
        for branch in table.branches.iter() {
            let number = |step| {
                take(if is_marker(&step) {
                    &mut next_marker
                } else {
                    &mut next_row
                })
            };
            suffixes.push(branch.steps.iter().map(number).chain([POP]).collect());
        }
        Self {
            end,
            starts,
            choices,
            suffixes,
            predictions,
            first_marker,
            count: next_marker,
        }
    }
}

/// A cell, before the moves are counted and so can be numbered.
#[derive(Clone, Copy)]
enum Entry {
    Match(usize),
    Expand(usize),
    Error,
    Accept,
}

struct Builder {
    rows: Vec<Row<usize, Entry>>,
    matches: Vec<Move>,
    expansions: Vec<Move>,
}

impl Builder {
    fn expansion(&mut self, next: StateNumber, under: StateNumber) -> Entry {
        let pushed = if under == POP {
            Vec::new()
        } else {
            vec![under]
        };
        self.expansions.push(Move { next, pushed });
        Entry::Expand(self.expansions.len() - 1)
    }

    fn matching(&mut self, next: StateNumber) -> Entry {
        self.matches.push(Move {
            next,
            pushed: Vec::new(),
        });
        Entry::Match(self.matches.len() - 1)
    }

    fn set(&mut self, state: StateNumber, token: rt::Token, value: Entry) {
        self.rows[state.index()].cells.push(Cell {
            column: token.index(),
            value,
        });
    }

    fn code(&self, entry: Entry) -> usize {
        let moves = self.matches.len() + self.expansions.len();
        match entry {
            Entry::Match(index) => index,
            Entry::Expand(index) => self.matches.len() + index,
            Entry::Error => moves,
            Entry::Accept => moves + 1,
        }
    }

    fn encode(&self, row: &Row<usize, Entry>) -> Row<usize, usize> {
        let cell = |cell: &Cell<usize, Entry>| Cell {
            column: cell.column,
            value: self.code(cell.value),
        };
        Row {
            default: self.code(row.default),
            cells: row.cells.iter().map(cell).collect(),
        }
    }

    /// Fills the rows of the start states and of the choices.
    fn add_choices(&mut self, grammar: &Grammar, table: &Table, numbers: &Numbers) {
        self.set(numbers.end, rt::Token::END, Entry::Accept);
        for (start, &entry) in numbers.starts.iter().zip(&table.entries) {
            self.rows[start.index()].default = self.expansion(numbers.choices[entry], numbers.end);
        }
        let predictions: IdVec<BranchId, _> = numbers
            .predictions
            .iter()
            .map(|&state| self.expansion(state, POP))
            .collect();
        for (id, choice) in table.choices.enumerate() {
            for cell in &choice.cells {
                if let Some(branch) = cell.taken {
                    self.set(
                        numbers.choices[id],
                        column(grammar, cell.token),
                        predictions[branch],
                    );
                }
            }
        }
    }
}

impl<'a> Tables<'a> {
    pub fn new(grammar: &'a Grammar, table: &'a Table) -> Self {
        let numbers = Numbers::new(table);
        let mut builder = Builder {
            rows: vec![
                Row {
                    default: Entry::Error,
                    cells: Vec::new()
                };
                numbers.first_marker
            ],
            matches: Vec::new(),
            expansions: Vec::new(),
        };
        // The runtime wants the plain pop first.
        builder.expansion(POP, POP);
        builder.add_choices(grammar, table, &numbers);

        let mut reductions = vec![0; numbers.count - numbers.first_marker];
        let mut successors = reductions.clone();
        let mut add_marker = |state: StateNumber, reduction: usize, next: StateNumber| {
            reductions[state.index() - numbers.first_marker] = reduction;
            successors[state.index() - numbers.first_marker] = next.index();
        };
        for (id, branch) in table.branches.enumerate() {
            let suffixes = &numbers.suffixes[id];
            add_marker(
                numbers.predictions[id],
                grammar.productions.len() + id.index(),
                suffixes[0],
            );
            for (index, &step) in branch.steps.iter().enumerate() {
                let (state, next) = (suffixes[index], suffixes[index + 1]);
                match step {
                    Step::Token(token) => {
                        let entry = builder.matching(next);
                        builder.set(state, column(grammar, token), entry);
                    }
                    Step::Choice(choice) => {
                        builder.rows[state.index()].default =
                            builder.expansion(numbers.choices[choice], next);
                    }
                    Step::Reduce(production) => add_marker(state, production.index(), next),
                }
            }
        }
        let rows = builder.rows.iter().map(|row| builder.encode(row)).collect();
        let moves = builder.matches.iter().chain(&builder.expansions);
        Self {
            grammar,
            table,
            is_rewritten: table.is_rewritten(grammar),
            numbers,
            matches: builder.matches.len(),
            predict: Matrix::new(rows, columns(grammar)),
            moves: moves
                .map(|movement| movement.encode().map(|field| field as u32))
                .collect(),
            marker_reductions: Cells::new(reductions),
            marker_successors: Cells::new(successors),
        }
    }

    pub fn lend(&self) -> rt::ll::Ll<'_> {
        rt::ll::Ll {
            waiting: self.numbers.first_marker as u32,
            deciding: self.numbers.first_marker as u32,
            matches: self.matches as u32,
            predict: self.predict.lend(),
            moves: &self.moves,
            marker_reductions: self.marker_reductions.lend(),
            marker_successors: self.marker_successors.lend(),
        }
    }

    pub fn start(&self, start: Start) -> rt::State {
        rt::State(self.numbers.starts[start.index].index() as u32)
    }

    pub fn narrator(&self, start: Start) -> impl Narrator {
        let steps = vec![
            Step::Token(TokenId::END),
            Step::Choice(self.table.entries[start.index]),
        ];
        StepStack {
            tables: self,
            steps,
        }
    }

    /// The branch whose prediction this reduction tells of, if it is not a production's.
    fn predicted(&self, reduction: rt::Reduction) -> Option<BranchId> {
        reduction
            .index()
            .checked_sub(self.grammar.productions.len())
            .map(BranchId::new)
    }
}

struct StepStack<'a> {
    tables: &'a Tables<'a>,
    steps: Vec<Step>,
}

impl StepStack<'_> {
    /// Markers are shown only where rewriting has moved them.
    fn name(&self, step: Step) -> Option<String> {
        match step {
            Step::Token(token) => Some(self.tables.grammar.tokens[token].name.clone()),
            Step::Choice(choice) => Some(self.tables.table.name(choice).into()),
            Step::Reduce(production) => self.tables.is_rewritten.then(|| format!("#{production}")),
        }
    }
}

impl Narrator for StepStack<'_> {
    /// As written, a production is applied when it is predicted; rewritten, when its marker comes up.
    fn meaning(&self, reduction: rt::Reduction) -> Meaning {
        let is_rewritten = self.tables.is_rewritten;
        match self.tables.predicted(reduction) {
            Some(branch) => Meaning {
                completes: None,
                applies: (!is_rewritten).then(|| branch.production()),
            },
            None => {
                let production = ProductionId::new(reduction.index());
                Meaning {
                    completes: Some(production),
                    applies: is_rewritten.then_some(production),
                }
            }
        }
    }

    fn narrate(&mut self, event: Event, tokens: &TokenStream<'_>) -> Option<trace::Step> {
        // Hidden markers can pile up without end, and are not all to be walked over.
        const MOST_VISITED: usize = 1_000;
        let Tables { grammar, table, .. } = self.tables;
        let top = self.steps.pop()?;
        let top_name = self.name(top)?;
        let below = self
            .steps
            .iter()
            .rev()
            .take(MOST_VISITED)
            .filter_map(|&step| self.name(step));
        let stack = first_few([top_name.clone()].into_iter().chain(below));
        let action = match event {
            Event::Shift => format!("match {top_name}"),
            Event::Reduce(reduction) => match self.tables.predicted(reduction) {
                Some(branch) => {
                    self.steps.extend(table.branches[branch].steps.iter().rev());
                    format!(
                        "predict {branch} ({})",
                        table.plain.show(branch.production())
                    )
                }
                None => {
                    let production = ProductionId::new(reduction.index());
                    format!("reduce {production} ({})", grammar.show(production))
                }
            },
            Event::Accept => "accept".into(),
            Event::Error => "error".into(),
        };
        Some(trace::Step {
            stack,
            prefix: None,
            input: tokens.upcoming(),
            action,
        })
    }
}
