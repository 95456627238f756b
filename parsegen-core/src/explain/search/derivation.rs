//! Turns the moves that a search found into an input, and a drawing of the part of its tree that
//! tells the two sides of the conflict apart.

use super::complete::Completion;
use super::parser::{Move, Parser};
use crate::explain::evidence::{Derivation, Example};
use crate::grammar::Symbol;
use crate::grammar::tree::{Forest, NodeId, draw};

/// The input that has the trees of `left` before the conflict, and what `moves` read after it.
pub(super) fn example(forest: &Forest, left: &[NodeId], moves: &[Move]) -> Example {
    let mut tokens: Vec<_> = left.iter().flat_map(|&tree| forest.tokens(tree)).collect();
    let position = tokens.len();
    for &step in moves {
        if let Move::Read(tree) = step {
            tokens.extend(forest.tokens(tree));
        }
    }
    Example { tokens, position }
}

/// The completion's first move is the side's action.
pub(super) fn of_one_side(parser: &Parser<'_>, completion: &Completion) -> Derivation {
    let (action, ending) = completion.moves.split_at(1);
    let lowest = lowest_touched(parser, completion.left.len(), action);
    derivation(parser, &completion.left, action, ending, lowest)
}

/// Each side makes its own `moves`, and then those of the completion. Both drawings cover the same input.
pub(super) fn of_both_sides(
    parser: &Parser<'_>,
    completion: &Completion,
    moves: &[Vec<Move>; 2],
) -> [Derivation; 2] {
    let Completion {
        left,
        moves: ending,
        ..
    } = completion;
    let [first, second] = moves
        .each_ref()
        .map(|own| lowest_touched(parser, left.len(), own));
    moves
        .each_ref()
        .map(|own| derivation(parser, left, own, ending, first.min(second)))
}

/// The lowest entry that `moves` make or replace, on a stack of `height` symbols.
fn lowest_touched(parser: &Parser<'_>, mut height: usize, moves: &[Move]) -> usize {
    let mut lowest = height;
    for &step in moves {
        if let Move::Reduce(production) = step {
            height -= parser.length(production);
            lowest = lowest.min(height);
        }
        height += 1;
    }
    lowest
}

/// The tree drawn is the smallest that covers the side's `own` moves, the stack from `lowest` up,
/// and the conflict's token.
fn derivation(
    parser: &Parser<'_>,
    left: &[NodeId],
    own: &[Move],
    ending: &[Move],
    lowest: usize,
) -> Derivation {
    let mut sketch = Sketch {
        parser,
        stack: left.iter().map(|&tree| vec![Shape::Folded(tree)]).collect(),
        lowest,
        has_point: false,
    };
    for &step in own {
        sketch.make(step);
    }
    for &step in ending {
        if sketch.is_one_tree() {
            break;
        }
        sketch.make(step);
    }
    Derivation {
        example: example(&parser.forest, left, &[own, ending].concat()),
        tree: sketch.draw(),
    }
}

enum Shape {
    /// The point of conflict, `•`.
    Point,
    /// What was read as one symbol is drawn as one line.
    Folded(NodeId),
    Open(Symbol, Vec<Shape>),
}

/// A parser's stack, with drawings for values.
struct Sketch<'s, 'a> {
    parser: &'s Parser<'a>,
    /// Each entry is one symbol, with the point before it if it is the conflict's token.
    stack: Vec<Vec<Shape>>,
    /// The drawing must cover the stack from here up.
    lowest: usize,
    has_point: bool,
}

impl Sketch<'_, '_> {
    fn make(&mut self, step: Move) {
        let entry = match step {
            Move::Read(tree) if !self.has_point && self.has_tokens(tree) => {
                self.has_point = true;
                self.with_point(tree)
            }
            Move::Read(tree) => vec![Shape::Folded(tree)],
            Move::Reduce(production) => {
                let production = &self.parser.grammar.productions[production];
                let base = self.stack.len() - production.symbols.len();
                self.lowest = self.lowest.min(base);
                let children = self.stack.drain(base..).flatten().collect();
                vec![Shape::Open(Symbol::Rule(production.rule), children)]
            }
        };
        self.stack.push(entry);
    }

    fn is_one_tree(&self) -> bool {
        match self.stack.get(self.lowest..) {
            Some([only]) => self.has_point && matches!(only[..], [Shape::Open(..)]),
            _ => false,
        }
    }

    fn has_tokens(&self, tree: NodeId) -> bool {
        self.parser.forest.tokens(tree).next().is_some()
    }

    /// Unfolds `tree` down to its first token, and puts the point before that.
    fn with_point(&self, tree: NodeId) -> Vec<Shape> {
        let node = &self.parser.forest.nodes[tree];
        let Some(leader) = node
            .children
            .iter()
            .position(|&child| self.has_tokens(child))
        else {
            return vec![Shape::Point, Shape::Folded(tree)];
        };
        let mut children: Vec<_> = node.children.iter().copied().map(Shape::Folded).collect();
        children.splice(leader..=leader, self.with_point(node.children[leader]));
        vec![Shape::Open(node.symbol, children)]
    }

    fn draw(mut self) -> String {
        let Parser {
            grammar, forest, ..
        } = self.parser;
        let top = self.stack.pop().and_then(|mut entry| entry.pop());
        draw(top.unwrap_or(Shape::Point), |shape| match shape {
            Shape::Point => ("•".into(), Vec::new()),
            Shape::Folded(tree) => (grammar.name(forest.nodes[tree].symbol).into(), Vec::new()),
            Shape::Open(symbol, children) if children.is_empty() => {
                (format!("{} (empty)", grammar.name(symbol)), children)
            }
            Shape::Open(symbol, children) => (grammar.name(symbol).into(), children),
        })
    }
}

#[cfg(test)]
mod tests {
    use insta::assert_snapshot;

    use crate::Algorithm::Lalr1;
    use crate::explain::search::testing::first_evidence;
    use crate::grammar::testing::grammar;

    #[test]
    fn only_what_differs_is_drawn() {
        let grammar = grammar("%% s : '[' e ']' ; e : e '+' e | 'n' ;");
        let sides = first_evidence(&grammar, Lalr1).derivations;
        assert_snapshot!(sides.map(|side| side.unwrap().tree).concat(), @r"
        e
        ├─ e
        ├─ '+'
        └─ e
           ├─ e
           ├─ •
           ├─ '+'
           └─ e
        e
        ├─ e
        │  ├─ e
        │  ├─ '+'
        │  └─ e
        ├─ •
        ├─ '+'
        └─ e
        ");
    }
}
