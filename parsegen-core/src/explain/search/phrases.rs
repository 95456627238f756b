//! Short strings that the automaton, with precedence applied, really reads as a given symbol.
//!
//! The grammar's own shortest string nearly always does, so that is tried first. Only when the
//! parser would not build its tree, or would then refuse some next token, is there a search.

use std::collections::HashMap;
use std::rc::Rc;

use super::leftmost;
use super::next::Next;
use super::parser::{Parser, Phrase};
use crate::grammar::shortest::{ENDLESS, Starting};
use crate::grammar::tree::NodeId;
use crate::grammar::{Symbol, TokenId};
use crate::tables::lr::StateId;

/// Everything here is asked for many times, and so is kept.
#[derive(Default)]
pub(super) struct Phrases {
    starting: HashMap<TokenId, Rc<Starting>>,
    /// Each symbol's shortest tree, and its shortest that starts with a given token.
    shortest_trees: HashMap<(Symbol, Option<TokenId>), Option<NodeId>>,
    known: HashMap<(StateId, Symbol, Next), Rc<[Phrase]>>,
}

impl Phrases {
    /// Ways to read `symbol` in `state` when `next` may come, cheapest first. They differ in what
    /// may follow them.
    pub fn of(
        &mut self,
        parser: &mut Parser<'_>,
        state: StateId,
        symbol: Symbol,
        next: Next,
    ) -> Rc<[Phrase]> {
        if let Some(known) = self.known.get(&(state, symbol, next)) {
            return Rc::clone(known);
        }
        let found: Rc<[Phrase]> = self.find(parser, state, symbol, next).into();
        self.known.insert((state, symbol, next), Rc::clone(&found));
        found
    }

    fn find(
        &mut self,
        parser: &mut Parser<'_>,
        state: StateId,
        symbol: Symbol,
        next: Next,
    ) -> Vec<Phrase> {
        let required = parser.next_sets.required(next);
        let starting = required.map(|token| self.starting(parser, token));
        let starting = starting.as_deref();
        let is_nullable = parser.shortest.cost(symbol) == 0;

        // A required token must start the phrase, unless the phrase is empty.
        let mut guesses = Vec::new();
        if required.is_none() || is_nullable {
            guesses.push(self.shortest_tree(parser, symbol, None));
        }
        if starting.is_some_and(|starting| starting.cost(symbol) < ENDLESS) {
            guesses.push(self.shortest_tree(parser, symbol, starting));
        }
        let replay = |&tree: &Option<NodeId>| parser.replay(tree?, state, next);
        let found: Vec<_> = guesses.iter().filter_map(replay).collect();

        let restricts_what_follows = |phrase: &Phrase| match phrase.first {
            Some(_) => phrase.next != Next::ANY,
            None => phrase.next != next,
        };
        // An empty phrase hands a restriction on, where a longer one might be rid of it.
        let longer_might_be_freer = is_nullable && required.is_none() && next != Next::ANY;
        let guesses_will_do = found.len() == guesses.len()
            && !found.iter().any(restricts_what_follows)
            && !longer_might_be_freer;
        match symbol {
            Symbol::Rule(rule) if !guesses_will_do => {
                leftmost::search(parser, state, rule, next, starting)
            }
            _ => found,
        }
    }

    fn starting(&mut self, parser: &Parser<'_>, token: TokenId) -> Rc<Starting> {
        let compute = || Rc::new(parser.shortest.starting(parser.grammar, token));
        Rc::clone(self.starting.entry(token).or_insert_with(compute))
    }

    fn shortest_tree(
        &mut self,
        parser: &mut Parser<'_>,
        symbol: Symbol,
        starting: Option<&Starting>,
    ) -> Option<NodeId> {
        let Parser {
            grammar,
            shortest,
            forest,
            ..
        } = parser;
        let entry = self
            .shortest_trees
            .entry((symbol, starting.map(Starting::token)));
        *entry.or_insert_with(|| shortest.tree(grammar, forest, symbol, starting))
    }
}

#[cfg(test)]
mod tests {
    use insta::assert_snapshot;

    use super::*;
    use crate::Algorithm;
    use crate::base::ids::Id;
    use crate::grammar::testing::{grammar, lines, names, rule, token};
    use crate::tables::lr::testing::automaton;

    #[test]
    fn a_longer_phrase_is_found_where_the_shortest_restricts_what_follows() {
        let grammar = grammar("%right 'n' '!' %% s : x '!' ; x : 'n' | 'n' '!' 'm' ;");
        let automaton = automaton(&grammar, Algorithm::Lalr1);
        let mut parser = Parser::new(&grammar, &automaton);
        let x = Symbol::Rule(rule(&grammar, "x"));
        let phrases = Phrases::default().of(&mut parser, StateId::new(0), x, Next::ANY);
        let shown = phrases.iter().map(|phrase| {
            let text = names(&grammar, parser.forest.tokens(phrase.tree));
            let allowed = parser.next_sets.allows(phrase.next, token(&grammar, "'!'"));
            format!("{text}, then '!': {allowed}")
        });
        assert_snapshot!(lines(shown), @"'n' '!' 'm', then '!': true");
    }
}
