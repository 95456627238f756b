//! Where the code must look at more than the text, as some patterns match only in some places.
//!
//! Asking the parser costs time, so it is asked only where its answer can change the match. With
//! `'/'` and a contextual `/[^/]*/`:
//!
//! ```text
//! state   matches   earlier matches   what the code does
//! /       '/'                         goes on only if the parser takes REGEX: a *guard*
//! /a                '/'
//! /a/     REGEX     '/'               asks, as the match is *contested*
//! ```
//!
//! Without the `'/'` it would never ask: a `REGEX` that the parser cannot take is an error anyway.

use std::collections::HashMap;

use crate::base::ids::{IdSet, IdVec};
use crate::grammar::TokenId;
use crate::grammar::lexicon::{Lexicon, PatternId};
use crate::scanner::{Automaton, StateId};

/// A guard asks about no more patterns than this.
const MOST_GUARDED: usize = 4;

/// What a state does where it can go no further.
#[derive(Clone, Copy)]
pub enum Ending {
    NoMatch,
    Match(PatternId),
    /// It tries its contenders in turn, which are those of this state too.
    Contest(StateId),
    /// Whether it matches here decides whether it may go on, which only the tables keep track of.
    ByTables,
}

pub struct Contests {
    pub endings: IdVec<StateId, Ending>,
    /// The patterns that can match from each state on, if they are few and none of them matches
    /// everywhere.
    hopes: IdVec<StateId, Option<Vec<PatternId>>>,
}

impl Contests {
    pub fn new(lexicon: &Lexicon, automaton: &Automaton) -> Self {
        let is_plain = lexicon
            .patterns
            .iter()
            .all(|pattern| pattern.matches_anywhere());
        let states = &automaton.states;
        let contested = if is_plain {
            IdSet::new(states.len())
        } else {
            contested(lexicon, automaton)
        };
        let mut first_with = HashMap::new();
        let mut endings = IdVec::new();
        for (id, state) in states.enumerate() {
            let contenders = lexicon.contenders(&state.matches);
            let first = contenders
                .first()
                .map(|&first| (first, &lexicon.patterns[first]));
            endings.push(match first {
                None => Ending::NoMatch,
                _ if contenders
                    .iter()
                    .any(|&id| lexicon.patterns[id].ends_by_condition()) =>
                {
                    Ending::ByTables
                }
                Some((first, pattern)) if pattern.matches_anywhere() => Ending::Match(first),
                Some((first, pattern))
                    if !pattern.starts_line
                        && pattern.conditions.is_empty()
                        && !contested.contains(id) =>
                {
                    Ending::Match(first)
                }
                Some(_) => Ending::Contest(*first_with.entry(contenders).or_insert(id)),
            });
        }
        let hopes = if is_plain {
            IdVec::filled(None, states.len())
        } else {
            hopes(lexicon, automaton)
        };
        Self { endings, hopes }
    }

    /// Unless one of these patterns can match at all here, it is not worth going on to `to`.
    pub fn guard(&self, automaton: &Automaton, from: StateId, to: StateId) -> &[PatternId] {
        let hopes = self.hopes[to].as_deref().unwrap_or_default();
        let has_other_match = automaton.states[from]
            .matches
            .iter()
            .any(|id| !hopes.contains(id));
        if has_other_match && from != to {
            hopes
        } else {
            &[]
        }
    }
}

/// The states at or before which more than one token can match.
fn contested(lexicon: &Lexicon, automaton: &Automaton) -> IdSet<StateId> {
    let states = &automaton.states;
    // A skip counts as a token. Two of them are enough to tell.
    let mut seen = IdVec::<StateId, Vec<Option<TokenId>>>::filled(Vec::new(), states.len());
    let mut work = Vec::new();
    for (id, state) in states.enumerate() {
        work.extend(
            lexicon
                .contenders(&state.matches)
                .iter()
                .map(|&pattern| (id, lexicon.patterns[pattern].token)),
        );
    }
    while let Some((id, token)) = work.pop() {
        if seen[id].len() < 2 && !seen[id].contains(&token) {
            seen[id].push(token);
            work.extend(states[id].next.iter().flatten().map(|&next| (next, token)));
        }
    }
    IdSet::of(states.len(), states.ids().filter(|&id| seen[id].len() > 1))
}

fn hopes(lexicon: &Lexicon, automaton: &Automaton) -> IdVec<StateId, Option<Vec<PatternId>>> {
    let states = &automaton.states;
    let predecessors = automaton.predecessors();
    let mut hopes = IdVec::filled(Some(Vec::new()), states.len());
    let mut work = Vec::new();
    for (id, state) in states.enumerate() {
        work.extend(
            lexicon
                .contenders(&state.matches)
                .iter()
                .map(|&pattern| (id, Some(pattern))),
        );
    }
    // `None` spreads that there are too many, or that one matches anywhere.
    while let Some((id, pattern)) = work.pop() {
        let Some(known) = &mut hopes[id] else {
            continue;
        };
        let can_guard = |&id: &PatternId| {
            lexicon.patterns[id].starts_line || !lexicon.patterns[id].gate.is_empty()
        };
        let spread = match pattern.filter(can_guard) {
            Some(pattern) if known.contains(&pattern) => continue,
            Some(pattern) if known.len() < MOST_GUARDED => {
                known.push(pattern);
                Some(pattern)
            }
            _ => {
                hopes[id] = None;
                None
            }
        };
        work.extend(predecessors[id].iter().map(|&earlier| (earlier, spread)));
    }
    hopes
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::grammar::lexicon::ModeId;
    use crate::grammar::testing::read;

    /// Whether the code asks the parser at the end of `text`, and before its last character.
    fn asks(grammar: &str, text: &str) -> [bool; 2] {
        let lowered = read(grammar).1;
        let automaton = &lowered.scanner.modes[ModeId::DEFAULT];
        let contests = Contests::new(&lowered.lexicon, automaton);
        let (mut before, mut state) = (StateId::START, StateId::START);
        for column in automaton.alphabet.columns(text.as_bytes()) {
            (before, state) = (state, automaton.states[state].next[column].unwrap());
        }
        [
            matches!(contests.endings[state], Ending::Contest(_)),
            !contests.guard(automaton, before, state).is_empty(),
        ]
    }

    #[test]
    fn the_parser_is_asked_only_where_patterns_overlap() {
        let lexer = r#"%token R r"/[^/]*/" %contextual R"#;
        let (alone, with_slash) = (
            format!("{lexer} %% s : R 'a' ;"),
            format!("{lexer} %% s : R '/' 'a' ;"),
        );
        assert_eq!(asks(&alone, "/a/"), [false, false]);
        assert_eq!(asks(&with_slash, "/a/"), [true, false]);
        assert_eq!(asks(&with_slash, "/a"), [false, true]);
        assert_eq!(asks(&with_slash, "a"), [false, false]);
    }
}
