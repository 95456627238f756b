//! Builds each mode's automaton, to find a lexer that is too large and a pattern that never wins.

use std::collections::{HashMap, HashSet};

use regex_automata::dfa::Automaton as _;
use regex_automata::util::primitives::StateID;
use regex_syntax::hir::{Hir, HirKind, Literal};

use crate::base::limits::LEXER_STATES;
use crate::diagnostic::{Code, Diagnostic};
use crate::grammar::lexicon::{Lexicon, Mode, ModeAutomaton, PatternId};
use crate::resolve::Resolved;
use crate::source::Loc;

pub(super) fn check(lexicon: &Lexicon, resolved: &Resolved<'_>, diagnostics: &mut Vec<Diagnostic>) {
    let mut winners = HashSet::new();
    let mut beaten_by = HashMap::new();
    for mode in lexicon.modes.iter() {
        let Some(automaton) = ModeAutomaton::new(lexicon, &mode.patterns) else {
            return diagnostics.push(too_large(lexicon, mode));
        };
        for state in states(&automaton) {
            let Some(best) = automaton.matches(state).min() else {
                continue;
            };
            winners.insert(mode.patterns[best]);
            for matched in automaton.matches(state) {
                beaten_by.insert(mode.patterns[matched], mode.patterns[best]);
            }
        }
    }
    let name = |id: PatternId| match lexicon.patterns[id].token {
        Some(token) => format!("`{}`", resolved.tokens[token].token.name),
        None => "`%skip`".to_owned(),
    };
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

/// Those that the start state leads to.
fn states(automaton: &ModeAutomaton) -> Vec<StateID> {
    let classes = automaton.dfa.byte_classes().representatives(..);
    let bytes: Vec<_> = classes.filter_map(|unit| unit.as_u8()).collect();
    let mut states = Vec::new();
    let mut seen = HashSet::from([automaton.start]);
    let mut work = vec![automaton.start];
    while let Some(state) = work.pop() {
        states.push(state);
        for &byte in &bytes {
            let next = automaton.dfa.next_state(state, byte);
            if seen.insert(next) {
                work.push(next);
            }
        }
    }
    states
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
