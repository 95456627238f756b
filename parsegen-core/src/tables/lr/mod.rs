//! The LR family: textbook automata, and their conflicts as Bison counts them.

mod cores;
mod flow;
mod ielr;
mod lalr;
mod lr1;
mod resolve;

use crate::Algorithm;
use crate::base::ids::{Id, IdVec};
use crate::base::limits;
use crate::diagnostic::{Code, Diagnostic};
use crate::grammar::analysis::Analysis;
use crate::grammar::{Grammar, ProductionId, Resolution, RuleId, Symbol, TokenId, TokenSet};
use crate::id_type;

id_type!(pub StateId);

/// A production with `dot` of its symbols read.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Item {
    pub production: ProductionId,
    pub dot: u32,
}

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

/// A state after precedence has had its say. What still overlaps is a conflict: a cell takes its
/// error, else its shift or accept, else its earliest reduction.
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

/// One cell that more than one action claims.
#[derive(Clone, Debug)]
pub struct Conflict {
    pub state: StateId,
    pub token: TokenId,
    pub shift: bool,
    pub reductions: Vec<ProductionId>,
}

/// One shift/reduce choice that precedence settled.
#[derive(Clone, Copy, Debug)]
pub struct Resolved {
    pub state: StateId,
    pub token: TokenId,
    pub production: ProductionId,
    pub resolution: Resolution,
}

#[derive(Clone, Debug)]
pub struct Automaton {
    /// State `i` is the start state of `Grammar::entries()[i]`.
    pub states: IdVec<StateId, State>,
    pub conflicts: Vec<Conflict>,
    pub resolved: Vec<Resolved>,
}

type States = IdVec<StateId, State>;

/// The automaton would pass [`limits::LR_STATES`] or [`limits::LR_WORK`].
#[derive(Clone, Copy, Debug)]
pub struct TooLarge;

impl TooLarge {
    pub fn diagnostic(self, grammar: &Grammar, algorithm: Algorithm) -> Diagnostic {
        let message = format!("this grammar's {algorithm} automaton is too large to build");
        let error = Diagnostic::error(Code::TooLarge, grammar.rules[RuleId::ACCEPT].loc, message)
            .note(format!(
                "the limits are {} states and {} transitions",
                limits::LR_STATES,
                limits::LR_WORK
            ));
        match algorithm {
            Algorithm::Lr1 => {
                error.help("ielr1 parses the same inputs the same way, with far fewer states")
            }
            _ => error,
        }
    }
}

fn check_size(grammar: &Grammar, states: usize, work: usize, sets: usize) -> Result<(), TooLarge> {
    let fits = states <= limits::LR_STATES && work <= limits::LR_WORK;
    (fits && limits::sets_fit(sets, grammar.tokens.len()))
        .then_some(())
        .ok_or(TooLarge)
}

impl Automaton {
    /// An LL algorithm gets the LALR(1) automaton.
    pub fn new(
        grammar: &Grammar,
        analysis: &Analysis,
        algorithm: Algorithm,
    ) -> Result<Self, TooLarge> {
        Ok(Self::with_unreachable(grammar, analysis, algorithm)?.without_unreachable(grammar))
    }

    /// Keeps the states that precedence cut off.
    pub fn with_unreachable(
        grammar: &Grammar,
        analysis: &Analysis,
        algorithm: Algorithm,
    ) -> Result<Self, TooLarge> {
        let mut states = cores::build(grammar)?;
        match algorithm {
            Algorithm::Lr0 | Algorithm::Slr1 => {
                let mut any = grammar.used_tokens();
                any.insert(TokenId::END);
                for reduction in states.iter_mut().flat_map(|state| &mut state.reductions) {
                    let rule = grammar.productions[reduction.production].rule;
                    let follows = algorithm == Algorithm::Slr1 || rule == RuleId::ACCEPT;
                    reduction.lookahead.union_with(if follows {
                        &analysis.follow[rule]
                    } else {
                        &any
                    });
                }
            }
            Algorithm::Lr1 => states = lr1::build(grammar, analysis, &states)?,
            Algorithm::Ielr1 => {
                lalr::add_lookaheads(grammar, analysis, &mut states);
                states = ielr::split(grammar, analysis, &states)?;
                lalr::add_lookaheads(grammar, analysis, &mut states);
            }
            Algorithm::Lalr1 | Algorithm::Ll1 | Algorithm::Descent => {
                lalr::add_lookaheads(grammar, analysis, &mut states)
            }
        }
        Ok(resolve::by_precedence(grammar, states))
    }

    pub fn shift_reduce(&self) -> usize {
        self.conflicts.iter().filter(|it| it.shift).count()
    }

    pub fn reduce_reduce(&self) -> usize {
        self.conflicts
            .iter()
            .map(|it| it.reductions.len() - 1)
            .sum()
    }
}

impl Item {
    /// The symbols after the dot.
    pub fn rest(self, grammar: &Grammar) -> &[Symbol] {
        &grammar.productions[self.production].symbols[self.dot as usize..]
    }

    /// `expr: expr • '+' term`.
    pub fn show(self, grammar: &Grammar) -> String {
        let production = &grammar.productions[self.production];
        let mut names: Vec<_> = production
            .symbols
            .iter()
            .map(|&it| grammar.name(it))
            .collect();
        names.insert(self.dot as usize, "•");
        format!(
            "{}: {}",
            grammar.rules[production.rule].name,
            names.join(" ")
        )
    }
}

/// The position of `key` in a sorted list. The standard search is several times slower when unoptimised.
#[inline(always)]
fn position<K: Id>(list: &[(K, StateId)], key: K) -> Option<usize> {
    let (mut low, mut high, key) = (0, list.len(), key.index());
    while low < high {
        let middle = (low + high) / 2;
        match list[middle].0.index() {
            found if found == key => return Some(middle),
            found if found < key => low = middle + 1,
            _ => high = middle,
        }
    }
    None
}

impl State {
    pub fn next(&self, symbol: Symbol) -> Option<StateId> {
        Some(match symbol {
            Symbol::Token(token) => self.shifts[position(&self.shifts, token)?].1,
            Symbol::Rule(rule) => self.gotos[position(&self.gotos, rule)?].1,
        })
    }

    /// Shifts, then gotos.
    pub fn transitions(&self) -> impl Iterator<Item = (Symbol, StateId)> + '_ {
        let shifts = self
            .shifts
            .iter()
            .map(|&(token, to)| (Symbol::Token(token), to));
        shifts.chain(
            self.gotos
                .iter()
                .map(|&(rule, to)| (Symbol::Rule(rule), to)),
        )
    }

    fn targets_mut(&mut self) -> impl Iterator<Item = &mut StateId> {
        let shifts = self.shifts.iter_mut().map(|it| &mut it.1);
        shifts.chain(self.gotos.iter_mut().map(|it| &mut it.1))
    }

    /// The kernel, then the items that it predicts.
    pub fn items<'a>(&'a self, grammar: &'a Grammar) -> impl Iterator<Item = Item> + 'a {
        let predicted = self
            .gotos
            .iter()
            .flat_map(|&(rule, _)| &grammar.rules[rule].productions);
        self.kernel
            .iter()
            .copied()
            .chain(predicted.map(|&production| Item { production, dot: 0 }))
    }

    /// The action taken on `token`, then its unresolved rivals.
    pub fn actions<'a>(
        &'a self,
        grammar: &'a Grammar,
        token: TokenId,
    ) -> impl Iterator<Item = Action> + 'a {
        let accepts = |it: &&Reduction| grammar.productions[it.production].rule == RuleId::ACCEPT;
        let reductions = self
            .reductions
            .iter()
            .filter(move |it| it.lookahead.contains(token));
        let error = self.errors.contains(&token).then_some(Action::Error);
        let accept = reductions.clone().find(accepts).map(|_| Action::Accept);
        let shift = self.next(Symbol::Token(token)).map(Action::Shift);
        let reduces = reductions
            .filter(move |it| !accepts(it))
            .map(|it| Action::Reduce(it.production));
        error.into_iter().chain(accept).chain(shift).chain(reduces)
    }

    /// The tokens that have an action.
    pub fn tokens(&self, grammar: &Grammar) -> TokenSet {
        let mut tokens = grammar.empty_token_set();
        tokens.extend(
            self.shifts
                .iter()
                .map(|it| it.0)
                .chain(self.errors.iter().copied()),
        );
        for reduction in &self.reductions {
            tokens.union_with(&reduction.lookahead);
        }
        tokens
    }
}

pub fn predecessors(states: &States) -> IdVec<StateId, Vec<StateId>> {
    let mut all = IdVec::filled(Vec::new(), states.len());
    for (id, state) in states.enumerate() {
        state.transitions().for_each(|(_, to)| all[to].push(id));
    }
    all
}

/// Drops the states that no start state leads to, and tells each state's new id.
fn prune(grammar: &Grammar, states: &mut States) -> IdVec<StateId, Option<StateId>> {
    let edges = states
        .iter()
        .map(|state| state.transitions().map(|it| it.1).collect())
        .collect();
    let reached = crate::base::graph::reachable(&edges, states.ids().take(grammar.entries().len()));
    let mut new_ids = IdVec::filled(None, states.len());
    for (new, old) in reached.iter().enumerate() {
        new_ids[old] = Some(StateId::new(new));
    }
    if reached.len() < states.len() {
        *states = reached.iter().map(|old| states[old].clone()).collect();
        for target in states.iter_mut().flat_map(State::targets_mut) {
            *target = new_ids[*target].unwrap_or(*target);
        }
    }
    new_ids
}
