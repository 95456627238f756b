//! What a message needs to know of the tokens before an error.

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::refusal::{Expectation, Refusal, WrongToken};
use crate::Span;
use crate::contract::{Bracket, Flaw, Language, Lenient, Source, Token};

#[derive(Clone)]
pub struct History {
    pub previous: Token,
    open_brackets: Vec<Opener>,
}

#[derive(Clone, Copy)]
struct Opener {
    token: Token,
    span: Span,
}

impl Default for History {
    #[inline]
    fn default() -> Self {
        Self {
            previous: Token::END,
            open_brackets: Vec::new(),
        }
    }
}

impl History {
    #[inline]
    pub fn note(&mut self, language: &Language<'_>, token: Token, span: Span) {
        self.previous = token;
        self.note_bracket(language, token, span);
    }

    /// Notes only what [`refuse_last`](Self::refuse_last) will use and cannot find out later. For
    /// most parsers that is nothing, and this compiles to nothing.
    #[inline(always)]
    pub fn note_sparingly<S: Source>(&mut self, language: &Language<'_>, token: Token, span: Span) {
        if !language.vocabulary.descriptions.is_empty() {
            self.previous = token;
        }
        if !S::CAN_REWIND {
            self.note_bracket(language, token, span);
        }
    }

    #[inline(always)]
    fn note_bracket(&mut self, language: &Language<'_>, token: Token, span: Span) {
        match language.traits(token).bracket {
            Bracket::No => {}
            Bracket::Open => self.open_brackets.push(Opener { token, span }),
            Bracket::Close => {
                self.open_brackets.pop();
            }
        }
    }

    /// Forgets the brackets that were opened at `offset` or later.
    pub fn forget_brackets_from(&mut self, offset: usize, source: &mut impl Source) {
        while let Some(opener) = self
            .open_brackets
            .pop_if(|opener| opener.span.start >= offset)
        {
            source.forget_bracket(opener.token);
        }
    }

    #[cold]
    pub fn refuse<E>(
        &self,
        token: Token,
        span: Span,
        flaw: Option<Box<Flaw<E>>>,
        expected: Expectation,
    ) -> Refusal<E> {
        let innermost = self.open_brackets.last().map(|opener| opener.span);
        Refusal::Token(Box::new(WrongToken {
            token,
            span,
            flaw,
            expected: expected.tokens,
            message: expected.message,
            previous: self.previous,
            unclosed: innermost.filter(|_| token == Token::END),
        }))
    }

    /// Refuses the token that was lexed last, in a parse that noted its tokens sparingly.
    #[cold]
    pub fn refuse_last<S: Source>(
        &mut self,
        language: &Language<'_>,
        source: &mut S,
        token: Token,
        expected: Expectation,
    ) -> Refusal<S::Error> {
        let span = source.blame(source.span());
        let flaw = source.payload().flaw.take();
        if token == Token::END {
            self.recall_brackets(language, source);
        }
        self.refuse(token, span, flaw, expected)
    }

    /// Finds the brackets that were not noted, by lexing up to the last token again.
    #[cold]
    pub fn recall_brackets<S: Source>(&mut self, language: &Language<'_>, source: &mut S) {
        if !S::CAN_REWIND {
            return;
        }
        let last = source.span();
        source.rewind();
        loop {
            let token = source.lex_slowly(&mut Lenient);
            if token == Token::END || source.span() == last {
                return;
            }
            self.note_bracket(language, token, source.span());
        }
    }
}
