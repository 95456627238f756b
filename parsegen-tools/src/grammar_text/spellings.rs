//! How parsegen's dialect can write each symbol of a grammar, even of one that was Bison's.

use std::collections::HashSet;

use parsegen_core::base::ids::IdVec;
use parsegen_core::grammar::{Associativity, Grammar, RuleId, Token, TokenId, quoted};

/// No two symbols are spelled alike.
pub struct Spellings {
    pub tokens: IdVec<TokenId, String>,
    /// A named token's alias, unless another token has that text.
    pub aliases: IdVec<TokenId, Option<String>>,
    pub rules: IdVec<RuleId, String>,
}

impl Spellings {
    pub fn new(grammar: &Grammar) -> Self {
        let mut names = Names::new(grammar);
        // Bison tells 'a' from "a" and parsegen does not, so each text can be quoted only once.
        // The empty text cannot be quoted at all.
        let mut texts = HashSet::from([""]);

        let mut tokens = IdVec::new();
        for (id, token) in grammar.tokens.enumerate() {
            let text = token.literal.as_deref().unwrap_or_default();
            tokens.push(if is_quoted(&token.name) && texts.insert(text) {
                grammar.spelling(id)
            } else {
                names.spell(&token.name)
            });
        }
        let mut aliases = IdVec::new();
        for (id, token) in grammar.tokens.enumerate() {
            let keeps_alias = id.is_ordinary() && has_alias(token) && texts.insert(&token.display);
            aliases.push(keeps_alias.then(|| double_quoted(&token.display)));
        }
        let rules = grammar.rules.iter().map(|rule| names.spell(&rule.name));
        Self {
            tokens,
            aliases,
            rules: rules.collect(),
        }
    }

    pub fn is_literal(&self, token: TokenId) -> bool {
        is_quoted(&self.tokens[token])
    }

    /// `NAME "alias"`, or the literal.
    pub fn declaration(&self, token: TokenId) -> String {
        match &self.aliases[token] {
            Some(alias) => format!("{} {alias}", self.tokens[token]),
            None => self.tokens[token].clone(),
        }
    }
}

pub fn keyword(associativity: Associativity) -> &'static str {
    match associativity {
        Associativity::Left => "%left",
        Associativity::Right => "%right",
        Associativity::Nonassoc => "%nonassoc",
        Associativity::Unspecified => "%precedence",
    }
}

/// An alias in single quotes could be read as one more token.
pub(super) fn double_quoted(text: &str) -> String {
    // `quoted` gives double quotes to two characters or more.
    const PADDING: &str = "  ";
    let mut literal = quoted(&format!("{text}{PADDING}"));
    let closing_quote = literal.len() - 1;
    literal.drain(closing_quote - PADDING.len()..closing_quote);
    literal
}

fn is_quoted(name: &str) -> bool {
    name.starts_with(['\'', '"'])
}

fn has_alias(token: &Token) -> bool {
    !is_quoted(&token.name) && (token.display != token.name || token.literal.is_some())
}

/// Makes up names for symbols such as `expr*` and `$@1`.
struct Names {
    taken: HashSet<String>,
}

impl Names {
    fn new(grammar: &Grammar) -> Self {
        let tokens = grammar.tokens.iter().map(|token| &token.name);
        let rules = grammar.rules.iter().map(|rule| &rule.name);
        let kept = tokens.chain(rules).filter(|name| can_be_written(name));
        let taken = kept.cloned().collect();
        Self { taken }
    }

    fn spell(&mut self, name: &str) -> String {
        if can_be_written(name) {
            return name.into();
        }
        let stem = identifier_like(name);
        let mut fresh = stem.clone();
        let mut count = 1;
        while !self.taken.insert(fresh.clone()) {
            count += 1;
            fresh = format!("{stem}{count}");
        }
        fresh
    }
}

fn can_be_written(name: &str) -> bool {
    let is_allowed = |c: char| c.is_alphabetic() || c.is_ascii_digit() || "_.-".contains(c);
    name.chars().all(is_allowed) && !name.starts_with("__")
}

/// `expr_list` for `expr*`.
fn identifier_like(name: &str) -> String {
    let in_words = name
        .replace('*', "_list")
        .replace('+', "_list1")
        .replace('?', "_opt")
        .replace("$@", "action");
    let words = in_words.split(|c: char| !c.is_ascii_alphanumeric());
    let words: Vec<_> = words.filter(|word| !word.is_empty()).collect();
    let mut identifier = words.join("_");
    if !identifier.starts_with(char::is_alphabetic) {
        identifier.insert(0, 'x');
    }
    identifier
}
