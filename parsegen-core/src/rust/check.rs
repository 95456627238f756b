//! Checks Rust with syn, so that a syntax error is reported in the grammar and not in generated code.

use std::ops::Range;

use super::{Kind, is_keyword, tokens};
use crate::base::limits::{RUST_CHAIN, RUST_NESTING};
use crate::diagnostic::{Code, Diagnostic};
use crate::source::Loc;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fragment {
    /// The inside of a block. `$` and `@` references count as names.
    Action,
    Items,
    Type,
    /// A pattern, perhaps with a guard.
    Pattern,
    /// The inside of `<…>`.
    Generics,
}

#[derive(Debug)]
pub struct Invalid {
    range: Range<usize>,
    message: String,
}

impl Invalid {
    /// `loc` is where the checked text stands.
    pub fn at(self, loc: Loc) -> Diagnostic {
        Diagnostic::error(Code::InvalidRust, loc.part(self.range), self.message)
    }

    pub fn message(self) -> String {
        self.message
    }
}

pub fn check(fragment: Fragment, text: &str) -> Result<(), Invalid> {
    if text.trim_ascii().is_empty() && fragment == Fragment::Action {
        return Ok(());
    }
    check_shape(text)?;
    let (what, before, after) = match fragment {
        Fragment::Action => ("action", "{", "\n}"),
        // Inner attributes cannot be included into a module; after an item, syn refuses them too.
        Fragment::Items => ("code", "use a;", ""),
        Fragment::Type => ("type", "", ""),
        Fragment::Pattern => ("pattern", "match a {", "\n=> {}}"),
        Fragment::Generics => ("list of generics", "<", "\n>"),
    };
    let whole = match fragment {
        Fragment::Action | Fragment::Pattern => format!("{before}{}{after}", mask_references(text)),
        _ => format!("{before}{text}{after}"),
    };
    let parsed = match fragment {
        Fragment::Action => syn::parse_str::<syn::ExprBlock>(&whole).map(drop),
        Fragment::Items => syn::parse_str::<syn::File>(&whole).map(drop),
        Fragment::Type => syn::parse_str::<syn::Type>(&whole).map(drop),
        Fragment::Pattern => syn::parse_str::<syn::ExprMatch>(&whole).map(drop),
        Fragment::Generics => syn::parse_str::<syn::Generics>(&whole).map(drop),
    };
    parsed.map_err(|error| {
        let Range { start, end } = error.span().byte_range();
        let last = text.trim_end().len();
        let inside = |at: usize| at.checked_sub(before.len()).map_or(last, |at| at.min(last));
        let range = inside(start)..inside(end);
        let range = if text.get(range.clone()).is_some() {
            range
        } else {
            0..last
        };
        let message = format!("this {what} is not valid Rust: {error}");
        Invalid { range, message }
    })
}

/// Turns each `$` and `@` reference into an identifier of the same length.
fn mask_references(text: &str) -> String {
    let mut masked = text.to_owned();
    for reference in crate::syntax::references(text) {
        masked.replace_range(
            reference.range.clone(),
            &format!(" {}", "x".repeat(reference.range.len() - 1)),
        );
    }
    masked
}

/// Finds what syn would report badly or not survive: it recurses on brackets and on every operator.
fn check_shape(text: &str) -> Result<(), Invalid> {
    #[derive(Default)]
    struct Level {
        open: Range<usize>,
        outer_chain: usize,
        /// Inside generics or a closure's parameters, a comma does not end the recursion.
        commas_nest: bool,
    }
    let (mut levels, mut level, mut chain) = (Vec::new(), Level::default(), 0);
    let mut previous = "";
    for token in tokens(text).filter(|it| it.kind != Kind::Comment) {
        let range = token.start..token.end();
        let invalid = |message: String| {
            let range = range.clone();
            Err(Invalid { range, message })
        };
        let next_statement = previous == "}"
            && (token.kind == Kind::Word && !matches!(token.text, "else" | "as" | "in")
                || token.text == "#");
        let next_arm = previous == "=" && token.text == ">";
        if next_statement
            || next_arm
            || token.text == ";"
            || token.text == "," && !level.commas_nest
        {
            (chain, level.commas_nest) = (level.outer_chain, false);
        }
        match token.kind {
            Kind::Unterminated => return invalid("this string or comment is never closed".into()),
            Kind::Open if levels.len() == RUST_NESTING => {
                return invalid(format!("brackets nest more than {RUST_NESTING} deep here"));
            }
            Kind::Open => {
                chain += 1;
                let inner = Level {
                    open: range.clone(),
                    outer_chain: chain,
                    commas_nest: false,
                };
                levels.push(std::mem::replace(&mut level, inner));
            }
            Kind::Close => {
                let pair = (&text[level.open.clone()], token.text);
                if !matches!(pair, ("(", ")") | ("[", "]") | ("{", "}")) {
                    return invalid(format!("this `{}` has no matching bracket", token.text));
                }
                chain = level.outer_chain;
                level = levels.pop().unwrap_or_default();
            }
            Kind::Punct => {
                if let Some(message) = token.text.chars().find_map(crate::syntax::lookalike) {
                    return invalid(message);
                }
                level.commas_nest |= matches!(token.text, "<" | "|");
                chain += usize::from(!matches!(token.text, "," | ":" | "$"));
            }
            Kind::Word => chain += usize::from(is_keyword(token.text)),
            Kind::Lifetime | Kind::Literal | Kind::Comment => {}
        }
        if chain > RUST_CHAIN {
            return invalid(format!(
                "more than {RUST_CHAIN} operators are chained here; split the expression"
            ));
        }
        previous = token.text;
    }
    if levels.is_empty() {
        return Ok(());
    }
    let message = format!("this `{}` is never closed", &text[level.open.clone()]);
    Err(Invalid {
        range: level.open,
        message,
    })
}
