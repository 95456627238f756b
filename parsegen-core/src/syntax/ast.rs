//! Declarations and rules as they are written, with the place of every part.

use std::ops::Range;

use crate::grammar::{Associativity, Expect, Expectations, Preference};
use crate::source::Loc;

/// A piece of the file: a name, a type, a regex, or code without its delimiters.
#[derive(Clone, Debug)]
pub struct Text {
    pub text: String,
    pub loc: Loc,
}

impl Text {
    /// For a text that stands in the file exactly as it is.
    pub fn part(&self, range: Range<usize>) -> Self {
        Self {
            text: self.text[range.clone()].to_owned(),
            loc: self.loc.part(range),
        }
    }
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
    /// Rust in `%{ … %}` or `%code`, or after the second `%%`.
    Code(Text),
    /// The same in a Bison file.
    ForeignCode,
    Include(Literal),
    Tokens(Vec<TokenDeclaration>),
    Skip {
        name: Option<Text>,
        regex: Text,
        lexing: Lexing,
    },
    /// The names of a `%mode` block, once its members stand on their own.
    Mode(Vec<Text>),
    /// `%type`, or `%nterm`.
    Types {
        symbols: Vec<Typed>,
        is_nterm: bool,
    },
    Precedence {
        associativity: Associativity,
        symbols: Vec<Typed>,
    },
    Start(Vec<Text>),
    Expect(Expect),
    ExpectRr(Expect),
    CaseInsensitive,
    Contextual(Vec<Symbol>),
    /// `%pattern NAME r"…"`.
    Piece {
        name: Text,
        regex: Text,
    },
    /// Those for a new line, an indent and a dedent.
    Layout([Symbol; 3]),
    /// Openers and closers, in turn.
    Brackets(Vec<Symbol>),
    /// With no `after`, the list is empty.
    LineEnd {
        token: Symbol,
        after: Vec<Symbol>,
    },
    Input(Text),
    Fallback {
        target: Symbol,
        keywords: Vec<Symbol>,
    },
    Extern(Text),
    Params(Vec<Text>),
    Generics(Text),
    ErrorType(Text),
    Algorithm(Text),
    Backend(Text),
    /// `%define lr.type`.
    LrType(Text),
    /// `%define lr.keep-unreachable-state`.
    KeepUnreachable(bool),
    DefaultPrec(bool),
    MaxDepth(usize),
    Recover(Text),
    Insert {
        token: Symbol,
        code: Text,
    },
    InsertAuto,
    Tree,
    Message {
        example: Literal,
        text: Literal,
    },
    Describe {
        rule: Text,
        description: Literal,
    },
    /// `%glr-parser`, or in a Bison file a GLR `%skeleton`.
    Glr,
    /// For Bison's back ends only.
    Ignored,
}

/// One symbol of a list in which a `<T>` holds for all after it.
#[derive(Clone, Debug)]
pub struct Typed {
    pub symbol: Symbol,
    pub ty: Option<Text>,
    /// Without the `<T>`, and with any comma.
    pub loc: Loc,
}

/// One token of a `%token` line.
#[derive(Clone, Debug)]
pub struct TokenDeclaration {
    pub symbol: Symbol,
    pub ty: Option<Text>,
    /// Numbered 0, which makes it a name for the end of input.
    pub is_end: bool,
    pub alias: Option<Literal>,
    pub regex: Option<Text>,
    pub lexing: Lexing,
    /// What follows `=>`.
    pub extern_pattern: Option<Text>,
    /// Without the `<T>`, and with any comma.
    pub loc: Loc,
}

/// Where a pattern applies, and what happens when it matches.
#[derive(Clone, Debug, Default)]
pub struct Lexing {
    /// Empty outside a `%mode` block.
    pub modes: Vec<Text>,
    pub conditions: Vec<Condition>,
    /// Where its `%joins` is.
    pub joins: Option<Loc>,
    pub mode_change: Option<ModeChange>,
    pub action: Option<Text>,
}

impl Lexing {
    /// Whether nothing follows the pattern.
    pub fn is_bare(&self) -> bool {
        self.conditions.is_empty()
            && self.joins.is_none()
            && self.mode_change.is_none()
            && self.action.is_none()
    }
}

/// `%followed-by r"…"`, or `%not-followed-by r"…"`.
#[derive(Clone, Debug)]
pub struct Condition {
    pub regex: Text,
    pub is_negated: bool,
}

#[derive(Clone, Debug)]
pub enum ModeChange {
    Push(Text),
    Switch(Text),
    Pop,
}

#[derive(Clone, Debug)]
pub struct Rule {
    pub name: Text,
    pub parameters: Vec<Text>,
    /// `[name]`.
    pub label: Option<Text>,
    pub ty: Option<Text>,
    pub inline: bool,
    /// Empty only for a Bison file's `%nterm` that has no rule.
    pub alternatives: Vec<Alternative>,
    pub loc: Loc,
}

#[derive(Clone, Debug)]
pub struct Alternative {
    pub elements: Vec<Element>,
    pub action: Option<Action>,
    pub prec: Option<Prec>,
    pub expect: Expectations,
    pub preference: Preference,
    /// All of it, if it could not be read to its end. It then has the elements that were read.
    pub unread: Option<Loc>,
    /// Its symbols; else its `%empty`; else the `:` or `|` before it.
    pub loc: Loc,
}

/// `%prec NAME`.
#[derive(Clone, Debug)]
pub struct Prec {
    pub symbol: Symbol,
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
    pub label: Option<Text>,
}

impl Element {
    pub fn loc(&self) -> Loc {
        match &self.kind {
            ElementKind::Term(term) => term.loc,
            ElementKind::MidRule(action) => action.loc,
        }
    }

    /// What `$name` calls it: its `[name]`, else the name of its symbol, also under `?`, `*` or
    /// `+`.
    pub fn name(&self) -> Option<&Text> {
        let mut term = match (&self.label, &self.kind) {
            (Some(label), _) => return Some(label),
            (None, ElementKind::Term(term)) => term,
            (None, ElementKind::MidRule(_)) => return None,
        };
        loop {
            match &term.kind {
                TermKind::Symbol(Symbol::Name(name)) | TermKind::Call { name, .. } => {
                    return Some(name);
                }
                TermKind::Repeat(inner, _) => term = inner,
                TermKind::Symbol(Symbol::Literal(_)) | TermKind::Group(_) => return None,
            }
        }
    }
}

#[derive(Clone, Debug)]
pub enum ElementKind {
    Term(Term),
    MidRule(Box<Action>),
}

#[derive(Clone, Debug)]
pub struct Term {
    pub kind: TermKind,
    pub loc: Loc,
}

#[derive(Clone, Debug)]
pub enum TermKind {
    Symbol(Symbol),
    Call {
        name: Text,
        arguments: Vec<Term>,
    },
    /// Alternatives, each a sequence.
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
    pub const ALL: [Self; 3] = [Self::Optional, Self::Any, Self::Many];

    pub fn sign(self) -> &'static str {
        match self {
            Self::Optional => "?",
            Self::Any => "*",
            Self::Many => "+",
        }
    }
}
