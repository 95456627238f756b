//! Has regex-automata build an automaton, and reads it off.

use std::collections::HashMap;

use regex_automata::dfa::{Automaton as _, StartKind, dense};
use regex_automata::nfa::thompson::{self, WhichCaptures};
use regex_automata::util::primitives::StateID;
use regex_automata::{Anchored, MatchKind};
use regex_syntax::hir::Hir;

use super::alphabet::{Alphabet, Column, Groups, Stretch};
use super::automaton::{Automaton, State, StateId};
use crate::base::ids::IdVec;
use crate::base::limits::{LEXER_CELLS, LEXER_STATES};
use crate::base::order::Order;
use crate::grammar::lexicon::{Lexicon, PatternId};

type Dfa = dense::DFA<Vec<u32>>;

/// `None` if it has more than [`LEXER_STATES`] states, or takes as much memory to build.
pub(super) fn automaton(lexicon: &Lexicon, patterns: &[PatternId]) -> Option<Automaton> {
    let written: Vec<_> = patterns
        .iter()
        .map(|&id| &lexicon.patterns[id].hir)
        .collect();
    let (dfa, groups) = if lexicon.bytes {
        (dfa(&written, false)?, None)
    } else {
        let groups = Groups::new(&written)?;
        let rewritten: Vec<_> = written.iter().map(|hir| groups.rewrite(hir)).collect();
        (dfa(&Vec::from_iter(&rewritten), true)?, Some(groups))
    };
    let (alphabet, spellings) = columns(&dfa, groups.as_ref());
    let states = read_states(&dfa, &spellings, lexicon, patterns)?;
    let mut automaton = Automaton { alphabet, states };
    find_goals(&mut automaton, lexicon, patterns);
    Some(automaton)
}

fn dfa(patterns: &[&Hir], is_text: bool) -> Option<Dfa> {
    const BYTES_A_STATE: usize = 200;
    let config = thompson::Config::new()
        .utf8(is_text)
        .which_captures(WhichCaptures::None)
        .nfa_size_limit(Some(LEXER_STATES * BYTES_A_STATE));
    let nfa = thompson::Compiler::new()
        .configure(config)
        .build_many_from_hir(patterns)
        .ok()?;
    let row_bytes = size_of::<StateID>() << nfa.byte_classes().stride2();
    let config = dense::Config::new()
        .accelerate(false)
        .match_kind(MatchKind::All)
        .start_kind(StartKind::Anchored)
        .dfa_size_limit(Some(LEXER_STATES * row_bytes))
        .determinize_size_limit(Some(LEXER_STATES * BYTES_A_STATE));
    dense::Builder::new()
        .configure(config)
        .build_from_nfa(&nfa)
        .ok()
}

/// The alphabet, and for each of its columns the bytes that `dfa` knows it by.
fn columns(dfa: &Dfa, groups: Option<&Groups>) -> (Alphabet, IdVec<Column, Vec<u8>>) {
    let mut spellings = IdVec::new();
    let mut of_class = HashMap::new();
    let last_narrow = if groups.is_some() { 0x7F } else { u8::MAX };
    let column = |byte: u8| {
        *of_class
            .entry(dfa.byte_classes().get(byte))
            .or_insert_with(|| spellings.push(vec![byte]))
    };
    let narrow = (0..=last_narrow).map(column).collect();
    let mut wide: Vec<Stretch> = Vec::new();
    if let Some(groups) = groups {
        let of_group: Vec<_> = (0..groups.count)
            .map(|group| spellings.push(Groups::stand_in(group).to_string().into()))
            .collect();
        wide.extend(groups.stretches.iter().map(|&(start, group)| Stretch {
            start,
            column: of_group[group],
        }));
        wide.dedup_by_key(|stretch| stretch.column);
    }
    (Alphabet { narrow, wide }, spellings)
}

/// A state of `dfa`, and the lazy patterns that have matched on the way to it. They match no more,
/// so with `/\*(?s:.*?)\*/` the text `/**/ */` matches only as far as the first `*/`.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Visit {
    state: StateID,
    ended: Vec<PatternId>,
}

/// Those between characters, the nearest to the start first.
fn read_states(
    dfa: &Dfa,
    spellings: &IdVec<Column, Vec<u8>>,
    lexicon: &Lexicon,
    patterns: &[PatternId],
) -> Option<IdVec<StateId, State>> {
    let start = Visit {
        state: dfa.universal_start_state(Anchored::Yes)?,
        ended: Vec::new(),
    };
    let mut found: IdVec<StateId, Visit> = vec![start.clone()].into();
    let mut ids = HashMap::from([(start, StateId::START)]);
    let mut states = IdVec::new();
    while let Some(Visit { state, mut ended }) = found.as_slice().get(states.len()).cloned() {
        if states.len() * spellings.len() > LEXER_CELLS || states.len() > LEXER_STATES {
            return None;
        }
        let mut matches = matches(dfa, state, patterns);
        matches.retain(|id| !ended.contains(id));
        let ends_here = |&&id: &&PatternId| {
            lexicon.patterns[id].is_lazy && !lexicon.patterns[id].ends_by_condition()
        };
        ended.extend(matches.iter().filter(ends_here));
        let mut next = IdVec::new();
        for spelling in spellings.iter() {
            let state = spelling
                .iter()
                .fold(state, |state, &byte| dfa.next_state(state, byte));
            next.push((!dfa.is_dead_state(state)).then(|| {
                let visit = Visit {
                    state,
                    ended: ended.clone(),
                };
                *ids.entry(visit)
                    .or_insert_with_key(|visit| found.push(visit.clone()))
            }));
        }
        states.push(State {
            matches,
            goal: None,
            next,
        });
    }
    Some(states)
}

/// In the order of a tie.
fn matches(dfa: &Dfa, state: StateID, patterns: &[PatternId]) -> Vec<PatternId> {
    // regex-automata tells of a match one step late.
    let after_end = dfa.next_eoi_state(state);
    if !dfa.is_match_state(after_end) {
        return Vec::new();
    }
    let mut ranks: Vec<_> = (0..dfa.match_len(after_end))
        .map(|index| dfa.match_pattern(after_end, index).as_usize())
        .collect();
    ranks.order();
    ranks.into_iter().map(|rank| patterns[rank]).collect()
}

/// Spreads each pattern backwards from where it wins, in the order of a tie, and then cuts the
/// edges to the states that none reached.
fn find_goals(automaton: &mut Automaton, lexicon: &Lexicon, patterns: &[PatternId]) {
    let predecessors = automaton.predecessors();
    let states = &mut automaton.states;
    let mut wins = HashMap::<PatternId, Vec<StateId>>::new();
    for (id, state) in states.enumerate() {
        for &winner in lexicon.contenders(&state.matches) {
            wins.entry(winner).or_default().push(id);
        }
    }
    for &pattern in patterns {
        let mut work = wins.remove(&pattern).unwrap_or_default();
        while let Some(state) = work.pop() {
            if states[state].goal.is_none() {
                states[state].goal = Some(pattern);
                work.extend(&predecessors[state]);
            }
        }
    }
    let has_goal: IdVec<StateId, bool> = states.iter().map(|state| state.goal.is_some()).collect();
    for next in states.iter_mut().flat_map(|state| state.next.iter_mut()) {
        *next = next.filter(|&next| has_goal[next]);
    }
}
