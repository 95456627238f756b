//! Trying tokens on a stack without changing it, and without running any action.

use alloc::vec::Vec;

use super::contract::{Automaton, Parser, Step, Token};

/// An automaton's stack. It is never empty: there is always a top.
pub trait Stack {
    fn top(&self) -> usize;
    fn replace(&mut self, state: usize);
    fn push(&mut self, state: usize);
    fn pop(&mut self);
}

/// One imagined stack: some of the real one, then a chain of nodes, then the top.
#[derive(Clone, Copy)]
pub struct Fork {
    top: u32,
    real: usize,
    /// An index into the nodes, plus one.
    node: usize,
    pub depth: usize,
}

struct Node {
    state: u32,
    under: usize,
    hash: u64,
}

/// A depth of the real stack, and a state on top of that much.
pub type Point = (usize, u32);

/// Where a token's reductions are known to lead.
pub trait Memory {
    fn recall(&self, from: Point, token: Token) -> Option<Point>;
    fn remember(&mut self, from: Point, token: Token, to: Point);
}

/// Any number of [`Fork`]s of one real stack.
pub struct Simulation<'a> {
    below: &'a [u32],
    nodes: Vec<Node>,
    pub root: Fork,
    pub steps: usize,
    pub memory: Option<&'a mut dyn Memory>,
}

struct Forked<'s, 'a>(&'s mut Simulation<'a>, Fork);

pub fn mix(hash: u64, value: u64) -> u64 {
    (hash.rotate_left(26) ^ value)
        .wrapping_add(1)
        .wrapping_mul(0x9E37_79B9_7F4A_7C15)
}

impl Stack for Forked<'_, '_> {
    #[inline]
    fn top(&self) -> usize {
        self.1.top as usize
    }

    #[inline]
    fn replace(&mut self, state: usize) {
        self.1.top = state as u32;
    }

    #[inline]
    fn push(&mut self, state: usize) {
        let Self(simulation, fork) = self;
        // Staying on the real stack where possible gives equal stacks equal hashes.
        if fork.node == 0 && simulation.below.get(fork.real) == Some(&fork.top) {
            fork.real += 1;
        } else {
            let hash = simulation.hash(*fork);
            simulation.nodes.push(Node {
                state: fork.top,
                under: fork.node,
                hash,
            });
            fork.node = simulation.nodes.len();
        }
        (fork.top, fork.depth) = (state as u32, fork.depth + 1);
    }

    #[inline]
    fn pop(&mut self) {
        let Self(simulation, fork) = self;
        if let Some(node) = fork.node.checked_sub(1).map(|at| &simulation.nodes[at]) {
            (fork.top, fork.node) = (node.state, node.under);
        } else {
            fork.real -= 1;
            fork.top = simulation.below[fork.real];
        }
        fork.depth -= 1;
    }
}

impl<'a> Simulation<'a> {
    #[inline]
    pub fn new(below: &'a [u32], top: usize) -> Self {
        let root = Fork {
            top: top as u32,
            real: below.len(),
            node: 0,
            depth: below.len(),
        };
        Self {
            below,
            nodes: Vec::new(),
            root,
            steps: 0,
            memory: None,
        }
    }

    #[inline]
    pub fn hash(&self, fork: Fork) -> u64 {
        let under = fork
            .node
            .checked_sub(1)
            .map_or(mix(0, fork.real as u64), |at| self.nodes[at].hash);
        mix(under, fork.top.into())
    }

    pub fn step<A: Automaton>(&mut self, fork: Fork, token: Option<Token>) -> (Step, Fork) {
        let mut stack = Forked(self, fork);
        (A::step(&mut stack, token), stack.1)
    }

    /// The stack once `token` is shifted, or accepted if it is the end.
    pub fn read<A: Automaton>(&mut self, mut fork: Fork, token: Token) -> Option<Fork> {
        // With conflicts resolved, an automaton can push empty rules for ever.
        const RUNAWAY: usize = 100_000;
        // Shorter chains are quicker to repeat than to look up.
        const LONG: usize = 24;
        let (limit, nodes, began) = (fork.depth + RUNAWAY, self.nodes.len(), self.steps);
        let mut passed = Vec::new();
        let result = loop {
            self.steps += 1;
            if self.steps > began + LONG
                && fork.node == 0
                && let Some(memory) = &self.memory
            {
                let here = (fork.real, fork.top);
                let (real, top) = memory.recall(here, token).unwrap_or(here);
                fork = Fork {
                    top,
                    real,
                    node: 0,
                    depth: real,
                };
                passed.push((real, top));
            }
            match self.step::<A>(fork, Some(token)) {
                (Step::Shift | Step::Accept, after) => break Some(after),
                (Step::Reduce(_), after) if after.depth < limit => fork = after,
                _ => break None,
            }
        };
        if let (Some(to), Some(memory)) = (passed.pop(), &mut self.memory) {
            passed
                .into_iter()
                .for_each(|from| memory.remember(from, token, to));
        }
        if result.is_none() {
            self.nodes.truncate(nodes);
        }
        result
    }

    /// As `read`, trying a soft keyword as its fallback too.
    pub fn read_soft<A: Automaton, P: Parser>(&mut self, fork: Fork, token: Token) -> Option<Fork> {
        self.read::<A>(fork, token)
            .or_else(|| self.read::<A>(fork, P::fallback(token)?))
    }

    /// The stack after the reductions that need no token.
    pub fn settle<A: Automaton>(&mut self, mut fork: Fork) -> Fork {
        let limit = fork.depth + 1_000;
        while let (Step::Reduce(_), after) = self.step::<A>(fork, None)
            && after.depth < limit
        {
            self.steps += 1;
            fork = after;
        }
        fork
    }

    pub fn accepts<A: Automaton>(&mut self, token: Token) -> bool {
        self.read::<A>(self.root, token).is_some()
    }

    /// Whether a soft keyword must be taken as its fallback here.
    pub fn falls_back<A: Automaton, P: Parser>(&mut self, token: Token) -> bool {
        P::fallback(token).is_some_and(|name| !self.accepts::<A>(token) && self.accepts::<A>(name))
    }

    pub fn expected<A: Automaton>(&mut self, count: usize) -> Vec<Token> {
        ordinary_tokens(count)
            .chain([Token::END])
            .filter(|&token| self.accepts::<A>(token))
            .collect()
    }
}

pub fn ordinary_tokens(count: usize) -> impl Iterator<Item = Token> {
    (Token::INVALID.0 + 1..count).map(Token)
}
