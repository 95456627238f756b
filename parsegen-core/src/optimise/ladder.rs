//! Turns layers of expression rules into precedence climbing.
//!
//! A ladder is a chain of rules, each the next one followed by a tail that can end silently, whose
//! tails start with different tokens. Plain descent would call every layer and test every tail for
//! each operand. One loop over all the tails does the same in one test.

use super::descent::{Decision, DecisionId, Match, Node, Program, calls};
use crate::base::ids::{IdSet, IdVec};
use crate::tables::ll::ChoiceId;

#[derive(Clone)]
pub struct Level {
    pub choice: ChoiceId,
    /// The loop that an `Again` in `tail` goes round.
    pub label: Option<ChoiceId>,
    pub tail: Match,
    inner: ChoiceId,
}

pub struct Ladder {
    /// The loosest first.
    pub levels: Vec<Level>,
    pub operand: ChoiceId,
    /// The `i`th decision from here holds the tokens of all levels below `i`.
    pub decisions: DecisionId,
}

impl Ladder {
    pub fn calls(&self) -> Vec<ChoiceId> {
        let arms = self.levels.iter().flat_map(|level| &level.tail.arms);
        arms.flat_map(|arm| calls(&arm.1))
            .chain([self.operand])
            .collect()
    }
}

fn level(program: &Program, in_cycle: &IdSet<ChoiceId>, choice: ChoiceId) -> Option<Level> {
    let body = |id: ChoiceId| {
        program.bodies[id]
            .as_deref()
            .filter(|_| !in_cycle.contains(id))
    };
    let [Node::Call(inner), tail] = body(choice)? else {
        return None;
    };
    let tail = match tail {
        Node::Call(shared) => body(*shared)?,
        _ => std::slice::from_ref(tail),
    };
    let (label, tail) = match tail {
        [Node::Loop(label, body)] => (Some(*label), &body[..]),
        _ => (None, tail),
    };
    let [Node::Match(tail)] = tail else {
        return None;
    };
    let ends_silently = tail.default.as_ref().is_some_and(Vec::is_empty)
        && program.decisions[tail.decision].refuses.is_empty();
    ends_silently.then(|| Level {
        choice,
        label,
        tail: tail.clone(),
        inner: *inner,
    })
}

pub(super) fn find(program: &mut Program) {
    let mut in_cycle = IdSet::new(program.bodies.len());
    in_cycle.extend(program.cycles.iter().flatten().copied());
    let mut free: IdVec<ChoiceId, _> = program
        .bodies
        .ids()
        .map(|it| level(program, &in_cycle, it))
        .collect();
    let next = free
        .iter()
        .map(|it| it.iter().map(|it| it.inner).collect())
        .collect();
    for top in crate::base::graph::components::<ChoiceId>(&next)
        .into_iter()
        .flatten()
        .rev()
    {
        let (mut levels, mut sums, mut operand) = (Vec::new(), Vec::<Decision>::new(), top);
        while let Some(level) = &free[operand] {
            let mut sum = program.decisions[level.tail.decision].clone();
            if sums
                .last()
                .is_some_and(|below| below.shifts.intersects(&sum.shifts))
            {
                break;
            }
            sums.last()
                .into_iter()
                .for_each(|below| _ = sum.shifts.union_with(&below.shifts));
            sums.push(sum);
            let inner = level.inner;
            levels.extend(free[operand].take());
            operand = inner;
        }
        if let [first, _, ..] = &sums[..] {
            let decisions = program.decisions.push(Decision {
                shifts: first.refuses.clone(),
                ..first.clone()
            });
            sums.into_iter()
                .for_each(|sum| _ = program.decisions.push(sum));
            program.ladders.push(Ladder {
                levels,
                operand,
                decisions,
            });
        }
    }
}
