//! Which token each name and literal is.

use std::collections::{HashMap, HashSet};

use super::ast::Ast;
use super::findings::Findings;
use super::index::Definition;
use super::modes::Modes;
use super::resolved::TokenInfo;
use crate::base::ids::IdVec;
use crate::diagnostic::{Code, Diagnostic};
use crate::grammar::{Token, TokenId};
use crate::source::{Loc, Sources};
use crate::syntax::ast::{DeclarationKind, Literal, Quote, Symbol, Text};

/// Literals with equal keys are one token.
#[derive(PartialEq, Eq, Hash)]
pub(super) struct LiteralKey {
    text: String,
    quote: Quote,
}

pub(super) struct TokenTable<'a> {
    pub all: IdVec<TokenId, TokenInfo<'a>>,
    pub modes: Modes<'a>,
    pub is_extern: bool,
    names: HashMap<&'a str, TokenId>,
    literals: HashMap<LiteralKey, TokenId>,
    /// The names made up for literals, which must not collide.
    literal_names: HashSet<String>,
    sources: &'a Sources,
    is_bison: bool,
    is_case_insensitive: bool,
}

impl<'a> TokenTable<'a> {
    /// Holds the tokens that every grammar has.
    pub fn new(ast: &'a Ast, sources: &'a Sources, findings: &mut Findings<'_>) -> Self {
        let mut table = Self {
            modes: Modes::declare(ast, findings),
            is_extern: ast.is_extern(),
            all: IdVec::new(),
            names: HashMap::from([("error", TokenId::ERROR)]),
            literals: HashMap::new(),
            literal_names: HashSet::new(),
            sources,
            is_bison: ast.is_bison(),
            is_case_insensitive: ast
                .declares(|kind| matches!(kind, DeclarationKind::CaseInsensitive)),
        };
        table.add("$end", "end of input", Loc::TOP);
        table.add("error", "error", Loc::TOP);
        table.add("$invalid", "invalid token", Loc::TOP);
        if table.is_bison {
            table.give_name("YYEOF", TokenId::END);
            table.give_name("YYerror", TokenId::ERROR);
        }
        table
    }

    pub fn named(&self, name: &str) -> Option<TokenId> {
        self.names.get(name).copied()
    }

    pub fn names(&self) -> impl Iterator<Item = &'a str> {
        self.names.keys().copied()
    }

    pub fn find(&self, symbol: &Symbol) -> Option<TokenId> {
        match symbol {
            Symbol::Name(name) => self.named(&name.text),
            Symbol::Literal(literal) => self.literals.get(&self.key(literal)).copied(),
        }
    }

    pub fn find_or_add(&mut self, symbol: &'a Symbol, findings: &mut Findings<'_>) -> TokenId {
        self.find(symbol).unwrap_or_else(|| match symbol {
            Symbol::Name(name) => self.add_name(name, findings),
            Symbol::Literal(literal) => self.add_literal(literal, findings),
        })
    }

    /// A use of a token. A name must have been declared, but a literal need not.
    pub fn require(&mut self, symbol: &'a Symbol, findings: &mut Findings<'_>) -> Option<TokenId> {
        if let Symbol::Name(name) = symbol
            && self.named(&name.text).is_none()
        {
            findings.undefined(name, "a token", self.names());
            return None;
        }
        let token = self.find_or_add(symbol, findings);
        findings.record_use(symbol.loc(), Definition::Token(token));
        Some(token)
    }

    /// As [`require`](Self::require), where neither `error` nor the end will do.
    pub fn require_ordinary(
        &mut self,
        symbol: &'a Symbol,
        findings: &mut Findings<'_>,
    ) -> Option<TokenId> {
        let token = self.require(symbol, findings)?;
        if !token.is_ordinary() {
            findings.error(
                Code::InvalidDeclaration,
                symbol.loc(),
                "the lexer never matches this token",
            );
        }
        token.is_ordinary().then_some(token)
    }

    pub fn give_name(&mut self, name: &'a str, token: TokenId) {
        self.names.insert(name, token);
    }

    /// Makes `literal` another way to write `token`. If it already means one, this gives that.
    pub fn give_literal(&mut self, literal: &Literal, token: TokenId) -> TokenId {
        *self.literals.entry(self.key(literal)).or_insert(token)
    }

    pub fn key(&self, literal: &Literal) -> LiteralKey {
        let text = match literal.quote {
            // Bison tells strings apart by how they are written.
            Quote::Double if self.is_bison => self.sources.text(literal.loc).to_owned(),
            _ if self.is_case_insensitive => literal.text.to_lowercase(),
            _ => literal.text.clone(),
        };
        // Only Bison tells 'a' from "a".
        let quote = if self.is_bison {
            literal.quote
        } else {
            Quote::Double
        };
        LiteralKey { text, quote }
    }

    pub fn refuse_empty(&self, literal: &Literal, findings: &mut Findings<'_>) {
        if literal.text.is_empty() && !self.is_bison {
            let error = Diagnostic::error(
                Code::InvalidPattern,
                literal.loc,
                "a literal cannot be empty",
            );
            findings.report(error.help("write an empty alternative as `%empty`"));
        }
    }

    fn add(&mut self, name: &str, display: &str, loc: Loc) -> TokenId {
        let token = Token {
            name: name.to_owned(),
            display: display.to_owned(),
            literal: None,
            precedence: None,
            fallback: None,
            loc,
        };
        self.all.push(TokenInfo {
            token,
            types: Vec::new(),
            is_declared: false,
            is_used: false,
            is_lexed: false,
        })
    }

    fn add_name(&mut self, name: &'a Text, findings: &mut Findings<'_>) -> TokenId {
        findings.refuse_reserved(name);
        let token = self.add(&name.text, &name.text, name.loc);
        self.give_name(&name.text, token);
        token
    }

    fn add_literal(&mut self, literal: &Literal, findings: &mut Findings<'_>) -> TokenId {
        self.refuse_empty(literal, findings);
        let mut name = String::from("'");
        for character in literal.text.chars() {
            if character.is_control() {
                name.extend(character.escape_default());
            } else {
                name.push(character);
            }
        }
        name.push('\'');
        if !self.literal_names.insert(name.clone()) {
            name = format!("{:?}", literal.text);
        }
        let token = self.add(&name, &literal.text, literal.loc);
        self.all[token].token.literal = Some(literal.text.clone());
        self.give_literal(literal, token)
    }
}
