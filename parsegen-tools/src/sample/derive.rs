//! Random derivations of bounded size.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use fastrand::Rng;
use parsegen_core::base::ids::{IdSet, IdVec};
use parsegen_core::grammar::shortest::{Cost, Shortest};
use parsegen_core::grammar::tree::{Forest, Node};
use parsegen_core::grammar::{Grammar, ProductionId, RuleId, Symbol, TokenId, TokenSet};

/// No sentence is made that cannot be shorter than this.
const LONGEST: Cost = 1_000_000;

/// A production, and the position in it of the rule to go on into.
pub type Turn = (ProductionId, usize);

pub struct Deriver {
    /// Without the productions whose tokens cannot be written.
    grammar: Grammar,
    shortest: Shortest,
}

/// The ways from one start symbol to each rule.
pub struct Routes {
    /// Nearest first, with what the way through each costs.
    uses: IdVec<RuleId, Vec<(Cost, Turn)>>,
}

impl Deriver {
    pub fn new(grammar: &Grammar, writable: &TokenSet) -> Self {
        let mut grammar = grammar.clone();
        for production in grammar.productions.iter_mut() {
            production.useful &= production
                .symbols
                .iter()
                .filter_map(|it| it.token())
                .all(|it| writable.contains(it));
        }
        let shortest = Shortest::new(&grammar);
        for rule in grammar.rules.iter_mut() {
            rule.productions.retain(|&it| {
                grammar.productions[it].useful
                    && shortest.sum(&grammar.productions[it].symbols) <= LONGEST
            });
        }
        Self { grammar, shortest }
    }

    fn cost(&self, production: ProductionId) -> Cost {
        self.shortest
            .sum(&self.grammar.productions[production].symbols)
    }

    /// Takes the productions of `path`, and fills in the rest at random up to `size` tokens. If
    /// `wanted` is given, only those productions are worth more than the shortest.
    pub fn derive(
        &self,
        rng: &mut Rng,
        path: &[Turn],
        size: Cost,
        wanted: Option<&IdSet<ProductionId>>,
    ) -> Option<(Vec<TokenId>, Vec<ProductionId>)> {
        let grammar = &self.grammar;
        let (mut forest, mut open, mut used, mut least) =
            (Forest::default(), Vec::new(), Vec::new(), 0);
        let root = forest.nodes.push(Node {
            symbol: Symbol::Rule(RuleId::ACCEPT),
            production: None,
            children: Vec::new(),
        });
        let (mut wanted, mut path, mut next) = (wanted.cloned(), path.iter(), Some(root));
        // Taking the open rules in random order keeps the leftmost from using up the whole size.
        while let Some(node) = next.take().or_else(|| {
            (!open.is_empty()).then(|| open.swap_remove(rng.u32(..open.len() as u32) as usize))
        }) {
            let (rule, turn) = (forest.nodes[node].symbol.rule()?, path.next());
            let already = if node == root {
                0
            } else {
                self.shortest.cost(Symbol::Rule(rule))
            };
            let production = match turn {
                Some(&(production, _)) => {
                    Some(production).filter(|it| grammar.rules[rule].productions.contains(it))?
                }
                // Empty productions cost nothing, so the count of steps has to end them.
                None if used.len() as Cost > 50 * (size + 1) => self.shortest.production(rule)?,
                None => self.choose(
                    rng,
                    rule,
                    already + size.saturating_sub(least),
                    open.len() < 2,
                    wanted.as_ref(),
                )?,
            };
            least += self.cost(production) - already;
            used.push(production);
            wanted.iter_mut().for_each(|it| it.remove(production));
            for (at, &symbol) in grammar.productions[production].symbols.iter().enumerate() {
                let child = forest.nodes.push(Node {
                    symbol,
                    production: None,
                    children: Vec::new(),
                });
                forest.nodes[node].children.push(child);
                match symbol {
                    Symbol::Rule(_) if path.len() > 0 && turn.is_some_and(|it| it.1 == at) => {
                        next = Some(child)
                    }
                    Symbol::Rule(_) => open.push(child),
                    Symbol::Token(_) => {}
                }
            }
            if forest.nodes.len() as Cost > 100 * LONGEST.min(size + least + 1_000) {
                return None;
            }
        }
        Some((forest.tokens(root).collect(), used))
    }

    fn choose(
        &self,
        rng: &mut Rng,
        rule: RuleId,
        most: Cost,
        grow: bool,
        wanted: Option<&IdSet<ProductionId>>,
    ) -> Option<ProductionId> {
        let fits = |&it: &ProductionId| {
            self.cost(it) <= most && wanted.is_none_or(|wanted| wanted.contains(it))
        };
        let mut choices: Vec<_> = self.grammar.rules[rule]
            .productions
            .iter()
            .copied()
            .filter(fits)
            .collect();
        // With little left open, a sentence would end early unless it leans to productions that go on.
        let goes_on = |it: &&ProductionId| {
            grow && self.grammar.productions[**it]
                .symbols
                .iter()
                .any(|it| it.rule().is_some())
        };
        let again: Vec<_> = choices
            .iter()
            .filter(goes_on)
            .flat_map(|&it| [it; 3])
            .collect();
        choices.extend(again);
        if choices.is_empty() {
            self.shortest.production(rule)
        } else {
            Some(choices[rng.u32(..choices.len() as u32) as usize])
        }
    }

    pub fn routes(&self, entry: ProductionId) -> Routes {
        let mut uses = IdVec::filled(Vec::new(), self.grammar.rules.len());
        let mut queue: BinaryHeap<_> = self.grammar.productions[entry].symbols[0]
            .rule()
            .map(|it| Reverse((0, it, (entry, 0))))
            .into_iter()
            .collect();
        while let Some(Reverse((cost, rule, turn))) = queue.pop() {
            uses[rule].push((cost, turn));
            for &production in self.grammar.rules[rule]
                .productions
                .iter()
                .filter(|_| uses[rule].len() == 1)
            {
                let symbols = self.grammar.productions[production]
                    .symbols
                    .iter()
                    .enumerate();
                let around = |symbol| cost + 1 + self.cost(production) - self.shortest.cost(symbol);
                queue.extend(symbols.filter_map(|(at, &it)| {
                    Some(Reverse((around(it), it.rule()?, (production, at))))
                }));
            }
        }
        Routes { uses }
    }
}

impl Routes {
    pub fn distance(&self, rule: RuleId) -> Option<Cost> {
        self.uses[rule].first().map(|it| it.0)
    }

    /// From the start down to `target`: the shortest way, or with `wander` one whose last turns are random.
    pub fn path(
        &self,
        rng: &mut Rng,
        grammar: &Grammar,
        target: ProductionId,
        wander: bool,
    ) -> Option<Vec<Turn>> {
        let (mut path, mut rule) = (vec![(target, 0)], grammar.productions[target].rule);
        while rule != RuleId::ACCEPT {
            let uses = Some(&self.uses[rule]).filter(|it| !it.is_empty())?;
            let (_, turn) = uses[if wander && path.len() < 4 {
                rng.u32(..uses.len() as u32) as usize
            } else {
                0
            }];
            path.push(turn);
            rule = grammar.productions[turn.0].rule;
        }
        path.reverse();
        Some(path)
    }
}
