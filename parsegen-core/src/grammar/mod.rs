//! The resolved grammar: plain, numbered BNF. Every algorithm sees this and nothing earlier.
//!
//! A *token* is a terminal, a *rule* a nonterminal, and a *production* one alternative of a rule.

pub mod algorithm;
pub mod analysis;
pub mod lexicon;
pub mod semantics;
pub mod shortest;
pub mod tree;

use std::cmp::Ordering;

use crate::base::ids::{IdSet, IdVec};
use crate::id_type;
use crate::source::Loc;

id_type!(pub TokenId);
id_type!(pub RuleId);
id_type!(pub ProductionId);

pub type TokenSet = IdSet<TokenId>;

impl TokenId {
    /// `$end`.
    pub const END: Self = Self(0);
    /// yacc's `error`. It has an id even where the grammar never uses it.
    pub const ERROR: Self = Self(1);
    /// `$invalid`: text that is no token. No rule uses it.
    pub const INVALID: Self = Self(2);

    pub fn is_ordinary(self) -> bool {
        self > Self::INVALID
    }
}

impl RuleId {
    /// `$accept`.
    pub const ACCEPT: Self = Self(0);
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Symbol {
    Token(TokenId),
    Rule(RuleId),
}

impl Symbol {
    pub fn token(self) -> Option<TokenId> {
        match self {
            Self::Token(token) => Some(token),
            Self::Rule(_) => None,
        }
    }

    pub fn rule(self) -> Option<RuleId> {
        match self {
            Self::Token(_) => None,
            Self::Rule(rule) => Some(rule),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Associativity {
    Left,
    Right,
    Nonassoc,
    /// `%precedence`: a tie stays a conflict.
    Unspecified,
}

/// One precedence line. A later line has a higher level and binds more tightly.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Precedence {
    pub level: u32,
    pub associativity: Associativity,
    /// The whole declaration.
    pub loc: Loc,
}

/// How precedence settles a choice between shifting a token and reducing a production.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Resolution {
    Shift,
    Reduce,
    /// `%nonassoc`: the token is a syntax error here.
    Error,
}

#[derive(Clone, Debug)]
pub struct Token {
    /// Its name; `'text'` for a literal that has none; `$end`.
    pub name: String,
    /// What `expected()` says: the alias, else the literal text, else the name.
    pub display: String,
    /// The text of a literal, named or not.
    pub literal: Option<String>,
    pub precedence: Option<Precedence>,
    /// The token that this soft keyword becomes where it is not expected.
    pub fallback: Option<TokenId>,
    /// Its declaration, else its first use.
    pub loc: Loc,
}

impl Token {
    /// An upper-case identifier for it, such as `IF` or `LT_EQ`. Two tokens may get the same one.
    pub fn constant(&self) -> String {
        const PUNCTUATION: &str = "!BANG \"QUOTE #HASH $DOLLAR %PERCENT &AMP 'TICK (LPAREN )RPAREN *STAR +PLUS ,COMMA -MINUS .DOT /SLASH :COLON ;SEMI <LT =EQ >GT ?QUESTION @AT [LBRACKET \\BACKSLASH ]RBRACKET ^CARET `BACKTICK {LBRACE |PIPE }RBRACE ~TILDE \nNEWLINE";
        let spell = |character: char| match PUNCTUATION
            .split(' ')
            .find_map(|it| it.strip_prefix(character))
        {
            _ if character.is_ascii_alphanumeric() => character.to_ascii_uppercase().to_string(),
            Some(name) => format!("_{name}_"),
            None => "_".into(),
        };
        let text = self
            .literal
            .as_deref()
            .filter(|_| self.name.starts_with(['\'', '"']))
            .unwrap_or(self.name.trim_start_matches('$'));
        let name = text
            .chars()
            .take(60)
            .map(spell)
            .collect::<String>()
            .replace("__", "_");
        let name = name.trim_matches('_');
        if name.starts_with(|it: char| it.is_ascii_alphabetic()) {
            name.into()
        } else {
            format!("T{name}")
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RuleKind {
    /// The author wrote it, or it is `$accept`.
    Written,
    /// An instance of a parameterised rule of the author's, named like `pair(a, b)`.
    Instance,
    /// Made for `x?`, `x*`, `x+`, a group or a built-in list, and named as that was written.
    Sugar,
    /// The empty rule of a mid-rule action, named like `$@1`.
    MidRule,
}

#[derive(Clone, Debug)]
pub struct Rule {
    pub name: String,
    pub kind: RuleKind,
    /// Its useful productions, in order. A useless rule has none.
    pub productions: Vec<ProductionId>,
    /// What syntax errors call it, from `%describe`.
    pub description: Option<String>,
    pub loc: Loc,
}

/// A `%expect` or `%expect-rr` declaration.
#[derive(Clone, Copy, Debug)]
pub struct Expect {
    pub count: usize,
    pub loc: Loc,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Expectations {
    pub shift_reduce: Option<Expect>,
    pub reduce_reduce: Option<Expect>,
}

#[derive(Clone, Debug)]
pub struct Production {
    pub rule: RuleId,
    pub symbols: Vec<Symbol>,
    /// The token that lends its precedence: the `%prec` one, else the last, even if it has none.
    pub precedence_token: Option<TokenId>,
    /// Where its `%prec NAME` is written.
    pub prec_loc: Option<Loc>,
    pub expect: Expectations,
    /// A production that no sentence uses keeps its number, and no table mentions it.
    pub useful: bool,
    /// The symbols as written, without the final action.
    pub loc: Loc,
}

#[derive(Clone, Debug)]
pub struct Grammar {
    pub tokens: IdVec<TokenId, Token>,
    pub rules: IdVec<RuleId, Rule>,
    /// Production 0 is `$accept: start`. The author's follow in source order, each mid-rule action
    /// just before its host; then those of instances and sugar; then further `$accept` ones.
    pub productions: IdVec<ProductionId, Production>,
    pub expect: Expectations,
}

impl Grammar {
    /// One `$accept: start` production for each start symbol, in `%start` order.
    pub fn entries(&self) -> &[ProductionId] {
        &self.rules[RuleId::ACCEPT].productions
    }

    /// The start symbols, in the order of [`entries`](Self::entries).
    pub fn starts(&self) -> impl Iterator<Item = RuleId> + '_ {
        let start = |&entry: &ProductionId| self.productions[entry].symbols[0].rule();
        self.entries().iter().filter_map(start)
    }

    pub fn useful_productions(&self) -> impl Iterator<Item = (ProductionId, &Production)> {
        self.productions.enumerate().filter(|(_, it)| it.useful)
    }

    pub fn precedence(&self, production: ProductionId) -> Option<Precedence> {
        self.tokens[self.productions[production].precedence_token?].precedence
    }

    /// yacc's rule for a choice between reducing and shifting. `None` leaves the conflict.
    pub fn resolve(&self, production: ProductionId, token: TokenId) -> Option<Resolution> {
        let (own, next) = (self.precedence(production)?, self.tokens[token].precedence?);
        match (own.level.cmp(&next.level), next.associativity) {
            (Ordering::Less, _) | (Ordering::Equal, Associativity::Right) => {
                Some(Resolution::Shift)
            }
            (Ordering::Greater, _) | (_, Associativity::Left) => Some(Resolution::Reduce),
            (_, Associativity::Nonassoc) => Some(Resolution::Error),
            (_, Associativity::Unspecified) => None,
        }
    }

    pub fn empty_token_set(&self) -> TokenSet {
        TokenSet::new(self.tokens.len())
    }

    /// The tokens that appear in a useful production.
    pub fn used_tokens(&self) -> TokenSet {
        let mut used = self.empty_token_set();
        let symbols = self.useful_productions().flat_map(|(_, it)| &it.symbols);
        used.extend(symbols.filter_map(|symbol| symbol.token()));
        used
    }

    pub fn uses_error(&self) -> bool {
        self.used_tokens().contains(TokenId::ERROR)
    }

    pub fn name(&self, symbol: Symbol) -> &str {
        match symbol {
            Symbol::Token(token) => &self.tokens[token].name,
            Symbol::Rule(rule) => &self.rules[rule].name,
        }
    }

    /// The token as a grammar file would write it.
    pub fn spelling(&self, token: TokenId) -> String {
        let token = &self.tokens[token];
        match &token.literal {
            Some(text) if token.name.starts_with(['\'', '"']) => quoted(text),
            _ => token.name.clone(),
        }
    }

    /// `expr: expr '+' term`, or `list: %empty`.
    pub fn show(&self, production: ProductionId) -> String {
        let Production { rule, symbols, .. } = &self.productions[production];
        let names: Vec<_> = symbols.iter().map(|&symbol| self.name(symbol)).collect();
        match names[..] {
            [] => format!("{}: %empty", self.rules[*rule].name),
            _ => format!("{}: {}", self.rules[*rule].name, names.join(" ")),
        }
    }
}

/// A literal that reads back as `text`: one character in single quotes, more in double.
pub fn quoted(text: &str) -> String {
    let quote = if text.chars().count() == 1 { '\'' } else { '"' };
    let escape = |it: char| match it {
        _ if it == quote || it == '\\' || it.is_control() => it.escape_default().to_string(),
        _ => it.to_string(),
    };
    format!(
        "{quote}{}{quote}",
        text.chars().map(escape).collect::<String>()
    )
}
