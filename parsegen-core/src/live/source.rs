//! A text, as the runtime's `Source`.

use parsegen_runtime::__private as rt;
use parsegen_runtime::Span;

/// `E` is what its sink can fail with.
pub struct TextSource<'a, E> {
    scanner: &'a rt::Scanner<'a>,
    lexer: rt::ByteLexer<'a>,
    payload: rt::Payload<(), E>,
}

impl<'a, E> TextSource<'a, E> {
    pub fn new(scanner: &'a rt::Scanner<'a>, text: &'a [u8]) -> Self {
        Self {
            scanner,
            lexer: rt::Lexer::new(text),
            payload: rt::Payload::default(),
        }
    }
}

impl<E> rt::Source for TextSource<'_, E> {
    type Error = E;
    type Value = ();

    fn lex<P: rt::Oracle>(&mut self, parser: &mut P) -> rt::Token {
        rt::lex(self, parser)
    }

    fn span(&self) -> Span {
        self.lexer.span
    }

    fn payload(&mut self) -> &mut rt::Payload<(), E> {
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

impl<'a, E> rt::Scans<'a> for TextSource<'a, E> {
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
