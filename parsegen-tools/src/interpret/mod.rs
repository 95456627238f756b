//! Runs a grammar on some input without compiling it. No action runs.

pub mod backtrack;
pub mod earley;
pub mod input;
pub mod lexer;
pub mod ll;
pub mod lr;
pub mod show;
pub mod trace;

use std::ops::Range;

use parsegen_core::grammar::tree::{Forest, NodeId};
use parsegen_core::grammar::{Grammar, ProductionId, TokenId};
use trace::Trace;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Lexeme {
    pub token: TokenId,
    pub range: Range<usize>,
}

/// One parse, and what it leaves behind.
pub struct Run<'a> {
    pub grammar: &'a Grammar,
    /// Ends in `$end` or in an invalid token. A soft keyword is changed in place when it falls back.
    pub lexemes: Vec<Lexeme>,
    /// Which start symbol.
    pub entry: usize,
    pub forest: Forest,
    /// One on success; two if Earley finds the input ambiguous.
    pub trees: Vec<NodeId>,
    /// In the order applied.
    pub productions: Vec<ProductionId>,
    pub trace: Option<Trace>,
}

pub enum Stuck {
    /// The token at this index cannot come next; these could.
    At(usize, Vec<TokenId>),
    GaveUp(usize, String),
}

/// Entries on a stack past which an automaton must be pushing empty rules for ever, beyond those for the input.
const RUNAWAY: usize = 100_000;

impl<'a> Run<'a> {
    pub fn new(grammar: &'a Grammar, lexemes: Vec<Lexeme>, entry: usize, trace: bool) -> Self {
        Self {
            grammar,
            lexemes,
            entry,
            forest: Forest::default(),
            trees: Vec::new(),
            productions: Vec::new(),
            trace: trace.then(Trace::default),
        }
    }

    fn soften(&mut self, at: usize, accepts: impl Fn(TokenId) -> bool) {
        let token = &mut self.lexemes[at].token;
        *token = self.grammar.tokens[*token]
            .fallback
            .filter(|&name| !accepts(*token) && accepts(name))
            .unwrap_or(*token);
    }

    fn stuck(&self, at: usize, accepts: impl Fn(TokenId) -> bool) -> Stuck {
        let all = self
            .grammar
            .tokens
            .ids()
            .filter(|it| it.is_ordinary())
            .chain([TokenId::END]);
        Stuck::At(at, all.filter(|&it| accepts(it)).collect())
    }
}

fn endless(at: usize) -> Stuck {
    Stuck::GaveUp(
        at,
        "the parser goes round for ever here, because of how a conflict was resolved".into(),
    )
}
