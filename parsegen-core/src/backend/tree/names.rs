//! Rust names for kinds, views and accessors. A clash is settled with a word, never with a number.

use std::collections::HashSet;

use crate::base::ids::IdVec;
use crate::grammar::{Grammar, TokenId};
use crate::optimise::tree::{Kind, KindId, Origin, Schema};
use crate::rust;

#[derive(Default)]
pub struct Names(HashSet<String>);

impl Names {
    pub fn without(reserved: &[&str]) -> Self {
        Self(reserved.iter().map(|&name| name.into()).collect())
    }

    /// `name`, else that with `suffix`, else that with as many `_` as it takes.
    pub fn claim(&mut self, mut name: String, mut suffix: &str) -> String {
        while !self.0.insert(name.clone()) {
            name += suffix;
            suffix = "_";
        }
        name
    }
}

/// `ifStmt`, `if-stmt` and `IF_STMT` all give `if_stmt`.
pub fn snake_case(name: &str) -> String {
    let mut snake = String::new();
    let mut previous = '_';
    for character in rust::identifier_suffix(name).chars() {
        if character.is_ascii_uppercase() && previous.is_ascii_lowercase() {
            snake.push('_');
        }
        snake.push(character.to_ascii_lowercase());
        previous = character;
    }
    match snake.trim_matches('_') {
        plain if plain.starts_with(char::is_alphabetic) => plain.into(),
        other => format!("x{other}"),
    }
}

pub fn camel_case(name: &str) -> String {
    let mut camel = String::new();
    for word in snake_case(name).split('_') {
        let mut rest = word.chars();
        camel.extend(rest.next().map(|first| first.to_ascii_uppercase()));
        camel += rest.as_str();
    }
    camel
}

pub fn plural(name: &str) -> String {
    let is_after_consonant =
        |stem: &&str| !stem.ends_with(['a', 'e', 'i', 'o', 'u', '_']) && !stem.is_empty();
    match name.strip_suffix('y').filter(is_after_consonant) {
        Some(stem) => format!("{stem}ies"),
        None if name.ends_with("ss") || name.ends_with('x') || name.ends_with("ch") => {
            format!("{name}es")
        }
        None if name.ends_with('s') => format!("all_{name}"),
        None => format!("{name}s"),
    }
}

/// Rules have the first choice.
pub fn kinds(grammar: &Grammar, schema: &Schema<'_>) -> IdVec<KindId, String> {
    let mut taken = Names::without(&["Self", "Trivia", "EndOfInput", "Error", "Invalid"]);
    let mut names = IdVec::filled(String::new(), schema.kinds.len());
    for (id, Kind { name, origin }) in schema.kinds.enumerate() {
        if let Origin::Rule(_) = origin {
            names[id] = taken.claim(camel_case(name), "Rule");
        }
    }
    for (id, Kind { name, origin }) in schema.kinds.enumerate().skip(1) {
        names[id] = match *origin {
            Origin::Rule(_) => continue,
            Origin::Skip => taken.claim(camel_case(name), "Trivia"),
            Origin::Token(TokenId::END) => "EndOfInput".into(),
            Origin::Token(TokenId::ERROR | TokenId::INVALID) => camel_case(name),
            Origin::Token(token) => {
                taken.claim(camel_case(&grammar.tokens[token].constant()), "Token")
            }
        };
    }
    names.as_mut_slice()[0] = "Trivia".into();
    names
}
