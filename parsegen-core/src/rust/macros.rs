//! What can be told of the macros in an action from its tokens alone.

use std::collections::HashSet;
use std::ops::Range;

use super::tokens::{Kind, Token, code_tokens};

/// The standard macros that take plain expressions, and never return from the function around them.
const PLAIN_MACROS: &[&str] = &[
    "assert",
    "assert_eq",
    "assert_ne",
    "dbg",
    "debug_assert",
    "eprint",
    "eprintln",
    "format",
    "matches",
    "panic",
    "print",
    "println",
    "unreachable",
    "vec",
    "write",
    "writeln",
];

const FRAGMENT_SPECIFIERS: &[&str] = &[
    "block",
    "expr",
    "expr_2021",
    "ident",
    "item",
    "lifetime",
    "literal",
    "meta",
    "pat",
    "pat_param",
    "path",
    "stmt",
    "tt",
    "ty",
    "vis",
];

/// Whether `code` might leave its function early. Any macro that is not a plain one might.
pub fn may_return_early(code: &str) -> bool {
    let tokens: Vec<_> = code_tokens(code).collect();
    (0..tokens.len())
        .any(|at| matches!(tokens[at].text, "?" | "return") || opens_unknown_call(&tokens[..=at]))
}

/// Whether `tokens` end in `name!(`, or `macro_rules! name {`.
pub(super) fn opens_macro(tokens: &[Token<'_>]) -> bool {
    called_macro(tokens).is_some() || opens_definition(tokens)
}

/// Whether `tokens` end in `name!(`, for a macro whose arguments could mean anything.
pub(super) fn opens_unknown_call(tokens: &[Token<'_>]) -> bool {
    called_macro(tokens).is_some_and(|name| !PLAIN_MACROS.contains(&name))
}

fn called_macro<'a>(tokens: &[Token<'a>]) -> Option<&'a str> {
    let [name, bang, open] = tokens.last_chunk()?;
    (name.is_name() && bang.text == "!" && open.kind == Kind::Open).then_some(name.text)
}

fn opens_definition(tokens: &[Token<'_>]) -> bool {
    tokens.last_chunk().is_some_and(|[keyword, bang, _, open]| {
        keyword.text == "macro_rules" && bang.text == "!" && open.kind == Kind::Open
    })
}

/// The offsets of each `$` and `@` that belongs to a `macro_rules!` definition, and not to the
/// grammar.
///
/// In `macro_rules! m { (@add $x:expr) => { $x + $left } }` those are `@add` and both `$x`.
/// The arm does not declare `$left`, which is therefore a symbol of the rule.
pub(super) fn macro_sigils(tokens: &[Token<'_>]) -> HashSet<usize> {
    let mut sigils = HashSet::new();
    for arm in definition_arms(tokens) {
        let arm = &tokens[arm];
        let mut declared = HashSet::from(["crate"]);
        for window in arm.windows(4) {
            if let [dollar, name, colon, specifier] = window
                && (dollar.text, colon.text) == ("$", ":")
                && FRAGMENT_SPECIFIERS.contains(&specifier.text)
            {
                declared.insert(name.text);
            }
        }
        let arrow = arm
            .windows(2)
            .position(|pair| (pair[0].text, pair[1].text) == ("=", ">"));
        for (at, pair) in arm.windows(2).enumerate() {
            let is_the_macros = match pair[0].text {
                "$" => declared.contains(pair[1].text),
                "@" => arrow.is_some_and(|arrow| at < arrow),
                _ => false,
            };
            if is_the_macros {
                sigils.insert(pair[0].start);
            }
        }
    }
    sigils
}

/// The arms of the outermost `macro_rules!` definitions, as ranges of `tokens`.
fn definition_arms(tokens: &[Token<'_>]) -> Vec<Range<usize>> {
    let mut arms = Vec::new();
    let mut arm_start = 0;
    // Counts the brackets of a definition only, so it is 0 between them.
    let mut depth = 0;
    for (at, token) in tokens.iter().enumerate() {
        if depth == 0 {
            if opens_definition(&tokens[..=at]) {
                depth = 1;
                arm_start = at + 1;
            }
            continue;
        }
        if depth == 1 && (token.text == ";" || token.kind == Kind::Close) {
            arms.push(arm_start..at);
            arm_start = at + 1;
        }
        match token.kind {
            Kind::Open => depth += 1,
            Kind::Close => depth -= 1,
            _ => {}
        }
    }
    arms
}
