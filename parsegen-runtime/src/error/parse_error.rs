//! Why a parse failed, and where.

use alloc::boxed::Box;
#[cfg(not(target_has_atomic = "ptr"))]
use alloc::rc::Rc as Shared;
use alloc::string::{String, ToString};
#[cfg(target_has_atomic = "ptr")]
use alloc::sync::Arc as Shared;
use alloc::vec::Vec;
use core::any::Any;
use core::convert::Infallible;
use core::fmt;

use super::repair::Repair;
use crate::Span;
use crate::render::{Label, Position, snippet};

/// What an `%extern` lexer yielded.
pub(crate) type LexerError = Shared<dyn Any + Send + Sync>;

pub(crate) fn share(error: impl Any + Send + Sync) -> LexerError {
    Shared::new(error)
}

/// What `?` in an action converts to, unless the grammar has an `%error-type`.
pub type BoxError = Box<dyn core::error::Error + Send + Sync>;

/// The value of the `error` token: the error that started the recovery, less any user's error in it.
pub type SyntaxError = ParseError<Infallible>;

/// What went wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A token that cannot come here.
    UnexpectedToken,
    /// The input ended too soon.
    UnexpectedEnd,
    /// Text that no pattern matches, or an error from an `%extern` lexer.
    InvalidToken,
    /// A token's text did not convert to its type.
    InvalidValue,
    /// An action failed; see [`ParseError::user_error`].
    User,
    /// The input nests more deeply than `%max-depth` allows.
    TooDeep,
    /// A push parser was used again after an error that was not a token's fault.
    Stopped,
    /// A GLR parser found two readings of the span, and no `%dprec` or `%merge` settles them.
    Ambiguous,
    /// A GLR parser passed its limit on work, in following the readings that begin at the span.
    TooAmbiguous,
    /// The input is too large for a syntax tree, which holds less than 4 GiB.
    TooLarge,
}

/// Why a parse failed, and where. `E` is the grammar's `%error-type`.
///
/// It borrows nothing. `Display` gives `LINE:COLUMN: message`, both counted from 1 and the column in
/// characters; under `%extern`, where the parser sees no text, it gives `byte OFFSET: message`.
#[derive(Clone)]
pub struct ParseError<E = BoxError> {
    // Boxed, so that a `Result` is hardly larger than its value.
    inner: Box<Inner<E>>,
}

#[derive(Clone)]
struct Inner<E> {
    details: Details,
    user: Option<E>,
}

#[derive(Clone)]
pub(crate) struct Details {
    pub kind: ErrorKind,
    pub span: Span,
    pub position: Option<Position>,
    pub message: String,
    pub expected: Vec<&'static str>,
    /// "expected a name or '('", when the message tells a repair in its place.
    pub label: String,
    pub repairs: Vec<Repair>,
    pub shown: Option<Shown>,
    pub unclosed: Option<Span>,
    pub lexer_error: Option<LexerError>,
    pub is_incomplete: bool,
    /// The message says more than that of a repair would.
    pub has_own_message: bool,
}

/// Where a repair found the mistake to be, if not at the error's span.
#[derive(Clone, Copy)]
pub(crate) struct Shown {
    pub span: Span,
    pub position: Position,
    /// Tokens lie between the two.
    pub is_earlier: bool,
}

impl Details {
    pub fn new(kind: ErrorKind, span: Span, position: Option<Position>, message: String) -> Self {
        Self {
            kind,
            span,
            position,
            message,
            expected: Vec::new(),
            label: String::new(),
            repairs: Vec::new(),
            shown: None,
            unclosed: None,
            lexer_error: None,
            is_incomplete: false,
            has_own_message: kind == ErrorKind::User,
        }
    }
}

impl<E> ParseError<E> {
    pub(crate) fn new(details: Details, user: Option<E>) -> Self {
        Self {
            inner: Box::new(Inner { details, user }),
        }
    }

    pub(crate) fn details_mut(&mut self) -> &mut Details {
        &mut self.inner.details
    }

    pub(crate) fn without_user_error(&self) -> SyntaxError {
        ParseError::new(self.inner.details.clone(), None)
    }

    /// The offending token, or the rule whose action failed. If the input ended too soon, it has
    /// zero width and lies at the end.
    pub fn span(&self) -> Span {
        self.inner.details.span
    }

    /// What went wrong.
    pub fn kind(&self) -> ErrorKind {
        self.inner.details.kind
    }

    /// The line and column of the span's start, from 1. `None` under `%extern`.
    pub fn line_column(&self) -> Option<(usize, usize)> {
        self.inner
            .details
            .position
            .map(|position| (position.line, position.column))
    }

    /// Exactly the tokens that could have come next: each as its alias, else its literal text, else
    /// its name, and `"end of input"`. A name that several share stands once. Empty if the error is not about a token.
    pub fn expected(&self) -> &[&'static str] {
        &self.inner.details.expected
    }

    /// Whether the input ended early, be it inside a token or a comment, so
    /// that more of it might parse. A REPL reads on.
    pub fn is_incomplete(&self) -> bool {
        self.inner.details.is_incomplete
    }

    /// The error that an action returned.
    pub fn user_error(&self) -> Option<&E> {
        self.inner.user.as_ref()
    }

    /// The error that an action returned.
    pub fn into_user_error(self) -> Option<E> {
        self.inner.user
    }

    /// The error that an `%extern` lexer yielded, if it is an `L`.
    pub fn lexer_error<L: Any>(&self) -> Option<&L> {
        self.inner.details.lexer_error.as_deref()?.downcast_ref()
    }

    /// The edits with which `recover` went on, in input order. Empty if it made none.
    pub fn repairs(&self) -> &[Repair] {
        &self.inner.details.repairs
    }

    /// The innermost bracket that was still open when the input ended. From `recover`, it can
    /// also be the start of what a missing closer would have closed.
    pub fn unclosed_bracket(&self) -> Option<Span> {
        self.inner.details.unclosed
    }
}

impl<E: fmt::Display> ParseError<E> {
    /// The message without its location.
    pub fn message(&self) -> String {
        self.user_error()
            .map_or_else(|| self.inner.details.message.clone(), ToString::to_string)
    }

    /// The message with the line of `source` that it is about, ending in a line break.
    ///
    /// ```text
    /// error: unexpected '*', expected number, '-' or '('
    ///  --> sum.txt:1:5
    ///   |
    /// 1 | 1 + * 2
    ///   |     ^
    /// ```
    pub fn render(&self, source: impl AsRef<[u8]>, file_name: impl fmt::Display) -> String {
        let source = source.as_ref();
        self.render_with(source, &file_name, &|offset| {
            Position::START.moved_to(source, offset)
        })
    }

    /// `locate` finds the positions that the error does not already have.
    pub(super) fn render_with(
        &self,
        source: &[u8],
        file_name: &dyn fmt::Display,
        locate: &dyn Fn(usize) -> Position,
    ) -> String {
        let details = &self.inner.details;
        let (span, position) = match details.shown {
            Some(shown) => (shown.span, Some(shown.position)),
            None => (details.span, details.position),
        };
        let primary = Label {
            range: span.range(),
            position: position.unwrap_or_else(|| locate(span.start)),
            text: &details.label,
        };
        let bracket = details.unclosed.map(|span| Label {
            range: span.range(),
            position: locate(span.start),
            text: "this is never closed",
        });
        snippet(
            &self.message(),
            source,
            file_name,
            &primary,
            bracket.as_ref(),
        )
    }
}

impl<E: fmt::Display> fmt::Display for ParseError<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let earlier = self.inner.details.shown.filter(|shown| shown.is_earlier);
        match earlier
            .map(|shown| (shown.position.line, shown.position.column))
            .or(self.line_column())
        {
            Some((line, column)) => write!(f, "{line}:{column}: {}", self.message()),
            None => write!(f, "byte {}: {}", self.span().start, self.message()),
        }
    }
}

impl<E: fmt::Debug> fmt::Debug for ParseError<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("ParseError");
        fields
            .field("kind", &self.kind())
            .field("span", &self.span().range());
        match self.user_error() {
            Some(error) => fields.field("error", error),
            None => fields.field("message", &self.inner.details.message),
        };
        fields.finish_non_exhaustive()
    }
}

/// Two errors are equal if they say the same thing about the same place.
impl<E: PartialEq> PartialEq for ParseError<E> {
    fn eq(&self, other: &Self) -> bool {
        let (a, b) = (&self.inner.details, &other.inner.details);
        (a.kind, a.span, &a.message, &a.expected, self.user_error())
            == (b.kind, b.span, &b.message, &b.expected, other.user_error())
    }
}

impl<E: Eq> Eq for ParseError<E> {}

impl<E: fmt::Debug + fmt::Display> core::error::Error for ParseError<E> {}
