//! Removes left recursion by the left-corner transform (Rosenkrantz and Lewis), applied as Moore
//! suggests: only inside each group of mutually left-recursive rules.
//!
//! To parse a *goal* of the group, first parse a branch that does not start inside the group. That
//! gives some member, the *corner*, and a tail for that corner then grows it into the goal:
//!
//! ```text
//! value : call #1 | 'n' #2 ;                 value            : 'n' #2 value_tail ;
//! call  : value '(' ')' #3 ;      becomes    value_tail       : '(' ')' #3 value_after_call | %empty ;
//!                                            value_after_call : #1 value_tail ;
//! ```
//!
//! Invariant: a corner followed by its tail derives just what the goal derives when it begins with
//! that corner. For a rule that is recursive on its own, the one tail is the textbook's `A'`.

use std::collections::HashMap;

use super::branch::{Branch, ChoiceId, Step};
use super::draft::{Draft, DraftChoice};
use super::left_corners::recursive_groups;
use crate::base::ids::{IdSet, IdVec};
use crate::base::order::Order;
use crate::diagnostic::Diagnostic;

/// A branch as it was before the transform.
struct Original {
    owner: ChoiceId,
    branch: Branch,
}

pub(super) fn remove(draft: &mut Draft<'_>) -> Result<(), Box<Diagnostic>> {
    let leaders =
        |choice: &DraftChoice| choice.branches.iter().filter_map(Branch::leader).collect();
    let groups = recursive_groups(&draft.choices.iter().map(leaders).collect());
    let goals = goals(draft, &groups);
    for group in &groups {
        let mut originals = Vec::new();
        for &owner in group {
            let branches = std::mem::take(&mut draft.choices[owner].branches);
            originals.extend(
                branches
                    .into_iter()
                    .map(|branch| Original { owner, branch }),
            );
        }
        // The earlier branch wins a conflict, so the author's order must hold across the group.
        originals.order_by(|original| original.branch.source);
        for &goal in group.iter().filter(|&&member| goals.contains(member)) {
            rewrite_goal(draft, goal, group, &originals)?;
        }
    }
    Ok(())
}

/// The choices that are parsed for their own sake. A member that only ever leads branches of its
/// own group, as `call` does above, is a corner but no goal.
fn goals(draft: &Draft<'_>, groups: &[Vec<ChoiceId>]) -> IdSet<ChoiceId> {
    let mut group_of = IdVec::filled(None, draft.choices.len());
    for (index, group) in groups.iter().enumerate() {
        for &member in group {
            group_of[member] = Some(index);
        }
    }
    let mut goals = IdSet::new(draft.choices.len());
    for (owner, choice) in draft.choices.enumerate() {
        let is_fellow =
            |leader: ChoiceId| group_of[owner].is_some() && group_of[leader] == group_of[owner];
        for branch in &choice.branches {
            let corners = usize::from(branch.leader().is_some_and(is_fellow));
            goals.extend(branch.choices().skip(corners));
        }
    }
    goals
}

fn rewrite_goal(
    draft: &mut Draft<'_>,
    goal: ChoiceId,
    group: &[ChoiceId],
    originals: &[Original],
) -> Result<(), Box<Diagnostic>> {
    let mut tails = HashMap::new();
    for &corner in group {
        let suffix = if corner == goal {
            "tail".to_owned()
        } else {
            format!("after_{}", draft.choices[corner].name)
        };
        tails.insert(corner, draft.add_part(goal, &suffix));
    }

    let mut branches = HashMap::<ChoiceId, Vec<Branch>>::new();
    for Original { owner, branch } in originals {
        // A branch that starts with a corner goes on from that corner's tail; any other starts the goal.
        let (choice, steps) = match branch.leader().and_then(|leader| tails.get(&leader)) {
            Some(&tail) => (tail, &branch.steps[1..]),
            None => (goal, &branch.steps[..]),
        };
        let grown = Branch::joined(steps, &[Step::Choice(tails[owner])], branch.source);
        branches.entry(choice).or_default().push(grown);
    }
    // Once the corner is the goal, it may stop growing.
    branches
        .entry(tails[&goal])
        .or_default()
        .push(Branch::empty(None));

    for choice in group.iter().map(|corner| tails[corner]).chain([goal]) {
        draft.set(choice, branches.remove(&choice).unwrap_or_default())?;
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::grammar::testing::grammar;
    use crate::tables::ll::testing::show_draft;

    fn removed(text: &str) -> String {
        let grammar = grammar(text);
        let mut draft = Draft::with_markers(&grammar);
        remove(&mut draft).unwrap();
        show_draft(&draft)
    }

    #[test]
    fn direct_recursion_gets_the_textbook_tail() {
        insta::assert_snapshot!(removed("%% sum : sum '+' 'n' | 'n' ;"), @r"
        sum : 'n' #2 sum_tail
        sum_tail : '+' 'n' #1 sum_tail | %empty
        ");
    }

    #[test]
    fn a_corner_that_is_no_goal_gets_only_a_tail() {
        insta::assert_snapshot!(removed("%% value : call | 'n' ; call : value '(' ')' ;"), @r"
        value : 'n' #2 value_tail
        value_tail : '(' ')' #3 value_after_call | %empty
        value_after_call : #1 value_tail
        ");
    }

    #[test]
    fn each_goal_gets_a_tail_for_each_corner() {
        insta::assert_snapshot!(removed("%% a : b 'x' | '(' b ')' ; b : a 'y' | 'n' ;"), @r"
        a : '(' b ')' #2 a_tail | 'n' #4 a_after_b
        b : '(' b ')' #2 b_after_a | 'n' #4 b_tail
        a_tail : 'y' #3 a_after_b | %empty
        a_after_b : 'x' #1 a_tail
        b_after_a : 'y' #3 b_tail
        b_tail : 'x' #1 b_after_a | %empty
        ");
    }
}
