//! The states of an automaton: the rows of its action and goto tables.

use super::item::Item;
use crate::base::graph::reachable;
use crate::base::ids::{Id, IdVec};
use crate::grammar::{Grammar, ProductionId, RuleId, Symbol, TokenId, TokenSet};
use crate::id_type;

id_type!(pub StateId);

pub(super) type States = IdVec<StateId, State>;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Action {
    Shift(StateId),
    Reduce(ProductionId),
    Accept,
    /// Made by `%nonassoc`.
    Error,
}

#[derive(Clone, Debug)]
pub struct Reduction {
    /// An `$accept` production here stands for accepting on `$end`.
    pub production: ProductionId,
    pub lookahead: TokenSet,
}

/// In a finished automaton, precedence has had its say, and what still overlaps is a conflict: a
/// cell takes its error, else its shift or accept, else its earliest reduction.
#[derive(Clone, Debug)]
pub struct State {
    /// What is read to get here; `None` in a start state.
    pub symbol: Option<Symbol>,
    /// Sorted.
    pub kernel: Vec<Item>,
    /// Sorted by token.
    pub shifts: Vec<(TokenId, StateId)>,
    /// Sorted by rule.
    pub gotos: Vec<(RuleId, StateId)>,
    /// Sorted by production.
    pub reductions: Vec<Reduction>,
    /// The cells that `%nonassoc` made errors, sorted.
    pub errors: Vec<TokenId>,
}

impl State {
    /// Where reading `symbol` leads.
    pub fn next(&self, symbol: Symbol) -> Option<StateId> {
        match symbol {
            Symbol::Token(token) => target(&self.shifts, token),
            Symbol::Rule(rule) => target(&self.gotos, rule),
        }
    }

    /// Shifts, then gotos.
    pub fn transitions(&self) -> impl Iterator<Item = (Symbol, StateId)> + '_ {
        let shift = |&(token, to)| (Symbol::Token(token), to);
        let goto = |&(rule, to)| (Symbol::Rule(rule), to);
        self.shifts
            .iter()
            .map(shift)
            .chain(self.gotos.iter().map(goto))
    }

    /// In the order of [`transitions`](Self::transitions).
    pub(super) fn targets(&self) -> impl Iterator<Item = StateId> + '_ {
        let shifts = self.shifts.iter().map(|&(_, to)| to);
        shifts.chain(self.gotos.iter().map(|&(_, to)| to))
    }

    pub(super) fn targets_mut(&mut self) -> impl Iterator<Item = &mut StateId> {
        let shifts = self.shifts.iter_mut().map(|(_, to)| to);
        shifts.chain(self.gotos.iter_mut().map(|(_, to)| to))
    }

    pub fn shifted_tokens(&self) -> impl Iterator<Item = TokenId> + '_ {
        self.shifts.iter().map(|&(token, _)| token)
    }

    /// The tokens on which `production` is reduced, if it is complete here.
    pub fn lookahead(&self, production: ProductionId) -> Option<&TokenSet> {
        let mut reductions = self.reductions.iter();
        let found = reductions.find(|reduction| reduction.production == production)?;
        Some(&found.lookahead)
    }

    /// The productions whose lookaheads hold `token`, in order.
    pub fn reductions_on(&self, token: TokenId) -> impl Iterator<Item = ProductionId> + '_ {
        self.reductions
            .iter()
            .filter(move |reduction| reduction.lookahead.contains(token))
            .map(|reduction| reduction.production)
    }

    /// The kernel, then the items that it predicts.
    pub fn items<'a>(&'a self, grammar: &'a Grammar) -> impl Iterator<Item = Item> + 'a {
        // The rules that a state predicts are exactly those that it has a goto on.
        let predicted = self
            .gotos
            .iter()
            .flat_map(|&(rule, _)| &grammar.rules[rule].productions)
            .map(|&production| Item::at_start(production));
        self.kernel.iter().copied().chain(predicted)
    }

    /// The action taken on `token`, then its unresolved rivals.
    pub fn actions<'a>(
        &'a self,
        grammar: &'a Grammar,
        token: TokenId,
    ) -> impl Iterator<Item = Action> + 'a {
        let is_entry = |production| grammar.productions[production].is_entry();
        let error = self.errors.contains(&token).then_some(Action::Error);
        let accepts = token == TokenId::END && self.reductions_on(token).any(is_entry);
        let accept = accepts.then_some(Action::Accept);
        let shift = self.next(Symbol::Token(token)).map(Action::Shift);
        let reduces = self
            .reductions_on(token)
            .filter(move |&production| !is_entry(production))
            .map(Action::Reduce);
        error.into_iter().chain(accept).chain(shift).chain(reduces)
    }

    /// The actions that a GLR parser takes side by side on `token`. Empty where it takes one or none.
    pub fn rivals(&self, grammar: &Grammar, token: TokenId) -> Vec<Action> {
        if grammar.glr.is_none() || token == TokenId::ERROR {
            return Vec::new();
        }
        let actions: Vec<_> = self.actions(grammar, token).collect();
        match actions[..] {
            [Action::Shift(_) | Action::Reduce(_), _, ..] => actions,
            _ => Vec::new(),
        }
    }

    /// The tokens that have an action.
    pub fn tokens(&self, grammar: &Grammar) -> TokenSet {
        let mut tokens = grammar.token_set(self.shifted_tokens());
        tokens.extend(self.errors.iter().copied());
        for reduction in &self.reductions {
            tokens.union_with(&reduction.lookahead);
        }
        tokens
    }
}

#[inline(always)]
fn target<S: Id>(transitions: &[(S, StateId)], symbol: S) -> Option<StateId> {
    let (_, to) = transitions[position(transitions, symbol)?];
    Some(to)
}

/// Where `symbol` is among a state's shifts or gotos. The standard binary search is several times
/// slower when unoptimised, as a build script is.
#[inline(always)]
pub(super) fn position<S: Id>(transitions: &[(S, StateId)], symbol: S) -> Option<usize> {
    let wanted = symbol.index();
    let mut low = 0;
    let mut high = transitions.len();
    while low < high {
        let middle = (low + high) / 2;
        let (found, _) = transitions[middle];
        match found.index() {
            found if found == wanted => return Some(middle),
            found if found < wanted => low = middle + 1,
            _ => high = middle,
        }
    }
    None
}

/// For each state, those that have a transition to it.
pub fn predecessors(states: &States) -> IdVec<StateId, Vec<StateId>> {
    let mut predecessors = IdVec::filled(Vec::new(), states.len());
    for (from, state) in states.enumerate() {
        for to in state.targets() {
            predecessors[to].push(from);
        }
    }
    predecessors
}

pub(super) fn start_states(grammar: &Grammar) -> impl Iterator<Item = StateId> {
    (0..grammar.entries().len()).map(StateId::new)
}

/// Drops the states that no start state leads to, and tells each state's new id.
pub(super) fn prune(grammar: &Grammar, states: &mut States) -> IdVec<StateId, Option<StateId>> {
    let edges = states
        .iter()
        .map(|state| state.targets().collect())
        .collect();
    let reached = reachable(&edges, start_states(grammar));
    let mut new_ids = IdVec::filled(None, states.len());
    for (index, old_id) in reached.iter().enumerate() {
        new_ids[old_id] = Some(StateId::new(index));
    }
    if reached.len() < states.len() {
        *states = reached.iter().map(|id| states[id].clone()).collect();
        for target in states.iter_mut().flat_map(State::targets_mut) {
            *target = new_ids[*target].expect("a reachable state leads to reachable ones");
        }
    }
    new_ids
}
