//! Removes left recursion by the left-corner transform (Rosenkrantz and Lewis), applied as Moore
//! suggests: only inside each group of mutually left-recursive rules.
//!
//! To parse `A`, parse a production that leaves the group, which gives some `B`; the tail `A/B` then
//! grows that into an `A`. For a rule that is recursive on its own, this is the textbook's `A'`.

use std::collections::HashMap;

use super::draft::Draft;
use super::{Branch, ChoiceId, Step};
use crate::base::graph::components;
use crate::base::ids::{IdSet, IdVec};
use crate::diagnostic::Diagnostic;
use crate::grammar::analysis::{Derives, deriving};
use crate::grammar::{Grammar, RuleId, Symbol};

fn leader(branch: &Branch) -> Option<ChoiceId> {
    branch.steps.first()?.choice()
}

pub(super) fn remove(draft: &mut Draft<'_>) -> Result<(), Box<Diagnostic>> {
    let leads: IdVec<_, Vec<_>> = draft
        .choices
        .iter()
        .map(|it| it.branches.iter().filter_map(leader).collect())
        .collect();
    let mut groups = components(&leads);
    groups.retain(|group| group.len() > 1 || leads[group[0]].contains(&group[0]));
    groups.iter_mut().for_each(|group| group.sort());
    groups.sort();
    let mut group_of = IdVec::filled(None, leads.len());
    for (index, group) in groups.iter().enumerate() {
        group
            .iter()
            .for_each(|&member| group_of[member] = Some(index));
    }
    // A member that only ever leads another member's branch is never parsed for its own sake.
    let mut called = IdSet::new(leads.len());
    for (id, choice) in draft.choices.enumerate() {
        for branch in &choice.branches {
            let inside = leader(branch).is_some_and(|first| group_of[first] == group_of[id]);
            called.extend(
                branch.steps[usize::from(inside)..]
                    .iter()
                    .filter_map(|it| it.choice()),
            );
        }
    }
    for group in &groups {
        let own = |&member: &ChoiceId| {
            std::mem::take(&mut draft.choices[member].branches)
                .into_iter()
                .map(move |it| (member, it))
        };
        let mut written: Vec<_> = group.iter().flat_map(own).collect();
        written.sort_by_key(|it| it.1.source);
        for &goal in group.iter().filter(|&&it| called.contains(it)) {
            transform(draft, goal, group, &written)?;
        }
    }
    Ok(())
}

fn transform(
    draft: &mut Draft<'_>,
    goal: ChoiceId,
    group: &[ChoiceId],
    written: &[(ChoiceId, Branch)],
) -> Result<(), Box<Diagnostic>> {
    let mut tail = |corner: ChoiceId| match corner == goal {
        true => draft.add(goal, "tail"),
        false => draft.add(goal, &format!("after_{}", draft.choices[corner].name)),
    };
    let tails: HashMap<_, _> = group.iter().map(|&corner| (corner, tail(corner))).collect();
    let mut made = HashMap::<ChoiceId, Vec<Branch>>::new();
    for (owner, branch) in written {
        let (choice, steps) = match leader(branch).and_then(|first| tails.get(&first)) {
            Some(&tail) => (tail, &branch.steps[1..]),
            None => (goal, &branch.steps[..]),
        };
        made.entry(choice).or_default().push(Branch::joined(
            steps,
            &[Step::Choice(tails[owner])],
            branch.source,
        ));
    }
    made.entry(tails[&goal]).or_default().push(Branch {
        steps: Vec::new(),
        source: None,
    });
    let choices = group.iter().map(|corner| tails[corner]).chain([goal]);
    choices
        .into_iter()
        .try_for_each(|choice| draft.set(choice, made.remove(&choice).unwrap_or_default()))
}

/// Makes every branch start with something that cannot be empty, so that no left recursion hides
/// behind an empty rule. It moves empty reductions, so it is only for drafts without markers.
pub(super) fn expose(draft: &mut Draft<'_>) -> Result<(), Box<Diagnostic>> {
    let nullable = deriving(draft.grammar, Derives::Nothing);
    let nullable: Vec<_> = nullable
        .iter()
        .filter(|&it| it != RuleId::ACCEPT)
        .map(ChoiceId::of)
        .collect();
    let solid: HashMap<_, _> = nullable
        .iter()
        .map(|&choice| (choice, draft.add(choice, "nonempty")))
        .collect();
    for choice in draft.grammar.rules.ids().skip(1).map(ChoiceId::of) {
        let mut branches = Vec::new();
        for Branch { steps, source } in &draft.choices[choice].branches {
            for (at, &step) in steps.iter().enumerate() {
                let twin = step.choice().and_then(|it| solid.get(&it));
                branches.push(Branch::joined(
                    &[twin.map_or(step, |&it| Step::Choice(it))],
                    &steps[at + 1..],
                    *source,
                ));
                if twin.is_none() {
                    break;
                }
            }
        }
        if let Some(&twin) = solid.get(&choice) {
            let either = [vec![Step::Choice(twin)], Vec::new()].map(|steps| Branch {
                steps,
                source: None,
            });
            draft.set(twin, std::mem::replace(&mut branches, either.into()))?;
        }
        draft.set(choice, branches)?;
    }
    // The twin of a rule that is only ever empty matches nothing.
    let (plain, _) = draft.finish();
    let productive = deriving(&plain, Derives::Sentence);
    for choice in draft.choices.iter_mut() {
        choice.branches.retain(|it| {
            it.steps
                .iter()
                .filter_map(|step| step.choice())
                .all(|it| productive.contains(it.rule()))
        });
    }
    Ok(())
}

/// For each rule, the rules that it can begin with.
pub(super) fn left_corners(grammar: &Grammar) -> IdVec<RuleId, Vec<RuleId>> {
    let nullable = deriving(grammar, Derives::Nothing);
    let mut corners = IdVec::filled(Vec::new(), grammar.rules.len());
    for (_, production) in grammar.useful_productions() {
        for &symbol in &production.symbols {
            let Symbol::Rule(rule) = symbol else { break };
            corners[production.rule].push(rule);
            if !nullable.contains(rule) {
                break;
            }
        }
    }
    corners
}

/// The rules that can begin with themselves, in order.
pub fn left_recursive_rules(grammar: &Grammar) -> Vec<RuleId> {
    let corners = left_corners(grammar);
    let cyclic = components(&corners)
        .into_iter()
        .filter(|group| group.len() > 1 || corners[group[0]].contains(&group[0]));
    let mut rules: Vec<_> = cyclic.flatten().collect();
    rules.sort();
    rules
}
