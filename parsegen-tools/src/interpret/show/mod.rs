//! An outcome as text, as JSON and as a graph.

mod error;
mod tree;

use std::fmt::Display;

use parsegen_core::diagnostic::counted;
use parsegen_core::grammar::Grammar;
use serde_json::{Value, json};

use super::input::Input;
use super::method::Method;
use super::outcome::{Outcome, Reason, Refusal};
use super::trace::Step;
use crate::render::json::{self, Object};
use crate::render::text::{Grid, display};
pub use error::SyntaxError;
use tree::{Order, Tree};

/// An outcome, with all that is needed to show it.
#[derive(Clone, Copy)]
pub struct Presentation<'a> {
    pub grammar: &'a Grammar,
    pub input: &'a Input,
    pub method: Method<'a>,
    pub outcome: &'a Outcome,
    pub with_derivation: bool,
}

impl<'a> Presentation<'a> {
    /// Everything but the [`error`](Self::error) and the [`note`](Self::note).
    pub fn text(self) -> impl Display + 'a {
        display(move |f| {
            if let Some(steps) = &self.outcome.trace {
                writeln!(f, "{}", trace_grid(steps))?;
            }
            if let Some(forms) = self.derivation() {
                let title = match self.order() {
                    Order::Leftmost => "Leftmost",
                    Order::Rightmost => "Rightmost",
                };
                writeln!(f, "{title} derivation\n\n  {}\n", forms.join("\n⇒ "))?;
            }
            match (self.tree(), self.other_tree()) {
                (Some(tree), Some(other)) => {
                    writeln!(f, "The input is ambiguous. One tree:\n\n{}", tree.text())?;
                    write!(f, "Another:\n\n{}", other.text())?;
                }
                (Some(tree), None) => write!(f, "{}", tree.text())?,
                (None, _) => {}
            }
            if let Some(undone @ 1..) = self.outcome.undone {
                let choices = counted(undone, "choice");
                writeln!(f, "\n{choices} undone; --trace shows where")?;
            }
            Ok(())
        })
    }

    /// `diagnostics` are the grammar's. They go before the members that can be long.
    pub fn json(self, diagnostics: Value) -> Object<'a> {
        let productions = self.outcome.productions.iter().copied();
        let error = self.error().map(|error| error.json(self.grammar));
        let other_tree = self.other_tree();

        let mut object = Object::new();
        object.insert("accepted", self.outcome.result.is_ok());
        object.insert("productions", json::numbers(productions));
        object.insert("errors", Value::from_iter(error));
        object.insert("diagnostics", diagnostics);
        if matches!(self.method, Method::Earley) || self.grammar.glr.is_some() {
            let is_refused_for_it = matches!(
                self.outcome.result,
                Err(Refusal {
                    reason: Reason::Ambiguous { .. },
                    ..
                })
            );
            object.insert("ambiguous", other_tree.is_some() || is_refused_for_it);
        }
        if let Some(undone) = self.outcome.undone {
            object.insert("undone", undone);
        }
        if let Some(forms) = self.derivation() {
            object.insert("derivation", forms);
        }
        match self.tree() {
            Some(tree) => object.insert_streamed("tree", display(move |f| tree.write_json(f))),
            None => object.insert("tree", Value::Null),
        }
        if let Some(tree) = other_tree {
            object.insert_streamed("other_tree", display(move |f| tree.write_json(f)));
        }
        if let Some(steps) = &self.outcome.trace {
            let array = display(|f| json::write_array(f, steps.iter().map(step_json)));
            object.insert_streamed("steps", array);
        }
        object
    }

    /// What stands for [`json`](Self::json) when the grammar is too broken to be run.
    pub fn json_when_not_run() -> Object<'static> {
        let mut object = Object::new();
        object.insert("accepted", false);
        object.insert("productions", json!([]));
        object.insert("tree", Value::Null);
        object.insert("errors", json!([]));
        object
    }

    /// The trees, for Graphviz.
    pub fn dot(self) -> impl Display + 'a {
        display(move |f| {
            writeln!(f, "digraph tree {{")?;
            writeln!(f, "  ordering=out;")?;
            writeln!(f, "  node [fontname=monospace];")?;
            for tree in self.tree().into_iter().chain(self.other_tree()) {
                tree.write_dot(f)?;
            }
            writeln!(f, "}}")
        })
    }

    pub fn error(self) -> Option<SyntaxError> {
        let refusal = self.outcome.result.as_ref().err()?;
        Some(SyntaxError::new(self.grammar, self.input, refusal))
    }

    /// A caution about an ambiguity that the grammar's own parser may not have.
    pub fn note(self) -> Option<&'static str> {
        const NOTE: &str = "earley takes no notice of precedence, \
                            which the other algorithms may use to choose one tree";
        let trees = self.outcome.result.as_ref().ok()?;
        let mut tokens = self.grammar.tokens.iter();
        let has_precedence = tokens.any(|token| token.precedence.is_some());
        (matches!(self.method, Method::Earley) && trees.other_root.is_some() && has_precedence)
            .then_some(NOTE)
    }

    fn tree(self) -> Option<Tree<'a>> {
        let trees = self.outcome.result.as_ref().ok()?;
        let root = trees.root;
        Some(Tree::new(self.grammar, self.input, &trees.forest, root))
    }

    fn other_tree(self) -> Option<Tree<'a>> {
        let trees = self.outcome.result.as_ref().ok()?;
        let root = trees.other_root?;
        Some(Tree::new(self.grammar, self.input, &trees.forest, root))
    }

    fn derivation(self) -> Option<Vec<String>> {
        if !self.with_derivation {
            return None;
        }
        Some(self.tree()?.derivation(self.order()))
    }

    fn order(self) -> Order {
        if self.method.is_top_down() {
            Order::Leftmost
        } else {
            Order::Rightmost
        }
    }
}

fn trace_grid(steps: &[Step]) -> Grid {
    let mut grid = if steps.iter().any(|step| step.prefix.is_some()) {
        Grid::new(&["stack", "viable prefix [handle]", "input", "action"])
    } else {
        Grid::new(&["stack", "input", "action"])
    };
    for step in steps {
        let mut row = vec![step.stack.join(" ")];
        row.extend(step.prefix.clone());
        row.extend([step.input.join(" "), step.action.clone()]);
        grid.rows.push(row);
    }
    grid
}

fn step_json(step: &Step) -> Value {
    json!({"stack": step.stack, "prefix": step.prefix, "input": step.input, "action": step.action})
}
