//! The grammar while it is being rewritten.

use super::branch::{self, Branch, ChoiceId, Step};
use crate::base::ids::IdVec;
use crate::base::limits;
use crate::diagnostic::{Code, Diagnostic};
use crate::grammar::{Grammar, ProductionId, Rule, RuleId};

/// The most sets that a pass keeps for each choice.
const SETS_PER_CHOICE: usize = 4;

pub(super) struct Draft<'a> {
    pub grammar: &'a Grammar,
    pub choices: IdVec<ChoiceId, DraftChoice>,
    pub has_markers: bool,
    /// The size of all branches ever set, which bounds the work as well as the result.
    written: usize,
}

pub(super) struct DraftChoice {
    /// The author's rule that this is, or is a part of.
    pub origin: RuleId,
    /// It is a tail or a remainder, and not the whole rule or a copy of it.
    pub is_part: bool,
    /// Not yet unique.
    pub name: String,
    pub branches: Vec<Branch>,
    /// In the copy made for an operand: the productions, all of one precedence, of which one is
    /// reduced as soon as this choice ends.
    pub reduced_after: Vec<ProductionId>,
}

impl<'a> Draft<'a> {
    pub fn without_markers(grammar: &'a Grammar) -> Self {
        let branch = |&id: &ProductionId| Branch {
            steps: grammar.productions[id]
                .symbols
                .iter()
                .copied()
                .map(Step::of)
                .collect(),
            source: Some(id),
        };
        let choice = |(origin, rule): (RuleId, &Rule)| DraftChoice {
            origin,
            is_part: false,
            name: rule.name.clone(),
            branches: rule.productions.iter().map(branch).collect(),
            reduced_after: Vec::new(),
        };
        Self {
            grammar,
            choices: grammar.rules.enumerate().map(choice).collect(),
            has_markers: false,
            written: 0,
        }
    }

    pub fn with_markers(grammar: &'a Grammar) -> Self {
        let mut draft = Self::without_markers(grammar);
        draft.has_markers = true;
        for choice in draft.all_but_accept() {
            for branch in &mut draft.choices[choice].branches {
                branch.steps.extend(branch.source.map(Step::Reduce));
            }
        }
        draft
    }

    /// The choices that there are now, except `$accept`, which is never rewritten or reduced.
    pub fn all_but_accept(&self) -> impl Iterator<Item = ChoiceId> + use<> {
        self.choices
            .ids()
            .filter(|choice| choice.rule() != RuleId::ACCEPT)
    }

    /// A new choice with no branches yet, named after the rule that `owner` belongs to.
    pub fn add_part(&mut self, owner: ChoiceId, suffix: &str) -> ChoiceId {
        let origin = self.choices[owner].origin;
        self.choices.push(DraftChoice {
            origin,
            is_part: true,
            name: format!("{}_{suffix}", self.grammar.rules[origin].name),
            branches: Vec::new(),
            reduced_after: Vec::new(),
        })
    }

    /// A new choice with no branches yet, that is to stand in for `original` and is named after it.
    pub fn add_copy(&mut self, original: ChoiceId, suffix: &str) -> ChoiceId {
        let original = &self.choices[original];
        self.choices.push(DraftChoice {
            origin: original.origin,
            is_part: original.is_part,
            name: format!("{}_{suffix}", original.name),
            branches: Vec::new(),
            reduced_after: Vec::new(),
        })
    }

    /// Replaces a choice's branches, unless rewriting has grown too large.
    pub fn set(&mut self, choice: ChoiceId, branches: Vec<Branch>) -> Result<(), Box<Diagnostic>> {
        self.written += branch::size(&branches);
        self.choices[choice].branches = branches;
        if self.written > 2 * limits::SYMBOLS {
            return Err(self.too_large(choice));
        }
        self.check_sets_fit(self.grammar.tokens.len(), choice)
    }

    /// Fails at `blamed` unless there is room for each choice to have sets of this many members.
    pub fn check_sets_fit(&self, members: usize, blamed: ChoiceId) -> Result<(), Box<Diagnostic>> {
        if limits::sets_fit(SETS_PER_CHOICE * self.choices.len(), members) {
            Ok(())
        } else {
            Err(self.too_large(blamed))
        }
    }

    fn too_large(&self, choice: ChoiceId) -> Box<Diagnostic> {
        let rule = &self.grammar.rules[self.choices[choice].origin];
        let message = format!(
            "rewriting `{}` for LL(1) makes the grammar too large",
            rule.name
        );
        Box::new(Diagnostic::error(Code::TooLarge, rule.loc, message))
    }

    /// For each choice, the choices that its branches mention.
    pub fn uses(&self) -> IdVec<ChoiceId, Vec<ChoiceId>> {
        let uses =
            |choice: &DraftChoice| choice.branches.iter().flat_map(Branch::choices).collect();
        self.choices.iter().map(uses).collect()
    }

    /// A copy of every choice's branches as they are now.
    pub fn branches(&self) -> IdVec<ChoiceId, Vec<Branch>> {
        self.choices
            .iter()
            .map(|choice| choice.branches.clone())
            .collect()
    }
}
