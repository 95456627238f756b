//! Checks each pattern of the lexer at its line, so that nothing has to complain in generated code.

use regex_syntax::ast;
use regex_syntax::hir::{Hir, HirKind};

use super::options::Options;
use super::regex_parts;
use crate::base::limits::FOLDED_CHARACTERS;
use crate::diagnostic::{Code, Diagnostic};
use crate::syntax::ast::Text;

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

/// `folded` counts the work of ignoring letter case, over all of a grammar's regexes.
pub(super) fn regex(
    written: &Text,
    options: &Options,
    folded: &mut usize,
) -> Result<Hir, Box<Diagnostic>> {
    let text = &written.text;
    let invalid = |error: &regex_syntax::Error| syntax_error(written, error);
    let tree = ast::parse::Parser::new()
        .parse(text)
        .map_err(|error| invalid(&error.into()))?;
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
        _ => parse(text).map_err(|error| invalid(&error))?,
    };
    match unsuitable(written, &hir, options) {
        Some(error) => Err(error.into()),
        None => Ok(hir),
    }
}

/// Why a valid regex cannot be a token's, if it cannot.
fn unsuitable(written: &Text, hir: &Hir, options: &Options) -> Option<Diagnostic> {
    let error = |message: &str| Diagnostic::error(Code::InvalidPattern, written.loc, message);
    let properties = hir.properties();
    Some(if properties.minimum_len() == Some(0) {
        error("this pattern matches the empty string")
            .help("a token has at least one character: use `+` in place of `*` or `?`")
    } else if !properties.look_set().is_empty() {
        error("a pattern cannot hold `^`, `$` or `\\b`")
            .note("a match starts where the last token ended, and the longest one wins")
            .help("write `\\^` or `\\$` for the character itself")
    } else if !properties.is_utf8() && !options.bytes {
        error("this pattern can match bytes that are not UTF-8")
            .help("to parse bytes, declare `%input bytes`")
    } else if is_lazy(hir) {
        let help = match greedy_twin(hir) {
            Some(twin) if twin.contains('"') => format!("use r#\"{twin}\"#"),
            Some(twin) => format!("use r\"{twin}\""),
            None => "say what cannot come next, as in `<[^>]*>`, or find the end in an action with `$rest` and `$take`".into(),
        };
        error("a pattern cannot be lazy: the lexer always takes the longest match").help(help)
    } else {
        return None;
    })
}

fn syntax_error(written: &Text, error: &regex_syntax::Error) -> Diagnostic {
    let (problem, span) = match error {
        regex_syntax::Error::Parse(error) => (error.kind().to_string(), error.span()),
        regex_syntax::Error::Translate(error) => (error.kind().to_string(), error.span()),
        _ => return Diagnostic::error(Code::InvalidPattern, written.loc, "invalid regex"),
    };
    Diagnostic::error(
        Code::InvalidPattern,
        written.loc.part(span.start.offset..span.end.offset),
        format!("invalid regex: {problem}"),
    )
}

fn is_lazy(hir: &Hir) -> bool {
    match hir.kind() {
        HirKind::Repetition(repeat) if !repeat.greedy && repeat.max != Some(repeat.min) => true,
        kind => kind.subs().iter().any(is_lazy),
    }
}

/// For `open.*?close`, a pattern that stops at the first `close`. That must be a run of one
/// character `a`, and then at most one other, `b`: `"`, `]]`, `*/` or `-->`.
fn greedy_twin(hir: &Hir) -> Option<String> {
    let text = |hir: &Hir| match hir.kind() {
        HirKind::Literal(regex_syntax::hir::Literal(bytes)) => {
            String::from_utf8(bytes.to_vec()).ok()
        }
        _ => None,
    };
    let escape = |text: &str| regex_syntax::escape(text).replace('\n', "\\n");
    let HirKind::Concat(parts) = hir.kind() else {
        return None;
    };
    let [open, _, close] = &parts[..] else {
        return None;
    };
    let open = regex_syntax::escape(&text(open)?);
    let close = text(close)?;
    let first = close.chars().next()?;
    let after_run = close.trim_start_matches(first);
    let run = close.chars().count() - after_run.chars().count();
    let shorter = run - 1;
    let a = escape(&first.to_string());
    let b = escape(after_run);
    Some(match (run, after_run.chars().count()) {
        (1, 0) => format!("{open}[^{a}]*{a}"),
        (_, 0) => format!("{open}({a}{{0,{shorter}}}[^{a}])*{}", a.repeat(run)),
        (1, 1) => format!("{open}([^{a}]|{a}+[^{a}{b}])*{a}+{b}"),
        (_, 1) => {
            format!("{open}({a}{{0,{shorter}}}[^{a}]|{a}{{{run},}}[^{a}{b}])*{a}{{{run},}}{b}")
        }
        _ => return None,
    })
}
