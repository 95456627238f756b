//! What the drivers know of a grammar, whichever automaton parses it.

use super::cells::Cells;
use super::ids::{ModeChange, Reduction, Rule, Token};
use super::oracle::{Oracle, falls_back};

#[derive(Clone, Copy)]
pub struct Language<'a> {
    pub tokens: &'a [TokenTraits],
    /// By reduction: how many symbols it takes, and the rule that it makes of them.
    pub lengths: Cells<'a>,
    pub rules: Cells<'a>,
    pub has_soft_keywords: bool,
    /// What a token is can depend on what the parser would take, so a driver must be ready to say.
    pub asks_parser: bool,
    /// What rules' actions are sure to do to the lexer's mode, in order.
    pub mode_changes: &'a [(Reduction, ModeChange)],
    /// The most entries on the automaton's stack.
    pub max_depth: usize,
    pub strategy: Strategy,
    /// `%insert auto`.
    pub inserts_auto: bool,
    /// `%tree`.
    pub has_tree: bool,
    pub vocabulary: Vocabulary,
}

#[derive(Clone, Copy)]
pub struct Shape {
    pub len: usize,
    pub rule: Rule,
}

impl Language<'_> {
    #[inline(always)]
    pub fn traits(&self, token: Token) -> TokenTraits {
        self.tokens[token.index()]
    }

    #[inline(always)]
    pub fn shape(&self, reduction: Reduction) -> Shape {
        Shape {
            len: self.lengths.at(reduction.index()) as usize,
            rule: Rule(self.rules.at(reduction.index())),
        }
    }

    /// What a soft keyword must be taken as by `parser`, if not itself.
    #[inline(always)]
    pub fn fallback_for(&self, token: Token, parser: &mut impl Oracle) -> Option<Token> {
        if !self.has_soft_keywords {
            return None;
        }
        let fallback = self.traits(token).fallback?;
        falls_back(token, fallback, |token| parser.takes(token)).then_some(fallback)
    }

    #[inline]
    pub fn changes_by(&self, reduction: Reduction) -> impl Iterator<Item = ModeChange> {
        let changes = self.mode_changes.iter();
        changes.filter_map(move |&(own, change)| (own == reduction).then_some(change))
    }

    /// The tokens that the grammar's author declared.
    #[inline]
    pub fn ordinary_tokens(&self) -> impl Iterator<Item = Token> + use<> {
        (Token::INVALID.0 + 1..self.tokens.len() as u32).map(Token)
    }

    /// All that can come next in some input, in the order in which messages list them.
    #[inline]
    pub fn possible_tokens(&self) -> impl Iterator<Item = Token> + use<> {
        self.ordinary_tokens().chain([Token::END])
    }
}

#[derive(Clone, Copy)]
pub struct TokenTraits {
    pub bracket: Bracket,
    pub insertion: Insertion,
    /// For a soft keyword, the token that it is wherever it is not itself expected.
    pub fallback: Option<Token>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bracket {
    No,
    Open,
    Close,
}

/// What happens to a token's value when a repair makes the token up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Insertion {
    NoValue,
    /// `%insert` gives it.
    HasDefault,
    /// `%insert auto` makes it from a text.
    Auto,
    NeedsValue,
}

/// How `recover` goes on after an error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Strategy {
    Repair,
    ErrorRules,
    RepairThenErrorRules,
}

/// The words for messages. A caller that words its own leaves this empty.
#[derive(Clone, Copy, Default)]
pub struct Vocabulary {
    pub tokens: &'static [TokenName],
    /// Those with the most tokens come first.
    pub descriptions: &'static [Description],
}

impl Vocabulary {
    #[inline]
    pub fn name(&self, token: Token) -> TokenName {
        self.tokens[token.index()]
    }
}

#[derive(Clone, Copy)]
pub struct TokenName {
    pub text: &'static str,
    pub spelling: Spelling,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Spelling {
    /// The name is the token's one text.
    Literal,
    /// The token has many texts, as a number has.
    Class,
    /// The tokens of `%layout`, unless the grammar has words of its own for them.
    Newline,
    Indent,
    Dedent,
    /// Those words.
    Alias,
}

/// What `%describe` calls a rule.
pub struct Description {
    pub text: &'static str,
    /// The tokens that can start the rule, sorted.
    pub first: &'static [Token],
    /// The tokens that can come just before it, with the end standing for the start.
    pub after: &'static [Token],
}
