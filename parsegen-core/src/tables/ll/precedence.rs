//! Applies precedence to the claims on a cell.
//!
//! yacc's rule compares a reduction with a shift, so each claim is first put in those terms. With
//! `%left '+'` before `%left '*'`, in the tail of the operand that ends `e '+' e`:
//!
//! ```text
//! token   claim                 to an LR parser
//! '+'     '+' e_level1 …        shift '+'
//!         %empty                reduce e '+' e      wins, as '+' is left-associative
//! '*'     '*' e_level2 …        shift '*'           wins, as '*' binds more tightly
//!         %empty                reduce e '+' e
//! ```
//!
//! Invariant: precedence makes the table choose only what it makes the LALR(1) automaton choose.
//! Anything else stays a conflict, so `ll1` never quietly parses another language than `lalr1`.

use std::collections::{HashMap, HashSet};

use super::branch::{Branch, BranchId, ChoiceId, Step};
use super::draft::Draft;
use super::table::Claim;
use crate::base::ids::IdVec;
use crate::base::order::Order;
use crate::grammar::{Grammar, ProductionId, Resolution, TokenId};
use crate::tables::lr::Automaton;

/// What a branch or a choice does first on some token, in an LR parser's terms.
#[derive(Clone, Copy, PartialEq, Eq)]
enum FirstAction {
    Shift,
    Reduce(ProductionId),
    /// It ends without an action, and leaves the token to what follows.
    Pass,
    Error,
}

/// Reducing a production against shifting a token.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Contest {
    production: ProductionId,
    token: TokenId,
}

/// It must be given each choice after those that the choice can begin with.
pub(super) struct Resolver<'a> {
    draft: &'a Draft<'a>,
    branches: &'a IdVec<BranchId, Branch>,
    /// The contests that precedence may settle.
    permitted: HashSet<Contest>,
    first_actions: HashMap<(ChoiceId, TokenId), FirstAction>,
    /// The productions with a precedence that each choice can reduce before it reads a token.
    reducible: IdVec<ChoiceId, Vec<ProductionId>>,
    /// How many contests have been settled.
    pub resolved: usize,
}

impl<'a> Resolver<'a> {
    /// Without `lalr`, precedence settles nothing.
    pub fn new(
        draft: &'a Draft<'a>,
        branches: &'a IdVec<BranchId, Branch>,
        lalr: Option<&Automaton>,
    ) -> Self {
        Self {
            draft,
            branches,
            permitted: lalr
                .map(|lalr| settled_everywhere(draft.grammar, lalr))
                .unwrap_or_default(),
            first_actions: HashMap::new(),
            reducible: IdVec::filled(Vec::new(), draft.choices.len()),
            resolved: 0,
        }
    }

    /// Comes before `resolve` for any cell of `choice`.
    pub fn begin_row(&mut self, choice: ChoiceId, branches: &[BranchId]) {
        let mut reducible = Vec::new();
        for &branch in branches {
            match self.branches[branch].steps.first() {
                Some(&Step::Reduce(production)) => reducible.push(production),
                Some(&Step::Choice(inner)) => reducible.extend(&self.reducible[inner]),
                Some(Step::Token(_)) => {}
                None => reducible.extend(&self.draft.choices[choice].reduced_after),
            }
        }
        reducible.retain(|&production| self.draft.grammar.precedence(production).is_some());
        reducible.order();
        reducible.dedup();
        self.reducible[choice] = reducible;
    }

    /// Drops the claims that lose to precedence, and puts the one to be taken first.
    pub fn resolve(&mut self, choice: ChoiceId, token: TokenId, claims: &mut Vec<Claim>) {
        if claims.len() > 1 && !self.permitted.is_empty() {
            for claim in claims.clone() {
                self.weigh_against_shifts(choice, token, claim, claims);
            }
        }
        self.drop_shifts_that_lalr_drops(choice, token, claims);
        // As in yacc, a conflict goes to taking the token, and else to the earlier branch.
        claims.order_by(|claim| !claim.consumes);

        let action = match claims.first() {
            Some(taken) => self.first_action(taken.branch, token),
            None => FirstAction::Error,
        };
        self.first_actions.insert((choice, token), action);
    }

    /// If `claim` means a reduction, settles it against those of `claims` that shift.
    fn weigh_against_shifts(
        &mut self,
        choice: ChoiceId,
        token: TokenId,
        claim: Claim,
        claims: &mut Vec<Claim>,
    ) {
        let reductions = match self.first_action(claim.branch, token) {
            FirstAction::Reduce(production) => vec![production],
            FirstAction::Pass => self.draft.choices[choice].reduced_after.clone(),
            FirstAction::Shift | FirstAction::Error => return,
        };
        let has_rival = claims.iter().any(|other| self.shifts(other, token));
        if !has_rival
            || !reductions
                .iter()
                .all(|&production| self.is_permitted(production, token))
        {
            return;
        }
        // They all have one precedence, so the first speaks for them.
        let grammar = self.draft.grammar;
        match reductions
            .first()
            .and_then(|&production| grammar.resolve(production, token))
        {
            Some(Resolution::Shift) => claims.retain(|other| other.branch != claim.branch),
            Some(Resolution::Reduce) => claims.retain(|other| !self.shifts(other, token)),
            Some(Resolution::Error) => claims.clear(),
            None => return,
        }
        self.resolved += reductions.len();
    }

    /// LALR(1) merges contexts, and so drops a shift in favour of a reduction even where the token
    /// cannot follow. The table must too, or it would take more than LALR(1) does.
    fn drop_shifts_that_lalr_drops(
        &self,
        choice: ChoiceId,
        token: TokenId,
        claims: &mut Vec<Claim>,
    ) {
        if !claims.iter().any(|claim| self.shifts(claim, token)) {
            return;
        }
        for &production in &self.reducible[choice] {
            if !self.is_permitted(production, token) {
                continue;
            }
            match self.draft.grammar.resolve(production, token) {
                Some(Resolution::Reduce) => claims.retain(|claim| !self.shifts(claim, token)),
                Some(Resolution::Error) => claims.clear(),
                Some(Resolution::Shift) | None => continue,
            }
            break;
        }
    }

    fn is_permitted(&self, production: ProductionId, token: TokenId) -> bool {
        self.permitted.contains(&Contest { production, token })
    }

    fn shifts(&self, claim: &Claim, token: TokenId) -> bool {
        self.first_action(claim.branch, token) == FirstAction::Shift
    }

    /// `token` is one that predicts `branch`.
    fn first_action(&self, branch: BranchId, token: TokenId) -> FirstAction {
        for &step in &self.branches[branch].steps {
            match step {
                Step::Token(_) => return FirstAction::Shift,
                Step::Reduce(production) => return FirstAction::Reduce(production),
                Step::Choice(inner) => match self.first_actions.get(&(inner, token)) {
                    Some(FirstAction::Pass) => {}
                    Some(&action) => return action,
                    None => return FirstAction::Error,
                },
            }
        }
        FirstAction::Pass
    }
}

/// The contests that end the same way in every LALR(1) state where they could arise.
///
/// FOLLOW is coarser than LALR(1) lookaheads. A state may shift a token that precedence would have
/// it reduce on, because the token is not in the reduction's lookahead there. Letting the reduction
/// win top-down would then change the language.
fn settled_everywhere(grammar: &Grammar, lalr: &Automaton) -> HashSet<Contest> {
    let mut settled = HashSet::new();
    let mut settled_in = HashSet::new();
    for resolved in &lalr.resolved {
        let contest = Contest {
            production: resolved.production,
            token: resolved.token,
        };
        settled.insert(contest);
        settled_in.insert((resolved.state, contest));
    }
    for (id, state) in lalr.states.enumerate() {
        for reduction in &state.reductions {
            let production = reduction.production;
            if grammar.precedence(production).is_none() {
                continue;
            }
            for &(token, _) in &state.shifts {
                let contest = Contest { production, token };
                if grammar.resolve(production, token) == Some(Resolution::Shift) {
                    settled.insert(contest);
                } else if !settled_in.contains(&(id, contest)) {
                    settled.remove(&contest);
                }
            }
        }
    }
    settled
}

#[cfg(test)]
mod tests {
    use crate::tables::ll::testing::{rewritten, show_row};

    #[test]
    fn an_operand_ends_unless_the_operator_binds_more_tightly() {
        let table = rewritten("%left '+' %left '*' %% e : e '+' e | e '*' e | 'n' ;");
        assert!(table.is_ll1());
        insta::assert_snapshot!(show_row(&table, "e_tail_level1"), @r"
        $end  e_tail_level1: %empty
        '+'  e_tail_level1: %empty
        '*'  e_tail_level1: '*' e_level2 e_tail_level1
        ");
    }

    #[test]
    fn nonassoc_makes_a_cell_an_error() {
        let table = rewritten("%nonassoc '<' %% e : e '<' e | 'n' ;");
        insta::assert_snapshot!(show_row(&table, "e_tail_level1"), @r"
        $end  e_tail_level1: %empty
        '<'  error
        ");
    }
}
