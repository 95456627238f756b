//! One parse tree in each form. Nothing here recurses, and all output is linear in the tree.

use std::collections::HashMap;
use std::fmt::{self, Formatter};

use parsegen_core::grammar::tree::{Forest, NodeId, draw};
use parsegen_core::grammar::{Grammar, Symbol};
use serde_json::{Value, json};

use crate::interpret::input::Input;
use crate::interpret::task::Lexeme;
use crate::interpret::trace::{first_few, last_few};
use crate::render::dot;

/// Which rule a derivation expands at each step.
#[derive(Clone, Copy)]
pub enum Order {
    Leftmost,
    Rightmost,
}

pub struct Tree<'a> {
    grammar: &'a Grammar,
    input: &'a Input,
    forest: &'a Forest,
    root: NodeId,
    /// Each leaf's. A rule that reads `$end` more than once leaves some without.
    lexemes: HashMap<NodeId, &'a Lexeme>,
}

impl<'a> Tree<'a> {
    pub fn new(grammar: &'a Grammar, input: &'a Input, forest: &'a Forest, root: NodeId) -> Self {
        let nodes = forest.preorder(root);
        let leaves = nodes.filter(|&node| forest.nodes[node].production.is_none());
        Self {
            grammar,
            input,
            forest,
            root,
            lexemes: leaves.zip(&input.lexemes).collect(),
        }
    }

    pub fn text(&self) -> String {
        draw(self.root, |node| {
            (self.label(node), self.children(node).to_vec())
        })
    }

    pub fn write_json(&self, f: &mut Formatter<'_>) -> fmt::Result {
        enum Work {
            Node(NodeId),
            Punctuation(&'static str),
        }
        let mut work = vec![Work::Node(self.root)];
        while let Some(next) = work.pop() {
            match next {
                Work::Punctuation(text) => f.write_str(text)?,
                Work::Node(node) => {
                    let Some(production) = self.forest.nodes[node].production else {
                        write!(f, "{}", self.leaf_json(node))?;
                        continue;
                    };
                    let symbol = Value::from(self.name(node));
                    write!(f, r#"{{"symbol":{symbol},"production":{production},"#)?;
                    write!(f, r#""children":["#)?;
                    work.push(Work::Punctuation("]}"));
                    for (index, &child) in self.children(node).iter().enumerate().rev() {
                        work.push(Work::Node(child));
                        if index > 0 {
                            work.push(Work::Punctuation(","));
                        }
                    }
                }
            }
        }
        Ok(())
    }

    fn leaf_json(&self, leaf: NodeId) -> Value {
        match self.lexemes.get(&leaf) {
            Some(lexeme) => json!({
                "symbol": self.name(leaf),
                "text": self.input.text(lexeme),
                "start": lexeme.range.start,
                "end": lexeme.range.end,
            }),
            None => json!({"symbol": self.name(leaf)}),
        }
    }

    /// The nodes and edges, to go inside a `digraph`.
    pub fn write_dot(&self, f: &mut Formatter<'_>) -> fmt::Result {
        for node in self.forest.preorder(self.root) {
            let label = dot::escape(&self.label(node));
            let shape = if self.is_leaf(node) {
                ", shape=box"
            } else {
                ""
            };
            writeln!(f, "  {node} [label=\"{label}\"{shape}];")?;
            for child in self.children(node) {
                writeln!(f, "  {node} -> {child};")?;
            }
        }
        Ok(())
    }

    /// Each sentential form, cut down to the symbols near the one that is expanded next.
    pub fn derivation(&self, order: Order) -> Vec<String> {
        // A form is two stacks whose tops meet at that symbol: the tokens that the derivation
        // has passed, and the symbols that it has yet to reach.
        let mut passed = Vec::new();
        let mut pending = vec![self.root];
        let mut forms = Vec::new();
        loop {
            while let Some(leaf) = pending.pop_if(|node| self.is_leaf(*node)) {
                passed.push(leaf);
            }
            forms.push(match order {
                Order::Leftmost => self.sentential_form(&passed, &pending),
                Order::Rightmost => self.sentential_form(&pending, &passed),
            });
            let Some(rule) = pending.pop() else {
                return forms;
            };
            match order {
                Order::Leftmost => pending.extend(self.children(rule).iter().rev()),
                Order::Rightmost => pending.extend(self.children(rule)),
            }
        }
    }

    fn sentential_form(&self, left: &[NodeId], right_reversed: &[NodeId]) -> String {
        let name = |&node: &NodeId| self.name(node).to_owned();
        let mut names = last_few(left.iter().map(name));
        names.extend(first_few(right_reversed.iter().rev().map(name)));
        if names.is_empty() {
            "ε".into()
        } else {
            names.join(" ")
        }
    }

    /// A token's text is added where its name does not tell it.
    fn label(&self, node: NodeId) -> String {
        let name = self.name(node);
        match (self.forest.nodes[node].symbol, self.lexemes.get(&node)) {
            (Symbol::Token(token), Some(lexeme)) => {
                let text = self.input.text(lexeme);
                let literal = self.grammar.tokens[token].literal.as_deref();
                if text == name || literal == Some(&text) {
                    name.into()
                } else {
                    format!("{name} {text:?}")
                }
            }
            (Symbol::Rule(_), _) if self.children(node).is_empty() => format!("{name} (empty)"),
            _ => name.into(),
        }
    }

    fn name(&self, node: NodeId) -> &str {
        self.grammar.name(self.forest.nodes[node].symbol)
    }

    fn children(&self, node: NodeId) -> &[NodeId] {
        &self.forest.nodes[node].children
    }

    fn is_leaf(&self, node: NodeId) -> bool {
        self.forest.nodes[node].production.is_none()
    }
}
