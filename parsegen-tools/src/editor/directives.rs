//! A line about each directive, for hover and completion.

use parsegen_core::syntax::{Dialect, directive_names};

/// Without their `%`. The old spellings that yacc had are left out, so that none is offered.
const SUMMARIES: &[(&str, &str)] = &[
    (
        "algorithm",
        "How the tables are built, such as `lalr1`, `ielr1` or `ll1`",
    ),
    (
        "backend",
        "Whether an LR parser's states are `tables` or `code`",
    ),
    (
        "brackets",
        "Pairs of tokens inside which line breaks do not count",
    ),
    ("case-insensitive", "Literals match in any letter case"),
    ("code", "Items that types and actions can use"),
    (
        "contextual",
        "Tokens that are lexed only where the parser can take them",
    ),
    (
        "default-prec",
        "An alternative has the precedence of its last token",
    ),
    ("define", "One of Bison's variables, such as `lr.type`"),
    ("describe", "What syntax errors call a rule"),
    (
        "dprec",
        "Of two readings under GLR, the one with the higher number wins",
    ),
    ("empty", "An alternative that matches nothing"),
    ("error-type", "What `?` in an action converts to"),
    ("expect", "The number of shift/reduce conflicts to accept"),
    (
        "expect-rr",
        "The number of reduce/reduce conflicts to accept",
    ),
    ("extern", "The type of the tokens that your own lexer gives"),
    (
        "fallback",
        "A token, and the keywords that become it where they are not expected",
    ),
    ("followed-by", "The pattern matches only before this"),
    ("generics", "Generic parameters of the parser"),
    ("glr-parser", "Go every way at a conflict"),
    ("include", "The declarations and rules of another file"),
    ("inline", "The rule is substituted where it is used"),
    ("input", "`%input bytes` makes the input a `&[u8]`"),
    ("insert", "The value of a token that recovery inserts"),
    ("joins", "The line breaks in this pattern do not end a line"),
    (
        "layout",
        "The tokens for a new line, an indent and a dedent",
    ),
    (
        "left",
        "A precedence level whose operators group to the left",
    ),
    ("line-end", "The token that a line break stands for"),
    ("max-depth", "The most entries on the parser's stack"),
    ("merge", "The function that joins two readings under GLR"),
    (
        "message",
        "A wrong input, and what to say of errors like its own",
    ),
    (
        "mode",
        "Patterns that apply only in these modes of the lexer",
    ),
    (
        "no-default-prec",
        "Only `%prec` gives an alternative a precedence",
    ),
    (
        "nonassoc",
        "A precedence level whose operators cannot be chained",
    ),
    ("not-followed-by", "The pattern does not match before this"),
    ("nterm", "The type of these rules"),
    (
        "param",
        "Further arguments of the parser, in scope in every action",
    ),
    ("pattern", "A named piece of regex, for use as `{NAME}`"),
    ("pop", "After this pattern, go back to the mode before"),
    ("prec", "The alternative has this token's precedence"),
    ("precedence", "A precedence level with no associativity"),
    ("push", "After this pattern, enter a mode"),
    (
        "recover",
        "Whether `recover` uses `repair` or `error` rules",
    ),
    (
        "right",
        "A precedence level whose operators group to the right",
    ),
    ("skip", "A pattern that is matched and dropped"),
    ("start", "The start symbols"),
    ("switch", "After this pattern, replace the mode"),
    ("token", "Declares tokens, with their types and patterns"),
    (
        "tree",
        "Also generate `tree`, which gives a lossless syntax tree",
    ),
    ("type", "The type of these symbols"),
];

/// Bison has these too, though they start no declaration.
const IN_ALTERNATIVES: [&str; 4] = ["dprec", "empty", "merge", "prec"];

pub fn summary(name: &str) -> Option<&'static str> {
    let (_, summary) = SUMMARIES.iter().find(|&&(known, _)| known == name)?;
    Some(summary)
}

pub fn of_dialect(dialect: Dialect) -> impl Iterator<Item = (&'static str, &'static str)> {
    let names = directive_names(dialect);
    SUMMARIES.iter().copied().filter(move |(name, _)| {
        dialect == Dialect::Parsegen || names.contains(name) || IN_ALTERNATIVES.contains(name)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_old_spellings_have_no_summary() {
        let mut names = directive_names(Dialect::Parsegen);
        names.retain(|name| summary(name).is_none());
        assert_eq!(names, ["binary", "term", "parse-param"]);
    }
}
