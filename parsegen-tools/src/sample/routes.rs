//! Ways down from a start symbol to a given production, so that a sentence can be made to use it.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use fastrand::Rng;
use parsegen_core::base::ids::IdVec;
use parsegen_core::grammar::shortest::{Cost, Shortest};
use parsegen_core::grammar::{Grammar, ProductionId, RuleId, Symbol};

use super::random;

/// A path that wanders takes this many of its last turns at random.
const RANDOM_TURNS: usize = 3;

/// A chain of productions from `$accept` down, each expanding a rule of the one before.
pub struct Path {
    pub turns: Vec<Turn>,
    pub target: ProductionId,
}

/// A production, and the position in it of the rule to go on into.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Turn {
    pub production: ProductionId,
    pub position: usize,
}

/// One place where a rule is used. They are ordered by distance first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Use {
    /// The fewest tokens that surround it in a sentence, and one more for each turn on the way.
    distance: Cost,
    rule: RuleId,
    turn: Turn,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Way {
    Shortest,
    /// For when a conflict or the lexer rules the shortest out.
    Wandering,
}

pub struct Routes {
    /// Nearest first. Empty for a rule that cannot be reached.
    uses: IdVec<RuleId, Vec<Use>>,
}

impl Routes {
    /// Dijkstra's search from `accept`, one of the grammar's `$accept` productions.
    pub fn new(grammar: &Grammar, shortest: &Shortest, accept: ProductionId) -> Self {
        let mut uses = IdVec::filled(Vec::new(), grammar.rules.len());
        let mut queue = BinaryHeap::new();
        if let Symbol::Rule(rule) = grammar.productions[accept].symbols[0] {
            let turn = Turn {
                production: accept,
                position: 0,
            };
            let distance = 0;
            queue.push(Reverse(Use {
                distance,
                rule,
                turn,
            }));
        }
        while let Some(Reverse(nearest)) = queue.pop() {
            uses[nearest.rule].push(nearest);
            if uses[nearest.rule].len() > 1 {
                continue;
            }
            for &production in &grammar.rules[nearest.rule].productions {
                let symbols = &grammar.productions[production].symbols;
                let whole = nearest.distance + 1 + shortest.sum(symbols);
                for (position, &symbol) in symbols.iter().enumerate() {
                    if let Symbol::Rule(rule) = symbol {
                        let distance = whole - shortest.cost(symbol);
                        let turn = Turn {
                            production,
                            position,
                        };
                        queue.push(Reverse(Use {
                            distance,
                            rule,
                            turn,
                        }));
                    }
                }
            }
        }
        Self { uses }
    }

    pub fn distance(&self, rule: RuleId) -> Option<Cost> {
        Some(self.uses[rule].first()?.distance)
    }

    /// `None` if `target` cannot be reached.
    pub fn path(
        &self,
        rng: &mut Rng,
        grammar: &Grammar,
        target: ProductionId,
        way: Way,
    ) -> Option<Path> {
        let mut turns = Vec::new();
        let mut rule = grammar.productions[target].rule;
        while rule != RuleId::ACCEPT {
            let chosen = if way == Way::Wandering && turns.len() < RANDOM_TURNS {
                random::pick(rng, &self.uses[rule])?
            } else {
                self.uses[rule].first()?
            };
            turns.push(chosen.turn);
            rule = grammar.productions[chosen.turn.production].rule;
        }
        turns.reverse();
        Some(Path { turns, target })
    }
}
