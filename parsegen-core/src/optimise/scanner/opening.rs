//! Takes edges out of the start state: those that have a shortcut, and those that are not wanted.
//!
//! The start state then gives up on their bytes, which is always right.

use super::states::{ByteSet, ByteState, Edge, Target};
use super::{Role, States};
use crate::base::ids::IdSet;
use crate::base::order::Order;
use crate::grammar::lexicon::PatternId;
use crate::scanner::StateId;

/// Fewer are told apart as quickly by branches.
const FEWEST_TO_LOOK_UP: usize = 4;

pub struct OneByteToken {
    pub byte: u8,
    pub pattern: PatternId,
}

/// Whether the start state tests each byte that it takes, and does nothing before.
fn is_plain_start(states: &States) -> bool {
    let start = &states[StateId::START];
    start.run.is_none() && start.default == Target::GiveUp
}

fn bytes(set: &ByteSet) -> impl Iterator<Item = u8> {
    set.iter().cloned().flatten()
}

/// The state that `edge` leads to, if that leads to no other, and its match.
fn last_state<'a>(states: &'a States, edge: &Edge) -> Option<(&'a ByteState, PatternId)> {
    let Target::State(next) = edge.target else {
        return None;
    };
    let state = &states[next];
    match state.default {
        Target::Match(pattern) if state.edges.is_empty() => Some((state, pattern)),
        _ => None,
    }
}

/// The bytes of a pattern like `[ \t]+` or `[ \t]` that is skipped, and starts no other.
pub(super) fn take_blanks(
    states: &mut States,
    role: &dyn Fn(PatternId) -> Role,
) -> Option<ByteSet> {
    let is_blanks = |edge: &Edge| {
        let Some((state, pattern)) = last_state(states, edge) else {
            return false;
        };
        let runs_on_the_same = state.run.as_ref().is_none_or(|run| {
            let members = (0..=u8::MAX).filter(|&byte| run.contains(byte));
            members.eq(bytes(&edge.bytes))
        });
        role(pattern) == Role::Skipped
            && runs_on_the_same
            && bytes(&edge.bytes).all(|byte| byte.is_ascii())
    };
    let at = states[StateId::START].edges.iter().position(is_blanks)?;
    is_plain_start(states).then(|| states[StateId::START].edges.remove(at).bytes)
}

pub(super) fn take_one_byte_tokens(
    states: &mut States,
    role: &dyn Fn(PatternId) -> Role,
) -> Vec<OneByteToken> {
    let mut tokens = Vec::new();
    let mut other_edges = Vec::new();
    for edge in &states[StateId::START].edges {
        match last_state(states, edge) {
            Some((state, pattern)) if state.run.is_none() && role(pattern) == Role::Plain => {
                tokens.extend(bytes(&edge.bytes).map(|byte| OneByteToken { byte, pattern }));
            }
            _ => other_edges.push(edge.clone()),
        }
    }
    if tokens.len() < FEWEST_TO_LOOK_UP || !is_plain_start(states) {
        return Vec::new();
    }
    states[StateId::START].edges = other_edges;
    tokens
}

/// Keeps the edges that can end in a wanted match, the cheapest first, up to `most_states` in all.
/// `None` if that leaves none.
pub(super) fn keep_wanted(
    states: &mut States,
    role: &dyn Fn(PatternId) -> Role,
    most_states: usize,
) -> Option<()> {
    if !is_plain_start(states) {
        return None;
    }
    for state in states.iter_mut() {
        // A guard only spares work, and could end in a match that is not wanted.
        for edge in &mut state.edges {
            edge.guard.clear();
        }
        let targets = state.edges.iter_mut().map(|edge| &mut edge.target);
        for target in targets.chain([&mut state.default]) {
            let is_unwanted =
                matches!(*target, Target::Match(pattern) if role(pattern) == Role::Unwanted);
            if is_unwanted || matches!(target, Target::Contest(_)) {
                *target = Target::GiveUp;
            }
        }
    }
    let gives_token = |state: StateId| matches!(states[state].default, Target::Match(pattern) if role(pattern) != Role::Skipped);
    let mut candidates = Vec::new();
    for edge in &states[StateId::START].edges {
        let reached = reached_from(states, edge.target);
        if reached.iter().copied().any(gives_token) {
            candidates.push((edge.clone(), reached));
        }
    }
    candidates.order_by(|(_, reached)| reached.len());

    let (mut edges, mut kept) = (Vec::new(), Vec::new());
    for (edge, mut reached) in candidates {
        reached.retain(|state| !kept.contains(state));
        if kept.len() + reached.len() <= most_states {
            kept.extend(reached);
            edges.push(edge);
        }
    }
    states[StateId::START].edges = edges;
    (!kept.is_empty()).then_some(())
}

fn reached_from(states: &States, target: Target) -> Vec<StateId> {
    let Target::State(first) = target else {
        return Vec::new();
    };
    let mut seen = IdSet::new(states.len());
    seen.insert(first);
    let mut reached = vec![first];
    let mut done = 0;
    while let Some(&state) = reached.get(done) {
        reached.extend(states[state].successors().filter(|&next| seen.insert(next)));
        done += 1;
    }
    reached
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::grammar::lexicon::ModeId;
    use crate::grammar::testing::read;
    use crate::optimise::scanner::states::nearest;

    /// The states of a grammar's scanner, and the role of each pattern where `wanted` are expected.
    fn scanner(text: &str, wanted: &[&str]) -> (States, impl Fn(PatternId) -> Role + use<>) {
        let lowered = read(text).1;
        let automaton = &lowered.scanner.modes[ModeId::DEFAULT];
        let wanted: Vec<String> = wanted.iter().map(|&name| name.into()).collect();
        let states = nearest(&lowered.lexicon, automaton, automaton.states.len());
        let role = move |pattern| match lowered.lexicon.patterns[pattern].token {
            None => Role::Skipped,
            Some(token) if wanted.contains(&lowered.grammar.tokens[token].name) => Role::Plain,
            Some(_) => Role::Unwanted,
        };
        (states, role)
    }

    fn first_bytes(states: &States) -> String {
        let edges = states[StateId::START].edges.iter();
        let firsts = edges.map(|edge| char::from(*edge.bytes[0].start()));
        firsts.collect()
    }

    #[test]
    fn blanks_have_a_shortcut_only_if_they_start_nothing_else() {
        let blanks = |text| {
            let (mut states, role) = scanner(text, &[]);
            take_blanks(&mut states, &role)
        };
        assert_eq!(blanks(r#"%skip r" +" %% s : 'a' ;"#), Some(vec![32..=32]));
        assert_eq!(blanks(r#"%skip r" +" %% s : " a" ;"#), None);
        assert_eq!(blanks(r#"%skip r" [ a]*" %% s : 'a' ;"#), None);
    }

    #[test]
    fn a_byte_that_starts_a_longer_token_is_not_looked_up() {
        let wanted = ["'a'", "'b'", "'c'", "'d'", "'e'"];
        let (mut states, role) = scanner(r#"%% s : 'a' 'b' 'c' 'd' 'e' "ee" ;"#, &wanted);
        let tokens = take_one_byte_tokens(&mut states, &role);
        assert!(tokens.iter().map(|token| token.byte).eq(*b"abcd"));
        assert_eq!(first_bytes(&states), "e");
    }

    #[test]
    fn a_glance_keeps_the_cheapest_of_what_is_wanted() {
        let text = r#"%token N r"[0-9]+\.[0-9]+" %% s : N ',' ';' ;"#;
        let kept = |most_states| {
            let (mut states, role) = scanner(text, &["N", "';'"]);
            keep_wanted(&mut states, &role, most_states).map(|()| first_bytes(&states))
        };
        assert_eq!(kept(4).as_deref(), Some(";0"));
        assert_eq!(kept(3).as_deref(), Some(";"));
        assert_eq!(kept(0), None);
    }
}
