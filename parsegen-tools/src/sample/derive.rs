//! Random derivations of bounded size.
//!
//! A tree is grown by expanding its open rules. Its *least size* is the number of tokens that it
//! would have if each of them took its shortest sentence. With `e: e '+' e | 'n'` and a size of 4:
//!
//! ```text
//! e              least size 1: either production fits
//! e '+' e        least size 3: `e '+' e` again would make it 5, so only 'n' fits
//! ```
//!
//! Invariant: once the given path is laid, no expansion takes the least size above the size asked
//! for. So the tree can always be finished, and nothing is ever undone.

use fastrand::Rng;
use parsegen_core::base::ids::IdSet;
use parsegen_core::grammar::shortest::{Cost, Shortest};
use parsegen_core::grammar::tree::{Forest, Node, NodeId};
use parsegen_core::grammar::{Grammar, ProductionId, RuleId, Symbol, TokenId, TokenSet};

use super::random;
use super::routes::{Path, Routes};

/// A production whose shortest sentence has more tokens than this is never taken.
const LONGEST: Cost = 1_000_000;
/// Empty productions add no size, so past this many steps a token every rule takes its shortest.
const STEPS_PER_TOKEN: Cost = 50;
/// Even the shortest tree can be huge, if it is nearly all empty rules. Past this it is given up.
const NODES_PER_TOKEN: Cost = 100;
/// When a tree is about to close, a production that has a rule gets this many more chances.
const EXTRA_CHANCES: usize = 3;

pub struct Deriver {
    /// Without the productions that cannot be written out.
    grammar: Grammar,
    shortest: Shortest,
}

pub struct Derivation {
    pub tokens: Vec<TokenId>,
    pub productions: Vec<ProductionId>,
}

impl Deriver {
    /// Sentences will hold only `writable` tokens.
    pub fn new(grammar: &Grammar, writable: &TokenSet) -> Self {
        let mut grammar = grammar.clone();
        for production in grammar.productions.iter_mut() {
            let symbols = production.symbols.iter();
            let mut tokens = symbols.filter_map(|symbol| symbol.token());
            production.useful &= tokens.all(|token| writable.contains(token));
        }
        let shortest = Shortest::new(&grammar);
        for rule in grammar.rules.iter_mut() {
            rule.productions.retain(|&id| {
                let production = &grammar.productions[id];
                production.useful && shortest.sum(&production.symbols) <= LONGEST
            });
        }
        Self { grammar, shortest }
    }

    pub fn routes(&self, accept: ProductionId) -> Routes {
        Routes::new(&self.grammar, &self.shortest, accept)
    }

    /// Takes the productions of `path`, and fills in the rest at random up to `size` tokens. If
    /// `wanted` is given, each rule takes one of those productions, once, or else its shortest.
    pub fn derive(
        &self,
        rng: &mut Rng,
        path: &Path,
        size: Cost,
        wanted: Option<IdSet<ProductionId>>,
    ) -> Option<Derivation> {
        let mut tree = GrowingTree {
            grammar: &self.grammar,
            shortest: &self.shortest,
            size,
            wanted,
            forest: Forest::default(),
            open: Vec::new(),
            least_size: 0,
            productions: Vec::new(),
        };
        let root = tree.add_node(Symbol::Rule(RuleId::ACCEPT));
        tree.lay(root, path)?;
        tree.finish(rng)?;
        Some(Derivation {
            tokens: tree.forest.tokens(root).collect(),
            productions: tree.productions,
        })
    }
}

struct GrowingTree<'a> {
    grammar: &'a Grammar,
    shortest: &'a Shortest,
    size: Cost,
    wanted: Option<IdSet<ProductionId>>,
    forest: Forest,
    /// The rules' nodes that have no production yet.
    open: Vec<NodeId>,
    least_size: Cost,
    productions: Vec<ProductionId>,
}

impl GrowingTree<'_> {
    /// Fails if the path takes a production that cannot be written out.
    fn lay(&mut self, root: NodeId, path: &Path) -> Option<()> {
        let turns = path.turns.iter().map(|turn| turn.production);
        if !turns.chain([path.target]).all(|id| self.can_take(id)) {
            return None;
        }
        let mut node = root;
        for turn in &path.turns {
            self.expand(node, turn.production)?;
            node = self.forest.nodes[node].children[turn.position];
            let index = self.open.iter().rposition(|&open| open == node)?;
            self.open.remove(index);
        }
        self.expand(node, path.target)
    }

    fn can_take(&self, production: ProductionId) -> bool {
        let rule = self.grammar.productions[production].rule;
        self.grammar.rules[rule].productions.contains(&production)
    }

    fn finish(&mut self, rng: &mut Rng) -> Option<()> {
        while !self.open.is_empty() {
            // Taking the open rules in random order keeps the leftmost from using up the whole size.
            let node = self.open.swap_remove(random::index(rng, self.open.len()));
            let rule = self.forest.nodes[node].symbol.rule()?;
            let production = self.choose(rng, rule)?;
            self.expand(node, production)?;
        }
        Some(())
    }

    fn choose(&self, rng: &mut Rng, rule: RuleId) -> Option<ProductionId> {
        if self.productions.len() as Cost > STEPS_PER_TOKEN * (self.size + 1) {
            return self.shortest.production(rule);
        }
        let room = self.size.saturating_sub(self.least_size);
        let mut candidates = self.grammar.rules[rule].productions.clone();
        candidates.retain(|&production| self.growth(production) <= room);
        if let Some(wanted) = &self.wanted {
            candidates.retain(|&production| wanted.contains(production));
        }
        // With little left open, a sentence would end early unless it leans to productions that go on.
        if self.open.len() < 2 {
            for production in candidates.clone() {
                let symbols = &self.grammar.productions[production].symbols;
                if symbols.iter().any(|symbol| symbol.rule().is_some()) {
                    candidates.extend([production; EXTRA_CHANCES]);
                }
            }
        }
        let picked = random::pick(rng, &candidates).copied();
        picked.or_else(|| self.shortest.production(rule))
    }

    /// How much taking `production` adds to the least size.
    fn growth(&self, production: ProductionId) -> Cost {
        let production = &self.grammar.productions[production];
        let counted_already = match production.rule {
            RuleId::ACCEPT => 0,
            rule => self.shortest.cost(Symbol::Rule(rule)),
        };
        self.shortest.sum(&production.symbols) - counted_already
    }

    /// Fails if the tree has too many nodes.
    fn expand(&mut self, node: NodeId, production: ProductionId) -> Option<()> {
        self.least_size += self.growth(production);
        self.productions.push(production);
        if let Some(wanted) = &mut self.wanted {
            wanted.remove(production);
        }
        for &symbol in &self.grammar.productions[production].symbols {
            let child = self.add_node(symbol);
            self.forest.nodes[node].children.push(child);
            if let Symbol::Rule(_) = symbol {
                self.open.push(child);
            }
        }
        let generous_size = LONGEST.min(self.size + self.least_size + 1_000);
        (self.forest.nodes.len() as Cost <= NODES_PER_TOKEN * generous_size).then_some(())
    }

    fn add_node(&mut self, symbol: Symbol) -> NodeId {
        self.forest.nodes.push(Node {
            symbol,
            production: None,
            children: Vec::new(),
        })
    }
}
