//! Checks the lexer's patterns at their lines, so that logos never has to complain in generated code.

use std::collections::{HashMap, HashSet};

use regex_automata::dfa::Automaton as _;
use regex_syntax::hir::{Hir, HirKind};

use super::Context;
use super::settings::Options;
use super::tokens::Tokens;
use crate::base::limits;
use crate::diagnostic::{Code, Diagnostic};
use crate::grammar::lexicon::{Lexicon, Mode, ModeAutomaton, PatternId};
use crate::syntax::ast::Text;

fn parse(regex: &str) -> Result<Hir, Box<regex_syntax::Error>> {
    Ok(regex_syntax::ParserBuilder::new()
        .utf8(false)
        .build()
        .parse(regex)?)
}

pub(super) fn literal_regex(text: &str, options: &Options) -> String {
    let flags = match options.case_insensitive && text.chars().any(char::is_alphabetic) {
        // Unicode's folding would let the Kelvin sign stand for `k`.
        true if text.is_ascii() => "(?i-u)",
        true => "(?i)",
        false => "",
    };
    format!("{flags}{}", regex_syntax::escape(text))
}

pub(super) fn literal(text: &str, options: &Options) -> Option<(String, Hir)> {
    let regex = literal_regex(text, options);
    let hir = parse(&regex).ok().filter(|_| !text.is_empty())?;
    Some((regex, hir))
}

pub(super) fn regex(
    context: &mut Context<'_>,
    written: &Text,
    options: &Options,
) -> Option<(String, Hir)> {
    context.require_unicode(written.loc);
    compile(written, options)
        .map_err(|error| context.report(*error))
        .ok()
}

fn compile(written: &Text, options: &Options) -> Result<(String, Hir), Box<Diagnostic>> {
    // Over bytes `.` and `[^x]` match any byte, unless the pattern needs Unicode's classes.
    let bytewise = format!("(?-u){}", written.text);
    let (regex, hir) = match options.bytes.then(|| parse(&bytewise)) {
        Some(Ok(hir)) => (bytewise, hir),
        _ => (
            written.text.clone(),
            parse(&written.text).map_err(|error| syntax_error(written, &error))?,
        ),
    };
    let error = |message: &str| Diagnostic::error(Code::Grammar, written.loc, message);
    let properties = hir.properties();
    let problem = if properties.minimum_len() == Some(0) {
        error("this pattern matches the empty string")
            .help("a token has at least one character: use `+` in place of `*` or `?`")
    } else if !properties.look_set().is_empty() {
        error("a pattern cannot hold `^`, `$` or `\\b`")
            .note("a match starts where the last token ended, and the longest one wins")
            .help("write `\\^` or `\\$` for the character itself")
    } else if !properties.is_utf8() && !options.bytes {
        error("this pattern can match bytes that are not UTF-8")
            .help("to parse bytes, declare `%input bytes`")
    } else if is_lazy(&hir) {
        let help = match greedy_twin(&hir) {
            Some(twin) if twin.contains('"') => format!("use r#\"{twin}\"#"),
            Some(twin) => format!("use r\"{twin}\""),
            None => "say what cannot come next, as in `<[^>]*>`, or find the end in an action with `$rest` and `$take`".into(),
        };
        error("a pattern cannot be lazy: the lexer always takes the longest match").help(help)
    } else {
        // logos reads `(?&name)` as a reference of its own.
        return Ok((
            if regex.contains("(?&") {
                hir.to_string()
            } else {
                regex
            },
            hir,
        ));
    };
    Err(problem.into())
}

fn syntax_error(written: &Text, error: &regex_syntax::Error) -> Diagnostic {
    let (problem, span) = match error {
        regex_syntax::Error::Parse(error) => (error.kind().to_string(), error.span()),
        regex_syntax::Error::Translate(error) => (error.kind().to_string(), error.span()),
        _ => return Diagnostic::error(Code::Grammar, written.loc, "invalid regex"),
    };
    Diagnostic::error(
        Code::Grammar,
        written.loc.part(span.start.offset..span.end.offset),
        format!("invalid regex: {problem}"),
    )
}

fn is_lazy(hir: &Hir) -> bool {
    matches!(hir.kind(), HirKind::Repetition(it) if !it.greedy && it.max != Some(it.min))
        || hir.kind().subs().iter().any(is_lazy)
}

/// For `open.*?close`, a pattern that stops at the first `close`, when that is like `*/`, `-->` or `]]`.
fn greedy_twin(hir: &Hir) -> Option<String> {
    let text = |hir: &Hir| match hir.kind() {
        HirKind::Literal(literal) => String::from_utf8(literal.0.to_vec()).ok(),
        _ => None,
    };
    let HirKind::Concat(parts) = hir.kind() else {
        return None;
    };
    let [open, _, close] = &parts[..] else {
        return None;
    };
    let (open, close) = (regex_syntax::escape(&text(open)?), text(close)?);
    let first = close.chars().next()?;
    let last = close.trim_start_matches(first);
    let run = close.chars().count() - last.chars().count();
    let (a, b) = (
        regex_syntax::escape(&first.to_string()),
        regex_syntax::escape(last),
    );
    let (a, b) = (a.replace('\n', "\\n"), b.replace('\n', "\\n"));
    Some(match (run, last.chars().count()) {
        (1, 0) => format!("{open}[^{a}]*{a}"),
        (_, 0) => format!("{open}({a}{{0,{}}}[^{a}])*{}", run - 1, a.repeat(run)),
        (1, 1) => format!("{open}([^{a}]|{a}+[^{a}{b}])*{a}+{b}"),
        (_, 1) => format!(
            "{open}({a}{{0,{}}}[^{a}]|{a}{{{run},}}[^{a}{b}])*{a}{{{run},}}{b}",
            run - 1
        ),
        _ => return None,
    })
}

/// Reports a mode whose automaton is too large, and each pattern that wins in none of its modes.
pub(super) fn check_automata(context: &mut Context<'_>, lexicon: &Lexicon, tokens: &Tokens) {
    let mut winners = HashSet::new();
    let mut beaten_by = HashMap::new();
    for mode in lexicon.modes.iter() {
        let Some(automaton) = ModeAutomaton::new(lexicon, &mode.patterns) else {
            return context.report(too_large(lexicon, mode));
        };
        let dfa = &automaton.dfa;
        let bytes: Vec<_> = dfa
            .byte_classes()
            .representatives(..)
            .filter_map(|unit| unit.as_u8())
            .collect();
        let (mut seen, mut work) = (HashSet::from([automaton.start]), vec![automaton.start]);
        while let Some(state) = work.pop() {
            work.extend(
                bytes
                    .iter()
                    .map(|&byte| dfa.next_state(state, byte))
                    .filter(|&next| seen.insert(next)),
            );
            if let Some(best) = automaton.matches(state).min() {
                winners.insert(mode.patterns[best]);
                beaten_by.extend(
                    automaton
                        .matches(state)
                        .map(|it| (mode.patterns[it], mode.patterns[best])),
                );
            }
        }
    }
    let name = |id: PatternId| match lexicon.patterns[id].token {
        Some(token) => format!("`{}`", tokens.all[token].name),
        None => "`%skip`".to_owned(),
    };
    for (id, pattern) in lexicon
        .patterns
        .enumerate()
        .filter(|(id, _)| !winners.contains(id))
    {
        let error = Diagnostic::error(
            Code::Grammar,
            pattern.loc,
            format!("this pattern for {} can never match", name(id)),
        );
        context.report(match beaten_by.get(&id) {
            Some(&winner) => error
                .related(
                    lexicon.patterns[winner].loc,
                    format!("{} takes its text", name(winner)),
                )
                .note("on a tie a literal beats a regex, and then the earlier declaration wins"),
            None => error,
        });
    }
}

fn too_large(lexicon: &Lexicon, mode: &Mode) -> Diagnostic {
    // Trying each pattern alone could take as many times as long, so blame by a rough measure.
    fn weight(hir: &Hir) -> usize {
        let inner = hir
            .kind()
            .subs()
            .iter()
            .map(weight)
            .fold(1, usize::saturating_add);
        match hir.kind() {
            HirKind::Repetition(it) => {
                inner.saturating_mul(it.max.unwrap_or(it.min).max(1) as usize)
            }
            HirKind::Literal(it) => it.0.len() / 8,
            _ => inner,
        }
    }
    let heaviest = mode
        .patterns
        .iter()
        .map(|&it| &lexicon.patterns[it])
        .max_by_key(|it| weight(&it.hir));
    let message = format!(
        "the lexer would need more than {} states",
        limits::LEXER_STATES
    );
    Diagnostic::error(
        Code::Grammar,
        heaviest.map_or(crate::source::Loc::TOP, |it| it.loc),
        message,
    )
    .label("its largest pattern")
    .help("match loosely, with `+` in place of a count, and check the rest in the token's action")
}
