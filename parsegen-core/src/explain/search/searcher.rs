//! What the searches on one automaton share.

use std::collections::HashMap;
use std::rc::Rc;

use super::next::Next;
use super::parser::{Parser, Phrase};
use super::phrases::Phrases;
use super::surroundings::Surroundings;
use crate::grammar::{Grammar, ProductionId, Symbol, TokenId};
use crate::tables::lr::{Automaton, Item, State, StateId};

pub struct Searcher<'a> {
    pub(super) parser: Parser<'a>,
    pub(super) surroundings: Surroundings,
    phrases: Phrases,
    /// By kernel, the states of an automaton with finer lookaheads.
    finer: HashMap<Vec<Item>, State>,
}

impl<'a> Searcher<'a> {
    pub fn new(grammar: &'a Grammar, automaton: &'a Automaton) -> Self {
        let parser = Parser::new(grammar, automaton);
        Self {
            surroundings: Surroundings::new(grammar, automaton, &parser.shortest),
            parser,
            phrases: Phrases::default(),
            finer: HashMap::new(),
        }
    }

    /// For LR(0) and SLR(1): LALR(1) lookaheads rule out at once a reduction that a search would
    /// take long to give up on.
    pub fn consult(&mut self, lalr: &Automaton) {
        for state in lalr.states.iter() {
            self.finer.insert(state.kernel.clone(), state.clone());
        }
    }

    /// The work done so far.
    pub fn steps(&self) -> usize {
        self.parser.steps
    }

    /// Whether it is known that no input needs this reduction before this token.
    pub(super) fn is_ruled_out(
        &self,
        state: StateId,
        production: ProductionId,
        token: TokenId,
    ) -> bool {
        match self.finer.get(&self.parser.state(state).kernel) {
            Some(finer) => finer
                .reductions_on(token)
                .all(|reduced| reduced != production),
            None => false,
        }
    }

    /// See [`Phrases::of`].
    pub(super) fn phrases(&mut self, state: StateId, symbol: Symbol, next: Next) -> Rc<[Phrase]> {
        self.phrases.of(&mut self.parser, state, symbol, next)
    }
}
