//! A text as the runtime's `Source`, and a `Sink` for it.

use std::fmt;

use parsegen_runtime::__private as rt;
use parsegen_runtime::Span;

pub struct TextSource<'a> {
    scanner: &'a rt::Scanner<'a>,
    lexer: rt::ByteLexer<'a>,
    payload: rt::Payload<(), Endless>,
}

impl<'a> TextSource<'a> {
    pub fn new(scanner: &'a rt::Scanner<'a>, text: &'a [u8]) -> Self {
        Self {
            scanner,
            lexer: rt::Lexer::new(text),
            payload: rt::Payload::default(),
        }
    }
}

impl rt::Source for TextSource<'_> {
    type Error = Endless;
    type Value = ();

    fn lex<P: rt::Oracle>(&mut self, parser: &mut P) -> rt::Token {
        rt::lex(self, parser)
    }

    fn span(&self) -> Span {
        self.lexer.span
    }

    fn payload(&mut self) -> &mut rt::Payload<(), Endless> {
        &mut self.payload
    }

    fn text(&self) -> Option<&[u8]> {
        Some(self.lexer.bytes())
    }

    fn rename(&mut self, token: rt::Token) {
        self.lexer.rename(token);
    }

    fn blame(&self, span: Span) -> Span {
        self.lexer.blame(self.scanner, span)
    }

    fn change_mode(&mut self, change: rt::ModeChange) {
        self.lexer.change_mode(change);
    }

    fn forget_bracket(&mut self, opener: rt::Token) {
        self.lexer.forget_bracket(self.scanner, opener);
    }
}

impl<'a> rt::Scans<'a> for TextSource<'a> {
    type Text = [u8];

    fn scanner(&self) -> &'a rt::Scanner<'a> {
        self.scanner
    }

    fn lexer(&mut self) -> &mut rt::ByteLexer<'a> {
        &mut self.lexer
    }

    fn next_match<P: rt::Oracle>(&mut self, parser: &mut P) -> rt::Token {
        let mut cursor = self.lexer.cursor();
        cursor.begin();
        self.lexer.next_match(
            self.scanner,
            rt::GIVE_UP,
            &mut cursor,
            &mut self.payload,
            parser,
        )
    }

    fn finish(&mut self, found: rt::Token) -> rt::Token {
        match self.scanner.pattern(found) {
            Some(pattern) => self.lexer.mimic(pattern),
            None => found,
        }
    }
}

/// Reductions on one token after which a parser is taken to be going round for ever.
const RUNAWAY: usize = 10_000_000;

/// The one way in which a parse with no actions can fail, but for a wrong token.
#[derive(Clone, Debug)]
pub struct Endless;

impl fmt::Display for Endless {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("the parser goes round for ever here")
    }
}

/// A sink that does only what actions are sure to do to the lexer's mode.
pub struct NoActions<'a> {
    language: &'a rt::Language<'a>,
    /// Since the last shift.
    reductions: usize,
    pub backlog: rt::Backlog<()>,
}

impl<'a> NoActions<'a> {
    pub fn new(language: &'a rt::Language<'a>) -> Self {
        Self {
            language,
            reductions: 0,
            backlog: rt::Backlog::EMPTY,
        }
    }
}

impl<S: rt::Source<Error = Endless, Value = ()>> rt::Sink<S> for NoActions<'_> {
    fn shift(&mut self, _: &mut S, _: rt::Token, _: Span) {
        self.reductions = 0;
    }

    fn reduce<A: rt::AfterReduce>(
        &mut self,
        source: &mut S,
        reduction: rt::Reduction,
        after: A,
    ) -> Result<A::Output, rt::Failure<Endless>> {
        self.reductions += 1;
        if self.reductions > RUNAWAY {
            return Err(rt::Failure::new(source.span(), Endless));
        }
        for change in self.language.changes_by(reduction) {
            source.change_mode(change);
        }
        Ok(after.reduced(reduction))
    }

    fn backlog(&mut self) -> &mut rt::Backlog<()> {
        &mut self.backlog
    }

    fn merge(&mut self, _: rt::Reduction) {
        self.reductions = 0;
    }
}
