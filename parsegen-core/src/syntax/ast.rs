//! A grammar as it is written, with the place of every part.

use crate::grammar::{Associativity, Expect, Expectations};
use crate::source::Loc;

#[derive(Clone, Debug, Default)]
pub struct Ast {
    /// Those of an included file stand where its `%include` does.
    pub declarations: Vec<Declaration>,
    pub rules: Vec<Rule>,
    /// The first `%%`.
    pub separator: Option<Loc>,
    /// Words in text that was skipped after an error. They may have been declared there.
    pub unread_words: std::collections::HashSet<String>,
}

/// A piece of the file: a name, a type, a regex, or code without its delimiters.
#[derive(Clone, Debug)]
pub struct Text {
    pub text: String,
    pub loc: Loc,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Quote {
    Single,
    Double,
}

#[derive(Clone, Debug)]
pub struct Literal {
    /// With escapes undone.
    pub text: String,
    pub quote: Quote,
    pub loc: Loc,
}

#[derive(Clone, Debug)]
pub enum Symbol {
    Name(Text),
    Literal(Literal),
}

impl Symbol {
    pub fn loc(&self) -> Loc {
        match self {
            Self::Name(name) => name.loc,
            Self::Literal(literal) => literal.loc,
        }
    }
}

#[derive(Clone, Debug)]
pub struct Declaration {
    pub kind: DeclarationKind,
    pub loc: Loc,
}

#[derive(Clone, Debug)]
pub enum DeclarationKind {
    /// `%{ … %}`, `%code`, or what follows the second `%%`.
    Code(Text),
    Tokens(Vec<Token>),
    Skip {
        regex: Text,
        lexing: Lexing,
    },
    Mode(Vec<Text>),
    /// `%type` and `%nterm`.
    Types(Vec<Typed>),
    Precedence(Associativity, Vec<Typed>),
    Start(Vec<Text>),
    Expect(Expect),
    ExpectRr(Expect),
    CaseInsensitive,
    Input(Text),
    Fallback(Symbol, Vec<Symbol>),
    Extern(Text),
    Params(Vec<Text>),
    Generics(Text),
    ErrorType(Text),
    Algorithm(Text),
    Define(Text, Option<Text>),
    DefaultPrec(bool),
    MaxDepth(usize),
    Recover(Text),
    Insert(Symbol, Text),
    Describe(Text, Literal),
    /// For Bison's back ends only.
    Ignored,
}

#[derive(Clone, Debug)]
pub struct Typed {
    pub symbol: Symbol,
    pub ty: Option<Text>,
}

/// One token of a `%token` line.
#[derive(Clone, Debug)]
pub struct Token {
    pub symbol: Symbol,
    pub ty: Option<Text>,
    /// Numbered 0, which makes it a name for the end of input.
    pub is_end: bool,
    pub alias: Option<Literal>,
    pub regex: Option<Text>,
    pub lexing: Lexing,
    /// What follows `=>`.
    pub extern_pattern: Option<Text>,
}

/// Where a pattern applies, and what happens when it matches.
#[derive(Clone, Debug, Default)]
pub struct Lexing {
    /// Empty outside a `%mode` block.
    pub modes: Vec<Text>,
    pub mode_change: Option<ModeChange>,
    pub action: Option<Text>,
}

#[derive(Clone, Debug)]
pub enum ModeChange {
    Push(Text),
    Pop,
}

#[derive(Clone, Debug)]
pub struct Rule {
    pub name: Text,
    pub parameters: Vec<Text>,
    pub reference: Option<Text>,
    pub ty: Option<Text>,
    pub inline: bool,
    pub alternatives: Vec<Alternative>,
}

#[derive(Clone, Debug)]
pub struct Alternative {
    pub elements: Vec<Element>,
    pub action: Option<Action>,
    /// The symbol, and the place of the whole `%prec NAME`.
    pub prec: Option<(Symbol, Loc)>,
    pub expect: Expectations,
    /// `%dprec` and `%merge`, which only Bison's GLR parsers read.
    pub ignored: Vec<Loc>,
    pub loc: Loc,
}

#[derive(Clone, Debug)]
pub struct Action {
    pub code: Text,
    pub ty: Option<Text>,
    /// With its type and delimiters.
    pub loc: Loc,
}

#[derive(Clone, Debug)]
pub struct Element {
    pub kind: ElementKind,
    /// `[name]`.
    pub reference: Option<Text>,
}

#[derive(Clone, Debug)]
pub enum ElementKind {
    Term(Term),
    MidRule(Action),
}

#[derive(Clone, Debug)]
pub struct Term {
    pub kind: TermKind,
    pub loc: Loc,
}

#[derive(Clone, Debug)]
pub enum TermKind {
    Symbol(Symbol),
    Call(Text, Vec<Term>),
    Group(Vec<Vec<Term>>),
    Repeat(Box<Term>, Repeat),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Repeat {
    Optional,
    Any,
    Many,
}

impl Repeat {
    pub fn sign(self) -> char {
        match self {
            Self::Optional => '?',
            Self::Any => '*',
            Self::Many => '+',
        }
    }
}

impl Ast {
    pub fn has_code(&self) -> bool {
        let mut alternatives = self.rules.iter().flat_map(|rule| &rule.alternatives);
        alternatives.any(|it| it.action.is_some())
            || self
                .declarations
                .iter()
                .any(|it| matches!(it.kind, DeclarationKind::Code(_)))
    }
}
