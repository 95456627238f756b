//! A whole recursive-descent parser.

use super::statement::{Block, DecisionId, Match, calls};
use crate::base::graph::reachable;
use crate::base::ids::IdVec;
use crate::grammar::TokenSet;
use crate::tables::ll::ChoiceId;

pub struct Program {
    /// `None` for a choice that has no function of its own. A ladder's level keeps the body that it
    /// had, but the ladder runs in its place.
    pub bodies: IdVec<ChoiceId, Option<Block>>,
    pub decisions: IdVec<DecisionId, Decision>,
    /// The groups of functions that tail-call one another, each sorted.
    pub cycles: Vec<Vec<ChoiceId>>,
    pub ladders: Vec<Ladder>,
}

/// What a wrong token learns by passing a `match`. Summed, these give the exact expected set.
#[derive(Clone)]
pub struct Decision {
    /// The tokens that an arm would have gone on to shift.
    pub shifts: TokenSet,
    /// The tokens that `%nonassoc` makes errors here, whatever could take them later.
    pub refuses: TokenSet,
}

/// Layers of expression rules that share one precedence-climbing loop.
pub struct Ladder {
    /// At least two, the loosest first.
    pub levels: Vec<Level>,
    /// What the tightest level starts with.
    pub operand: ChoiceId,
    /// The `i`th decision from this one holds the tokens of `levels[..i]`, for `i` up to their number.
    pub first_decision: DecisionId,
}

pub struct Level {
    pub choice: ChoiceId,
    /// A `Continue` with this label in `operators` means that the level may take another operator.
    pub label: Option<ChoiceId>,
    /// What may follow an operand. Its default is to do nothing.
    pub operators: Match,
}

impl Ladder {
    fn calls(&self) -> Vec<ChoiceId> {
        let arms = self.levels.iter().flat_map(|level| &level.operators.arms);
        arms.flat_map(|arm| calls(&arm.body))
            .chain([self.operand])
            .collect()
    }
}

impl Program {
    /// For each function, the callee of each of its calls.
    pub(super) fn call_graph(&self) -> IdVec<ChoiceId, Vec<ChoiceId>> {
        let callees = |body: &Option<Block>| calls(body.as_deref().unwrap_or_default());
        let mut graph: IdVec<_, _> = self.bodies.iter().map(callees).collect();
        for ladder in &self.ladders {
            for level in &ladder.levels {
                graph[level.choice] = ladder.calls();
            }
        }
        graph
    }

    pub(super) fn drop_uncalled(&mut self, entries: &[ChoiceId]) {
        let called = reachable(&self.call_graph(), entries.iter().copied());
        for choice in self.bodies.ids() {
            if !called.contains(choice) {
                self.bodies[choice] = None;
            }
        }
        self.cycles.retain(|cycle| called.contains(cycle[0]));
        self.ladders.retain(|ladder| {
            ladder
                .levels
                .iter()
                .any(|level| called.contains(level.choice))
        });
    }
}
