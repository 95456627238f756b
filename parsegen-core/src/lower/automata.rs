//! Builds the scanner, and reports a lexer that is too large, a pattern that never wins, and a
//! `%skip` that swallows a token.

use std::collections::{HashMap, HashSet};

use regex_syntax::hir::{Hir, HirKind, Literal};

use crate::base::ids::IdVec;
use crate::base::limits::LEXER_STATES;
use crate::diagnostic::{Code, Diagnostic};
use crate::grammar::lexicon::{Lexicon, Mode, PatternId};
use crate::resolve::Resolved;
use crate::scanner::{self, Automaton, Column, Scanner, StateId};
use crate::source::Loc;

pub(super) fn build(
    lexicon: &Lexicon,
    resolved: &Resolved<'_>,
    diagnostics: &mut Vec<Diagnostic>,
) -> Scanner {
    let scanner = match scanner::build(lexicon) {
        Ok(scanner) => scanner,
        Err(mode) => {
            diagnostics.push(too_large(lexicon, &lexicon.modes[mode]));
            return Scanner::new();
        }
    };
    let name = |id: PatternId| match lexicon.patterns[id].token {
        Some(token) => format!("`{}`", resolved.tokens[token].token.name),
        None => "`%skip`".to_owned(),
    };
    report_dead_patterns(lexicon, &scanner, &name, diagnostics);
    let mut reported = HashSet::new();
    for swallowed in scanner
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

fn report_dead_patterns(
    lexicon: &Lexicon,
    scanner: &Scanner,
    name: &dyn Fn(PatternId) -> String,
    diagnostics: &mut Vec<Diagnostic>,
) {
    let mut winners = HashSet::new();
    let mut beaten_by = HashMap::new();
    for state in scanner.iter().flat_map(|automaton| automaton.states.iter()) {
        if let Some((&winner, losers)) = state.matches.split_first() {
            winners.insert(winner);
            for &loser in losers {
                beaten_by.entry(loser).or_insert(winner);
            }
        }
    }
    for id in lexicon.patterns.ids().filter(|id| !winners.contains(id)) {
        let message = format!("this pattern for {} can never match", name(id));
        let error = Diagnostic::error(Code::DeadPattern, lexicon.patterns[id].loc, message);
        diagnostics.push(match beaten_by.get(&id) {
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
    columns.sort_by_key(|column| (examples[column][0].is_ascii_control(), *column));
    let matches = |text: &[Column]| {
        automaton
            .after(text)
            .map_or(&[][..], |state| &state.matches)
    };

    let mut found = Vec::new();
    let last_steps = last_steps(automaton);
    for (id, state) in automaton.states.enumerate() {
        let Some(token) = state.winner().filter(|winner| !is_skip(winner)) else {
            continue;
        };
        for &skip in state.matches.iter().filter(|pattern| is_skip(pattern)) {
            let text = shortest_text(&last_steps, id);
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

/// For each state but the start, the edge by which a shortest text reaches it.
fn last_steps(automaton: &Automaton) -> IdVec<StateId, Option<(StateId, Column)>> {
    let mut steps = IdVec::filled(None, automaton.states.len());
    // States are numbered by their distance from the start.
    for (id, state) in automaton.states.enumerate() {
        for (column, next) in state.next.enumerate() {
            if let Some(next) = next.filter(|&next| next != StateId::START) {
                steps[next] = steps[next].or(Some((id, column)));
            }
        }
    }
    steps
}

fn shortest_text(
    last_steps: &IdVec<StateId, Option<(StateId, Column)>>,
    mut state: StateId,
) -> Vec<Column> {
    let mut text = Vec::new();
    while let Some((previous, column)) = last_steps[state] {
        text.push(column);
        state = previous;
    }
    text.reverse();
    text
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
