//! Builds the scanner, and reports a lexer that is too large, and a `%skip` that swallows a token.

use std::collections::HashSet;

use regex_syntax::hir::{Hir, HirKind, Literal};

use crate::base::limits::LEXER_STATES;
use crate::base::order::Order;
use crate::diagnostic::{Code, Diagnostic};
use crate::grammar::lexicon::{Lexicon, Mode, PatternId};
use crate::resolve::Resolved;
use crate::scanner::{self, Automaton, Column, Routes, Scanner, TooLarge};
use crate::source::Loc;
use crate::syntax::ast::{Declaration, DeclarationKind};

pub(super) fn build(
    lexicon: &Lexicon,
    resolved: &Resolved<'_>,
    diagnostics: &mut Vec<Diagnostic>,
) -> Scanner {
    let scanner = match scanner::build(lexicon) {
        Ok(scanner) => scanner,
        Err(TooLarge::Mode(mode)) => {
            diagnostics.push(too_large(lexicon, &lexicon.modes[mode]));
            return Scanner::default();
        }
        Err(TooLarge::Sequel(sequel)) => {
            let message = format!("this condition would need more than {LEXER_STATES} states");
            diagnostics.push(Diagnostic::error(
                Code::TooLarge,
                lexicon.sequels[sequel].loc,
                message,
            ));
            return Scanner::default();
        }
    };
    let name = |id: PatternId| match lexicon.patterns[id].token {
        Some(token) => format!("`{}`", resolved.tokens[token].token.name),
        None => "`%skip`".to_owned(),
    };
    diagnostics.extend(no_line_breaks(lexicon, &scanner, resolved));
    let mut reported = HashSet::new();
    for swallowed in scanner
        .modes
        .iter()
        .flat_map(|automaton| swallowed_tokens(lexicon, automaton))
    {
        if reported.insert((swallowed.skip, swallowed.token)) {
            let message = format!("this `%skip` can swallow {}", name(swallowed.token));
            let warning = Diagnostic::warning(Code::SwallowedToken, lexicon.patterns[swallowed.skip].loc, message)
                .label(format!("it takes all of {:?}, as the longest match", swallowed.example))
                .related(lexicon.patterns[swallowed.token].loc, "this would match a part of that")
                .help("leave the token's characters out of the `%skip`, as `[^\\S\\n]+` leaves out line breaks");
            diagnostics.push(warning);
        }
    }
    scanner
}

/// Warns of a `%layout` or `%line-end` that no skip gives a line break to.
fn no_line_breaks(
    lexicon: &Lexicon,
    scanner: &Scanner,
    resolved: &Resolved<'_>,
) -> Option<Diagnostic> {
    let is_about_lines = |line: &&Declaration| {
        matches!(
            line.kind,
            DeclarationKind::Layout(_) | DeclarationKind::LineEnd { .. }
        )
    };
    let declaration = resolved.declarations.iter().find(is_about_lines)?;
    let skips = |automaton: &Automaton, line_break: &[u8]| {
        let matches = automaton
            .after_text(line_break)
            .map_or(&[][..], |state| lexicon.contenders(&state.matches));
        matches
            .iter()
            .any(|&id| lexicon.patterns[id].token.is_none())
    };
    if scanner
        .modes
        .iter()
        .any(|automaton| skips(automaton, b"\n") || skips(automaton, b"\r\n"))
    {
        return None;
    }
    let message = "this looks for line breaks in skipped text, but no `%skip` takes a line break";
    Some(
        Diagnostic::warning(Code::NoEffect, declaration.loc, message)
            .help(r#"add `%skip r"[ \t\r\n]+"`"#),
    )
}

struct Swallowed {
    skip: PatternId,
    token: PatternId,
    example: String,
}

/// Finds the skips that are a run of blanks, where a token's text counts as blank too.
///
/// A comment also holds tokens' texts, and is meant to. What marks a run is that the skip matches
/// the token's text on its own, and with another blank on either side.
fn swallowed_tokens(lexicon: &Lexicon, automaton: &Automaton) -> Vec<Swallowed> {
    let is_skip = |&pattern: &PatternId| lexicon.patterns[pattern].token.is_none();
    let examples = automaton.alphabet.examples();
    let mut columns: Vec<Column> = examples.keys().copied().collect();
    columns.order_by(|column| (examples[column][0].is_ascii_control(), *column));
    let matches = |text: &[Column]| {
        automaton
            .after(text)
            .map_or(&[][..], |state| &state.matches)
    };

    let mut found = Vec::new();
    let routes = Routes::new(automaton);
    for (id, state) in automaton.states.enumerate() {
        let Some(token) = state.winner().filter(|winner| !is_skip(winner)) else {
            continue;
        };
        for &skip in state.matches.iter().filter(|pattern| is_skip(pattern)) {
            let text = routes.to(id);
            let example = |&blank: &Column| {
                let both = [
                    [&[blank], &text[..]].concat(),
                    [&text[..], &[blank]].concat(),
                ];
                let is_run = blank != text[0]
                    && matches(&[blank]).first() == Some(&skip)
                    && both.iter().all(|longer| matches(longer).contains(&skip));
                both.into_iter()
                    .find(|longer| is_run && matches(longer)[0] == skip)
            };
            if let Some(example) = columns.iter().find_map(example) {
                let bytes: Vec<u8> = example
                    .iter()
                    .flat_map(|column| examples[column].clone())
                    .collect();
                let example = String::from_utf8_lossy(&bytes).into_owned();
                found.push(Swallowed {
                    skip,
                    token,
                    example,
                });
            }
        }
    }
    found
}

fn too_large(lexicon: &Lexicon, mode: &Mode) -> Diagnostic {
    // Trying each pattern alone could take as many times as long, so blame by a rough measure.
    let patterns = mode.patterns.iter().map(|&id| &lexicon.patterns[id]);
    let total = patterns
        .clone()
        .map(|pattern| weight(&pattern.hir))
        .fold(0, usize::saturating_add);
    let heaviest = patterns.max_by_key(|pattern| weight(&pattern.hir));
    let message = format!("the lexer would need more than {LEXER_STATES} states");
    let error = Diagnostic::error(
        Code::TooLarge,
        heaviest.map_or(Loc::TOP, |pattern| pattern.loc),
        message,
    );
    let is_one_of_many = mode.patterns.len() > LEXER_STATES / 20
        && heaviest.is_some_and(|pattern| weight(&pattern.hir) <= total / 2);
    if is_one_of_many {
        return error
            .label(format!("one of its {} patterns", mode.patterns.len()))
            .help("match words with one regex, and tell them apart in its action with `$become`");
    }
    error.label("its largest pattern").help(
        "match loosely, with `+` in place of a count, and check the rest in the token's action",
    )
}

fn weight(hir: &Hir) -> usize {
    let inner = hir
        .kind()
        .subs()
        .iter()
        .map(weight)
        .fold(1, usize::saturating_add);
    match hir.kind() {
        HirKind::Repetition(repeat) => {
            inner.saturating_mul(repeat.max.unwrap_or(repeat.min).max(1) as usize)
        }
        HirKind::Literal(Literal(bytes)) => bytes.len() / 8,
        _ => inner,
    }
}

#[cfg(test)]
mod tests {
    use crate::lower::testing::messages;

    #[test]
    fn a_run_of_blanks_can_swallow_a_token_but_a_comment_is_meant_to() {
        let run = r#"%skip r"\s+" %% s : 'a' '\n' ;"#;
        insta::assert_snapshot!(messages(run), @r"
        swallowed-token at `\s+`: this `%skip` can swallow `'\n'`
        ");
        let comments = r#"%token DOC r"///.*" %token BANG r"--!.*" %skip r"//.*" %skip r"-.*" %skip r"[^\S\n]+" %% s : DOC BANG '\n' ;"#;
        assert_eq!(messages(comments), "");
    }
}
