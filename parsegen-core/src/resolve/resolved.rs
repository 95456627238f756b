//! A grammar with ids in place of names. It still has its sugar and parameters, and its Rust is
//! still text.

use std::ops::Range;

use super::index::{Index, WrittenRuleId};
use crate::base::ids::IdVec;
use crate::grammar::lexicon::{Lines, ModeChange, ModeId};
use crate::grammar::{Expectations, Preference, Token, TokenId};
use crate::id_type;
use crate::source::Loc;
use crate::syntax::Dialect;
use crate::syntax::ast::{self, Declaration, Repeat, Text};

id_type!(pub AlternativeId);

pub struct Resolved<'a> {
    pub dialect: Dialect,
    /// For those that name nothing, such as `%algorithm` and `%param`.
    pub declarations: &'a [Declaration],
    pub tokens: IdVec<TokenId, TokenInfo<'a>>,
    pub token_source: TokenSource<'a>,
    pub inserts: Vec<Insert<'a>>,
    /// In the order of their first definitions.
    pub rules: IdVec<WrittenRuleId, Rule<'a>>,
    /// Those of the rules with no parameters come first, in source order.
    pub alternatives: IdVec<AlternativeId, Alternative<'a>>,
    pub starts: Vec<WrittenRuleId>,
    /// The first `%%`.
    pub separator: Option<Loc>,
    pub index: Index,
}

pub struct TokenInfo<'a> {
    pub token: Token,
    /// Each `<T>` that it is given.
    pub types: Vec<&'a Text>,
    /// A `%token` line names it.
    pub is_declared: bool,
    /// A rule, `%prec` or `%fallback` names it.
    pub is_used: bool,
    /// It stands in a rule or `%fallback`, so the lexer must know it.
    pub is_lexed: bool,
}

pub enum TokenSource<'a> {
    Lexer(Lexer<'a>),
    Extern(Vec<Mapping<'a>>),
}

pub struct Lexer<'a> {
    pub mode_names: IdVec<ModeId, &'a str>,
    /// As declared, and then those for the literals that only rules mention.
    pub rules: Vec<LexerRule<'a>>,
    /// Each `%pattern`.
    pub pieces: Vec<Regex<'a>>,
    pub contextual: Vec<TokenId>,
    pub lines: Option<Lines>,
}

/// A pattern, and what happens when it matches.
pub struct LexerRule<'a> {
    /// `None` for `%skip`.
    pub token: Option<TokenId>,
    pub skip_name: Option<&'a Text>,
    pub pattern: Pattern<'a>,
    /// In rising order, and never empty.
    pub modes: Vec<ModeId>,
    pub conditions: Vec<Condition<'a>>,
    pub joins: bool,
    pub mode_change: Option<ModeChange>,
    pub action: Option<Action<'a>>,
}

pub enum Pattern<'a> {
    Literal(Text),
    Regex(Regex<'a>),
}

pub struct Regex<'a> {
    pub written: &'a Text,
    /// With each `{NAME}` replaced.
    pub text: String,
}

pub struct Condition<'a> {
    pub regex: Regex<'a>,
    pub is_negated: bool,
}

/// `%token NAME => pattern`.
pub struct Mapping<'a> {
    pub token: TokenId,
    pub pattern: &'a Text,
}

/// `%insert NAME { … }`.
pub struct Insert<'a> {
    pub token: TokenId,
    pub token_loc: Loc,
    pub action: Action<'a>,
}

pub struct Rule<'a> {
    /// In its first definition.
    pub name: &'a Text,
    pub parameters: &'a [Text],
    /// Each `-> T` and `%type <T>` that it is given.
    pub types: Vec<&'a Text>,
    pub is_inline: bool,
    pub description: Option<&'a str>,
    /// A rule with parameters that nothing calls has none.
    pub alternatives: Vec<AlternativeId>,
    /// It has parameters, and no rule calls it but those like it.
    pub is_uncalled: bool,
}

pub struct Alternative<'a> {
    pub rule: WrittenRuleId,
    pub elements: Vec<Element<'a>>,
    /// The same elements, for their labels.
    pub written: &'a [ast::Element],
    pub action: Option<Action<'a>>,
    pub prec: Option<Prec>,
    pub expect: Expectations,
    pub preference: &'a Preference,
    pub loc: Loc,
}

/// `%prec NAME`.
#[derive(Clone, Copy)]
pub struct Prec {
    pub token: TokenId,
    pub loc: Loc,
}

pub enum Element<'a> {
    Term(Term),
    MidRule(Box<MidRule<'a>>),
}

impl Element<'_> {
    pub fn loc(&self) -> Loc {
        match self {
            Self::Term(term) => term.loc,
            Self::MidRule(mid_rule) => mid_rule.loc,
        }
    }
}

pub struct MidRule<'a> {
    /// `None` in a Bison file, where it only takes its place in the automaton.
    pub action: Option<Action<'a>>,
    pub ty: Option<&'a Text>,
    pub loc: Loc,
}

pub struct Term {
    pub kind: TermKind,
    pub loc: Loc,
}

pub enum TermKind {
    Token(TokenId),
    /// With as many arguments as it has parameters.
    Rule {
        rule: WrittenRuleId,
        arguments: Vec<Term>,
    },
    /// That of the enclosing rule, counted from 0.
    Parameter(usize),
    Repeat(Box<Term>, Repeat),
    /// Alternatives, each a sequence.
    Group(Vec<Vec<Term>>),
    List {
        list: List,
        item: Box<Term>,
        separator: Box<Term>,
    },
    /// An error has been reported.
    Unresolved,
}

/// The rules with parameters that every grammar has, unless it defines their names itself.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum List {
    Separated,
    Separated1,
    Trailing,
}

impl List {
    pub const ALL: [Self; 3] = [Self::Separated, Self::Separated1, Self::Trailing];

    pub fn name(self) -> &'static str {
        match self {
            Self::Separated => "separated",
            Self::Separated1 => "separated1",
            Self::Trailing => "trailing",
        }
    }
}

pub struct Action<'a> {
    pub code: &'a Text,
    /// In order. One that means nothing has been reported, and is not here.
    pub references: Vec<Reference>,
}

impl Action<'_> {
    /// The tokens that it may `$become`.
    pub fn becomes(&self) -> impl Iterator<Item = TokenId> {
        self.references
            .iter()
            .filter_map(|reference| match reference.meaning {
                Meaning::Become(token) => Some(token),
                _ => None,
            })
    }
}

pub struct Reference {
    /// In the action's code.
    pub range: Range<usize>,
    pub meaning: Meaning,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Meaning {
    /// `$$`.
    Result,
    /// `@$`.
    OwnSpan,
    /// Of the element at this index.
    Value(usize),
    Span(usize),
    Errok,
    Reject,
    Text,
    Rest,
    Take,
    /// The whole of `$become(NAME)`.
    Become(TokenId),
    /// The whole of `$push(NAME)`.
    Push(ModeId),
    Pop,
}
