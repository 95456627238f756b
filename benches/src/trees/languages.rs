//! The languages that both parsegen and tree-sitter have a grammar for.

use std::ops::Range;

use parsegen_runtime::tree::Tree;

use super::type_names::TypeNames;

/// A node by its kind and its place.
pub type Key<'a> = (&'a str, usize, usize);

pub trait Syntax {
    fn has_errors(&self) -> bool;
    /// All but trivia.
    fn nodes(&self) -> Vec<Key<'_>>;
}

pub struct Language {
    pub name: &'static str,
    pub extension: &'static str,
    pub ours: fn(&str) -> Box<dyn Syntax + '_>,
    grammar: fn() -> tree_sitter::Language,
}

pub const LANGUAGES: [Language; 3] = [
    Language {
        name: "JSON",
        extension: "json",
        ours: |text| Box::new(jsonc::syntax::tree(text)),
        grammar: || tree_sitter_json::LANGUAGE.into(),
    },
    Language {
        name: "C",
        extension: "i",
        ours: |text| Box::new(super::c::tree(text, &mut TypeNames::new())),
        grammar: || tree_sitter_c::LANGUAGE.into(),
    },
    Language {
        name: "Python",
        extension: "py",
        ours: |text| Box::new(python::tree(text)),
        grammar: || tree_sitter_python::LANGUAGE.into(),
    },
];

pub struct TreeSitter(tree_sitter::Parser);

impl TreeSitter {
    pub fn new(language: &Language) -> Self {
        let mut parser = tree_sitter::Parser::new();
        parser
            .set_language(&(language.grammar)())
            .expect("the grammar is of a version that it takes");
        Self(parser)
    }

    pub fn parse(&mut self, text: &str, old: Option<&tree_sitter::Tree>) -> tree_sitter::Tree {
        self.0
            .parse(text, old)
            .expect("it has a language, and no time limit")
    }
}

impl<K, E> Syntax for Tree<'_, K, E> {
    fn has_errors(&self) -> bool {
        !self.errors().is_empty()
    }

    fn nodes(&self) -> Vec<Key<'_>> {
        let nodes = self.root().descendants().filter(|node| !node.is_trivia());
        nodes
            .map(|node| (node.name(), node.span().start, node.span().end))
            .collect()
    }
}

impl Syntax for tree_sitter::Tree {
    fn has_errors(&self) -> bool {
        self.root_node().has_error()
    }

    fn nodes(&self) -> Vec<Key<'_>> {
        let (mut cursor, mut nodes) = (self.walk(), Vec::new());
        loop {
            let (node, Range { start, end }) = (cursor.node(), cursor.node().byte_range());
            if node.kind() != "comment" {
                nodes.push((node.kind(), start, end));
            }
            if cursor.goto_first_child() {
                continue;
            }
            while !cursor.goto_next_sibling() {
                if !cursor.goto_parent() {
                    return nodes;
                }
            }
        }
    }
}
