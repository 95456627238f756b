//! What may come next, for a parse that is being made up as it goes.
//!
//! A real parser sees its lookahead before it reduces. A search chooses the token afterwards, and
//! must then choose one that the reductions allowed. Under `%left '+'` and then `%left '*'`, the
//! parser does not reduce `e: e '+' e` before `'*'`; so once a search has, anything but `'*'` may follow.

use std::collections::HashMap;

use crate::base::ids::IdVec;
use crate::grammar::{Grammar, TokenId, TokenSet};
use crate::id_type;

id_type!(
    /// The set of tokens that may come next. Equal sets have equal ids.
    pub Next
);

impl Next {
    pub const ANY: Self = Self(0);
}

pub(super) struct NextSets<'a> {
    grammar: &'a Grammar,
    sets: IdVec<Next, TokenSet>,
    ids: HashMap<TokenSet, Next>,
}

impl<'a> NextSets<'a> {
    pub fn new(grammar: &'a Grammar) -> Self {
        let any = grammar.token_set(grammar.tokens.ids());
        Self {
            grammar,
            sets: vec![any.clone()].into(),
            ids: HashMap::from([(any, Next::ANY)]),
        }
    }

    fn intern(&mut self, set: TokenSet) -> Next {
        let entry = self.ids.entry(set);
        *entry.or_insert_with_key(|set| self.sets.push(set.clone()))
    }

    pub fn only(&mut self, token: TokenId) -> Next {
        self.intern(self.grammar.token_set([token]))
    }

    pub fn intersection(&mut self, left: Next, right: Next) -> Next {
        if left == right || right == Next::ANY {
            return left;
        }
        let mut set = self.sets[left].clone();
        set.intersect_with(&self.sets[right]);
        self.intern(set)
    }

    pub fn without(&mut self, next: Next, tokens: &TokenSet) -> Next {
        let mut set = self.sets[next].clone();
        set.subtract(tokens);
        self.intern(set)
    }

    pub fn allows(&self, next: Next, token: TokenId) -> bool {
        self.sets[next].contains(token)
    }

    pub fn allows_any_of(&self, next: Next, tokens: &TokenSet) -> bool {
        self.sets[next].intersects(tokens)
    }

    /// The token that must come next, if only one may.
    pub fn required(&self, next: Next) -> Option<TokenId> {
        let mut tokens = self.sets[next].iter();
        match (tokens.next(), tokens.next()) {
            (Some(only), None) => Some(only),
            _ => None,
        }
    }
}
