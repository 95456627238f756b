//! Merges the states that no text can tell apart (Moore's algorithm).
//!
//! It is not for size. In `"[^"]*"` the state after the quote and the state after one more
//! character are alike, and only once they are one is there a state that loops on itself, which
//! generated code passes eight bytes at a time.
//!
//! States start in one *block* if they have the same matches and goal. Each round splits the
//! blocks by the blocks that their edges lead to. Invariant: states in different blocks differ.

use std::collections::HashMap;
use std::hash::Hash;

use super::automaton::{Automaton, State, StateId};
use crate::base::ids::{Id, IdVec};
use crate::id_type;

id_type!(Block);

/// Edges to look at. A long chain of states takes a round for each, and is as well left as it is.
const MOST_WORK: usize = 4_000_000;

pub(super) fn merge_equivalent(automaton: Automaton) -> Automaton {
    let blocks = refine(&automaton.states).unwrap_or_else(|| {
        automaton
            .states
            .ids()
            .map(|id| Block::new(id.index()))
            .collect()
    });
    // A state with no goal has lost its incoming edges, and goes too.
    let mut ids = HashMap::from([(blocks[StateId::START], StateId::START)]);
    let mut kept: IdVec<StateId, StateId> = vec![StateId::START].into();
    let mut states = IdVec::new();
    while let Some(&old) = kept.as_slice().get(states.len()) {
        let mut state = automaton.states[old].clone();
        for next in state.next.iter_mut().flatten() {
            *next = *ids.entry(blocks[*next]).or_insert_with(|| kept.push(*next));
        }
        states.push(state);
    }
    Automaton {
        states,
        ..automaton
    }
}

/// `None` if that takes too long.
fn refine(states: &IdVec<StateId, State>) -> Option<IdVec<StateId, Block>> {
    let (mut blocks, mut sizes) = number(states.iter().map(|state| (&state.matches, state.goal)));
    let mut work = 0;
    loop {
        let signature = |(id, state): (StateId, &State)| {
            let edges = if sizes[blocks[id]] > 1 {
                state.next.as_slice()
            } else {
                &[]
            };
            work += 1 + edges.len();
            let targets: Vec<usize> = edges
                .iter()
                .map(|next| next.map_or(0, |next| blocks[next].index() + 1))
                .collect();
            (blocks[id], targets)
        };
        let (split, split_sizes) = number(states.enumerate().map(signature));
        if split_sizes.len() == sizes.len() {
            return Some(blocks);
        }
        if work > MOST_WORK {
            return None;
        }
        (blocks, sizes) = (split, split_sizes);
    }
}

/// A block for each distinct key, and the size of each block.
fn number<K: Hash + Eq>(
    keys: impl Iterator<Item = K>,
) -> (IdVec<StateId, Block>, IdVec<Block, usize>) {
    let mut known = HashMap::new();
    let mut sizes = IdVec::new();
    let mut blocks = IdVec::new();
    for key in keys {
        let block = *known.entry(key).or_insert_with(|| sizes.push(0));
        sizes[block] += 1;
        blocks.push(block);
    }
    (blocks, sizes)
}

#[cfg(test)]
mod tests {
    use insta::assert_snapshot;

    use crate::grammar::lexicon::ModeId;
    use crate::grammar::testing::read;
    use crate::scanner::testing::{automaton, show};

    #[test]
    fn a_string_is_one_loop() {
        assert_snapshot!(show(&automaton(r##"%token S r#""([^"\\]|\\n)*""# %% s : S ;"##)), @r#"
        0: "\""->1
        1: " "->1 "\""->2 "\\"->3
        2: matches 0
        3: "n"->1
        "#);
    }

    #[test]
    fn unicode_does_not_multiply_states() {
        assert_eq!(
            automaton(r#"%token W r"\w{1,30}" %% s : W ;"#).states.len(),
            31
        );
        assert_snapshot!(show(&automaton(r#"%token W r"\p{Greek}+" %% s : W "πι" ;"#)), @r#"
        0: "Ͱ"->1 "π"->2
        1: "Ͱ"->1 matches 0
        2: "Ͱ"->1 "ι"->3 matches 0
        3: "Ͱ"->1 matches 1
        "#);
    }

    #[test]
    fn only_an_endless_detour_can_be_rescanned() {
        let can_rescan_with = |rest: &str| {
            let (_, lowered) = read(&format!(
                r#"%token C r"/\*[^*]*\*/" %token N r"[0-9]+(\.[0-9]+)?" %% s : C N {rest} ;"#
            ));
            lowered.scanner.modes[ModeId::DEFAULT].can_rescan(&lowered.lexicon)
        };
        assert!(!can_rescan_with("'.'") && can_rescan_with("'/'"));
    }
}
