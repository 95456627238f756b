//! f-strings.

use std::borrow::Cow;

use super::escapes::{Escapes, decode};
use super::string::{Opening, append};
use crate::ast::{Constant, Conversion, Expr, ExprKind, Span};
use crate::build::{Refusal, at};

/// A part of an f-string, before its quotes have had their say.
pub enum Piece<'a> {
    Text(Span),
    Field(Box<Field<'a>>),
}

pub struct Field<'a> {
    value: Expr<'a>,
    /// If the field has an `=`, the text that it shows.
    shown: Option<Span>,
    conversion: Option<Conversion>,
    specification: Option<(Vec<Piece<'a>>, Span)>,
    span: Span,
}

pub fn conversion(name: &str, mark: Span, own: Span) -> Result<Conversion, Refusal> {
    match name {
        _ if mark.end != own.start => Err("a conversion must come straight after its `!`"),
        "s" => Ok(Conversion::Str),
        "r" => Ok(Conversion::Repr),
        "a" => Ok(Conversion::Ascii),
        _ => Err("a conversion is `!s`, `!r` or `!a`"),
    }
}

/// `written` is the value's span, with any parentheses.
pub fn field<'a>(
    value: Expr<'a>,
    written: Span,
    is_shown: bool,
    conversion: Option<(Conversion, Span)>,
    specification: Option<(Vec<Piece<'a>>, Span)>,
    span: Span,
) -> Result<Piece<'a>, Refusal> {
    if has_bare_lambda(&value, written.end) {
        return Err("a lambda in an f-string needs parentheses");
    }
    let next = conversion
        .map(|(_, span)| span)
        .or(specification.as_ref().map(|&(_, span)| span));
    let shown =
        is_shown.then(|| Span::new(span.start + 1, next.map_or(span.end - 1, |next| next.start)));
    let by_default = (is_shown && specification.is_none()).then_some(Conversion::Repr);
    let conversion = conversion.map(|(own, _)| own).or(by_default);
    Ok(Piece::Field(Box::new(Field {
        value,
        shown,
        conversion,
        specification,
        span,
    })))
}

/// Whether `value`, which is written up to `end`, ends in a lambda. To CPython its `:` starts a specification.
fn has_bare_lambda(value: &Expr<'_>, end: usize) -> bool {
    value.span.end == end
        && match &value.kind {
            ExprKind::Lambda(_) => true,
            ExprKind::IfExp(choice) => has_bare_lambda(&choice.otherwise, end),
            ExprKind::Tuple(items, _) => {
                items.last().is_some_and(|last| has_bare_lambda(last, end))
            }
            ExprKind::Yield(Some(inner)) | ExprKind::YieldFrom(inner) => {
                has_bare_lambda(inner, end)
            }
            _ => false,
        }
}

pub fn formatted<'a>(
    source: &'a str,
    start: &str,
    pieces: Vec<Piece<'a>>,
) -> Result<ExprKind<'a>, Refusal> {
    let reader = Reader {
        source,
        opening: Opening::of(start),
    };
    Ok(ExprKind::JoinedStr(reader.parts(pieces, 0)?))
}

/// How many format specifications can lie one in another.
const MOST_NESTED: usize = 2;

struct Reader<'a, 'o> {
    source: &'a str,
    opening: Opening<'o>,
}

fn constant(text: Cow<'_, str>, span: Span) -> Expr<'_> {
    at(ExprKind::Constant(Constant::Str(text)), span)
}

impl<'a> Reader<'a, '_> {
    /// `nesting` counts the specifications around the pieces.
    fn parts(&self, pieces: Vec<Piece<'a>>, nesting: usize) -> Result<Vec<Expr<'a>>, Refusal> {
        let mut parts = Vec::with_capacity(pieces.len());
        let mut pieces = pieces.into_iter().peekable();
        while let Some(piece) = pieces.next() {
            match piece {
                Piece::Text(mut span) => {
                    // The lexer cuts the text at each backslash.
                    while let Some(Piece::Text(more)) =
                        pieces.next_if(|next| matches!(next, Piece::Text(_)))
                    {
                        span = span.to(more);
                    }
                    let span = if nesting > 0 {
                        self.trim_specification(span)?
                    } else {
                        span
                    };
                    let text = self.text(span)?;
                    parts.extend((!text.is_empty()).then(|| constant(text, span)));
                }
                Piece::Field(_) if nesting > MOST_NESTED => {
                    return Err("these fields are nested too deeply");
                }
                Piece::Field(field) => self.add_field(*field, nesting, &mut parts)?,
            }
        }
        Ok(parts)
    }

    /// The lexer takes any text there, as it does not know the f-string's quotes.
    fn trim_specification(&self, span: Span) -> Result<Span, Refusal> {
        let (written, quotes) = (&self.source[span.range()], self.opening.quotes);
        let mut is_escaped = false;
        for (offset, character) in written.char_indices() {
            let rest = &written[offset..];
            let ends_line = quotes.len() == 1 && matches!(character, '\r' | '\n');
            match is_escaped {
                false if ends_line && rest.trim().is_empty() => {
                    return Ok(Span::new(span.start, span.start + offset));
                }
                false if ends_line || rest.starts_with(quotes) => {
                    return Err("the f-string ends before this field's `}`");
                }
                _ => {
                    is_escaped = if is_escaped {
                        rest.starts_with("\r\n")
                    } else {
                        character == '\\'
                    }
                }
            }
        }
        Ok(span)
    }

    fn text(&self, span: Span) -> Result<Cow<'a, str>, Refusal> {
        let written = &self.source[span.range()];
        let escapes = if self.opening.is_raw {
            Escapes::None
        } else {
            Escapes::OfText
        };
        if written.contains(['{', '}']) {
            return Ok(decode(&undouble(written, escapes), escapes)?
                .into_owned()
                .into());
        }
        decode(written, escapes)
    }

    fn add_field(
        &self,
        field: Field<'a>,
        nesting: usize,
        parts: &mut Vec<Expr<'a>>,
    ) -> Result<(), Refusal> {
        if let Some(span) = field.shown {
            let written = decode(&self.source[span.range()], Escapes::None)?;
            append(parts, constant(without_comments(written), span));
        }
        let mut specification = None;
        if let Some((pieces, span)) = field.specification {
            let ends_in_field = matches!(pieces.last(), Some(Piece::Field(_)));
            let mut inner = self.parts(pieces, nesting + 1)?;
            // CPython 3.12.1 has this too.
            inner.extend(ends_in_field.then(|| constant("".into(), Span::new(span.end, span.end))));
            specification = Some(Box::new(at(ExprKind::JoinedStr(inner), span)));
        }
        parts.push(at(
            ExprKind::FormattedValue(Box::new(field.value), field.conversion, specification),
            field.span,
        ));
        Ok(())
    }
}

fn without_comments(text: Cow<'_, str>) -> Cow<'_, str> {
    let code = |line: &str| match line.split_once('#') {
        Some((code, _)) if line.ends_with('\n') => format!("{code}\n"),
        _ => line.to_owned(),
    };
    if text.contains('#') {
        text.split_inclusive('\n').map(code).collect()
    } else {
        text
    }
}

/// With one brace for each pair. Those of `\N{…}` are single already.
fn undouble(mut text: &str, escapes: Escapes) -> String {
    let mut single = String::new();
    while let Some(at) = text.find(['{', '}', '\\']) {
        let (kept, dropped) = match &text.as_bytes()[at..] {
            [b'\\', b'N', b'{', name @ ..] if escapes == Escapes::OfText => (
                text.len() - name.len()
                    + name
                        .iter()
                        .position(|&byte| byte == b'}')
                        .map_or(0, |end| end + 1),
                0,
            ),
            [b'\\', b'\\', ..] => (at + 2, 0),
            [b'{', b'{', ..] | [b'}', b'}', ..] => (at + 1, 1),
            _ => (at + 1, 0),
        };
        single += &text[..kept];
        text = &text[kept + dropped..];
    }
    single + text
}
