//! Nests states as blocks and loops, since Rust has no `goto`. After Ramsey, "Beyond Relooper" (2022).
//!
//! A state that one edge leads to is written at that edge. A state that several lead to is written
//! after a labelled block, which they `break` out of; the block is around the code of the state's
//! immediate dominator, and so around all those edges. An edge backwards is a `continue`. With the
//! patterns `"if"` and `[a-z]+`:
//!
//! ```text
//! 'name: {
//!     match byte {
//!         'i' => if next is "f" { match byte { 'a'..='z' => break 'name, _ => IF } } else { break 'name }
//!         'a'..='z' => break 'name,
//!     }
//! }
//! pass a run of 'a'..='z'; NAME
//! ```
//!
//! Invariant: a jump's label is on code around it. An edge into the middle of a loop could not keep
//! that. Where the paper copies code, this gives up to the tables.

use super::states::{ByteSet, ByteState, Run, Target};
use crate::base::ids::{IdSet, IdVec};
use crate::grammar::lexicon::PatternId;
use crate::scanner::StateId;

/// The code of a state, and of all that it dominates. It always ends in a jump.
pub struct Block {
    pub state: StateId,
    /// Some `Continue` leads back here.
    pub is_loop: bool,
    pub run: Option<Run>,
    pub test: Test,
    /// Each comes after a block with its label, which is around the test and the earlier ones.
    pub joins: Vec<Block>,
}

pub enum Test {
    Byte {
        arms: Vec<Arm>,
        default: Jump,
    },
    /// Takes all of `text`, or none of it.
    Text {
        text: Vec<u8>,
        then: Jump,
        otherwise: Jump,
    },
}

pub struct Arm {
    pub bytes: ByteSet,
    pub takes_byte: bool,
    /// Unless one of these can match here, the token is the best of the block's own state.
    pub guard: Vec<PatternId>,
    pub jump: Jump,
}

pub enum Jump {
    Inline(Box<Block>),
    Break(StateId),
    Continue(StateId),
    Match(PatternId),
    Contest(StateId),
    GiveUp,
}

impl ByteState {
    pub(super) fn successors(&self) -> impl Iterator<Item = StateId> {
        let targets = self
            .edges
            .iter()
            .map(|edge| edge.target)
            .chain([self.default]);
        targets.filter_map(|target| match target {
            Target::State(next) => Some(next),
            _ => None,
        })
    }

    /// It is only a match, which is shorter to repeat than to jump to.
    fn is_leaf(&self) -> bool {
        self.run.is_none() && self.edges.is_empty() && !matches!(self.default, Target::State(_))
    }
}

struct Nester<'a> {
    states: &'a IdVec<StateId, ByteState>,
    /// In reverse postorder, where only the edges that close a loop go backwards.
    rank: IdVec<StateId, usize>,
    dominator: IdVec<StateId, Option<StateId>>,
    forward_edges: IdVec<StateId, usize>,
    loops: IdSet<StateId>,
    /// For each state, the joins that it dominates immediately, by rank.
    joins: IdVec<StateId, Vec<StateId>>,
}

/// `None` if it would nest more than `most_nesting` deep.
pub fn nest(states: &IdVec<StateId, ByteState>, most_nesting: usize) -> Option<Block> {
    let order = reverse_postorder(states);
    let mut nester = Nester {
        states,
        rank: IdVec::filled(0, states.len()),
        dominator: IdVec::filled(None, states.len()),
        forward_edges: IdVec::filled(0, states.len()),
        loops: IdSet::new(states.len()),
        joins: IdVec::filled(Vec::new(), states.len()),
    };
    for (rank, &state) in order.iter().enumerate() {
        nester.rank[state] = rank;
    }
    for &state in &order {
        nester.visit(state);
    }
    nester.block(StateId::START, most_nesting)
}

fn reverse_postorder(states: &IdVec<StateId, ByteState>) -> Vec<StateId> {
    let mut order = Vec::new();
    let mut seen = IdSet::new(states.len());
    seen.insert(StateId::START);
    let mut path = vec![(StateId::START, states[StateId::START].successors())];
    while let Some((state, successors)) = path.last_mut() {
        match successors.find(|&next| seen.insert(next)) {
            Some(next) => path.push((next, states[next].successors())),
            None => {
                order.push(*state);
                path.pop();
            }
        }
    }
    order.reverse();
    order
}

impl Nester<'_> {
    /// Notes a state's edges. All the forward edges to it have been noted, so its dominator is known.
    fn visit(&mut self, state: StateId) {
        if let Some(dominator) = self.dominator[state].filter(|_| self.is_join(state)) {
            self.joins[dominator].push(state);
        }
        for next in self.states[state].successors() {
            if self.rank[next] > self.rank[state] {
                self.forward_edges[next] += 1;
                let known = self.dominator[next].unwrap_or(state);
                self.dominator[next] = Some(self.common_dominator(known, state));
            } else if self.dominates(next, state) {
                self.loops.insert(next);
            }
        }
    }

    fn is_join(&self, state: StateId) -> bool {
        self.forward_edges[state] > 1 && !self.states[state].is_leaf()
    }

    fn common_dominator(&self, mut a: StateId, mut b: StateId) -> StateId {
        while a != b {
            let later = if self.rank[a] > self.rank[b] {
                &mut a
            } else {
                &mut b
            };
            *later = self.dominator[*later].unwrap_or(StateId::START);
        }
        a
    }

    fn dominates(&self, outer: StateId, inner: StateId) -> bool {
        self.common_dominator(outer, inner) == outer
    }

    fn block(&self, state: StateId, room: usize) -> Option<Block> {
        let joins = &self.joins[state];
        let room = room.checked_sub(1 + joins.len())?;
        let test = match self.text_test(state) {
            Some((text, last)) => Test::Text {
                text,
                then: self.jump(last, self.states[last].edges[0].target, room)?,
                otherwise: self.jump(state, self.states[state].default, room)?,
            },
            None => self.byte_test(state, room)?,
        };
        Some(Block {
            state,
            is_loop: self.loops.contains(state),
            run: self.states[state].run.clone(),
            test,
            joins: joins
                .iter()
                .map(|&join| self.block(join, room))
                .collect::<Option<_>>()?,
        })
    }

    fn byte_test(&self, state: StateId, room: usize) -> Option<Test> {
        let mut arms = Vec::new();
        for edge in &self.states[state].edges {
            let jump = self.jump(state, edge.target, room)?;
            let takes_byte =
                matches!(edge.target, Target::State(_)) && !matches!(jump, Jump::GiveUp);
            arms.push(Arm {
                bytes: edge.bytes.clone(),
                takes_byte,
                guard: edge.guard.clone(),
                jump,
            });
        }
        let default = self.jump(state, self.states[state].default, room)?;
        Some(Test::Byte { arms, default })
    }

    fn jump(&self, from: StateId, target: Target, room: usize) -> Option<Jump> {
        Some(match target {
            Target::Match(pattern) => Jump::Match(pattern),
            Target::Contest(like) => Jump::Contest(like),
            Target::GiveUp => Jump::GiveUp,
            Target::State(next) if self.rank[next] <= self.rank[from] => {
                if self.dominates(next, from) {
                    Jump::Continue(next)
                } else {
                    Jump::GiveUp
                }
            }
            Target::State(next) if self.is_join(next) => Jump::Break(next),
            Target::State(next) => Jump::Inline(Box::new(self.block(next, room)?)),
        })
    }

    /// The one byte that a state goes on with, if failing on it is the same as never having started
    /// on the text that it is a part of.
    fn sole_edge(&self, state: StateId, default: Target) -> Option<(u8, StateId)> {
        let state = &self.states[state];
        let [edge] = &state.edges[..] else {
            return None;
        };
        let ([range], Target::State(next)) = (&edge.bytes[..], edge.target) else {
            return None;
        };
        let byte = *range.start();
        let can_start_over = match default {
            Target::GiveUp => true,
            Target::State(model) => self.states[model]
                .run
                .as_ref()
                .is_some_and(|run| run.contains(byte)),
            Target::Match(_) | Target::Contest(_) => false,
        };
        (range.len() == 1 && state.default == default && can_start_over).then_some((byte, next))
    }

    /// The tail of a keyword that starts at `first`, and the state that reads its last byte.
    fn text_test(&self, first: StateId) -> Option<(Vec<u8>, StateId)> {
        const LONGEST: usize = 16;
        let default = self.states[first].default;
        let (byte, mut next) = self.sole_edge(first, default)?;
        let (mut text, mut last) = (vec![byte], first);
        while text.len() < LONGEST
            && self.rank[next] > self.rank[last]
            && self.forward_edges[next] == 1
            && !self.loops.contains(next)
            && self.states[next].run.is_none()
            && self.joins[next].is_empty()
            && let Some((byte, after)) = self.sole_edge(next, default)
        {
            text.push(byte);
            (last, next) = (next, after);
        }
        (text.len() > 1).then_some((text, last))
    }
}
