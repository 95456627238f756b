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
    let mut states = read_states(&dfa, &spellings, patterns)?;
    find_goals(&mut states, patterns);
    Some(Automaton { alphabet, states })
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

/// Those between characters, the nearest to the start first.
fn read_states(
    dfa: &Dfa,
    spellings: &IdVec<Column, Vec<u8>>,
    patterns: &[PatternId],
) -> Option<IdVec<StateId, State>> {
    let start = dfa.universal_start_state(Anchored::Yes)?;
    let mut found: IdVec<StateId, StateID> = vec![start].into();
    let mut ids = HashMap::from([(start, StateId::START)]);
    let mut states = IdVec::new();
    while let Some(&state) = found.as_slice().get(states.len()) {
        if states.len() * spellings.len() > LEXER_CELLS {
            return None;
        }
        let mut next = IdVec::new();
        for spelling in spellings.iter() {
            let target = spelling
                .iter()
                .fold(state, |state, &byte| dfa.next_state(state, byte));
            let is_alive = !dfa.is_dead_state(target);
            next.push(is_alive.then(|| *ids.entry(target).or_insert_with(|| found.push(target))));
        }
        // regex-automata tells of a match one step late.
        let after_end = dfa.next_eoi_state(state);
        let count = if dfa.is_match_state(after_end) {
            dfa.match_len(after_end)
        } else {
            0
        };
        let mut ranks: Vec<_> = (0..count)
            .map(|index| dfa.match_pattern(after_end, index).as_usize())
            .collect();
        ranks.sort_unstable();
        let matches = ranks.into_iter().map(|rank| patterns[rank]).collect();
        states.push(State {
            matches,
            goal: None,
            next,
        });
    }
    Some(states)
}

/// Spreads each pattern backwards from where it wins, in the order of a tie, and then cuts the
/// edges to the states that none reached.
fn find_goals(states: &mut IdVec<StateId, State>, patterns: &[PatternId]) {
    let mut predecessors = IdVec::<StateId, Vec<StateId>>::filled(Vec::new(), states.len());
    let mut wins = HashMap::<PatternId, Vec<StateId>>::new();
    for (id, state) in states.enumerate() {
        for &next in state.next.iter().flatten() {
            if predecessors[next].last() != Some(&id) {
                predecessors[next].push(id);
            }
        }
        if let Some(winner) = state.winner() {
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
