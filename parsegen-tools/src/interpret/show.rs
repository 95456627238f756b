//! Parse trees and derivations in each format. Nothing here recurses, and all output is linear in the tree.

use std::collections::HashMap;
use std::io;

use parsegen_core::grammar::Symbol;
use parsegen_core::grammar::tree::{NodeId, draw};
use serde_json::{Value, json};

use super::input::Input;
use super::trace::{first_few, last_few};
use super::{Lexeme, Run};
use crate::text::dot_escape;

pub struct Tree<'a> {
    run: &'a Run<'a>,
    input: &'a Input,
    root: NodeId,
    leaves: HashMap<NodeId, &'a Lexeme>,
}

impl<'a> Tree<'a> {
    pub fn new(run: &'a Run<'a>, input: &'a Input, root: NodeId) -> Self {
        let tokens = run
            .forest
            .preorder(root)
            .filter(|&it| run.forest.nodes[it].production.is_none());
        Self {
            run,
            input,
            root,
            leaves: tokens.zip(&run.lexemes).collect(),
        }
    }

    fn name(&self, node: NodeId) -> &str {
        self.run.grammar.name(self.run.forest.nodes[node].symbol)
    }

    /// A token's text is added where its name does not tell it.
    fn label(&self, id: NodeId) -> String {
        let (node, name) = (&self.run.forest.nodes[id], self.name(id));
        match (
            node.symbol,
            self.leaves.get(&id).map(|it| self.input.text(it)),
        ) {
            (Symbol::Token(token), Some(text))
                if text != name
                    && self.run.grammar.tokens[token].literal.as_deref() != Some(&text) =>
            {
                format!("{name} {text:?}")
            }
            (Symbol::Rule(_), _) if node.children.is_empty() => format!("{name} (empty)"),
            _ => name.into(),
        }
    }

    pub fn text(&self) -> String {
        draw(self.root, |node| {
            (
                self.label(node),
                self.run.forest.nodes[node].children.clone(),
            )
        })
    }

    pub fn json(&self, out: &mut dyn io::Write) -> io::Result<()> {
        let mut work = vec![Ok(self.root)];
        while let Some(task) = work.pop() {
            let id = match task {
                Ok(id) => id,
                Err(punctuation) => {
                    write!(out, "{punctuation}")?;
                    continue;
                }
            };
            let node = &self.run.forest.nodes[id];
            match (node.production, self.leaves.get(&id)) {
                (Some(production), _) => {
                    write!(
                        out,
                        r#"{{"symbol":{},"production":{production},"children":["#,
                        Value::from(self.name(id))
                    )?;
                    work.push(Err("]}"));
                    work.extend(
                        node.children
                            .iter()
                            .rev()
                            .flat_map(|&child| [Err(","), Ok(child)])
                            .skip(1),
                    );
                }
                (None, Some(it)) => write!(
                    out,
                    "{}",
                    json!({"symbol": self.name(id), "text": self.input.text(it), "start": it.range.start, "end": it.range.end})
                )?,
                (None, None) => write!(out, "{}", json!({"symbol": self.name(id)}))?,
            }
        }
        Ok(())
    }

    /// The statements of a graph.
    pub fn dot(&self, out: &mut dyn io::Write) -> io::Result<()> {
        for id in self.run.forest.preorder(self.root) {
            let node = &self.run.forest.nodes[id];
            writeln!(
                out,
                "  {id} [label=\"{}\"{}];",
                dot_escape(&self.label(id)),
                if node.production.is_none() {
                    ", shape=box"
                } else {
                    ""
                }
            )?;
            node.children
                .iter()
                .try_for_each(|child| writeln!(out, "  {id} -> {child};"))?;
        }
        Ok(())
    }

    /// Each sentential form, cut down to the symbols near the one that changes.
    pub fn derivation(&self, leftmost: bool) -> Vec<String> {
        let nodes = &self.run.forest.nodes;
        // The tokens that are settled, and the symbols still to derive; both with the nearest last.
        let (mut settled, mut open, mut forms) = (Vec::new(), vec![self.root], Vec::new());
        loop {
            while let Some(leaf) = open.pop_if(|it| nodes[*it].production.is_none()) {
                settled.push(leaf);
            }
            let (left, right) = if leftmost {
                (&settled, &open)
            } else {
                (&open, &settled)
            };
            let name = |&it: &NodeId| self.name(it).to_owned();
            let form = [
                last_few(left.iter().map(name)),
                first_few(right.iter().rev().map(name)),
            ]
            .concat()
            .join(" ");
            forms.push(if form.is_empty() { "ε".into() } else { form });
            let Some(next) = open.pop() else { return forms };
            let children = nodes[next].children.iter();
            if leftmost {
                open.extend(children.rev())
            } else {
                open.extend(children)
            }
        }
    }
}
