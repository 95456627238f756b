//! Checks each pattern of the lexer at its line, so that nothing has to complain in generated code.

use regex_syntax::ast;
use regex_syntax::hir::{Hir, HirKind, Look};

use super::options::Options;
use super::regex_parts;
use crate::base::limits::FOLDED_CHARACTERS;
use crate::diagnostic::{Code, Diagnostic};
use crate::grammar::TokenId;
use crate::grammar::lexicon::{Pattern, Sequel};
use crate::resolve::resolved::Regex;

fn parse(regex: &str) -> Result<Hir, Box<regex_syntax::Error>> {
    let mut parser = regex_syntax::ParserBuilder::new().utf8(false).build();
    Ok(parser.parse(regex)?)
}

/// `None` for an empty one, which has been reported if it is an error.
pub(super) fn literal(text: &str, options: &Options) -> Option<Hir> {
    let flags = if !options.case_insensitive || !text.chars().any(char::is_alphabetic) {
        ""
    } else if text.is_ascii() {
        // Unicode's folding would let the Kelvin sign stand for `k`.
        "(?i-u)"
    } else {
        "(?i)"
    };
    parse(&format!("{flags}{}", regex_syntax::escape(text)))
        .ok()
        .filter(|_| !text.is_empty())
}

/// Compiles all of a grammar's regexes.
pub(super) struct Compiler<'a> {
    options: &'a Options,
    /// The work of ignoring letter case, so far.
    folded: usize,
}

type Checked<T> = Result<T, Box<Diagnostic>>;

impl<'a> Compiler<'a> {
    pub fn new(options: &'a Options) -> Self {
        Self { options, folded: 0 }
    }

    pub fn pattern(&mut self, regex: &Regex<'_>, token: Option<TokenId>) -> Checked<Pattern> {
        let whole = compile(regex, self.options, &mut self.folded)?;
        let (starts_line, hir) = match without_line_start(&whole) {
            Some(rest) => (true, rest),
            None => (false, whole),
        };
        let error =
            |message: &str| Diagnostic::error(Code::InvalidPattern, regex.written.loc, message);
        if hir.properties().minimum_len() == Some(0) {
            let error = error("this pattern matches the empty string");
            return Err(error
                .help("a token has at least one character: use `+` in place of `*` or `?`")
                .into());
        }
        if !hir.properties().look_set().is_empty() {
            let error = error("a pattern cannot hold `$` or `\\b`, and `^` only at its very start")
                .help("say what may come next with `%followed-by` or `%not-followed-by`")
                .help("write `\\^` or `\\$` for the character itself");
            return Err(error.into());
        }
        Ok(Pattern {
            is_lazy: is_lazy(&hir),
            starts_line,
            ..Pattern::plain(token, hir, regex.written.loc)
        })
    }

    pub fn sequel(&mut self, regex: &Regex<'_>) -> Checked<Sequel> {
        let whole = compile(regex, self.options, &mut self.folded)?;
        let mut choices = alternatives(&whole).to_vec();
        let count = choices.len();
        choices.retain(|choice| !matches!(choice.kind(), HirKind::Look(Look::End)));
        let (matches_end, hir, loc) = (
            choices.len() < count,
            Hir::alternation(choices),
            regex.written.loc,
        );
        let problem = if !hir.properties().look_set().is_empty() {
            "a condition cannot hold `^` or `\\b`, and `$` only as a whole alternative, as in `\\s|$`"
        } else if hir.properties().minimum_len() == Some(0) {
            "this matches the empty string, which follows every token"
        } else {
            return Ok(Sequel {
                hir,
                matches_end,
                loc,
            });
        };
        Err(Diagnostic::error(Code::InvalidPattern, loc, problem).into())
    }
}

/// A `%pattern` must be a regex by itself, or it could close the group that it is put in.
pub(super) fn check_piece(regex: &Regex<'_>) -> Checked<()> {
    syntax(regex).map(drop)
}

fn syntax(regex: &Regex<'_>) -> Checked<ast::Ast> {
    let parsed = ast::parse::Parser::new().parse(&regex.text);
    parsed.map_err(|error| syntax_error(regex, &error.into()).into())
}

fn compile(regex: &Regex<'_>, options: &Options, folded: &mut usize) -> Checked<Hir> {
    let Regex { written, text } = regex;
    let tree = syntax(regex)?;
    let work = regex_parts::folding_work(text, &tree);
    *folded += work;
    if work > 0 && *folded > FOLDED_CHARACTERS {
        let message = "the classes in which letter case is ignored are too large";
        let error = Diagnostic::error(Code::TooLarge, written.loc, message);
        return Err(error
            .help("put `(?i:…)` around only the letters that need it")
            .into());
    }
    // Over bytes `.` and `[^x]` match any byte, and `\w` is ASCII unless the pattern needs Unicode.
    let over_bytes = || {
        parse(&format!("(?-u){text}"))
            .or_else(|_| parse(&regex_parts::with_byte_parts(text, &tree)))
    };
    let hir = match options.bytes.then(over_bytes) {
        Some(Ok(hir)) => hir,
        _ => parse(text).map_err(|error| syntax_error(regex, &error))?,
    };
    if !hir.properties().is_utf8() && !options.bytes {
        let error = Diagnostic::error(
            Code::InvalidPattern,
            written.loc,
            "this pattern can match bytes that are not UTF-8",
        );
        return Err(error.help("to parse bytes, declare `%input bytes`").into());
    }
    Ok(hir)
}

fn alternatives(hir: &Hir) -> &[Hir] {
    match hir.kind() {
        HirKind::Capture(group) => alternatives(&group.sub),
        HirKind::Alternation(choices) => choices,
        _ => std::slice::from_ref(hir),
    }
}

/// The rest of a regex whose every alternative starts with `^`.
fn without_line_start(hir: &Hir) -> Option<Hir> {
    let rest = |choice: &Hir| match choice.kind() {
        HirKind::Look(Look::Start | Look::StartLF | Look::StartCRLF) => Some(Hir::empty()),
        HirKind::Capture(group) => without_line_start(&group.sub),
        HirKind::Concat(parts) => {
            let mut parts = parts.clone();
            parts[0] = without_line_start(&parts[0])?;
            Some(Hir::concat(parts))
        }
        _ => None,
    };
    Some(Hir::alternation(
        alternatives(hir).iter().map(rest).collect::<Option<_>>()?,
    ))
}

fn syntax_error(regex: &Regex<'_>, error: &regex_syntax::Error) -> Diagnostic {
    let written = regex.written;
    let (problem, span) = match error {
        regex_syntax::Error::Parse(error) => (error.kind().to_string(), error.span()),
        regex_syntax::Error::Translate(error) => (error.kind().to_string(), error.span()),
        _ => return Diagnostic::error(Code::InvalidPattern, written.loc, "invalid regex"),
    };
    let message = format!("invalid regex: {problem}");
    // Past the first `{NAME}`, offsets in the two texts differ.
    let is_as_written = written.text.get(..span.end.offset) == regex.text.get(..span.end.offset);
    let loc = if is_as_written {
        written.loc.part(span.start.offset..span.end.offset)
    } else {
        written.loc
    };
    Diagnostic::error(Code::InvalidPattern, loc, message)
}

pub(super) fn is_lazy(hir: &Hir) -> bool {
    match hir.kind() {
        HirKind::Repetition(repeat) if !repeat.greedy && repeat.max != Some(repeat.min) => true,
        kind => kind.subs().iter().any(is_lazy),
    }
}
