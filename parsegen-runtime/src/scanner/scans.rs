//! From matches to tokens.

use super::lexer::Lexer;
use super::lines::Given;
use super::tables::{Lines, Scanner, Steering};
use super::text::Text;
use crate::Span;
use crate::contract::{Flaw, Oracle, Payload, Source, Token};

/// A source that has the built-in lexer.
pub trait Scans<'input>: Source {
    type Text: Text + ?Sized + 'input;

    fn scanner(&self) -> &'input Scanner<'input>;

    fn lexer(&mut self) -> &mut Lexer<'input, Self::Text>;

    /// What [`Lexer::next_match`] gives.
    fn next_match<P: Oracle>(&mut self, parser: &mut P) -> Token;

    /// Changes the mode, runs the action and makes the value of that match. Gives its token, or
    /// [`Token::NONE`] if it is skipped.
    fn finish(&mut self, found: Token) -> Token;
}

/// Stands in for [`Scans::finish`].
pub trait Finish<S> {
    fn finish(&mut self, source: &mut S, found: Token) -> Token;
}

struct InTurn;

impl<'input, S: Scans<'input>> Finish<S> for InTurn {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn finish(&mut self, source: &mut S, found: Token) -> Token {
        source.finish(found)
    }
}

/// What [`Source::lex`] does.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn lex<'input, S: Scans<'input>>(source: &mut S, parser: &mut impl Oracle) -> Token {
    lex_with(source, parser, &mut InTurn)
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn lex_with<'input, S: Scans<'input>>(
    source: &mut S,
    parser: &mut impl Oracle,
    finisher: &mut impl Finish<S>,
) -> Token {
    let scanner = source.scanner();
    if let Some(lines) = &scanner.lines {
        source.lexer().pass(lines);
    }
    loop {
        let found = source.next_match(parser);
        if let Some(lines) = &scanner.lines
            && let Some(token) = virtual_token(source, lines, found, parser)
        {
            return token;
        }
        let token = finisher.finish(source, found);
        let lexer = source.lexer();
        if token != Token::NONE {
            if scanner.lines.is_some() {
                lexer.line.given = Given::Real(token);
            }
            return token;
        }
        if scanner.lines.is_some() && scanner.pattern(found).is_some_and(|skip| skip.joins) {
            lexer.line.searched = lexer.span.end;
        }
    }
}

/// The token that is due before the match `found`, if any is.
#[cfg_attr(not(debug_assertions), inline(always))]
fn virtual_token<'input, S: Scans<'input>>(
    source: &mut S,
    lines: &Lines<'_>,
    found: Token,
    parser: &mut impl Oracle,
) -> Option<Token> {
    let lexer = source.lexer();
    lexer.line.search(lexer.bytes(), lexer.span.start);
    if !lexer.line.may_owe(found) {
        return None;
    }
    // The input ends in a mode that it must not, and that cannot be found twice.
    if found == Token::INVALID && lexer.span.is_empty() {
        return None;
    }
    let next = match source.scanner().pattern(found) {
        None => found,
        Some(pattern) if pattern.token == Token::NONE => return None,
        Some(pattern) if pattern.steering == Steering::Chooses && lines.ends_where_needed => {
            choice(source, found)
        }
        Some(pattern) => pattern.token,
    };
    let lexer = source.lexer();
    let (given, span) = lexer.liner(lines).due(next, parser)?;
    lexer.line.given = given;
    lexer.span = span;
    source.payload().flaw = None;
    match given {
        Given::Virtual(token) => Some(token),
        Given::Wrong(why) => Some(source.payload().refuse(Flaw::Indentation(why))),
        Given::Nothing | Given::Real(_) => None,
    }
}

/// The token that an action chooses. It will run again, so all else that it did is taken back.
#[inline(never)]
fn choice<'input, S: Scans<'input>>(source: &mut S, found: Token) -> Token {
    let token = source.finish(found);
    source.lexer().mode_stack().undo();
    *source.payload() = Payload::default();
    token
}

/// What [`Source::make_up`] does: it finishes a match of the pattern `found` on `text`.
pub fn make_up<'input, S: Scans<'input>>(
    source: &mut S,
    found: u32,
    text: &'input S::Text,
    span: Span,
) -> bool {
    let real = core::mem::replace(source.lexer(), Lexer::made_up(text, span));
    source.finish(Token(found));
    *source.lexer() = real;
    source.payload().flaw.take().is_none()
}
