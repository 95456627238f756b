//! The shortest strings that rules derive, after Knuth, "A generalization of Dijkstra's algorithm" (1977).
//!
//! A production's cost is known once those of all its symbols are, and is at least each of theirs.
//! So the cheapest production whose cost is known, and whose rule has none yet, is that rule's best.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::base::ids::IdVec;
use crate::grammar::tree::{Forest, NodeId};
use crate::grammar::{Grammar, ProductionId, RuleId, Symbol, TokenId};

/// A length in tokens, where `error` counts as many so that it is used last.
pub type Cost = u64;

/// Costs saturate here. The sum of any number of them that fits in memory does not overflow.
pub const ENDLESS: Cost = 1 << 36;

pub fn token_cost(token: TokenId) -> Cost {
    if token == TokenId::ERROR { 1_000 } else { 1 }
}

/// Each rule's shortest string.
#[derive(Clone, Debug)]
pub struct Shortest {
    best: IdVec<RuleId, Option<Expansion>>,
}

/// Each rule's shortest string that starts with one given token.
#[derive(Clone, Debug)]
pub struct Starting {
    token: TokenId,
    best: IdVec<RuleId, Option<Expansion>>,
}

/// The first step of a derivation. They order by cost, and the earlier production breaks a tie.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Expansion {
    cost: Cost,
    production: ProductionId,
    /// For [`Starting`], the position of the symbol that holds the token. Those before it are empty.
    leader: Option<usize>,
}

impl Shortest {
    pub fn new(grammar: &Grammar) -> Self {
        let mut shortest = Self {
            best: IdVec::filled(None, grammar.rules.len()),
        };
        let mut used_in = IdVec::<RuleId, _>::filled(Vec::new(), grammar.rules.len());
        // For each production, how many of its symbols have no cost yet.
        let mut unknown = IdVec::<ProductionId, usize>::filled(0, grammar.productions.len());
        let mut ready = BinaryHeap::new();
        for (id, production) in grammar.useful_productions() {
            for rule in production.symbols.iter().filter_map(|symbol| symbol.rule()) {
                used_in[rule].push(id);
                unknown[id] += 1;
            }
            if unknown[id] == 0 {
                ready.push(Reverse(shortest.expansion(grammar, id)));
            }
        }
        while let Some(Reverse(expansion)) = ready.pop() {
            let rule = grammar.productions[expansion.production].rule;
            if shortest.best[rule].is_some() {
                continue;
            }
            shortest.best[rule] = Some(expansion);
            for &user in &used_in[rule] {
                unknown[user] -= 1;
                if unknown[user] == 0 {
                    ready.push(Reverse(shortest.expansion(grammar, user)));
                }
            }
        }
        shortest
    }

    fn expansion(&self, grammar: &Grammar, production: ProductionId) -> Expansion {
        Expansion {
            cost: self.sum(&grammar.productions[production].symbols),
            production,
            leader: None,
        }
    }

    pub fn cost(&self, symbol: Symbol) -> Cost {
        match symbol {
            Symbol::Token(token) => token_cost(token),
            Symbol::Rule(rule) => self.best[rule].map_or(ENDLESS, |best| best.cost),
        }
    }

    pub fn sum(&self, symbols: &[Symbol]) -> Cost {
        let total: Cost = symbols.iter().map(|&symbol| self.cost(symbol)).sum();
        total.min(ENDLESS)
    }

    /// The production that a rule's shortest string starts from. Following these always ends.
    pub fn production(&self, rule: RuleId) -> Option<ProductionId> {
        self.best[rule].map(|best| best.production)
    }

    /// Dijkstra's algorithm, outwards from the productions that can start with `token` itself.
    pub fn starting(&self, grammar: &Grammar, token: TokenId) -> Starting {
        // For each rule, the productions that it can lead, at the cost of their other symbols.
        let mut leads = IdVec::<RuleId, _>::filled(Vec::new(), grammar.rules.len());
        let mut ready = BinaryHeap::new();
        for (id, production) in grammar.useful_productions() {
            let whole = self.sum(&production.symbols);
            for (at, &symbol) in production.symbols.iter().enumerate() {
                let expansion = |cost| Expansion {
                    cost,
                    production: id,
                    leader: Some(at),
                };
                match symbol {
                    Symbol::Token(first) if first == token => ready.push(Reverse(expansion(whole))),
                    Symbol::Token(_) => {}
                    Symbol::Rule(rule) => {
                        leads[rule].push(expansion(whole.saturating_sub(self.cost(symbol))))
                    }
                }
                if self.cost(symbol) > 0 {
                    break;
                }
            }
        }
        let mut best = IdVec::filled(None, grammar.rules.len());
        while let Some(Reverse(expansion)) = ready.pop() {
            let rule = grammar.productions[expansion.production].rule;
            if best[rule].is_some() {
                continue;
            }
            best[rule] = Some(expansion);
            for &outer in &leads[rule] {
                let cost = (expansion.cost + outer.cost).min(ENDLESS);
                ready.push(Reverse(Expansion { cost, ..outer }));
            }
        }
        Starting { token, best }
    }

    /// The tree of `symbol`'s shortest string, or of the shortest that `starting` knows. `None`
    /// if there is none, or if it is too large to be of use as an example.
    pub fn tree(
        &self,
        grammar: &Grammar,
        forest: &mut Forest,
        symbol: Symbol,
        starting: Option<&Starting>,
    ) -> Option<NodeId> {
        const MOST_NODES: usize = 20_000;
        enum Task<'a> {
            Expand(Symbol, Option<&'a Starting>),
            Reduce(ProductionId),
        }
        let nodes_before = forest.nodes.len();
        let mut work = vec![Task::Expand(symbol, starting)];
        let mut stack = Vec::new();
        while let Some(task) = work.pop() {
            if forest.nodes.len() > nodes_before + MOST_NODES {
                forest.nodes.truncate(nodes_before);
                return None;
            }
            match task {
                Task::Reduce(production) => forest.reduce(grammar, production, &mut stack),
                Task::Expand(Symbol::Token(token), _) => stack.push(forest.leaf(token)),
                Task::Expand(Symbol::Rule(rule), starting) => {
                    let best = match starting {
                        Some(starting) => starting.best[rule]?,
                        None => self.best[rule]?,
                    };
                    work.push(Task::Reduce(best.production));
                    let symbols = &grammar.productions[best.production].symbols;
                    for (at, &symbol) in symbols.iter().enumerate().rev() {
                        let leads = best.leader == Some(at);
                        work.push(Task::Expand(symbol, starting.filter(|_| leads)));
                    }
                }
            }
        }
        stack.pop()
    }
}

impl Starting {
    pub fn token(&self) -> TokenId {
        self.token
    }

    /// [`ENDLESS`] if `symbol` cannot start with the token.
    pub fn cost(&self, symbol: Symbol) -> Cost {
        match symbol {
            Symbol::Token(token) if token == self.token => token_cost(token),
            Symbol::Token(_) => ENDLESS,
            Symbol::Rule(rule) => self.best[rule].map_or(ENDLESS, |best| best.cost),
        }
    }
}

#[cfg(test)]
mod tests {
    use insta::assert_snapshot;

    use super::*;
    use crate::grammar::testing::{grammar, names, rule, token};

    fn shortest_of_s(first: Option<&str>) -> Option<String> {
        let grammar = grammar("%% s : sign '(' s ')' | error | 'n' 'n' ; sign : '-' | %empty ;");
        let shortest = Shortest::new(&grammar);
        let starting = first.map(|name| shortest.starting(&grammar, token(&grammar, name)));
        let mut forest = Forest::default();
        let s = Symbol::Rule(rule(&grammar, "s"));
        let tree = shortest.tree(&grammar, &mut forest, s, starting.as_ref())?;
        Some(names(&grammar, forest.tokens(tree)))
    }

    #[test]
    fn error_is_a_last_resort() {
        assert_snapshot!(shortest_of_s(None).unwrap(), @"'n' 'n'");
    }

    #[test]
    fn the_first_token_can_be_chosen() {
        assert_snapshot!(shortest_of_s(Some("'-'")).unwrap(), @"'-' '(' 'n' 'n' ')'");
        assert_snapshot!(shortest_of_s(Some("'('")).unwrap(), @"'(' 'n' 'n' ')'");
        assert_eq!(shortest_of_s(Some("')'")), None);
    }
}
