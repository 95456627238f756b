//! The search for a repair, after CPCT+: Diekmann and Tratt, "Don't Panic! Better, Fewer, Syntax
//! Errors for LR Parsers" (2020).
//!
//! A *candidate* is some edits, with the stack and the place in the input that they lead to. Level
//! `n` holds the candidates with `n` insertions and deletions; keeping a token is free. A candidate
//! succeeds once it has kept three tokens in a row, or reaches the end. On `let a = (1 ; let b`,
//! with the error at `;`:
//!
//! ```text
//! level 0   no edit       `;` does not fit
//! level 1   insert '+'    `;` does not fit
//!           insert ')'    keeps `;`, `let` and `b`, and succeeds
//!           delete        `let` does not fit
//! ```
//!
//! Invariant: no level is made until the one before has failed, so a success has the fewest edits
//! of all that were tried. Of several successes, the one that then parses furthest wins.
//!
//! It departs from the paper in two ways. The budget is in steps, not time, so the result is the
//! same on every machine. And when a level is too wide for the budget, only its most promising
//! candidates go on, so that long repairs, such as ten missing brackets, are still found.

use alloc::collections::BTreeSet;
use alloc::vec;
use alloc::vec::Vec;

use super::input::{Edit, Explorer, Place, Trial};
use crate::contract::{Bracket, Insertion, Tables, Token};
use crate::simulate::mix;

/// Tokens to keep in a row for a success.
const KEPT_TO_SUCCEED: u8 = 3;
/// How many tokens ahead successes are compared.
const HORIZON: usize = 2_000;
const MOST_EDITS: usize = 64;

/// Among repairs that get equally far, the least of these wins. The fields count in this order.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Penalty {
    loses_value: bool,
    /// A stray closing bracket is likelier than a lost opening one.
    brackets_opened: usize,
    deleted: usize,
    /// The stack's depth, summed over the insertions, so that closing a phrase beats opening one.
    depth: usize,
}

#[derive(Clone, Copy)]
struct CandidateId(usize);

#[derive(Clone, Copy)]
struct Candidate<Spot> {
    trial: Trial<Spot>,
    /// How many tokens of the input it has kept or deleted.
    consumed: usize,
    /// How many it has kept since its last change.
    kept: u8,
    penalty: Penalty,
    origin: Option<Origin>,
}

#[derive(Clone, Copy)]
struct Origin {
    parent: CandidateId,
    edit: Edit,
}

impl<Spot> Candidate<Spot> {
    /// Inserting after a deletion gives what inserting before it does, so only one is tried. The
    /// free deletions at the start have no such twin.
    fn may_insert(&self) -> bool {
        let just_deleted = self
            .origin
            .is_some_and(|origin| origin.edit == Edit::Delete);
        !just_deleted || self.penalty.deleted == 0
    }
}

struct Search<'s, 'a, T, Spot: Place> {
    explorer: &'s mut Explorer<'a, T, Spot>,
    budget: usize,
    candidates: Vec<Candidate<Spot>>,
    /// Hashes are enough: a collision only loses one candidate.
    seen: BTreeSet<u64>,
}

/// The edits, up to the last change, with which parsing can go on. No action of a rule runs.
pub fn search<T: Tables, Spot: Place>(
    explorer: &mut Explorer<'_, T, Spot>,
    budget: usize,
) -> Option<Vec<Edit>> {
    let mut search = Search {
        explorer,
        budget,
        candidates: Vec::new(),
        seen: BTreeSet::new(),
    };
    let mut level = vec![search.first_candidate()];
    for _ in 0..=MOST_EDITS {
        let successes = search.keep_tokens(&mut level);
        if !successes.is_empty() {
            let best = search.furthest(successes);
            return Some(search.edits(best));
        }
        let mut next = Vec::new();
        for id in search.affordable(level) {
            search.change(id, &mut next);
        }
        if next.is_empty() {
            break;
        }
        level = next;
    }
    None
}

impl<T: Tables, Spot: Place> Search<'_, '_, T, Spot> {
    fn get(&self, id: CandidateId) -> Candidate<Spot> {
        self.candidates[id.0]
    }

    fn push(&mut self, candidate: Candidate<Spot>) -> CandidateId {
        self.candidates.push(candidate);
        CandidateId(self.candidates.len() - 1)
    }

    /// Adds `candidate`, unless an earlier one has the same future.
    fn push_if_new(&mut self, candidate: Candidate<Spot>) -> Option<CandidateId> {
        let flags = u64::from(candidate.kept) << 2
            | u64::from(!candidate.may_insert()) << 1
            | u64::from(candidate.penalty.loses_value);
        let place = self.explorer.hash(&candidate.trial);
        self.seen
            .insert(mix(place, flags))
            .then(|| self.push(candidate))
    }

    /// Text that is no token has to go in any case, so deleting it is free.
    fn first_candidate(&mut self) -> CandidateId {
        let mut candidate = Candidate {
            trial: self.explorer.now,
            consumed: 0,
            kept: 0,
            penalty: Penalty::default(),
            origin: None,
        };
        loop {
            let id = self.push(candidate);
            match self.explorer.delete(&candidate.trial) {
                Some((deleted, after)) if deleted.token == Token::INVALID => {
                    candidate.trial = after
                }
                _ => return id,
            }
            candidate.consumed += 1;
            candidate.origin = Some(Origin {
                parent: id,
                edit: Edit::Delete,
            });
        }
    }

    /// Adds to `level` all that follows from it by keeping tokens, and gives the successes.
    fn keep_tokens(&mut self, level: &mut Vec<CandidateId>) -> Vec<CandidateId> {
        let mut successes = Vec::new();
        let mut done = 0;
        while let Some(&parent) = level.get(done) {
            done += 1;
            let before = self.get(parent);
            let (next, Some(trial)) = self.explorer.keep(&before.trial) else {
                continue;
            };
            if next.token == Token::END {
                successes.push(parent);
                continue;
            }
            let after = Candidate {
                trial,
                consumed: before.consumed + 1,
                kept: before.kept + 1,
                penalty: before.penalty,
                origin: Some(Origin {
                    parent,
                    edit: Edit::Keep,
                }),
            };
            match self.push_if_new(after) {
                Some(id) if after.kept == KEPT_TO_SUCCEED => successes.push(id),
                Some(id) => level.push(id),
                None => {}
            }
        }
        successes
    }

    /// As much of `level` as a quarter of the remaining budget can change, the least penalty first.
    fn affordable(&self, mut level: Vec<CandidateId>) -> Vec<CandidateId> {
        const LEAST_WIDTH: usize = 4;
        let Some(remaining) = self.budget.checked_sub(self.explorer.simulation.steps) else {
            return Vec::new();
        };
        // Each tries to insert every token, at a few steps a token.
        let cost_each = 3 * self.explorer.simulation.language().tokens.len();
        let width = (remaining / cost_each / 4).max(LEAST_WIDTH);
        if level.len() > width {
            // A shallow stack and much input behind it are the signs of getting back in step.
            level.sort_by_key(|&id| {
                let Candidate {
                    trial,
                    consumed,
                    penalty,
                    ..
                } = self.get(id);
                (trial.fork.depth as isize - consumed as isize, penalty)
            });
            level.truncate(width);
        }
        level.sort_by_key(|&id| self.get(id).penalty);
        level
    }

    /// Adds to `next` all that one insertion or deletion makes of a candidate.
    fn change(&mut self, parent: CandidateId, next: &mut Vec<CandidateId>) {
        let before = self.get(parent);
        if before.may_insert() {
            for token in self.explorer.simulation.language().ordinary_tokens() {
                next.extend(self.insert(parent, token));
            }
        }
        if let Some((_, trial)) = self.explorer.delete(&before.trial) {
            let mut after = Candidate { trial, ..before };
            after.consumed += 1;
            after.kept = 0;
            after.penalty.deleted += 1;
            after.origin = Some(Origin {
                parent,
                edit: Edit::Delete,
            });
            next.extend(self.push_if_new(after));
        }
    }

    fn insert(&mut self, parent: CandidateId, token: Token) -> Option<CandidateId> {
        let mut after = self.get(parent);
        after.trial = self.explorer.insert(&after.trial, token)?;
        after.kept = 0;
        let traits = self.explorer.simulation.language().traits(token);
        after.penalty.loses_value |= traits.insertion == Insertion::NeedsValue;
        after.penalty.brackets_opened += usize::from(traits.bracket == Bracket::Open);
        after.penalty.depth += after.trial.fork.depth;
        let edit = Edit::Insert(token);
        after.origin = Some(Origin { parent, edit });
        self.push_if_new(after)
    }

    /// Parses on with all the successes side by side, until one is left. Where two stacks become
    /// equal they will fare alike, so the one with the greater penalty drops out.
    fn furthest(&mut self, mut successes: Vec<CandidateId>) -> CandidateId {
        successes.sort_by_key(|&id| self.get(id).penalty);
        let mut runners: Vec<_> = successes
            .iter()
            .map(|&id| (id, self.get(id).trial))
            .collect();
        let most_steps = self.explorer.simulation.steps + self.budget;
        let mut best = successes[0];
        for _ in 0..HORIZON {
            let least = runners
                .iter()
                .map(|(_, trial)| Spot::progress(&trial.spot))
                .min();
            if runners.len() < 2 || self.explorer.simulation.steps > most_steps {
                break;
            }
            self.seen.clear();
            let mut finisher = None;
            runners.retain_mut(|(id, trial)| {
                // Those that are ahead wait for the others.
                while Some(Spot::progress(&trial.spot)) == least {
                    let (next, Some(after)) = self.explorer.keep(trial) else {
                        return false;
                    };
                    if next.token == Token::END {
                        finisher = finisher.or(Some(*id));
                        break;
                    }
                    *trial = after;
                }
                self.seen.insert(self.explorer.hash(trial))
            });
            if let Some(finisher) = finisher {
                return finisher;
            }
            best = runners.first().map_or(best, |&(id, _)| id);
        }
        best
    }

    fn edits(&self, mut id: CandidateId) -> Vec<Edit> {
        let mut edits = Vec::new();
        while let Some(Origin { parent, edit }) = self.get(id).origin {
            if edit != Edit::Keep || !edits.is_empty() {
                edits.push(edit);
            }
            id = parent;
        }
        edits.reverse();
        edits
    }
}
