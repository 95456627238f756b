//! Shortest sentences in which a top-down parser must make a given choice with a given token next.
//!
//! A branch is chosen on a token either because it starts with it, or because it can be empty and
//! the token follows its rule. So Dijkstra's algorithm runs inwards from the start symbol over *uses*
//! of rules: those with anything after them, and those with the token after them. The invariant: a
//! use's cost is that of the shortest input that can stand around it.
//!
//! ```text
//! s    : 'i' s tail | 'x' ;
//! tail : 'e' s | %empty ;
//!
//! use, for the token 'e'    inside               before it    after it
//! s, then anything
//! s, then 'e'               s: 'i' [s] tail      'i'          'e' 'x'
//! tail, then 'e'            s: 'i' s [tail]      'i' 'x'
//! ```
//!
//! So the empty `tail` is chosen on `'e'` in `'i' 'i' 'x' • 'e' 'x'`.

use std::cmp::Reverse;
use std::collections::hash_map::Entry;
use std::collections::{BinaryHeap, HashMap};

use crate::explain::evidence::{Derivation, Evidence, Example};
use crate::grammar::shortest::{Cost, ENDLESS, Shortest, Starting};
use crate::grammar::tree::Forest;
use crate::grammar::{Grammar, ProductionId, RuleId, Symbol, TokenId};
use crate::tables::ll::{Claim, Conflict};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Use {
    rule: RuleId,
    then: Follower,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Follower {
    Anything,
    TheToken,
}

/// How a use stands in the production around it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Enclosure {
    outer: Use,
    production: ProductionId,
    position: usize,
    /// Which of the symbols after it starts with the token, if one must.
    leader: Option<usize>,
}

/// One way to reach a use. The cheapest is the least.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Route {
    cost: Cost,
    to: Use,
    /// `None` for `$accept`.
    enclosure: Option<Enclosure>,
}

/// Finds the examples for one token.
pub(super) struct Finder<'a> {
    /// The rewritten grammar.
    grammar: &'a Grammar,
    shortest: &'a Shortest,
    starting: Starting,
    /// The last step of the cheapest route to each use.
    enclosures: HashMap<Use, Option<Enclosure>>,
}

impl<'a> Finder<'a> {
    pub fn new(grammar: &'a Grammar, shortest: &'a Shortest, token: TokenId) -> Self {
        let mut finder = Self {
            grammar,
            shortest,
            starting: shortest.starting(grammar, token),
            enclosures: HashMap::new(),
        };
        let start = |then| {
            Reverse(Route {
                cost: 0,
                to: Use {
                    rule: RuleId::ACCEPT,
                    then,
                },
                enclosure: None,
            })
        };
        let mut queue = BinaryHeap::from([start(Follower::Anything)]);
        if token == TokenId::END {
            queue.push(start(Follower::TheToken));
        }
        while let Some(Reverse(route)) = queue.pop() {
            if let Entry::Vacant(unreached) = finder.enclosures.entry(route.to) {
                unreached.insert(route.enclosure);
                for &production in &grammar.rules[route.to.rule].productions {
                    finder.go_inwards(&route, production, &mut queue);
                }
            }
        }
        finder
    }

    /// Queues a route to each use in one production of the rule that `from` reaches.
    fn go_inwards(
        &self,
        from: &Route,
        production: ProductionId,
        queue: &mut BinaryHeap<Reverse<Route>>,
    ) {
        let symbols = &self.grammar.productions[production].symbols;
        for (position, &symbol) in symbols.iter().enumerate() {
            let Symbol::Rule(rule) = symbol else {
                continue;
            };
            let cost_before = from.cost + self.shortest.sum(&symbols[..position]);
            let mut reach = |then, cost_after, leader| {
                queue.push(Reverse(Route {
                    cost: cost_before + cost_after,
                    to: Use { rule, then },
                    enclosure: Some(Enclosure {
                        outer: from.to,
                        production,
                        position,
                        leader,
                    }),
                }));
            };
            let after = &symbols[position + 1..];
            let cost_after = self.shortest.sum(after);
            match from.to.then {
                Follower::Anything => {
                    reach(Follower::Anything, cost_after, None);
                    if let Some((cost, leader)) = self.lead(after) {
                        reach(Follower::TheToken, cost, Some(leader));
                    }
                }
                // The token comes from further out, past symbols that are all empty.
                Follower::TheToken if cost_after == 0 => reach(Follower::TheToken, 0, None),
                Follower::TheToken => {}
            }
        }
    }

    /// The cheapest way for `symbols` to start with the token: its cost, and the symbol that holds it.
    fn lead(&self, symbols: &[Symbol]) -> Option<(Cost, usize)> {
        let empty = symbols
            .iter()
            .take_while(|&&symbol| self.shortest.cost(symbol) == 0)
            .count();
        let cost = |leader: usize| {
            self.starting.cost(symbols[leader]) + self.shortest.sum(&symbols[leader + 1..])
        };
        let leaders = (0..symbols.len()).take(empty + 1);
        leaders
            .map(|leader| (cost(leader), leader))
            .filter(|&(cost, _)| cost < ENDLESS)
            .min()
    }

    /// An input for the branch that is taken, and one for its first rival.
    pub fn evidence(&self, cell: &Conflict) -> Evidence {
        let derivation = |claim| {
            Some(Derivation {
                example: self.example(claim)?,
                tree: String::new(),
            })
        };
        Evidence {
            derivations: [&cell.claims[0], &cell.claims[1]].map(derivation),
            ..Evidence::default()
        }
    }

    fn example(&self, claim: &Claim) -> Option<Example> {
        let branch = &self.grammar.productions[claim.branch.production()];
        let (then, leader) = if claim.consumes {
            (
                Follower::Anything,
                self.lead(&branch.symbols).map(|(_, leader)| leader),
            )
        } else {
            (Follower::TheToken, None)
        };
        let innermost = *self.enclosures.get(&Use {
            rule: branch.rule,
            then,
        })?;
        let outwards: Vec<_> =
            std::iter::successors(innermost, |inner| self.enclosures[&inner.outer]).collect();
        let symbols =
            |enclosure: &Enclosure| &self.grammar.productions[enclosure.production].symbols;

        let mut tokens = Vec::new();
        for enclosure in outwards.iter().rev() {
            tokens.extend(self.spell(&symbols(enclosure)[..enclosure.position], None)?);
        }
        let position = tokens.len();
        tokens.extend(self.spell(&branch.symbols, leader)?);
        for enclosure in &outwards {
            tokens.extend(self.spell(
                &symbols(enclosure)[enclosure.position + 1..],
                enclosure.leader,
            )?);
        }
        Some(Example { tokens, position })
    }

    /// A shortest string for `symbols`, in which the one at `leader` starts with the token.
    fn spell(&self, symbols: &[Symbol], leader: Option<usize>) -> Option<Vec<TokenId>> {
        let mut tokens = Vec::new();
        for (at, &symbol) in symbols.iter().enumerate() {
            let starting = (leader == Some(at)).then_some(&self.starting);
            let mut forest = Forest::default();
            let tree = self
                .shortest
                .tree(self.grammar, &mut forest, symbol, starting)?;
            tokens.extend(forest.tokens(tree));
        }
        Some(tokens)
    }
}

#[cfg(test)]
mod tests {
    use insta::assert_snapshot;

    use super::*;
    use crate::grammar::testing::{grammar, lines};
    use crate::tables::ll::Table;

    #[test]
    fn an_empty_branch_needs_a_context_that_supplies_the_token() {
        let grammar = grammar("%% s : 'i' s tail | 'x' ; tail : 'e' s | %empty ;");
        let table = Table::as_written(&grammar);
        let cell = &table.conflicts[0];
        let shortest = Shortest::new(&table.plain);
        let sides = Finder::new(&table.plain, &shortest, cell.token)
            .evidence(cell)
            .derivations;
        assert_snapshot!(lines(sides.map(|side| side.unwrap().example.show(&grammar))), @r"
        'i' 'x' • 'e' 'x'
        'i' 'i' 'x' • 'e' 'x'
        ");
    }
}
