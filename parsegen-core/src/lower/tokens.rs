//! The table of tokens: their identity, types and precedence.

use std::collections::{HashMap, HashSet};

use super::settings::Options;
use super::{Context, actions};
use crate::base::ids::IdVec;
use crate::base::limits;
use crate::diagnostic::Diagnostic;
use crate::grammar::semantics::Type;
use crate::grammar::{Associativity, Precedence, Token, TokenId};
use crate::source::Loc;
use crate::syntax::ast::{self, DeclarationKind as Kind, Literal, Quote, Symbol, Text, Typed};

#[derive(Clone, Default)]
pub(super) struct Facts {
    /// A `%token` line names it.
    pub declared: bool,
    /// A rule, `%prec` or `%fallback` names it.
    pub used: bool,
    /// It stands in a rule or `%fallback`, so the lexer must know it.
    pub lexed: bool,
    /// Where its `<T>` is written.
    pub typed_at: Option<Loc>,
    /// An action `$become`s it.
    pub chosen: bool,
}

#[derive(Default)]
pub(super) struct Tokens {
    pub all: IdVec<TokenId, Token>,
    pub facts: IdVec<TokenId, Facts>,
    names: HashMap<String, TokenId>,
    literals: HashMap<(String, Quote), TokenId>,
    /// Names of unnamed literals, which must not collide.
    quoted: HashSet<String>,
    case_insensitive: bool,
    pub mentions: HashMap<Loc, TokenId>,
}

pub(super) fn declare(context: &mut Context<'_>, options: &Options) -> Tokens {
    let mut tokens = Tokens {
        case_insensitive: options.case_insensitive,
        ..Tokens::default()
    };
    tokens.add(context, "$end", "end of input", Loc::TOP);
    tokens.add(context, "error", "error", Loc::TOP);
    tokens.add(context, "$invalid", "invalid token", Loc::TOP);
    tokens.names.insert("error".into(), TokenId::ERROR);
    if context.is_bison() {
        tokens.names.extend([
            ("YYEOF".into(), TokenId::END),
            ("YYerror".into(), TokenId::ERROR),
        ]);
    }
    context.semantics.token_types[TokenId::ERROR] =
        Some(Type::new("__rt::SyntaxError".into(), Loc::TOP));

    // Names come first, as an alias can be used before it is declared.
    let declared: Vec<_> = declared(context).collect();
    tokens.declare_names(context, &declared, options);
    for declaration in &declared {
        let token = tokens.resolve_or_add(context, &declaration.symbol);
        tokens.facts[token].declared = true;
        tokens.set_type(context, token, declaration.ty.as_ref());
    }
    let mut level = 0;
    for (kind, loc) in context.declarations() {
        if let Kind::Precedence(associativity, symbols) = kind {
            level += 1;
            tokens.set_precedence(context, symbols, level, *associativity, loc);
        }
    }
    for (kind, _) in context.declarations() {
        if let Kind::Types(symbols) = kind {
            for Typed { symbol, ty } in symbols {
                if let Some(token) = tokens.resolve(context, symbol) {
                    tokens.set_type(context, token, ty.as_ref());
                }
            }
        }
    }
    tokens.infer_types(context, &declared, options);
    tokens
}

/// Every token of every `%token` line.
pub(super) fn declared<'a>(
    context: &Context<'a>,
) -> impl Iterator<Item = &'a ast::Token> + use<'a> {
    context.declarations().flat_map(|(kind, _)| match kind {
        Kind::Tokens(tokens) => &tokens[..],
        _ => &[],
    })
}

fn text_type(options: &Options) -> &'static str {
    if options.bytes {
        "&'input [u8]"
    } else {
        "&'input str"
    }
}

impl Tokens {
    pub fn named(&self, name: &str) -> Option<TokenId> {
        self.names.get(name).copied()
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.names.keys().map(String::as_str)
    }

    /// A literal needs no declaration, so this adds it.
    pub fn resolve(&mut self, context: &mut Context<'_>, symbol: &Symbol) -> Option<TokenId> {
        match symbol {
            Symbol::Name(name) => self.named(&name.text),
            Symbol::Literal(literal) => Some(self.literal(context, literal)),
        }
    }

    /// As [`resolve`](Self::resolve), but reports an unknown name.
    pub fn require(&mut self, context: &mut Context<'_>, symbol: &Symbol) -> Option<TokenId> {
        let token = self.resolve(context, symbol);
        if let (None, Symbol::Name(name)) = (token, symbol) {
            context.unknown(name, "a token", self.names());
        }
        token
    }

    pub fn resolve_or_add(&mut self, context: &mut Context<'_>, symbol: &Symbol) -> TokenId {
        let token = match symbol {
            Symbol::Name(name) => self.name(context, name),
            Symbol::Literal(literal) => self.literal(context, literal),
        };
        self.mentions.insert(symbol.loc(), token);
        token
    }

    fn add(&mut self, context: &mut Context<'_>, name: &str, display: &str, loc: Loc) -> TokenId {
        if self.all.len() == limits::TOKENS {
            context.error(
                loc,
                format!("a grammar can have at most {} tokens", limits::TOKENS),
            );
        }
        self.facts.push(Facts::default());
        context.semantics.token_types.push(None);
        let (name, display) = (name.to_owned(), display.to_owned());
        self.all.push(Token {
            name,
            display,
            literal: None,
            precedence: None,
            fallback: None,
            loc,
        })
    }

    fn name(&mut self, context: &mut Context<'_>, name: &Text) -> TokenId {
        self.named(&name.text).unwrap_or_else(|| {
            context.reserve_prefix(name);
            let token = self.add(context, &name.text, &name.text, name.loc);
            self.names.insert(name.text.clone(), token);
            token
        })
    }

    fn key(&self, context: &mut Context<'_>, literal: &Literal) -> (String, Quote) {
        context.require_unicode(literal.loc);
        if literal.text.is_empty() && !context.is_bison() {
            let error = Diagnostic::error(
                crate::diagnostic::Code::Grammar,
                literal.loc,
                "a literal cannot be empty",
            );
            context.report(error.help("write an empty alternative as `%empty`"));
        }
        let text = if context.is_bison() && literal.quote == Quote::Double {
            // Bison tells strings apart by how they are written.
            context.sources.text(literal.loc).to_owned()
        } else if self.case_insensitive {
            literal.text.to_lowercase()
        } else {
            literal.text.clone()
        };
        (
            text,
            if context.is_bison() {
                literal.quote
            } else {
                Quote::Double
            },
        )
    }

    fn literal(&mut self, context: &mut Context<'_>, literal: &Literal) -> TokenId {
        let key = self.key(context, literal);
        if let Some(&token) = self.literals.get(&key) {
            return token;
        }
        let escaped = |it: char| {
            if it.is_control() {
                it.escape_default().to_string()
            } else {
                it.into()
            }
        };
        let mut name = format!(
            "'{}'",
            literal.text.chars().map(escaped).collect::<String>()
        );
        if !self.quoted.insert(name.clone()) {
            name = format!("{:?}", literal.text);
        }
        let token = self.add(context, &name, &literal.text, literal.loc);
        self.all[token].literal = Some(literal.text.clone());
        self.literals.insert(key, token);
        token
    }

    fn declare_names(
        &mut self,
        context: &mut Context<'_>,
        declared: &[&ast::Token],
        options: &Options,
    ) {
        fn name(token: &ast::Token) -> Option<&str> {
            match &token.symbol {
                Symbol::Name(name) => Some(&name.text),
                Symbol::Literal(_) => None,
            }
        }
        let with_regex: HashSet<_> = declared
            .iter()
            .filter(|it| it.regex.is_some())
            .filter_map(|it| name(it))
            .collect();
        let actions = declared.iter().filter_map(|it| it.lexing.action.as_ref());
        let chosen: HashSet<_> = actions
            .flat_map(actions::becomes)
            .map(|it| it.text)
            .collect();
        let aliases: HashSet<_> = declared
            .iter()
            .filter_map(|it| Some(self.key(context, it.alias.as_ref()?)))
            .collect();
        let mut aliased = HashSet::new();
        for &declaration in declared {
            let name = name(declaration);
            if let Some(name) = name.filter(|_| declaration.is_end) {
                self.names.insert(name.into(), TokenId::END);
            }
            if matches!(&declaration.symbol, Symbol::Literal(it) if aliases.contains(&self.key(context, it)))
            {
                continue;
            }
            let token = self.resolve_or_add(context, &declaration.symbol);
            self.facts[token].chosen = name.is_some_and(|name| chosen.contains(name));
            let Some(alias) = &declaration.alias else {
                continue;
            };
            let first = aliased.insert(token) && token != TokenId::END;
            if first {
                self.all[token].display = alias.text.clone();
            }
            let key = self.key(context, alias);
            if name.is_some_and(|name| with_regex.contains(name))
                || context.is_bison() && !first && token != TokenId::END
            {
                continue;
            }
            let owner = *self.literals.entry(key).or_insert(token);
            if owner != token && !context.is_bison() {
                let message = format!(
                    "this literal is already the token `{}`",
                    self.all[owner].name
                );
                context.report(
                    Diagnostic::error(crate::diagnostic::Code::Grammar, alias.loc, message)
                        .related(self.all[owner].loc, "declared here"),
                );
            }
            // Without a lexer to say, a token with a value is a class of texts and its alias a description.
            let has_text = !(options.is_extern || context.is_bison()) || declaration.ty.is_none();
            if first && has_text && !self.facts[token].chosen {
                self.all[token]
                    .literal
                    .get_or_insert_with(|| alias.text.clone());
            }
        }
    }

    fn set_type(&mut self, context: &mut Context<'_>, token: TokenId, written: Option<&Text>) {
        let Some(written) = written.filter(|_| !context.is_bison()) else {
            return;
        };
        if matches!(token, TokenId::END | TokenId::ERROR) {
            return context.error(
                written.loc,
                format!("`{}` cannot be given a type", self.all[token].name),
            );
        }
        let ty = context.value_type(written);
        let known = &context.semantics.token_types[token];
        match self.facts[token].typed_at.replace(written.loc) {
            Some(first) if known.as_ref().map(|it| &it.text) != ty.as_ref().map(|it| &it.text) => {
                let error = Diagnostic::error(
                    crate::diagnostic::Code::Grammar,
                    written.loc,
                    format!("`{}` has two types", self.all[token].name),
                );
                context.report(error.related(first, "the first one"));
            }
            _ => context.semantics.token_types[token] = ty,
        }
    }

    /// A regex token with no type has its text, and a `$become` target the type of what becomes it.
    fn infer_types(
        &mut self,
        context: &mut Context<'_>,
        declared: &[&ast::Token],
        options: &Options,
    ) {
        for declaration in declared {
            let token = self.resolve_or_add(context, &declaration.symbol);
            if declaration.regex.is_some() && self.facts[token].typed_at.is_none() {
                let text = Type::new(text_type(options).into(), declaration.symbol.loc());
                context.semantics.token_types[token] = Some(text);
            }
            let targets = declaration.lexing.action.iter().flat_map(actions::becomes);
            for target in targets.filter_map(|it| self.named(&it.text)) {
                let types = &mut context.semantics.token_types;
                if self.facts[target].typed_at.is_none()
                    && self.all[target].literal.is_none()
                    && types[target].is_none()
                {
                    types[target] = types[token].clone();
                }
            }
        }
    }

    fn set_precedence(
        &mut self,
        context: &mut Context<'_>,
        symbols: &[Typed],
        level: u32,
        associativity: Associativity,
        loc: Loc,
    ) {
        for Typed { symbol, ty } in symbols {
            let token = self.resolve_or_add(context, symbol);
            self.set_type(context, token, ty.as_ref());
            if let Some(first) = self.all[token].precedence.replace(Precedence {
                level,
                associativity,
                loc,
            }) {
                let error = Diagnostic::error(
                    crate::diagnostic::Code::Grammar,
                    symbol.loc(),
                    format!("`{}` already has a precedence", self.all[token].name),
                );
                context.report(error.related(first.loc, "given here"));
            }
        }
    }
}
