//! The directives that start a declaration, and which dialect has each.

use super::dialect::Dialect;
use crate::diagnostic::{Code, Diagnostic, closest};
use crate::grammar::Associativity;
use crate::source::Loc;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Directive {
    Algorithm,
    Backend,
    Brackets,
    CaseInsensitive,
    Code,
    Contextual,
    DefaultPrec(bool),
    Define,
    Describe,
    ErrorType,
    Expect,
    ExpectRr,
    Extern,
    Fallback,
    Generics,
    Glr,
    Include,
    Input,
    Insert,
    Message,
    Layout,
    LineEnd,
    MaxDepth,
    Mode,
    Nterm,
    Param,
    Pattern,
    Precedence(Associativity),
    Recover,
    Skip,
    Start,
    Token,
    Tree,
    Type,
    /// One of [`HARMLESS`] or [`BISON`].
    Ignored,
}

const SHARED: &[(&str, Directive)] = &[
    ("binary", Directive::Precedence(Associativity::Nonassoc)),
    ("code", Directive::Code),
    ("default-prec", Directive::DefaultPrec(true)),
    ("define", Directive::Define),
    ("expect", Directive::Expect),
    ("expect-rr", Directive::ExpectRr),
    ("glr-parser", Directive::Glr),
    ("left", Directive::Precedence(Associativity::Left)),
    ("no-default-prec", Directive::DefaultPrec(false)),
    ("nonassoc", Directive::Precedence(Associativity::Nonassoc)),
    ("nterm", Directive::Nterm),
    (
        "precedence",
        Directive::Precedence(Associativity::Unspecified),
    ),
    ("right", Directive::Precedence(Associativity::Right)),
    ("start", Directive::Start),
    ("term", Directive::Token),
    ("token", Directive::Token),
    ("type", Directive::Type),
];

const PARSEGEN: &[(&str, Directive)] = &[
    ("algorithm", Directive::Algorithm),
    ("backend", Directive::Backend),
    ("brackets", Directive::Brackets),
    ("case-insensitive", Directive::CaseInsensitive),
    ("contextual", Directive::Contextual),
    ("describe", Directive::Describe),
    ("error-type", Directive::ErrorType),
    ("extern", Directive::Extern),
    ("fallback", Directive::Fallback),
    ("generics", Directive::Generics),
    ("include", Directive::Include),
    ("input", Directive::Input),
    ("insert", Directive::Insert),
    ("layout", Directive::Layout),
    ("line-end", Directive::LineEnd),
    ("max-depth", Directive::MaxDepth),
    ("message", Directive::Message),
    ("mode", Directive::Mode),
    ("param", Directive::Param),
    ("parse-param", Directive::Param),
    ("pattern", Directive::Pattern),
    ("recover", Directive::Recover),
    ("skip", Directive::Skip),
    ("tree", Directive::Tree),
];

/// These only steer the output of Bison and its kin, so leaving them out changes no parser.
const HARMLESS: &[&str] = &[
    "debug",
    "defines",
    "error-verbose",
    "file-prefix",
    "fixed-output-files",
    "header",
    "ident",
    "locations",
    "no-lines",
    "output",
    "pure-parser",
    "raw",
    "require",
    "token-table",
    "verbose",
    "yacc",
];

/// Leaving these out would lose something that the author asked for.
const BISON: &[&str] = &[
    "destructor",
    "error",
    "initial-action",
    "language",
    "lex-param",
    "name-prefix",
    "nondeterministic-parser",
    "param",
    "parse-param",
    "printer",
    "skeleton",
    "struct",
    "union",
];

/// These belong to an alternative. The two `expect`s can also be declarations.
pub(super) const IN_ALTERNATIVE: &[&str] =
    &["dprec", "empty", "expect", "expect-rr", "merge", "prec"];

fn of_dialect(dialect: Dialect) -> impl Iterator<Item = (&'static str, Directive)> {
    let (own, ignored) = match dialect {
        Dialect::Parsegen => (PARSEGEN, &[][..]),
        Dialect::Bison => (&[][..], BISON),
    };
    let ignored = ignored
        .iter()
        .chain(HARMLESS)
        .map(|&name| (name, Directive::Ignored));
    SHARED.iter().chain(own).copied().chain(ignored)
}

/// Of those that start a declaration and have an effect, without their `%`.
pub fn names(dialect: Dialect) -> Vec<&'static str> {
    let effective = of_dialect(dialect).filter(|&(_, directive)| directive != Directive::Ignored);
    effective.map(|(name, _)| name).collect()
}

pub(super) fn find(name: &str, dialect: Dialect) -> Option<Directive> {
    let (_, directive) = of_dialect(dialect).find(|&(known, _)| known == name)?;
    Some(directive)
}

/// Whether it starts a declaration in either dialect.
pub(super) fn is_known(name: &str) -> bool {
    find(name, Dialect::Parsegen).is_some() || BISON.contains(&name)
}

/// The directive that `name` most likely misspells or cuts short.
pub(super) fn meant(name: &str, dialect: Dialect) -> Option<&'static str> {
    let known = || of_dialect(dialect).map(|(known, _)| known);
    let first_word = format!("{name}-");
    closest(name, known()).or_else(|| known().find(|known| known.starts_with(&first_word)))
}

pub(super) fn unknown(name: &str, loc: Loc) -> Diagnostic {
    Diagnostic::error(
        Code::UnknownDirective,
        loc,
        format!("unknown directive `%{name}`"),
    )
}

/// Why a directive that [`find`] did not find cannot start a declaration here, if it exists at all.
pub(super) fn misplaced(name: &str, loc: Loc) -> Option<Diagnostic> {
    let error = |code, problem| Diagnostic::error(code, loc, format!("`%{name}` {problem}"));
    Some(match name {
        "union" => error(Code::Dialect, "is not needed")
            .help("give each symbol a Rust type: `%type <Expr> expr`"),
        "destructor" => {
            error(Code::Dialect, "is not needed").help("values are dropped as Rust drops them")
        }
        "push" | "pop" | "switch" | "followed-by" | "not-followed-by" | "joins" => error(
            Code::Syntax,
            "belongs after the pattern of a `%token` or `%skip`",
        ),
        _ if IN_ALTERNATIVE.contains(&name) => error(Code::Syntax, "belongs inside a rule"),
        _ if BISON.contains(&name) => error(Code::Dialect, "is for Bison's own parsers"),
        _ if is_known(name) => {
            error(Code::Dialect, "is parsegen's").help("read this file without `--dialect bison`")
        }
        _ => return None,
    })
}
