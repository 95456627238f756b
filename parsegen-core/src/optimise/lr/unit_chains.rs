//! Merges the states along chains of unit reductions, after Pager ("Eliminating unit productions
//! from LR parsers"), but only those reductions that are no-ops.
//!
//! ```text
//! sum  : sum '+' term | term ;
//! term : term '*' 'n' | 'n' ;
//! ```
//!
//! A unit reduction only swaps the state on top of the stack for another successor of the state
//! below. So once the start state has read an `'n'`, the parser climbs a *chain* of its successors
//! until one has a use for the next token. Where it stops depends on that token alone, and one
//! merged state can do at once what the chain would have ended in:
//!
//! ```text
//! before                                                  after
//! A  term: 'n' •                      reduce, so to B
//! B  sum: term •                      '*'   shift         '*'   shift, as B does
//!    term: term • '*' 'n'             else  reduce, to C  '+'   shift, as C does
//! C  $accept: sum •                   '+'   shift         $end  accept, as C does
//!    sum: sum • '+' term              $end  accept
//! ```
//!
//! Invariant: the stack is as deep as the textbook parser's, and a merged state on it does whatever
//! the member that the textbook parser has there would do. The stack does not record which member
//! that is, so states merge only if it cannot matter later: their gotos agree, and none shifts `error`.

use std::collections::HashMap;

use super::defaults::ActionRow;
use crate::base::ids::IdVec;
use crate::base::order::Order;
use crate::grammar::{Grammar, RuleId, Symbol, TokenId};
use crate::optimise::numbering::NoOps;
use crate::tables::lr::{Action, State, StateId};

/// The states that unit reductions can put in the place of the first, which is one of them.
pub(super) type Chain = Vec<StateId>;

/// A merged state: for each token, the state of the chain that acts on it.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Merged {
    pub member_for: IdVec<TokenId, StateId>,
}

impl Merged {
    /// Sorted, each once.
    pub fn members(&self) -> Vec<StateId> {
        let mut members = self.member_for.as_slice().to_vec();
        members.order();
        members.dedup();
        members
    }
}

/// Throughout, `below` is the state under the chain: the one that has just read a symbol.
pub(super) struct UnitChains<'a> {
    grammar: &'a Grammar,
    no_ops: &'a NoOps,
    states: &'a IdVec<StateId, State>,
    rows: &'a IdVec<StateId, ActionRow>,
    /// For each state, the rules that its no-op unit reductions make.
    unit_rules: IdVec<StateId, Vec<RuleId>>,
}

impl<'a> UnitChains<'a> {
    pub fn new(
        grammar: &'a Grammar,
        no_ops: &'a NoOps,
        states: &'a IdVec<StateId, State>,
        rows: &'a IdVec<StateId, ActionRow>,
    ) -> Self {
        let unit_rules = |row: &ActionRow| {
            let rules = row
                .values()
                .filter_map(|&action| unit_rule(grammar, no_ops, action));
            let mut rules: Vec<_> = rules.collect();
            rules.order();
            rules.dedup();
            rules
        };
        let unit_rules = rows.iter().map(unit_rules).collect();
        Self {
            grammar,
            no_ops,
            states,
            rows,
            unit_rules,
        }
    }

    pub fn starts_at(&self, state: StateId) -> bool {
        !self.unit_rules[state].is_empty()
    }

    /// Passes the states that make a unit reduction whatever the token, as `A` does above.
    pub fn skip_unconditional(&self, below: StateId, mut state: StateId) -> StateId {
        while self.rows[state].cells.is_empty()
            && let Some(next) = self.step(below, self.rows[state].default)
        {
            state = next;
        }
        state
    }

    pub fn chain(&self, below: StateId, first: StateId) -> Chain {
        let mut chain = vec![first];
        let mut done = 0;
        while let Some(&state) = chain.get(done) {
            for &rule in &self.unit_rules[state] {
                if let Some(next) = self.states[below].next(Symbol::Rule(rule))
                    && !chain.contains(&next)
                {
                    chain.push(next);
                }
            }
            done += 1;
        }
        chain
    }

    /// The one state that can stand for `chain`, if it has several and the invariant allows it.
    pub fn merge(&self, below: StateId, chain: &Chain) -> Option<Merged> {
        // Recovery pops to a state that shifts `error`, and must find the one that yacc would.
        let shifts_error = |&state: &StateId| {
            self.states[state]
                .next(Symbol::Token(TokenId::ERROR))
                .is_some()
        };
        if chain.len() == 1 || chain.iter().any(shifts_error) {
            return None;
        }
        let tokens = self.grammar.tokens.ids();
        let member_for = tokens
            .map(|token| self.climb(below, chain[0], token))
            .collect();
        let merged = Merged { member_for };
        self.gotos_agree(&merged).then_some(merged)
    }

    /// The state in which the unit reductions end when `token` is next.
    fn climb(&self, below: StateId, mut state: StateId, token: TokenId) -> StateId {
        while let Some(next) = self.step(below, *self.rows[state].get(token)) {
            state = next;
        }
        state
    }

    /// Where `action` leads, if it is a no-op unit reduction.
    fn step(&self, below: StateId, action: Action) -> Option<StateId> {
        let rule = unit_rule(self.grammar, self.no_ops, action)?;
        self.states[below].next(Symbol::Rule(rule))
    }

    /// Whether all members that have a goto for a rule go into the same chain on it.
    fn gotos_agree(&self, merged: &Merged) -> bool {
        let mut chains = HashMap::new();
        for member in merged.members() {
            for &(rule, target) in &self.states[member].gotos {
                let chain = self.chain(member, target);
                if *chains.entry(rule).or_insert_with(|| chain.clone()) != chain {
                    return false;
                }
            }
        }
        true
    }
}

/// The rule that `action` makes, if it is a no-op unit reduction.
fn unit_rule(grammar: &Grammar, no_ops: &NoOps, action: Action) -> Option<RuleId> {
    let Action::Reduce(id) = action else {
        return None;
    };
    let production = &grammar.productions[id];
    (no_ops.contains(id) && production.symbols.len() == 1).then_some(production.rule)
}
