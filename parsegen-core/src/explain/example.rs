//! Example inputs for an LR conflict, and the trees that tell its two sides apart.

use std::collections::HashSet;

use super::complete::{Completion, Piece, Searcher};
use super::unify::Side;
use super::yields::{Move, Next};
use crate::grammar::tree::{NodeId, draw};
use crate::grammar::{Grammar, Symbol, TokenId, TokenSet};
use crate::tables::lr::StateId;

/// An input, with the conflict's token at `position`. It is `$end` if that is past the last.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Example {
    pub tokens: Vec<TokenId>,
    pub position: usize,
}

impl Example {
    /// `NUM '+' NUM • '+' NUM`.
    pub fn show(&self, grammar: &Grammar) -> String {
        let mut names: Vec<_> = self
            .tokens
            .iter()
            .map(|&it| grammar.tokens[it].name.as_str())
            .collect();
        names.insert(self.position, "•");
        names.join(" ")
    }
}

/// One side of a conflict, carried through to a whole input.
#[derive(Clone, Debug)]
pub struct Derivation {
    pub example: Example,
    /// The part of its tree that matters, drawn.
    pub tree: String,
}

#[derive(Clone, Debug, Default)]
pub struct Evidence {
    /// Both derivations are of one input.
    pub ambiguous: bool,
    /// `None` where no input goes on that way, as is usual for LR(0) and SLR(1) conflicts.
    pub derivations: [Option<Derivation>; 2],
    /// For when neither side has a derivation: a wrong input that meets the conflict.
    pub dead_end: Option<Example>,
}

impl Evidence {
    pub fn example(&self) -> Option<&Example> {
        self.derivations
            .iter()
            .rev()
            .flatten()
            .map(|it| &it.example)
            .next()
            .or(self.dead_end.as_ref())
    }
}

/// A derivation under construction. What was read as one symbol stays folded.
#[derive(Clone)]
enum Shape {
    Point,
    Folded(NodeId),
    Open(Symbol, Vec<Shape>),
}

impl Searcher<'_> {
    pub fn evidence(
        &mut self,
        state: StateId,
        token: TokenId,
        sides: [Side; 2],
        budget: usize,
    ) -> Evidence {
        let second = self.one_side(&[state], token, sides[1]);
        // The two read best with the same beginning.
        let shared = second
            .as_ref()
            .and_then(|it| self.one_side(&it.path, token, sides[0]));
        let first = shared.or_else(|| self.one_side(&[state], token, sides[0]));
        if second.is_some()
            && (first.is_some() || sides[0].is_none())
            && let Some(ambiguity) = self.unify(state, token, sides, budget)
        {
            let Completion {
                left,
                moves: ending,
                ..
            } = &ambiguity.completion;
            let floor = ambiguity
                .moves
                .iter()
                .map(|moves| self.floor(left.len(), moves))
                .min()
                .unwrap_or(0);
            let derivations = ambiguity.moves.each_ref().map(|moves| {
                let whole: Vec<_> = moves.iter().chain(ending).copied().collect();
                Some(self.derivation(left, &whole, moves.len(), floor))
            });
            return Evidence {
                ambiguous: true,
                derivations,
                dead_end: None,
            };
        }
        let derivations = [first, second].map(|it| {
            it.map(|it| {
                self.derivation(
                    &it.left,
                    &it.moves,
                    1,
                    self.floor(it.left.len(), &it.moves[..1]),
                )
            })
        });
        let dead_end = derivations
            .iter()
            .all(Option::is_none)
            .then(|| self.dead_end(state, token))
            .flatten();
        Evidence {
            ambiguous: false,
            derivations,
            dead_end,
        }
    }

    /// A shortest whole input that takes `side` with `path` on top of the stack.
    fn one_side(&mut self, path: &[StateId], token: TokenId, side: Side) -> Option<Completion> {
        let state = path[path.len() - 1];
        let Some(production) = side else {
            let to = self.yields.automaton.states[state].next(Symbol::Token(token))?;
            let mut completion = self.complete(&Piece {
                path,
                token,
                stack: &[path, &[to]].concat(),
                next: Next::ANY,
            })?;
            completion
                .moves
                .insert(0, Move::Read(self.yields.forest.leaf(token)));
            return Some(completion);
        };
        let finer = self.finer.get(&self.yields.automaton.states[state].kernel);
        if finer.is_some_and(|it| {
            !it.reductions
                .iter()
                .any(|it| it.production == production && it.lookahead.contains(token))
        }) {
            return None;
        }
        let next = self.yields.only(token);
        let len = self.yields.grammar.productions[production].symbols.len();
        let mut best: Option<(usize, Completion)> = None;
        for context in self.contexts(path[0], (len + 1).saturating_sub(path.len())) {
            let path = [&context, path].concat();
            if best
                .as_ref()
                .is_some_and(|best| best.0 as u64 <= self.around[path[0]] + self.cost_of(&path))
            {
                break;
            }
            let mut stack = path[..path.len() - len].to_vec();
            stack.push(self.yields.goto(stack[stack.len() - 1], production)?);
            if let Some(mut completion) = self.complete(&Piece {
                path: &path,
                token,
                stack: &stack,
                next,
            }) {
                completion.moves.insert(0, Move::Reduce(production));
                let tokens = self.example(&completion.left, &completion.moves).tokens;
                let cost = tokens
                    .into_iter()
                    .map(crate::grammar::shortest::token_cost)
                    .sum::<u64>() as usize;
                best = best
                    .filter(|best| best.0 <= cost)
                    .or(Some((cost, completion)));
            }
        }
        best.map(|best| best.1)
    }

    fn cost_of(&self, path: &[StateId]) -> u64 {
        let symbols = path[1..]
            .iter()
            .filter_map(|&it| self.yields.automaton.states[it].symbol);
        symbols.map(|it| self.yields.shortest.cost(it)).sum()
    }

    fn dead_end(&mut self, state: StateId, token: TokenId) -> Option<Example> {
        let &under = self.predecessors[state].first().unwrap_or(&state);
        let path = [under, state];
        let left = match under == state {
            true => Vec::new(),
            false => {
                self.complete(&Piece {
                    path: &path,
                    token,
                    stack: &path,
                    next: Next::ANY,
                })?
                .left
            }
        };
        let mut example = self.example(&left, &[]);
        example
            .tokens
            .extend((token != TokenId::END).then_some(token));
        Some(example)
    }

    fn example(&self, left: &[NodeId], moves: &[Move]) -> Example {
        let forest = &self.yields.forest;
        let mut tokens: Vec<_> = left.iter().flat_map(|&tree| forest.tokens(tree)).collect();
        let position = tokens.len();
        for step in moves {
            if let Move::Read(tree) = step {
                tokens.extend(forest.tokens(*tree));
            }
        }
        Example { tokens, position }
    }

    /// The lowest entry of a stack of `height` that `moves` make or replace.
    fn floor(&self, height: usize, moves: &[Move]) -> usize {
        let step = |(height, floor): (usize, usize), step: &Move| match *step {
            Move::Read(_) => (height + 1, floor),
            Move::Reduce(production) => {
                let base = height - self.yields.grammar.productions[production].symbols.len();
                (base + 1, floor.min(base))
            }
        };
        moves.iter().fold((height, height), step).1
    }

    /// The tree shown is the smallest that covers the first `shown` moves, the stack from `lowest`
    /// up, and the conflict's token.
    fn derivation(
        &self,
        left: &[NodeId],
        moves: &[Move],
        shown: usize,
        mut lowest: usize,
    ) -> Derivation {
        let (grammar, forest) = (self.yields.grammar, &self.yields.forest);
        // Each entry is one symbol, with the point of conflict before it if it starts with the token.
        let mut stack: Vec<Vec<Shape>> =
            left.iter().map(|&tree| vec![Shape::Folded(tree)]).collect();
        let mut marked = false;
        for (done, step) in moves.iter().enumerate() {
            let is_whole = matches!(stack[lowest.min(stack.len())..], [ref only] if matches!(only[..], [Shape::Open(..)]));
            if done >= shown && is_whole && marked {
                break;
            }
            match *step {
                Move::Read(tree) if !marked && forest.tokens(tree).next().is_some() => {
                    marked = true;
                    stack.push(self.with_point(tree));
                }
                Move::Read(tree) => stack.push(vec![Shape::Folded(tree)]),
                Move::Reduce(production) => {
                    let production = &grammar.productions[production];
                    let children = stack.split_off(stack.len() - production.symbols.len());
                    lowest = lowest.min(stack.len());
                    stack.push(vec![Shape::Open(
                        Symbol::Rule(production.rule),
                        children.concat(),
                    )]);
                }
            }
        }
        let root = stack
            .pop()
            .and_then(|mut top| top.pop())
            .unwrap_or(Shape::Point);
        let tree = draw(root, |shape| match shape {
            Shape::Point => ("•".into(), Vec::new()),
            Shape::Folded(tree) => (grammar.name(forest.nodes[tree].symbol).into(), Vec::new()),
            Shape::Open(symbol, children) if children.is_empty() => {
                (format!("{} (empty)", grammar.name(symbol)), children)
            }
            Shape::Open(symbol, children) => (grammar.name(symbol).into(), children),
        });
        Derivation {
            example: self.example(left, moves),
            tree,
        }
    }

    /// Unfolds `tree` down to its first token, and puts the point before that.
    fn with_point(&self, tree: NodeId) -> Vec<Shape> {
        let forest = &self.yields.forest;
        let node = &forest.nodes[tree];
        let Some(leader) = node
            .children
            .iter()
            .position(|&child| forest.tokens(child).next().is_some())
        else {
            return vec![Shape::Point, Shape::Folded(tree)];
        };
        let unfold = |(at, &child)| {
            if at == leader {
                self.with_point(child)
            } else {
                vec![Shape::Folded(child)]
            }
        };
        vec![Shape::Open(
            node.symbol,
            node.children.iter().enumerate().flat_map(unfold).collect(),
        )]
    }

    /// Whether the token after the conflict's always tells the two sides apart.
    pub fn second_token_decides(&self, state: StateId, token: TokenId, sides: [Side; 2]) -> bool {
        let [first, second] = sides.map(|side| self.second_tokens(state, token, side));
        first
            .zip(second)
            .is_some_and(|(a, b)| !a.is_empty() && !b.is_empty() && !a.intersects(&b))
    }

    /// All the tokens that can follow `token` on one side, and perhaps more. `None` if that takes too long.
    fn second_tokens(&self, state: StateId, token: TokenId, side: Side) -> Option<TokenSet> {
        const BUDGET: usize = 20_000;
        let (grammar, states) = (self.yields.grammar, &self.yields.automaton.states);
        let mut found = grammar.empty_token_set();
        // A stack, whether `token` is read, and whether this is the conflict itself.
        let mut work = vec![(vec![state], false, true)];
        let mut seen = HashSet::new();
        while let Some((stack, read, at_conflict)) = work.pop() {
            let top = &states[stack[stack.len() - 1]];
            if read {
                found.extend(top.shifts.iter().map(|it| it.0));
            } else if let Some(to) = top
                .next(Symbol::Token(token))
                .filter(|_| !at_conflict || side.is_none())
            {
                work.push(([&stack[..], &[to]].concat(), true, false));
            }
            for reduction in &top.reductions {
                let production = reduction.production;
                if !read && !reduction.lookahead.contains(token)
                    || at_conflict && side != Some(production)
                {
                    continue;
                }
                found.extend(
                    (read && grammar.entries().contains(&production)).then_some(TokenId::END),
                );
                let len = grammar.productions[production].symbols.len();
                let mut bases = vec![stack[..stack.len().saturating_sub(len).max(1)].to_vec()];
                for _ in stack.len()..=len {
                    bases = bases
                        .iter()
                        .flat_map(|base| &self.predecessors[base[0]])
                        .map(|&under| vec![under])
                        .collect();
                    bases.sort();
                    bases.dedup();
                }
                for mut stack in bases {
                    let Some(to) = self.yields.goto(stack[stack.len() - 1], production) else {
                        continue;
                    };
                    stack.push(to);
                    work.extend(
                        seen.insert((stack.clone(), read))
                            .then_some((stack, read, false)),
                    );
                }
            }
            if seen.len() > BUDGET || stack.len() > 100 {
                return None;
            }
        }
        Some(found)
    }
}
