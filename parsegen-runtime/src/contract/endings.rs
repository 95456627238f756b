//! The shortest ways to finish what a state has begun.

use super::cells::Cells;
use super::ids::{Rule, State, Token};

/// Only `recover` reads these.
#[derive(Clone, Copy)]
pub struct Endings<'a> {
    /// For each state, and one more: how many endings the states before it have.
    pub firsts: Cells<'a>,
    /// The fields of each [`Ending`], in order.
    pub fields: Cells<'a>,
    /// Lists of tokens, each closed by [`Token::END`].
    pub words: Cells<'a>,
}

/// Once its word is read, the automaton [leaves](super::Automaton::leave) the state.
#[derive(Clone, Copy)]
pub struct Ending {
    pub pops: usize,
    pub rule: Rule,
    word: usize,
}

impl Ending {
    /// Whether the input is whole after it.
    pub fn is_last(self) -> bool {
        self.rule == Rule::ACCEPT
    }
}

impl Endings<'_> {
    pub const NONE: Self = Self {
        firsts: Cells::U8(&[]),
        fields: Cells::U8(&[]),
        words: Cells::U8(&[]),
    };

    pub fn of(&self, state: State) -> impl Iterator<Item = Ending> {
        (self.firsts.at(state.index())..self.firsts.at(state.index() + 1)).map(|number| {
            let [pops, rule, word] =
                [0, 1, 2].map(|field| self.fields.at(3 * number as usize + field));
            Ending {
                pops: pops as usize,
                rule: Rule(rule),
                word: word as usize,
            }
        })
    }

    pub fn word(&self, ending: Ending) -> impl Iterator<Item = Token> {
        let tokens = (ending.word..).map(|at| Token(self.words.at(at)));
        tokens.take_while(|&token| token != Token::END)
    }
}
