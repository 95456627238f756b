//! The tokens of a task, as a parser reads them.

use parsegen_core::grammar::{Grammar, TokenId};
use parsegen_runtime::__private::falls_back;

use super::outcome::{Reason, Refusal};
use super::task::Task;
use super::trace::first_few;

/// A rule can read `$end`, and then finds it next again. After this many it will never stop.
const MOST_READS_PAST_END: usize = 100;

pub struct TokenStream<'a> {
    grammar: &'a Grammar,
    /// Never empty. A soft keyword is replaced here when it falls back.
    tokens: Vec<TokenId>,
    /// How many tokens have been read.
    position: usize,
}

impl<'a> TokenStream<'a> {
    pub fn new(task: Task<'a>) -> Self {
        Self {
            grammar: task.grammar,
            tokens: task.lexemes.iter().map(|lexeme| lexeme.token).collect(),
            position: 0,
        }
    }

    /// Of the next token's lexeme.
    pub fn index(&self) -> usize {
        self.position.min(self.tokens.len() - 1)
    }

    pub fn peek(&self) -> TokenId {
        self.tokens[self.index()]
    }

    pub fn advance(&mut self) {
        self.position += 1;
    }

    pub fn rewind(&mut self, index: usize) {
        self.position = index;
    }

    pub fn is_overrun(&self) -> bool {
        self.position >= self.tokens.len() + MOST_READS_PAST_END
    }

    /// Puts `token` in the place of the next one.
    pub fn replace(&mut self, token: TokenId) {
        let index = self.index();
        self.tokens[index] = token;
    }

    /// Turns a soft keyword into its `%fallback` token, if it must be that for a parser which `accepts` these.
    pub fn fall_back(&mut self, accepts: impl Fn(TokenId) -> bool) {
        let keyword = self.peek();
        if let Some(fallback) = self.grammar.tokens[keyword].fallback
            && falls_back(keyword, fallback, accepts)
        {
            self.replace(fallback);
        }
    }

    /// A refusal at the next token.
    pub fn refusal(&self, reason: Reason) -> Refusal {
        let index = self.index();
        Refusal { index, reason }
    }

    /// The names of the next few tokens, for a trace.
    pub fn upcoming(&self) -> Vec<String> {
        let name = |&token: &TokenId| self.grammar.tokens[token].name.clone();
        first_few(self.tokens[self.index()..].iter().map(name))
    }
}
