//! LR tables and a graph of stacks, as one automaton.

use core::cell::RefCell;

use super::graph::{Grammar, Graph};
use super::reader::read;
use super::replay::replay;
use crate::contract::{
    Automaton, Ending, Endings, Language, Merges, Path, Replay, Rivals, Splits, Stack, Standing,
    State, Step, Stretch, Tables, Token,
};
use crate::tables::lr::{HasLr, Lr};

/// The memory of one parse's splits.
#[derive(Clone, Default)]
pub struct Stacks(RefCell<Graph>);

impl Stacks {
    #[inline]
    pub fn new() -> Self {
        Self::default()
    }
}

pub struct Glr<'a, T> {
    tables: &'a T,
    graph: &'a RefCell<Graph>,
}

impl<'a, T: Tables<Automaton: HasLr>> Glr<'a, T> {
    pub fn new(tables: &'a T, stacks: &'a Stacks) -> Self {
        Self {
            tables,
            graph: &stacks.0,
        }
    }

    /// Whether several actions claim this cell, which the LR table has as an error.
    pub(crate) fn is_contested(&self, state: State, token: Token) -> bool {
        self.tables.rivals().of(state, token).next().is_some()
    }

    fn grammar<'g>(&'g self, rivals: &'g Rivals<'g>) -> Grammar<'g> {
        Grammar {
            lr: self.lr(),
            language: self.tables.language(),
            rivals,
        }
    }

    #[inline(never)]
    fn read(&self, stack: &mut dyn Stack, token: Token) -> Step {
        read(
            self.grammar(&self.tables.rivals()),
            &mut self.graph.borrow_mut(),
            stack,
            token,
        )
    }
}

impl<T: Tables<Automaton: HasLr>> HasLr for Glr<'_, T> {
    #[inline(always)]
    fn lr(&self) -> &Lr<'_> {
        self.tables.automaton().lr()
    }
}

impl<T: Tables<Automaton: HasLr>> Tables for Glr<'_, T> {
    type Automaton = Self;

    #[inline(always)]
    fn automaton(&self) -> &Self {
        self
    }

    #[inline(always)]
    fn language(&self) -> &Language<'_> {
        self.tables.language()
    }

    fn endings(&self) -> Endings<'_> {
        self.tables.endings()
    }

    fn messages(&self) -> &[(State, &'static str)] {
        self.tables.messages()
    }
}

impl<T: Tables<Automaton: HasLr>> Automaton for Glr<'_, T> {
    const REDUCES_AS_YACC: bool = true;
    const CAN_SPLIT: bool = true;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn step(&self, language: &Language<'_>, stack: &mut impl Stack, token: Option<Token>) -> Step {
        let top = stack.top();
        if !top.is_split() {
            return match (self.lr().step(language, stack, token), token) {
                (Step::Error, Some(token)) if self.is_contested(top, token) => {
                    self.read(stack, token)
                }
                (step, _) => step,
            };
        }
        match (self.standing(top), token) {
            (Standing::Decided, _) => {
                self.narrow(stack);
                Step::Join
            }
            (_, None) => Step::Wait,
            (Standing::Open, Some(token)) => self.read(stack, token),
            // No token is to blame for that. The real parse stops when it gets here.
            (Standing::Exhausted, Some(Token::END)) => Step::Accept,
            (Standing::Exhausted, Some(_)) => Step::Shift,
        }
    }

    #[inline(always)]
    fn takes_at_once(&self, top: State, token: Token) -> Option<bool> {
        if top.is_split() {
            return None;
        }
        (self.lr().takes_at_once(top, token))
            .filter(|&takes| takes || !self.is_contested(top, token))
    }

    fn leave(&self, stack: &mut impl Stack, ending: Ending) {
        self.lr().leave(stack, ending);
    }

    #[inline(never)]
    fn narrow(&self, stack: &mut impl Stack) {
        if stack.top().is_split() {
            self.path(stack.top()).put_on(stack);
        }
    }

    fn take_work(&self) -> usize {
        core::mem::take(&mut self.graph.borrow_mut().unbilled)
    }

    fn splits(&self) -> &dyn Splits {
        self
    }
}

impl<T: Tables<Automaton: HasLr>> Splits for Glr<'_, T> {
    fn tidy(&self, top: State) {
        self.graph.borrow_mut().tidy(top);
    }

    fn standing(&self, top: State) -> Standing {
        self.graph.borrow().frontier(top).standing
    }

    fn height(&self, top: State) -> usize {
        let graph = self.graph.borrow();
        let heights = graph
            .tops(graph.frontier(top))
            .iter()
            .map(|&node| graph.nodes[node].height);
        heights.max().unwrap_or(0) as usize
    }

    fn path(&self, top: State) -> Path {
        self.graph.borrow().path(top)
    }

    fn replay(&self, top: State, input: &Stretch<'_>, merges: Merges) -> Option<Replay> {
        let graph = self.graph.borrow();
        replay(
            self.grammar(&self.tables.rivals()),
            &graph,
            graph.frontier(top),
            input,
            merges,
        )
    }
}
