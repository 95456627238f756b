//! FIRST sets and their kin for a draft, in which a marker counts as a terminal just as a token does.
//!
//! ```text
//!                                       first    continuations   nullable
//! list : 'x' #2 tail ;                  'x'      ','             no
//! tail : ',' 'x' #1 tail | %empty ;     ','      ','             yes
//! sign : #3 | '-' #4 ;                  #3 '-'                   no
//! ```
//!
//! `sign` is not nullable here, since even its empty branch makes a reduction. Rewriting keeps what
//! each choice derives, so a choice's sets are found once and stay true.

use super::branch::{Branch, ChoiceId, Step};
use super::draft::{Draft, DraftChoice};
use crate::base::graph::{components, propagate};
use crate::base::ids::{Id, IdSet, IdVec};
use crate::diagnostic::Diagnostic;
use crate::grammar::{RuleId, TokenId, TokenSet};
use crate::id_type;

id_type!(
    /// The tokens, and then the markers.
    pub(super) TerminalId
);

pub(super) type Terminals = IdSet<TerminalId>;

pub(super) struct ChoiceSets {
    pub first: Terminals,
    /// The terminals with which it can go on at a point where it could also end.
    pub continuations: Terminals,
    /// It can derive no token and no marker.
    pub nullable: bool,
    /// How many choices deep its first terminal can lie; `None` if it is left-recursive.
    pub height: Option<usize>,
}

impl ChoiceSets {
    pub fn can_continue_with(&self, tokens: &TokenSet) -> bool {
        tokens
            .iter()
            .any(|token| self.continuations.contains(TerminalId::of_token(token)))
    }
}

impl TerminalId {
    fn of_token(token: TokenId) -> Self {
        Self::new(token.index())
    }
}

pub(super) struct Sets {
    pub of: IdVec<ChoiceId, ChoiceSets>,
    tokens: usize,
    /// How many terminals there are.
    pub terminals: usize,
}

impl Sets {
    pub fn new(draft: &Draft<'_>) -> Result<Self, Box<Diagnostic>> {
        let tokens = draft.grammar.tokens.len();
        let terminals = tokens + draft.grammar.productions.len();
        draft.check_sets_fit(terminals, ChoiceId::of(RuleId::ACCEPT))?;
        let mut sets = Self {
            of: IdVec::new(),
            tokens,
            terminals,
        };

        let count = draft.choices.len();
        let nullable = nullable_choices(draft);
        let is_nullable = |choice| nullable.contains(choice);
        let begins_with = edges(draft, |steps| leading(steps, &is_nullable));
        let ends_with = edges(draft, |steps| trailing(steps, &is_nullable));

        let mut first = IdVec::filled(sets.empty(), count);
        for (id, choice) in draft.choices.enumerate() {
            for branch in &choice.branches {
                let steps = leading(&branch.steps, &is_nullable);
                first[id].extend(steps.iter().filter_map(|&step| sets.terminal(step)));
            }
        }
        propagate(&begins_with, &mut first);

        // A nullable choice could end before it starts, and so could whatever ends with it.
        let mut continuations = IdVec::filled(sets.empty(), count);
        for choice in nullable.iter() {
            continuations[choice] = first[choice].clone();
        }
        propagate(&ends_with, &mut continuations);

        for (choice, &height) in heights(&begins_with).enumerate() {
            sets.of.push(ChoiceSets {
                first: first[choice].clone(),
                continuations: continuations[choice].clone(),
                nullable: is_nullable(choice),
                height,
            });
        }
        Ok(sets)
    }

    /// Adds the sets of a new choice, whose branches use only earlier ones.
    pub fn push(&mut self, branches: &[Branch]) {
        let is_nullable = |choice: ChoiceId| self.of[choice].nullable;
        let mut first = self.empty();
        let mut continuations = self.empty();
        let mut nullable = false;
        for Branch { steps, .. } in branches {
            first.union_with(&self.first(steps));
            let last_steps = trailing(steps, &is_nullable);
            for last in last_steps.iter().filter_map(|step| step.choice()) {
                continuations.union_with(&self.of[last].continuations);
            }
            nullable |= steps
                .iter()
                .all(|step| step.choice().is_some_and(is_nullable));
        }
        if nullable {
            continuations.union_with(&first);
        }
        let below = branches
            .iter()
            .filter_map(|branch| self.of[branch.leader()?].height);
        let height = Some(1 + below.max().unwrap_or(0));
        self.of.push(ChoiceSets {
            first,
            continuations,
            nullable,
            height,
        });
    }

    pub fn empty(&self) -> Terminals {
        IdSet::new(self.terminals)
    }

    pub fn first(&self, steps: &[Step]) -> Terminals {
        let mut first = self.empty();
        for &step in leading(steps, &|choice| self.of[choice].nullable) {
            if let Step::Choice(choice) = step {
                first.union_with(&self.of[choice].first);
            } else if let Some(terminal) = self.terminal(step) {
                first.insert(terminal);
            }
        }
        first
    }

    /// Whether `choice` could go on with a terminal that `rest`, which follows it, starts with.
    pub fn runs_into(&self, choice: ChoiceId, rest: &[Step]) -> bool {
        let continuations = &self.of[choice].continuations;
        !continuations.is_empty() && continuations.intersects(&self.first(rest))
    }

    fn terminal(&self, step: Step) -> Option<TerminalId> {
        match step {
            Step::Token(token) => Some(TerminalId::of_token(token)),
            Step::Reduce(production) => Some(TerminalId::new(self.tokens + production.index())),
            Step::Choice(_) => None,
        }
    }
}

/// For each choice, the choices in that `part` of each of its branches.
fn edges(draft: &Draft<'_>, part: impl Fn(&[Step]) -> &[Step]) -> IdVec<ChoiceId, Vec<ChoiceId>> {
    let inner = |choice: &DraftChoice| {
        let steps = choice
            .branches
            .iter()
            .flat_map(|branch| part(&branch.steps));
        steps.filter_map(|step| step.choice()).collect()
    };
    draft.choices.iter().map(inner).collect()
}

/// The steps that the first terminal can be in.
fn leading<'s>(steps: &'s [Step], is_nullable: &dyn Fn(ChoiceId) -> bool) -> &'s [Step] {
    match steps
        .iter()
        .position(|step| !step.choice().is_some_and(is_nullable))
    {
        Some(at) => &steps[..=at],
        None => steps,
    }
}

/// The steps that the last terminal can be in.
fn trailing<'s>(steps: &'s [Step], is_nullable: &dyn Fn(ChoiceId) -> bool) -> &'s [Step] {
    match steps
        .iter()
        .rposition(|step| !step.choice().is_some_and(is_nullable))
    {
        Some(at) => &steps[at..],
        None => steps,
    }
}

fn nullable_choices(draft: &Draft<'_>) -> IdSet<ChoiceId> {
    let mut nullable = IdSet::new(draft.choices.len());
    // Inner choices come first, so only a group of recursive ones needs more than one round.
    for group in components(&draft.uses()) {
        let mut grew = true;
        while grew {
            grew = false;
            for &choice in &group {
                let is_nullable =
                    |step: &Step| step.choice().is_some_and(|inner| nullable.contains(inner));
                let branches = &draft.choices[choice].branches;
                if branches
                    .iter()
                    .any(|branch| branch.steps.iter().all(is_nullable))
                {
                    grew |= nullable.insert(choice);
                }
            }
        }
    }
    nullable
}

fn heights(begins_with: &IdVec<ChoiceId, Vec<ChoiceId>>) -> IdVec<ChoiceId, Option<usize>> {
    let mut heights = IdVec::filled(None, begins_with.len());
    for group in components(begins_with) {
        if let [choice] = group[..]
            && !begins_with[choice].contains(&choice)
        {
            let below = begins_with[choice]
                .iter()
                .filter_map(|&inner| heights[inner]);
            heights[choice] = Some(1 + below.max().unwrap_or(0));
        }
    }
    heights
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::grammar::testing::grammar;
    use crate::tables::ll::left_recursion;

    #[test]
    fn markers_count_as_terminals() {
        let grammar = grammar("%% list : list ',' sign 'x' | 'x' ; sign : %empty | '-' ;");
        let mut draft = Draft::with_markers(&grammar);
        left_recursion::remove(&mut draft).unwrap();
        let sets = Sets::new(&draft).unwrap();

        let name = |terminal: TerminalId| match terminal.index().checked_sub(sets.tokens) {
            Some(production) => format!("#{production}"),
            None => grammar.tokens[TokenId::new(terminal.index())].name.clone(),
        };
        let show = |set: &Terminals| set.iter().map(name).collect::<Vec<_>>().join(" ");
        let line = |choice: ChoiceId| {
            let ChoiceSets {
                first,
                continuations,
                nullable,
                ..
            } = &sets.of[choice];
            let name = &draft.choices[choice].name;
            format!(
                "{name}: first [{}], continuations [{}], nullable {nullable}\n",
                show(first),
                show(continuations)
            )
        };
        insta::assert_snapshot!(draft.all_but_accept().map(line).collect::<String>(), @r"
        list: first ['x'], continuations [','], nullable false
        sign: first ['-' #3], continuations [], nullable false
        list_tail: first [','], continuations [','], nullable true
        ");
    }
}
