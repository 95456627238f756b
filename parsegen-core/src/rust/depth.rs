//! Finds what syn would report badly or not survive, before syn sees it.
//!
//! syn recurses on each bracket and on each operator, so its stack grows with the *chain*: the
//! brackets, operators and keywords that are still waiting for their end. This walk keeps an upper
//! bound on that. A `;`, a new statement or a `=>` ends all that began in the same brackets. So
//! does a comma, unless it is inside `<…>` or a closure's `|…|`, where it ends only what began
//! there:
//!
//! ```text
//! struct S { a: Option<u8>, b: Option<u8> }   the second field starts where the first did
//! A<B, A<B, A<B, …                            each comma leaves one more `<` waiting
//! ```

use std::ops::Range;

use super::macros::opens_macro;
use super::names::is_keyword;
use super::tokens::{Kind, Token, code_tokens};
use crate::base::limits::{RUST_CHAIN, RUST_NESTING};
use crate::diagnostic::{Code, Diagnostic, lookalike};
use crate::source::Loc;

/// Why some text cannot be taken as Rust.
#[derive(Debug)]
pub struct Invalid {
    pub(super) code: Code,
    pub(super) range: Range<usize>,
    pub(super) message: String,
}

impl Invalid {
    pub(super) fn new(code: Code, range: Range<usize>, message: impl Into<String>) -> Self {
        let message = message.into();
        Self {
            code,
            range,
            message,
        }
    }

    /// `loc` is where the text stands.
    pub fn at(self, loc: Loc) -> Diagnostic {
        Diagnostic::error(self.code, loc.part(self.range), self.message)
    }
}

/// Whether the arguments of macros are going to be parsed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum MacroArguments {
    Parsed,
    Opaque,
}

/// The inside of one pair of brackets.
#[derive(Default)]
struct Level {
    open: Range<usize>,
    /// The chain just inside the bracket.
    chain: usize,
    /// The `<…` and `|…` that may be open, innermost last.
    lists: Vec<List>,
    is_opaque: bool,
}

/// An open `<` or `|`.
struct List {
    closer: &'static str,
    /// The chain just inside it.
    chain: usize,
}

#[derive(Default)]
struct Walk {
    outer: Vec<Level>,
    level: Level,
    chain: usize,
    /// The last token was the first half of a `||`.
    in_double_bar: bool,
}

pub(super) fn check(text: &str, macro_arguments: MacroArguments) -> Result<(), Invalid> {
    let tokens: Vec<_> = code_tokens(text).collect();
    let mut walk = Walk::default();
    for (at, token) in tokens.iter().enumerate() {
        let invalid = |code, message: String| Err(Invalid::new(code, token.range(), message));
        walk.end_chain(&tokens[..at], token);
        match token.kind {
            Kind::Unterminated => {
                return invalid(
                    Code::InvalidRust,
                    "this string or comment is never closed".into(),
                );
            }
            Kind::Open if walk.outer.len() == RUST_NESTING => {
                let message = format!("brackets nest more than {RUST_NESTING} deep here");
                return invalid(Code::TooLarge, message);
            }
            Kind::Open => {
                let is_opaque =
                    macro_arguments == MacroArguments::Opaque && opens_macro(&tokens[..=at]);
                walk.open(token, is_opaque);
            }
            Kind::Close => {
                let pair = (&text[walk.level.open.clone()], token.text);
                if !matches!(pair, ("(", ")") | ("[", "]") | ("{", "}")) {
                    let message = format!("this `{}` has no matching bracket", token.text);
                    return invalid(Code::InvalidRust, message);
                }
                walk.close();
            }
            Kind::Punct => {
                if let Some(message) = token.text.chars().find_map(lookalike) {
                    return invalid(Code::InvalidRust, message);
                }
                walk.chain += usize::from(!matches!(token.text, "," | ":" | "$"));
                walk.track_lists(text, &tokens[..at], token);
            }
            Kind::Word => walk.chain += usize::from(is_keyword(token.text)),
            Kind::Lifetime | Kind::Literal | Kind::Comment => {}
        }
        if walk.chain > RUST_CHAIN && !walk.level.is_opaque {
            let message =
                format!("more than {RUST_CHAIN} operators are chained here; split the expression");
            return invalid(Code::TooLarge, message);
        }
    }
    if walk.outer.is_empty() {
        return Ok(());
    }
    let message = format!("this `{}` is never closed", &text[walk.level.open.clone()]);
    Err(Invalid::new(Code::InvalidRust, walk.level.open, message))
}

impl Walk {
    fn open(&mut self, bracket: &Token<'_>, is_opaque: bool) {
        self.chain += 1;
        let inner = Level {
            open: bracket.range(),
            chain: self.chain,
            lists: Vec::new(),
            is_opaque: is_opaque || self.level.is_opaque,
        };
        self.outer.push(std::mem::replace(&mut self.level, inner));
    }

    fn close(&mut self) {
        self.chain = self.level.chain;
        self.level = self.outer.pop().unwrap_or_default();
    }

    /// Shortens the chain if `token` ends something.
    fn end_chain(&mut self, before: &[Token<'_>], token: &Token<'_>) {
        let previous = before.last().map_or("", |previous| previous.text);
        let starts_statement = match token.kind {
            Kind::Word => !matches!(token.text, "else" | "as" | "in"),
            Kind::Lifetime => true,
            _ => token.text == "#",
        };
        let is_new_statement = previous == "}" && starts_statement;
        if is_new_statement || token.text == ";" || (previous, token.text) == ("=", ">") {
            self.level.lists.clear();
            self.chain = self.level.chain;
        } else if token.text == "," {
            let innermost = self.level.lists.last();
            self.chain = innermost.map_or(self.level.chain, |list| list.chain);
        }
    }

    /// Tokens alone cannot always tell `a < b` from `A<B`, or `a | b` from `|a|`. In doubt a list
    /// is taken to be open, which can only make the bound higher.
    fn track_lists(&mut self, text: &str, before: &[Token<'_>], token: &Token<'_>) {
        let left = &text[..token.start];
        let right = &text[token.end()..];
        let innermost = self.level.lists.last();
        let can_close = innermost.is_some_and(|list| list.closer == token.text);
        let after_operand = before.last().is_some_and(is_operand);
        let ends_double_bar = std::mem::take(&mut self.in_double_bar);
        match token.text {
            "<" if !is_comparison_or_shift(before, left, right) => self.open_list(">"),
            ">" if can_close && !left.ends_with('-') => _ = self.level.lists.pop(),
            "|" if can_close && after_operand => _ = self.level.lists.pop(),
            // `||` is an operator, or a closure with no parameters.
            "|" if ends_double_bar => {}
            "|" if right.starts_with('|') => self.in_double_bar = true,
            "|" if !after_operand => self.open_list("|"),
            _ => {}
        }
    }

    fn open_list(&mut self, closer: &'static str) {
        let chain = self.chain;
        self.level.lists.push(List { closer, chain });
    }
}

/// Whether an expression or a pattern certainly ends in `token`.
fn is_operand(token: &Token<'_>) -> bool {
    token.is_name() || token.kind == Kind::Literal || token.text == ")"
}

/// Whether the `<` between `left` and `right` is certainly that of `f() < a`, `a <= b` or `a << 2`.
fn is_comparison_or_shift(before: &[Token<'_>], left: &str, right: &str) -> bool {
    let is_number = |text: &str| {
        text.trim_start()
            .starts_with(|first: char| first.is_ascii_digit())
    };
    let is_value = |token: &Token<'_>| token.text == ")" || is_number(token.text);
    let operand = before.iter().rev().take(2).find(|token| token.text != "<");
    let shift_count = if left.ends_with('<') {
        Some(right)
    } else {
        right.strip_prefix('<')
    };
    operand.is_some_and(is_value) || right.starts_with('=') || shift_count.is_some_and(is_number)
}

#[cfg(test)]
mod tests {
    use super::{MacroArguments, check};

    fn fits(before: &str, repeated: &str, after: &str) -> bool {
        let text = format!("{before}{}{after}", repeated.repeat(3_000));
        check(&text, MacroArguments::Opaque).is_ok()
    }

    #[test]
    fn a_long_list_is_not_deep() {
        for element in [
            "pub a: Option<u8>,",
            "a: Map<K, Vec<V>>,",
            "a: Box<dyn Fn(u8) -> u8>,",
            "A = 1 << 3,",
            "A << 3,",
            "A | B,",
            "a || b,",
            "a <= b,",
            "|a, b| a + b,",
            "|| 1,",
            "A | B => 1,",
            "'a: loop {}",
        ] {
            assert!(fits("{", element, "}"), "{element}");
        }
        assert!(fits("html! {", "<br/>", "}"));
    }

    #[test]
    fn a_comma_does_not_hide_depth() {
        for link in [
            "A<B, ",
            "A<1, ",
            "|a, b| ",
            "|a, b|",
            "x[0] | |a, b| ",
            "#[a] |a, b| ",
            "a || |a, b| ",
        ] {
            assert!(!fits("", link, ""), "{link}");
        }
    }
}
