//! Makes every branch start with something that cannot be empty, so that no left recursion hides
//! behind an empty rule. Each nullable rule gets a twin that derives the same, less the empty string:
//!
//! ```text
//! s    : sign s 'x' | 'n' ;      becomes     s             : sign_nonempty s 'x' | s 'x' | 'n' ;
//! sign : '-' | %empty ;                      sign_nonempty : '-' ;
//! ```
//!
//! The language stays the same, but reductions of empty rules are lost. So this is only for drafts
//! without markers.

use std::collections::HashMap;

use super::branch::{Branch, ChoiceId, Step};
use super::draft::Draft;
use super::plain::Plain;
use crate::diagnostic::Diagnostic;
use crate::grammar::analysis::{Derives, deriving};

pub(super) fn remove(draft: &mut Draft<'_>) -> Result<(), Box<Diagnostic>> {
    let nullable = deriving(draft.grammar, Derives::Nothing);
    let choices: Vec<_> = draft.all_but_accept().collect();
    let mut twins = HashMap::new();
    for &choice in choices
        .iter()
        .filter(|choice| nullable.contains(choice.rule()))
    {
        twins.insert(choice, draft.add_part(choice, "nonempty"));
    }

    for choice in choices {
        let branches = draft.choices[choice].branches.iter();
        let nonempty = branches
            .flat_map(|branch| nonempty_forms(branch, &twins))
            .collect();
        if let Some(&twin) = twins.get(&choice) {
            draft.set(twin, nonempty)?;
            let something = Branch {
                steps: vec![Step::Choice(twin)],
                source: None,
            };
            draft.set(choice, vec![something, Branch::empty(None)])?;
        } else {
            draft.set(choice, nonempty)?;
        }
    }

    // The twin of a rule that is only ever empty matches nothing.
    let productive = deriving(&Plain::new(draft).grammar, Derives::Sentence);
    let can_match = |branch: &Branch| {
        branch
            .choices()
            .all(|choice| productive.contains(choice.rule()))
    };
    for choice in draft.choices.iter_mut() {
        choice.branches.retain(can_match);
    }
    Ok(())
}

/// One branch for each step of `branch` that can be the first to derive something.
fn nonempty_forms(branch: &Branch, twins: &HashMap<ChoiceId, ChoiceId>) -> Vec<Branch> {
    let mut forms = Vec::new();
    for (at, &step) in branch.steps.iter().enumerate() {
        let starting_with =
            |first: Step| Branch::joined(&[first], &branch.steps[at + 1..], branch.source);
        match step.choice().and_then(|choice| twins.get(&choice)) {
            Some(&twin) => forms.push(starting_with(Step::Choice(twin))),
            None => {
                forms.push(starting_with(step));
                break;
            }
        }
    }
    forms
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::grammar::testing::grammar;
    use crate::tables::ll::testing::show_draft;

    #[test]
    fn hidden_recursion_comes_to_the_front() {
        let grammar =
            grammar("%% s : nothing sign s 'x' | 'n' ; sign : '-' | %empty ; nothing : %empty ;");
        let mut draft = Draft::without_markers(&grammar);
        remove(&mut draft).unwrap();
        insta::assert_snapshot!(show_draft(&draft), @r"
        s : sign_nonempty s 'x' | s 'x' | 'n'
        sign_nonempty : '-'
        ");
    }
}
