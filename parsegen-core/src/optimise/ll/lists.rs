//! Lists of steps, which are the LL machine's states, and how they lie on its stack.
//!
//! A choice is *skippable* if it can derive nothing without making a reduction, as the tail of a
//! layer of expressions can. A *run* is a list of skippable choices only. When a list that ends in
//! skippable choices is pushed on a run, they move into the run:
//!
//! ```text
//! pushing  [atom term_tail]  on  [sum_tail]    gives    [atom]  on  [term_tail sum_tail]
//! ```
//!
//! So after an operand, the tails of all the layers are one state, however many layers there are.

use std::collections::HashMap;

use crate::base::graph::components;
use crate::base::ids::{IdSet, IdVec};
use crate::id_type;
use crate::tables::ll::{BranchId, Choice, ChoiceId, Step, Table};

id_type!(
    /// A list of at least one step. Equal lists have one id.
    pub(super) ListId
);

/// Nothing joins a run if the two lists together are longer than this.
const LONGEST_RUN: usize = 48;

#[derive(Clone, Copy)]
pub(super) struct List {
    pub first: Step,
    pub rest: Option<ListId>,
    pub len: usize,
    /// How many of its last steps are skippable.
    skippable_len: usize,
}

impl List {
    fn is_run(self) -> bool {
        self.skippable_len == self.len
    }
}

pub(super) struct Lists {
    lists: IdVec<ListId, List>,
    ids: HashMap<(Step, Option<ListId>), ListId>,
    skippable: IdSet<ChoiceId>,
}

impl Lists {
    /// With nothing `skippable`, no runs are made.
    pub fn new(skippable: IdSet<ChoiceId>) -> Self {
        Self {
            lists: IdVec::new(),
            ids: HashMap::new(),
            skippable,
        }
    }

    pub fn get(&self, id: ListId) -> List {
        self.lists[id]
    }

    pub fn steps(&self, id: ListId) -> Vec<Step> {
        std::iter::successors(Some(id), |&id| self.lists[id].rest)
            .map(|id| self.lists[id].first)
            .collect()
    }

    /// What is left once the skippable choices at its start are skipped, or its last step.
    pub fn after_skipping(&self, mut id: ListId) -> ListId {
        while let List {
            first,
            rest: Some(rest),
            ..
        } = self.lists[id]
            && is_in(&self.skippable, first)
        {
            id = rest;
        }
        id
    }

    /// The list of `steps` and then `rest`; `None` if that is empty.
    pub fn join(&mut self, steps: &[Step], mut rest: Option<ListId>) -> Option<ListId> {
        for &step in steps.iter().rev() {
            rest = Some(self.prepend(step, rest));
        }
        rest
    }

    pub fn prepend(&mut self, first: Step, rest: Option<ListId>) -> ListId {
        let mut list = List {
            first,
            rest,
            len: 0,
            skippable_len: 0,
        };
        if let Some(rest) = rest {
            list.len = self.lists[rest].len;
            list.skippable_len = self.lists[rest].skippable_len;
        }
        if list.is_run() && is_in(&self.skippable, first) {
            list.skippable_len += 1;
        }
        list.len += 1;
        *self
            .ids
            .entry((first, rest))
            .or_insert_with(|| self.lists.push(list))
    }

    /// Pushes `list`, unless it is empty, on a stack whose top is its last element.
    pub fn push(&mut self, stack: &mut Vec<ListId>, list: Option<ListId>) {
        let Some(list) = list else { return };
        match stack.last() {
            Some(&run) if self.can_join(list, run) => {
                let steps = self.steps(list);
                let (head, tail) = steps.split_at(steps.len() - self.lists[list].skippable_len);
                stack.pop();
                stack.extend(self.join(tail, Some(run)));
                stack.extend(self.join(head, None));
            }
            _ => stack.push(list),
        }
    }

    /// Whether the skippable end of `list` can move into the list `below` it.
    fn can_join(&self, list: ListId, below: ListId) -> bool {
        let List {
            len, skippable_len, ..
        } = self.lists[list];
        if skippable_len == 0
            || !self.lists[below].is_run()
            || len + self.lists[below].len > LONGEST_RUN
        {
            return false;
        }
        // No choice comes twice in a run, or right recursion would make a state for every depth.
        let run = self.steps(below);
        let tail = &self.steps(list)[len - skippable_len..];
        !tail.iter().any(|step| run.contains(step))
    }
}

/// `branches` holds the steps that are left of each branch.
pub(super) fn skippable_choices(
    table: &Table,
    branches: &IdVec<BranchId, Vec<Step>>,
) -> IdSet<ChoiceId> {
    let inner_choices = |choice: &Choice| match choice.empty_branch {
        Some(branch) => branches[branch]
            .iter()
            .filter_map(|step| step.choice())
            .collect(),
        None => Vec::new(),
    };
    let uses = table.choices.iter().map(inner_choices).collect();
    let mut skippable = IdSet::new(table.choices.len());
    // Each choice comes after those that its empty branch uses.
    for choice in components::<ChoiceId>(&uses).into_iter().flatten() {
        if let Some(branch) = table.choices[choice].empty_branch
            && branches[branch].iter().all(|&step| is_in(&skippable, step))
        {
            skippable.insert(choice);
        }
    }
    skippable
}

fn is_in(choices: &IdSet<ChoiceId>, step: Step) -> bool {
    matches!(step, Step::Choice(choice) if choices.contains(choice))
}
