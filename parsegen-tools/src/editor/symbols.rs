//! What is kept of a resolved grammar, which itself only borrows.

use parsegen_core::base::ids::IdVec;
use parsegen_core::grammar::lexicon::ModeId;
use parsegen_core::grammar::{Token, TokenId};
use parsegen_core::resolve::resolved::{Element, Pattern, Term, TokenSource};
use parsegen_core::resolve::{Index, Resolved, WrittenRuleId};
use parsegen_core::syntax::ast::Text;

#[derive(Default)]
pub struct Symbols {
    pub tokens: IdVec<TokenId, TokenFacts>,
    pub rules: IdVec<WrittenRuleId, RuleFacts>,
    pub modes: IdVec<ModeId, String>,
}

pub struct TokenFacts {
    pub token: Token,
    /// The first one, with each `%pattern` in place.
    pub regex: Option<String>,
}

pub struct RuleFacts {
    pub name: String,
    pub parameters: Vec<String>,
    pub types: Vec<Text>,
    pub is_inline: bool,
    pub description: Option<String>,
    /// Those that could be read, without their actions.
    pub alternatives: Vec<Vec<Term>>,
}

impl Symbols {
    pub fn new(resolved: Resolved<'_>) -> (Self, Index) {
        let mut symbols = Self::default();
        for info in resolved.tokens.into_vec() {
            symbols.tokens.push(TokenFacts {
                token: info.token,
                regex: None,
            });
        }
        for rule in resolved.rules.iter() {
            symbols.rules.push(RuleFacts {
                name: rule.name.text.clone(),
                parameters: rule
                    .parameters
                    .iter()
                    .map(|name| name.text.clone())
                    .collect(),
                types: rule.types.iter().copied().cloned().collect(),
                is_inline: rule.is_inline,
                description: rule.description.map(str::to_owned),
                alternatives: Vec::new(),
            });
        }
        for alternative in resolved.alternatives.into_vec() {
            let terms = alternative
                .elements
                .into_iter()
                .filter_map(|element| match element {
                    Element::Term(term) => Some(term),
                    Element::MidRule(_) => None,
                });
            symbols.rules[alternative.rule]
                .alternatives
                .push(terms.collect());
        }
        if let TokenSource::Lexer(lexer) = resolved.token_source {
            symbols.modes = lexer
                .mode_names
                .iter()
                .map(|&name| name.to_owned())
                .collect();
            for rule in lexer.rules {
                if let (Some(token), Pattern::Regex(regex)) = (rule.token, rule.pattern) {
                    symbols.tokens[token].regex.get_or_insert(regex.text);
                }
            }
        }
        (symbols, resolved.index)
    }
}
