//! The predict table, from FIRST and FOLLOW.

use std::collections::{HashMap, HashSet};

use super::draft::Draft;
use super::left_recursion::{left_corners, left_recursive_rules};
use super::{BranchId, Cell, Choice, ChoiceId, Claim, Conflict, Step, Table};
use crate::base::graph::components;
use crate::base::ids::Id;
use crate::grammar::analysis::Analysis;
use crate::grammar::{Grammar, ProductionId, Resolution, TokenId};
use crate::tables::lr::Automaton;

/// What a branch does first on some token, in an LR parser's terms.
#[derive(Clone, Copy, PartialEq, Eq)]
enum FirstMove {
    Shift,
    Reduce(ProductionId),
    Pass,
    Fail,
}

struct Builder<'d, 'a> {
    draft: &'d Draft<'a>,
    table: Table,
    first_moves: HashMap<(ChoiceId, TokenId), FirstMove>,
    /// The choices that precedence may settle.
    settled: HashSet<(ProductionId, TokenId)>,
    /// The productions with a precedence that each choice can reduce before it reads a token.
    reducible: HashMap<ChoiceId, Vec<ProductionId>>,
}

pub(super) fn table(draft: Draft<'_>, lalr: Option<&Automaton>) -> Table {
    let (plain, branches) = draft.finish();
    let analysis = Analysis::new(&plain);
    let choice = |(id, it): (ChoiceId, &super::draft::DraftChoice)| Choice {
        origin: it.origin,
        is_part: it.is_part,
        branches: plain.rules[id.rule()]
            .productions
            .iter()
            .map(|it| BranchId::new(it.index()))
            .collect(),
        cells: Vec::new(),
        empty_branch: None,
    };
    let mut left_recursive: Vec<_> = left_recursive_rules(&plain)
        .into_iter()
        .map(|it| draft.choices[ChoiceId::of(it)].origin)
        .collect();
    left_recursive.sort();
    left_recursive.dedup();
    let table = Table {
        choices: draft.choices.enumerate().map(choice).collect(),
        branches,
        entries: draft.grammar.starts().map(ChoiceId::of).collect(),
        conflicts: Vec::new(),
        resolved: 0,
        left_recursive,
        plain,
    };
    let settled = lalr
        .map(|lalr| settled_everywhere(draft.grammar, lalr))
        .unwrap_or_default();
    let mut builder = Builder {
        draft: &draft,
        table,
        first_moves: HashMap::new(),
        reducible: HashMap::new(),
        settled,
    };
    // Inner choices first, since a branch's first move can lie in one.
    for rule in components(&left_corners(&builder.table.plain))
        .into_iter()
        .flatten()
    {
        builder.fill(ChoiceId::of(rule), &analysis);
    }
    let mut table = builder.table;
    // Each start symbol has its own entry point, so they are no rivals.
    table.conflicts.retain(|it| it.choice.index() != 0);
    table
        .conflicts
        .sort_by_key(|it| (draft.choices[it.choice].origin, it.choice, it.token));
    table
}

/// FOLLOW is coarser than LALR(1) lookaheads. Where LALR(1) has no choice to settle in some state,
/// settling it top-down would change the language, so it stays a conflict.
fn settled_everywhere(grammar: &Grammar, lalr: &Automaton) -> HashSet<(ProductionId, TokenId)> {
    let in_state: HashSet<_> = lalr
        .resolved
        .iter()
        .map(|it| (it.state, it.production, it.token))
        .collect();
    let mut settled: HashSet<_> = lalr
        .resolved
        .iter()
        .map(|it| (it.production, it.token))
        .collect();
    for (id, state) in lalr.states.enumerate() {
        for production in state
            .reductions
            .iter()
            .map(|it| it.production)
            .filter(|&it| grammar.precedence(it).is_some())
        {
            for &(token, _) in &state.shifts {
                if grammar.resolve(production, token) == Some(Resolution::Shift) {
                    settled.insert((production, token));
                } else if !in_state.contains(&(id, production, token)) {
                    settled.remove(&(production, token));
                }
            }
        }
    }
    settled
}

impl Builder<'_, '_> {
    fn fill(&mut self, choice: ChoiceId, analysis: &Analysis) {
        self.find_reducible(choice);
        let plain = &self.table.plain;
        let mut claims = Vec::new();
        let mut empty_branch = None;
        for &branch in &self.table.choices[choice].branches {
            let mut first = plain.empty_token_set();
            if analysis.add_first(&plain.productions[branch.production()].symbols, &mut first) {
                empty_branch.get_or_insert(branch);
            }
            for token in analysis.predict(plain, branch.production()).iter() {
                let claim = Claim {
                    branch,
                    production: self.table.branches[branch].source,
                    consumes: first.contains(token),
                };
                claims.push((token, claim));
            }
        }
        let mut groups = std::collections::BTreeMap::<_, Vec<_>>::new();
        for (key, value) in claims {
            groups.entry(key).or_default().push(value);
        }
        let cells = groups
            .into_iter()
            .map(|(token, claims)| self.cell(choice, token, claims))
            .collect();
        let choice = &mut self.table.choices[choice];
        (choice.cells, choice.empty_branch) = (cells, empty_branch);
    }

    fn find_reducible(&mut self, choice: ChoiceId) {
        let mut found = Vec::new();
        for &branch in &self.table.choices[choice].branches {
            match self.table.branches[branch].steps.first() {
                Some(&Step::Reduce(production)) => found.push(production),
                Some(Step::Choice(inner)) => {
                    found.extend(self.reducible.get(inner).into_iter().flatten())
                }
                Some(Step::Token(_)) => {}
                None => found.extend(&self.draft.choices[choice].ends),
            }
        }
        found.retain(|&it| self.draft.grammar.precedence(it).is_some());
        found.sort();
        found.dedup();
        self.reducible.insert(choice, found);
    }

    /// LALR(1) merges contexts, and so drops a shift in favour of a reduction even where the token
    /// cannot follow. The table must too, or it would take more than LALR(1) does.
    fn lost_shift(&self, choice: ChoiceId, token: TokenId) -> Option<Resolution> {
        let rivals = self.reducible[&choice]
            .iter()
            .filter(|&&it| self.settled.contains(&(it, token)));
        rivals
            .filter_map(|&it| self.draft.grammar.resolve(it, token))
            .find(|&it| it != Resolution::Shift)
    }

    fn first_move(&self, branch: BranchId, token: TokenId) -> FirstMove {
        let own = |&step: &Step| match step {
            Step::Token(_) => FirstMove::Shift,
            Step::Reduce(production) => FirstMove::Reduce(production),
            Step::Choice(inner) => self
                .first_moves
                .get(&(inner, token))
                .copied()
                .unwrap_or(FirstMove::Fail),
        };
        self.table.branches[branch]
            .steps
            .iter()
            .map(own)
            .find(|&it| it != FirstMove::Pass)
            .unwrap_or(FirstMove::Pass)
    }

    /// The productions that a claim would have an LR parser reduce before the token.
    fn reduces(&self, choice: ChoiceId, claim: &Claim, token: TokenId) -> Vec<ProductionId> {
        match self.first_move(claim.branch, token) {
            FirstMove::Reduce(production) => vec![production],
            FirstMove::Pass => self.draft.choices[choice].ends.clone(),
            FirstMove::Shift | FirstMove::Fail => Vec::new(),
        }
    }

    /// Drops the claims that lose to precedence; all of them, under `%nonassoc`.
    fn settle(&mut self, choice: ChoiceId, token: TokenId, claims: &mut Vec<Claim>) {
        let grammar = self.draft.grammar;
        for claim in claims.clone() {
            let shifts: Vec<_> = claims
                .iter()
                .map(|it| it.branch)
                .filter(|&it| self.first_move(it, token) == FirstMove::Shift)
                .collect();
            let reduces = self.reduces(choice, &claim, token);
            let permitted = !shifts.is_empty()
                && reduces
                    .iter()
                    .all(|&it| self.settled.contains(&(it, token)));
            match reduces
                .first()
                .filter(|_| permitted)
                .and_then(|&it| grammar.resolve(it, token))
            {
                Some(Resolution::Shift) => claims.retain(|it| it.branch != claim.branch),
                Some(Resolution::Reduce) => claims.retain(|it| !shifts.contains(&it.branch)),
                Some(Resolution::Error) => claims.clear(),
                None => continue,
            }
            self.table.resolved += reduces.len();
        }
    }

    fn cell(&mut self, choice: ChoiceId, token: TokenId, mut claims: Vec<Claim>) -> Cell {
        if claims.len() > 1 && !self.settled.is_empty() {
            self.settle(choice, token, &mut claims);
        }
        let shifts = |it: &Claim| self.first_move(it.branch, token) == FirstMove::Shift;
        match self
            .lost_shift(choice, token)
            .filter(|_| claims.iter().any(shifts))
        {
            Some(Resolution::Error) => claims.clear(),
            Some(_) => claims.retain(|it| !shifts(it)),
            None => {}
        }
        claims.sort_by_key(|it| !it.consumes);
        let taken = claims.first().map(|it| it.branch);
        self.first_moves.insert(
            (choice, token),
            taken.map_or(FirstMove::Fail, |it| self.first_move(it, token)),
        );
        if claims.len() > 1 {
            // Where the choice just ends, the rival is each production that is then reduced.
            let ends = &self.draft.choices[choice].ends;
            let blamed = match claims.iter().any(|it| it.production.is_none()) && !ends.is_empty() {
                true => ends.iter().copied().map(Some).collect(),
                false => vec![None],
            };
            for end in blamed {
                let claims = claims
                    .iter()
                    .map(|&it| Claim {
                        production: it.production.or(end),
                        ..it
                    })
                    .collect();
                self.table.conflicts.push(Conflict {
                    choice,
                    token,
                    claims,
                });
            }
        }
        Cell {
            token,
            taken,
            rivals: claims.iter().skip(1).map(|it| it.branch).collect(),
        }
    }
}
