//! What a GLR parser knows beyond its LR tables.

use super::cells::Cells;
use super::ids::{Reduction, Rule, State, Symbol, Token};
use super::language::Language;

/// A cell that several actions claim is an error in the LR table, and has those actions here.
#[derive(Clone, Copy)]
pub struct Rivals<'a> {
    /// For each state, and one more: how many claims the states before it have.
    pub firsts: Cells<'a>,
    /// For each claim, its token and then the code of its action.
    pub claims: Cells<'a>,
    /// For each state, a symbol that leads to it. Rules are numbered after the tokens.
    pub symbols: Cells<'a>,
    /// For each reduction, the fields of its `Preference`.
    pub preferences: Cells<'a>,
    pub rule_names: &'a [&'a str],
}

/// What decides between two readings of one rule.
#[derive(Clone, Copy)]
pub struct Preference {
    /// It rises with `%dprec`, and is 0 without.
    pub dprec: u32,
    /// It is the same for the same `%merge`, and 0 without.
    pub merger: u32,
    /// Of the production in the grammar.
    pub place: u32,
}

impl Rivals<'_> {
    pub const NONE: Self = Self {
        firsts: Cells::U8(&[]),
        claims: Cells::U8(&[]),
        symbols: Cells::U8(&[]),
        preferences: Cells::U8(&[]),
        rule_names: &[],
    };

    /// The codes of the actions that claim a cell, if several do.
    #[inline]
    pub fn of(&self, state: State, token: Token) -> impl Iterator<Item = u32> {
        (self.firsts.at(state.index())..self.firsts.at(state.index() + 1))
            .map(|claim| 2 * claim as usize)
            .filter(move |&at| self.claims.at(at) == token.0)
            .map(|at| self.claims.at(at + 1))
    }

    #[inline]
    pub fn symbol(&self, language: &Language<'_>, state: State) -> Symbol {
        let code = self.symbols.at(state.index());
        match code.checked_sub(language.tokens.len() as u32) {
            Some(rule) => Symbol::Rule(Rule(rule)),
            None => Symbol::Token(Token(code)),
        }
    }

    #[inline]
    pub fn preference(&self, reduction: Reduction) -> Preference {
        let at = 3 * reduction.index();
        Preference {
            dprec: self.preferences.at(at),
            merger: self.preferences.at(at + 1),
            place: self.preferences.at(at + 2),
        }
    }
}
