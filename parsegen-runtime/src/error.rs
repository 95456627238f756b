use alloc::boxed::Box;
#[cfg(not(target_has_atomic = "ptr"))]
pub(crate) use alloc::rc::Rc as Shared;
use alloc::string::{String, ToString};
#[cfg(target_has_atomic = "ptr")]
pub(crate) use alloc::sync::Arc as Shared;
use alloc::vec::Vec;
use core::any::Any;
use core::convert::Infallible;
use core::fmt;

use crate::render::{Label, Position, snippet};
use crate::{Repair, Span};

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
    /// A push parser was used again after an action failed, or after [`TooDeep`](Self::TooDeep).
    Stopped,
}

/// Why a parse failed, and where. `E` is the grammar's `%error-type`.
///
/// It borrows nothing. `Display` gives `LINE:COLUMN: message`, both counted from 1 and the column in
/// characters; under `%extern`, where the parser sees no text, it gives `byte OFFSET: message`.
#[derive(Clone)]
pub struct ParseError<E = BoxError> {
    // Boxed, so that a `Result` is hardly larger than its value.
    pub(crate) inner: Box<(Details, Option<E>)>,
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
    pub unclosed: Option<Span>,
    pub lexer_error: Option<Shared<dyn Any + Send + Sync>>,
}

impl<E> ParseError<E> {
    pub(crate) fn new(details: Details, user: Option<E>) -> Self {
        Self {
            inner: Box::new((details, user)),
        }
    }

    /// The offending token, or the rule whose action failed. If the input ended too soon, it has
    /// zero width and lies at the end.
    pub fn span(&self) -> Span {
        self.inner.0.span
    }

    /// What went wrong.
    pub fn kind(&self) -> ErrorKind {
        self.inner.0.kind
    }

    /// The line and column of the span's start, from 1. `None` under `%extern`.
    pub fn line_column(&self) -> Option<(usize, usize)> {
        self.inner.0.position.map(|it| (it.line, it.column))
    }

    /// Exactly the tokens that could have come next: each as its alias, else its literal text, else
    /// its name, and `"end of input"`. Empty if the error is not about a token.
    pub fn expected(&self) -> &[&'static str] {
        &self.inner.0.expected
    }

    /// Whether the input ended early, so that more of it might parse. A REPL reads on.
    pub fn is_incomplete(&self) -> bool {
        self.kind() == ErrorKind::UnexpectedEnd
    }

    /// The error that an action returned.
    pub fn user_error(&self) -> Option<&E> {
        self.inner.1.as_ref()
    }

    /// The error that an action returned.
    pub fn into_user_error(self) -> Option<E> {
        self.inner.1
    }

    /// The error that an `%extern` lexer yielded, if it is an `L`.
    pub fn lexer_error<L: Any>(&self) -> Option<&L> {
        self.inner.0.lexer_error.as_deref()?.downcast_ref()
    }

    /// The edits with which `recover` went on, in input order. Empty if it made none.
    pub fn repairs(&self) -> &[Repair] {
        &self.inner.0.repairs
    }

    /// The innermost bracket that was still open when the input ended.
    pub fn unclosed_bracket(&self) -> Option<Span> {
        self.inner.0.unclosed
    }
}

impl<E: fmt::Display> ParseError<E> {
    /// The message without its location.
    pub fn message(&self) -> String {
        self.user_error()
            .map_or_else(|| self.inner.0.message.clone(), ToString::to_string)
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
        let Details {
            span,
            position,
            label,
            unclosed,
            ..
        } = &self.inner.0;
        let primary = Label {
            span: *span,
            position: *position,
            text: label,
        };
        let bracket = unclosed.map(|span| Label {
            span,
            position: None,
            text: "this is never closed",
        });
        snippet(
            &self.message(),
            source.as_ref(),
            &file_name,
            primary,
            bracket,
        )
    }
}

impl<E: fmt::Display> fmt::Display for ParseError<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.line_column() {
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
            None => fields.field("message", &self.inner.0.message),
        };
        fields.finish_non_exhaustive()
    }
}

/// Two errors are equal if they say the same thing about the same place.
impl<E: PartialEq> PartialEq for ParseError<E> {
    fn eq(&self, other: &Self) -> bool {
        let (a, b) = (&self.inner.0, &other.inner.0);
        (a.kind, a.span, &a.message, &a.expected, self.user_error())
            == (b.kind, b.span, &b.message, &b.expected, other.user_error())
    }
}

impl<E: Eq> Eq for ParseError<E> {}

impl<E: fmt::Debug + fmt::Display> core::error::Error for ParseError<E> {}
