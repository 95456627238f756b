//! Patterns that can never win, because another takes every text that they match.

use std::collections::{BTreeMap, HashSet};

use crate::Algorithm;
use crate::diagnostic::{Code, Diagnostic, Edit};
use crate::grammar::analysis::Analysis;
use crate::grammar::lexicon::{Lexicon, PatternId};
use crate::grammar::{Grammar, TokenId};
use crate::resolve::Resolved;
use crate::scanner::{Routes, Scanner};
use crate::tables::lr::{self, Places, Want};

struct Defeat {
    winner: PatternId,
    example: String,
}

/// With no `grammar`, which has errors of its own, there is no advice.
pub(super) fn report(
    lexicon: &Lexicon,
    scanner: &Scanner,
    resolved: &Resolved<'_>,
    grammar: Option<&Grammar>,
) -> Vec<Diagnostic> {
    let dead = dead_patterns(lexicon, scanner);
    let grammar = grammar.filter(|_| !dead.is_empty());
    let automaton = grammar.and_then(|grammar| {
        lr::Automaton::new(grammar, &Analysis::new(grammar), Algorithm::Lalr1).ok()
    });
    let mut places = grammar
        .zip(automaton.as_ref())
        .map(|(grammar, automaton)| Places::new(grammar, automaton));
    let name =
        |token: Option<TokenId>| token.map_or("%skip", |token| &resolved.tokens[token].token.name);
    let mut errors = Vec::new();
    for (id, defeat) in dead {
        let pattern = &lexicon.patterns[id];
        let message = format!("this pattern for `{}` can never match", name(pattern.token));
        let mut error = Diagnostic::error(Code::DeadPattern, pattern.loc, message);
        if let Some(Defeat { winner, example }) = defeat {
            let winner = &lexicon.patterns[winner];
            error = error
                .related(
                    winner.loc,
                    format!(
                        "`{}` takes its text, such as {example:?}",
                        name(winner.token)
                    ),
                )
                .note("on a tie a literal beats a regex, and then the earlier declaration wins");
            if let (Some(places), Some(loser), Some(winner)) =
                (&mut places, pattern.token, winner.token)
                && places
                    .find([Want::Takes(loser), Want::Refuses(winner)])
                    .is_some()
            {
                error = suggest_contextual(error, resolved, winner, loser);
            }
        }
        errors.push(error);
    }
    errors
}

fn suggest_contextual(
    error: Diagnostic,
    resolved: &Resolved<'_>,
    winner: TokenId,
    loser: TokenId,
) -> Diagnostic {
    let [winner, loser] = [winner, loser].map(|token| resolved.tokens[token].token.spelling());
    let line = format!("%contextual {winner} {loser}");
    let error = error.help(format!(
        "the parser can take {loser} where it cannot take {winner}, so declare `{line}`"
    ));
    match resolved.separator {
        Some(separator) => error.fix(
            format!("declare `{line}`"),
            vec![Edit::replace(separator.before(), line + "\n")],
        ),
        None => error,
    }
}

fn dead_patterns(lexicon: &Lexicon, scanner: &Scanner) -> BTreeMap<PatternId, Option<Defeat>> {
    // By place, since one regex can be several patterns.
    let mut alive = HashSet::new();
    for state in scanner
        .modes
        .iter()
        .flat_map(|automaton| automaton.states.iter())
    {
        for &id in &state.matches {
            alive.insert(lexicon.patterns[id].loc);
            if lexicon.patterns[id].matches_anywhere() {
                break;
            }
        }
    }
    // An automaton that is too large was not built.
    let is_dead =
        |id: &PatternId| !scanner.modes.is_empty() && !alive.contains(&lexicon.patterns[*id].loc);
    let mut dead: BTreeMap<_, _> = lexicon
        .patterns
        .ids()
        .filter(is_dead)
        .map(|id| (id, None))
        .collect();
    if dead.is_empty() {
        return dead;
    }
    for automaton in scanner.modes.iter() {
        let routes = Routes::new(automaton);
        for (id, state) in automaton.states.enumerate() {
            let winner = state
                .matches
                .iter()
                .find(|&&id| lexicon.patterns[id].matches_anywhere());
            for loser in &state.matches {
                if let (Some(defeat @ None), Some(&winner)) = (dead.get_mut(loser), winner) {
                    *defeat = Some(Defeat {
                        winner,
                        example: routes.example(id),
                    });
                }
            }
        }
    }
    dead
}
