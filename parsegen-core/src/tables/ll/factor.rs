//! Factors out common prefixes, substituting the rules that hide them.
//!
//! ```text
//! s    : call #1 | 'n' '=' #2 ;      substituted    s      : 'n' '(' #3 #1 | 'n' '=' #2 ;
//! call : 'n' '(' #3 ;                factored       s      : 'n' s_rest ;
//!                                                   s_rest : '(' #3 #1 | '=' #2 ;
//! ```
//!
//! A new choice stands for a list of remainders, and is factored in its turn. Equal lists share one
//! choice, which is how two lists with the same items become one loop. Where that does not close
//! within the budget, the rule only has its visible prefixes factored, and the table reports what is left.
//!
//! Invariant: every choice derives what it did before, markers included. Branches that must make
//! different reductions before their common token therefore stay apart.

use std::collections::{HashMap, HashSet, VecDeque};

use super::branch::{self, Branch, ChoiceId, Step};
use super::draft::Draft;
use super::sets::{Sets, Terminals};
use crate::base::ids::{Id, IdVec};
use crate::diagnostic::Diagnostic;

/// Steps that substitution may write for one rule, and for the whole grammar.
const BUDGET_FOR_EACH: usize = 50_000;
const BUDGET_FOR_ALL: usize = 1_000_000;

/// Returns the sets of the factored draft.
pub(super) fn common_prefixes(draft: &mut Draft<'_>) -> Result<Sets, Box<Diagnostic>> {
    let mut factorer = Factorer {
        sets: Sets::new(draft)?,
        unfactored: draft.branches(),
        draft,
        by_remainders: HashMap::new(),
        pending: VecDeque::new(),
        budget: BUDGET_FOR_ALL,
    };
    for rule in factorer.draft.all_but_accept() {
        let all = factorer.factor(rule);
        factorer
            .draft
            .check_sets_fit(factorer.sets.terminals, rule)?;
        for Factored { choice, branches } in all {
            factorer.draft.set(choice, branches)?;
        }
    }
    Ok(factorer.sets)
}

struct Factorer<'d, 'a> {
    draft: &'d mut Draft<'a>,
    sets: Sets,
    /// Each choice before factoring. Substituting these keeps equal remainders equal.
    unfactored: IdVec<ChoiceId, Vec<Branch>>,
    by_remainders: HashMap<Vec<Vec<Step>>, ChoiceId>,
    /// The choices of the current rule that are still to be factored.
    pending: VecDeque<ChoiceId>,
    /// What is left of `BUDGET_FOR_ALL`.
    budget: usize,
}

struct Factored {
    choice: ChoiceId,
    branches: Vec<Branch>,
}

/// Which common prefixes are looked for.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Prefixes {
    Visible,
    AlsoHidden,
}

struct OverBudget;

impl Factorer<'_, '_> {
    /// The new branches of `rule` and of the choices made for it.
    fn factor(&mut self, rule: ChoiceId) -> Vec<Factored> {
        let choices_before = self.draft.choices.len();
        let allowed = BUDGET_FOR_EACH.min(self.budget);
        let mut left = allowed;
        let attempt = self.factor_hidden(rule, &mut left);
        self.budget -= allowed - left;
        attempt.unwrap_or_else(|OverBudget| {
            self.forget_choices_from(choices_before);
            self.factor_visible(rule)
        })
    }

    fn factor_hidden(
        &mut self,
        rule: ChoiceId,
        budget: &mut usize,
    ) -> Result<Vec<Factored>, OverBudget> {
        let mut done = Vec::new();
        self.pending = VecDeque::from([rule]);
        while let Some(choice) = self.pending.pop_front() {
            let mut branches = self.unfactored[choice].clone();
            while let Some(leader) = self.next_to_substitute(&branches) {
                branches = self.substitute(leader, branches, budget)?;
            }
            done.push(self.merge_all(choice, branches, Prefixes::AlsoHidden));
        }
        Ok(done)
    }

    fn factor_visible(&mut self, rule: ChoiceId) -> Vec<Factored> {
        let mut done = Vec::new();
        self.pending = VecDeque::from([rule]);
        while let Some(choice) = self.pending.pop_front() {
            let branches = self.unfactored[choice].clone();
            done.push(self.merge_all(choice, branches, Prefixes::Visible));
        }
        done
    }

    fn forget_choices_from(&mut self, len: usize) {
        self.draft.choices.truncate(len);
        self.sets.of.truncate(len);
        self.unfactored.truncate(len);
        self.by_remainders.retain(|_, choice| choice.index() < len);
    }

    /// Of the leading choices that hide a common prefix, the outermost. Substituting it may reveal
    /// one of the others as the prefix, which can then stay whole.
    fn next_to_substitute(&self, branches: &[Branch]) -> Option<ChoiceId> {
        let overlapping = self.overlapping_first_steps(branches);
        let hides_prefix = |branch: &&Branch| {
            branch
                .steps
                .first()
                .is_some_and(|first| overlapping.contains(first))
                || self.runs_into_rest(&branch.steps)
        };
        let leaders = branches
            .iter()
            .filter(hides_prefix)
            .filter_map(Branch::leader);
        // Substituting a left-recursive choice would never end.
        let finite = leaders.filter(|&leader| self.sets.of[leader].height.is_some());
        finite.max_by_key(|&leader| (self.sets.of[leader].height, leader))
    }

    /// The first steps whose branches can start with a terminal that another first step's can too.
    fn overlapping_first_steps(&self, branches: &[Branch]) -> HashSet<Step> {
        let mut starts = HashMap::<Step, Terminals>::new();
        for branch in branches {
            if let Some(&step) = branch.steps.first() {
                let terminals = starts.entry(step).or_insert_with(|| self.sets.empty());
                terminals.union_with(&self.sets.first(&branch.steps));
            }
        }
        let mut seen = self.sets.empty();
        let mut seen_twice = self.sets.empty();
        for terminals in starts.values() {
            let mut again = terminals.clone();
            again.intersect_with(&seen);
            seen_twice.union_with(&again);
            seen.union_with(terminals);
        }
        starts.retain(|_, terminals| terminals.intersects(&seen_twice));
        starts.into_keys().collect()
    }

    /// Whether the first step could take a terminal that the rest needs, as in `list ','` where the
    /// list has commas of its own. Substituting the list makes that an ordinary common prefix.
    fn runs_into_rest(&self, steps: &[Step]) -> bool {
        let [Step::Choice(leader), rest @ ..] = steps else {
            return false;
        };
        self.draft.has_markers
            && self.sets.of[*leader].height.is_some()
            && self.sets.runs_into(*leader, rest)
    }

    /// Replaces `leader` with each of its own branches, wherever it leads one of `branches`.
    fn substitute(
        &self,
        leader: ChoiceId,
        branches: Vec<Branch>,
        budget: &mut usize,
    ) -> Result<Vec<Branch>, OverBudget> {
        let mut result = Vec::new();
        for outer in branches {
            let start = result.len();
            if outer.leader() == Some(leader) {
                for inner in &self.unfactored[leader] {
                    let source = inner.source.or(outer.source);
                    result.push(Branch::joined(&inner.steps, &outer.steps[1..], source));
                }
            } else {
                result.push(outer);
            }
            *budget = budget
                .checked_sub(branch::size(&result[start..]))
                .ok_or(OverBudget)?;
        }
        Ok(result)
    }

    fn merge_all(
        &mut self,
        choice: ChoiceId,
        branches: Vec<Branch>,
        prefixes: Prefixes,
    ) -> Factored {
        let groups = group_by_first_step(branches);
        let branches = groups
            .iter()
            .map(|group| self.merge(choice, group, prefixes))
            .collect();
        Factored { choice, branches }
    }

    /// One branch for a group with the same first step: what they share, then a choice among the rest.
    fn merge(&mut self, owner: ChoiceId, group: &[Branch], prefixes: Prefixes) -> Branch {
        let first = &group[0];
        let len = self.prefix_len(group, prefixes);
        if group.len() == 1 && len == first.steps.len() {
            return first.clone();
        }
        let remainder = |branch: &Branch| Branch {
            steps: branch.steps[len..].to_vec(),
            source: branch.source,
        };
        let rest = self.choice_among(owner, group.iter().map(remainder).collect());
        Branch::joined(&first.steps[..len], &[Step::Choice(rest)], first.source)
    }

    fn prefix_len(&self, group: &[Branch], prefixes: Prefixes) -> usize {
        let steps = &group[0].steps;
        let is_shared = |at: usize| {
            group
                .iter()
                .all(|branch| branch.steps.get(at) == Some(&steps[at]))
        };
        // Only a leader is ever substituted, so a step that needs it must start a remainder.
        let must_lead = |at: usize| {
            prefixes == Prefixes::AlsoHidden
                && at > 0
                && group
                    .iter()
                    .any(|branch| self.runs_into_rest(&branch.steps[at..]))
        };
        (0..steps.len())
            .take_while(|&at| is_shared(at) && !must_lead(at))
            .count()
    }

    fn choice_among(&mut self, owner: ChoiceId, remainders: Vec<Branch>) -> ChoiceId {
        let key = remainders
            .iter()
            .map(|branch| branch.steps.clone())
            .collect();
        *self.by_remainders.entry(key).or_insert_with(|| {
            let choice = self.draft.add_part(owner, "rest");
            self.sets.push(&remainders);
            self.unfactored.push(remainders);
            self.pending.push_back(choice);
            choice
        })
    }
}

/// The groups are in the order of their first members. Of equal branches only the first is kept.
fn group_by_first_step(branches: Vec<Branch>) -> Vec<Vec<Branch>> {
    let mut groups: Vec<Vec<Branch>> = Vec::new();
    let mut group_of = HashMap::new();
    let mut seen = HashSet::new();
    for branch in branches {
        if !seen.insert(branch.steps.clone()) {
            continue;
        }
        let group = *group_of
            .entry(branch.steps.first().copied())
            .or_insert_with(|| {
                groups.push(Vec::new());
                groups.len() - 1
            });
        groups[group].push(branch);
    }
    groups
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::grammar::testing::grammar;
    use crate::tables::ll::left_recursion;
    use crate::tables::ll::testing::show_draft;

    fn factored(text: &str) -> String {
        let grammar = grammar(text);
        let mut draft = Draft::with_markers(&grammar);
        left_recursion::remove(&mut draft).unwrap();
        common_prefixes(&mut draft).unwrap();
        show_draft(&draft)
    }

    #[test]
    fn a_prefix_behind_a_rule_is_found() {
        insta::assert_snapshot!(factored("%% s : call | 'n' '=' ; call : 'n' '(' ;"), @r"
        s : 'n' s_rest
        s_rest : '(' #3 #1 | '=' #2
        ");
    }

    #[test]
    fn a_trailing_comma_joins_the_loop() {
        insta::assert_snapshot!(factored("%% s : list ',' ; list : list ',' 'x' | 'x' ;"), @r"
        s : 'x' #3 s_rest
        s_rest : ',' s_rest2
        s_rest2 : 'x' #2 s_rest | #1
        ");
    }

    #[test]
    fn factoring_that_never_closes_keeps_to_visible_prefixes() {
        let text = "%% s : a | b | 'x' 'y' | 'x' 'z' ; a : '(' a ')' | 'a' ; b : '(' b ']' | 'b' ;";
        insta::assert_snapshot!(factored(text), @r"
        s : a #1 | b #2 | 'x' s_rest
        a : '(' a ')' #5 | 'a' #6
        b : '(' b ']' #7 | 'b' #8
        s_rest : 'y' #3 | 'z' #4
        ");
    }
}
