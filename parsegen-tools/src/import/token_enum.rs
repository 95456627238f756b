//! The enum that stands in for the Bison file's lexer, and the lines that map it to tokens.

use std::collections::HashSet;

use parsegen_core::base::ids::IdVec;
use parsegen_core::grammar::{TokenId, TokenSet};

use super::original::Original;

pub struct TokenEnum<'a> {
    original: &'a Original<'a>,
    /// Each token's variant, once it has a mapping.
    variants: IdVec<TokenId, Option<String>>,
    taken: HashSet<String>,
    /// The tokens in any production, useful or not.
    in_rules: TokenSet,
}

impl<'a> TokenEnum<'a> {
    pub fn new(original: &'a Original<'a>) -> Self {
        let grammar = original.grammar;
        Self {
            original,
            variants: IdVec::filled(None, grammar.tokens.len()),
            taken: HashSet::from(["Self".to_owned()]),
            in_rules: grammar.token_set(
                grammar
                    .productions
                    .iter()
                    .flat_map(|production| production.tokens()),
            ),
        }
    }

    /// `%token NAME "alias" => Token::Name`, unless the token has that line already, or cannot.
    pub fn mapping(&mut self, token: TokenId) -> Option<String> {
        // The end of input is the end of the iterator, unless rules read it. Then it is a token
        // like any other.
        let is_yielded =
            token.is_ordinary() || token == TokenId::END && self.in_rules.contains(token);
        if !is_yielded || self.variants[token].is_some() {
            return None;
        }
        let variant = self.fresh_variant(token);
        let line = format!(
            "%token {} => Token::{variant}",
            self.original.spellings.declaration(token)
        );
        self.variants[token] = Some(variant);
        Some(line)
    }

    fn fresh_variant(&mut self, token: TokenId) -> String {
        let constant = self.original.grammar.tokens[token].constant();
        let words = constant.split('_').filter(|word| !word.is_empty());
        let name: String = words
            .map(|word| word[..1].to_uppercase() + &word[1..].to_lowercase())
            .collect();
        let mut variant = name.clone();
        let mut count = 1;
        while !self.taken.insert(variant.clone()) {
            count += 1;
            variant = format!("{name}{count}");
        }
        variant
    }

    /// The mappings of the tokens that no `%token` line named, and the enum itself.
    pub fn finish(mut self) -> String {
        let grammar = self.original.grammar;
        let lenders = grammar.token_set(
            grammar
                .productions
                .iter()
                .filter_map(|production| production.precedence_token),
        );
        let mut mappings = Vec::new();
        for (id, token) in grammar.tokens.enumerate() {
            // Bison needs no declaration for the name after `%prec`.
            let is_only_in_prec = lenders.contains(id) && token.precedence.is_none();
            if self.in_rules.contains(id) || is_only_in_prec {
                mappings.extend(self.mapping(id));
            }
        }
        let mappings = mappings.join("\n");
        let variants: String = self
            .variants
            .iter()
            .flatten()
            .map(|variant| format!("    {variant},\n"))
            .collect();
        format!(
            "{mappings}

%extern <Token>
%{{
/// What the lexer yields.
#[allow(dead_code, missing_docs, clippy::enum_variant_names, clippy::upper_case_acronyms)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Token {{
{variants}}}
%}}
"
        )
    }
}
