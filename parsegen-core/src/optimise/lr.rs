//! The LR automaton as it runs; the runtime's LR driver explains the codes.
//!
//! Each state's commonest reduction becomes its default. A state that can only reduce is fused into
//! the shifts and gotos that lead to it. And chains of silent unit reductions go: reading a symbol
//! leads to one merged state, which does on each token what the chain would have ended in.

use std::collections::HashMap;

use super::layout::Layout;
use super::pack::{Matrix, Row};
use super::{ReductionId, Reductions};
use crate::base::ids::{Id, IdSet, IdVec};
use crate::grammar::{Grammar, ProductionId, RuleId, Symbol, TokenId};
use crate::id_type;
use crate::tables::lr::{Action, Automaton, State, StateId};

id_type!(NodeId);

/// Merged states multiply a table's rows, so only an automaton of up to this many cells gets them.
const MERGING_CELLS: usize = 250_000;

pub struct Machine {
    pub waiting: usize,
    pub states: usize,
    pub starts: Vec<usize>,
    pub actions: Matrix,
    /// A row for each rule.
    pub gotos: Matrix,
    pub sole_gotos: Vec<usize>,
    pub reductions: Reductions,
}

/// A textbook state's actions, with a default.
struct Defaulted {
    default: Action,
    cells: Vec<(TokenId, Action)>,
    /// The rules of its silent unit reductions.
    renames: Vec<RuleId>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Code {
    Go(NodeId),
    GoAndReduce(ReductionId),
    Reduce(ReductionId),
    Error,
    Accept,
}

struct Node {
    /// The state that acts on each token; just the one if nothing was merged.
    actors: Vec<StateId>,
    default: Code,
    cells: Vec<(TokenId, Code)>,
}

struct Builder<'a> {
    grammar: &'a Grammar,
    layout: &'a Layout,
    states: &'a IdVec<StateId, State>,
    rows: IdVec<StateId, Defaulted>,
    nodes: IdVec<NodeId, Node>,
    plain: IdVec<StateId, Option<Code>>,
    by_chain: HashMap<Vec<StateId>, Code>,
    by_actors: HashMap<Vec<StateId>, NodeId>,
    /// How many more merged states may be made.
    budget: usize,
    merges: bool,
    reductions: Reductions,
}

pub fn machine(grammar: &Grammar, layout: &Layout, automaton: &Automaton) -> Machine {
    let states = &automaton.states;
    let mut builder = Builder {
        grammar,
        layout,
        states,
        rows: states
            .iter()
            .map(|state| with_default(grammar, layout, state))
            .collect(),
        nodes: IdVec::new(),
        plain: IdVec::filled(None, states.len()),
        by_chain: HashMap::new(),
        by_actors: HashMap::new(),
        budget: states.len().max(512),
        merges: states
            .len()
            .saturating_mul(grammar.tokens.len() + grammar.rules.len())
            <= MERGING_CELLS,
        reductions: Reductions::default(),
    };
    for start in states.ids().take(grammar.entries().len()) {
        builder.node(vec![start]);
    }
    let gotos = builder.explore();
    builder.encode(&gotos)
}

fn with_default(grammar: &Grammar, layout: &Layout, state: &State) -> Defaulted {
    let mut cells: Vec<_> = state
        .errors
        .iter()
        .map(|&token| (token, Action::Error))
        .collect();
    cells.extend(
        state
            .shifts
            .iter()
            .map(|&(token, to)| (token, Action::Shift(to))),
    );
    let (mut default, mut renames) = (Action::Error, Vec::new());
    if !state.reductions.is_empty() {
        let mut taken = grammar.empty_token_set();
        taken.extend(cells.iter().map(|it| it.0));
        let accepts =
            |production: ProductionId| grammar.productions[production].rule == RuleId::ACCEPT;
        if state.reductions.iter().any(|it| accepts(it.production)) && taken.insert(TokenId::END) {
            cells.push((TokenId::END, Action::Accept));
        }
        let mut won = Vec::new();
        for reduction in state.reductions.iter().filter(|it| !accepts(it.production)) {
            let mut tokens = reduction.lookahead.clone();
            tokens.subtract(&taken);
            taken.union_with(&tokens);
            won.extend((!tokens.is_empty()).then_some((reduction.production, tokens)));
        }
        let commonest = won.iter().rev().max_by_key(|it| it.1.len()).map(|it| it.0);
        default = commonest.map_or(default, Action::Reduce);
        for (production, tokens) in won {
            renames.extend(renamed_as(grammar, layout, Action::Reduce(production)));
            if Some(production) != commonest {
                cells.extend(
                    tokens
                        .iter()
                        .map(|token| (token, Action::Reduce(production))),
                );
            }
        }
        cells.sort_by_key(|it| it.0);
    }
    Defaulted {
        default,
        cells,
        renames,
    }
}

fn renamed_as(grammar: &Grammar, layout: &Layout, action: Action) -> Option<RuleId> {
    let Action::Reduce(id) = action else {
        return None;
    };
    let production = &grammar.productions[id];
    (layout.silent[id] && production.symbols.len() == 1).then_some(production.rule)
}

impl Defaulted {
    fn action(&self, token: TokenId) -> Action {
        self.cells
            .binary_search_by_key(&token, |it| it.0)
            .map_or(self.default, |at| self.cells[at].1)
    }
}

impl Builder<'_> {
    /// Fills in every node that can be reached, and returns the gotos by rule.
    fn explore(&mut self) -> IdVec<RuleId, Vec<(NodeId, Code)>> {
        let rules = self.grammar.rules.len();
        let mut gotos = IdVec::filled(Vec::new(), rules);
        // A rule that is only ever renamed into is never reduced to, and needs no gotos.
        let mut reduced = IdSet::new(rules);
        let mut waiting =
            IdVec::<RuleId, Vec<(NodeId, StateId, StateId)>>::filled(Vec::new(), rules);
        let (mut ready, mut nodes_done, mut reductions_done) = (Vec::new(), 0, 0);
        loop {
            if nodes_done < self.nodes.len() {
                let node = NodeId::new(nodes_done);
                self.fill(node);
                let mut seen = IdSet::new(rules);
                for actor in distinct(&self.nodes[node].actors) {
                    for &(rule, to) in self.states[actor]
                        .gotos
                        .iter()
                        .filter(|it| seen.insert(it.0))
                    {
                        match reduced.contains(rule) {
                            true => ready.push((rule, (node, actor, to))),
                            false => waiting[rule].push((node, actor, to)),
                        }
                    }
                }
                nodes_done += 1;
            } else if let Some(&production) = self.reductions.list.as_slice().get(reductions_done) {
                let rule = self.grammar.productions[production].rule;
                reduced.insert(rule);
                ready.extend(waiting[rule].drain(..).map(|it| (rule, it)));
                reductions_done += 1;
            } else if ready.is_empty() {
                return gotos;
            }
            for (rule, (node, actor, to)) in ready.drain(..) {
                gotos[rule].push((node, self.target(actor, to)));
            }
        }
    }

    fn node(&mut self, actors: Vec<StateId>) -> NodeId {
        self.nodes.push(Node {
            actors,
            default: Code::Error,
            cells: Vec::new(),
        })
    }

    fn fill(&mut self, node: NodeId) {
        let actors = self.nodes[node].actors.clone();
        let fallback = actors
            .get(TokenId::INVALID.index())
            .copied()
            .unwrap_or(actors[0]);
        let default = self.code(fallback, self.rows[fallback].default);
        let mut cells = Vec::new();
        if let [state] = actors[..] {
            for at in 0..self.rows[state].cells.len() {
                let (token, action) = self.rows[state].cells[at];
                cells.push((token, self.code(state, action)));
            }
        } else {
            for (token, state) in self.grammar.tokens.ids().zip(actors) {
                cells.push((token, self.code(state, self.rows[state].action(token))));
            }
            cells.retain(|it| it.1 != default);
        }
        (self.nodes[node].default, self.nodes[node].cells) = (default, cells);
    }

    fn code(&mut self, state: StateId, action: Action) -> Code {
        match action {
            Action::Shift(to) => self.target(state, to),
            Action::Reduce(production) => {
                Code::Reduce(self.reductions.id(self.grammar, self.layout, production))
            }
            Action::Error => Code::Error,
            Action::Accept => Code::Accept,
        }
    }

    fn plain(&mut self, state: StateId) -> Code {
        if let Some(code) = self.plain[state] {
            return code;
        }
        let code = match (self.rows[state].default, self.rows[state].cells.is_empty()) {
            (Action::Reduce(production), true)
                if !self.grammar.productions[production].symbols.is_empty() =>
            {
                Code::GoAndReduce(self.reductions.id(self.grammar, self.layout, production))
            }
            _ => Code::Go(self.node(vec![state])),
        };
        *self.plain[state].insert(code)
    }

    /// The states that renaming can lead to, once `from` has read a symbol into `to`.
    fn chain(&self, from: StateId, to: StateId) -> Vec<StateId> {
        let (mut chain, mut done) = (vec![to], 0);
        while let Some(&state) = chain.get(done) {
            for next in self.rows[state]
                .renames
                .iter()
                .filter_map(|&rule| self.states[from].next(Symbol::Rule(rule)))
            {
                if !chain.contains(&next) {
                    chain.push(next);
                }
            }
            done += 1;
        }
        chain
    }

    fn target(&mut self, from: StateId, mut to: StateId) -> Code {
        if !self.merges || self.rows[to].renames.is_empty() {
            return self.plain(to);
        }
        while self.rows[to].cells.is_empty()
            && let Some(next) = self.renamed(from, self.rows[to].default)
        {
            to = next;
        }
        let chain = self.chain(from, to);
        if let Some(&code) = self.by_chain.get(&chain) {
            return code;
        }
        let code = match self.merged(from, &chain) {
            Some(node) => Code::Go(node),
            None => self.plain(to),
        };
        *self.by_chain.entry(chain).or_insert(code)
    }

    fn renamed(&self, from: StateId, action: Action) -> Option<StateId> {
        self.states[from].next(Symbol::Rule(renamed_as(self.grammar, self.layout, action)?))
    }

    fn merged(&mut self, from: StateId, chain: &[StateId]) -> Option<NodeId> {
        // Recovery must find the very state that yacc would have on its stack.
        if chain.len() == 1
            || chain.iter().any(|&it| {
                self.states[it]
                    .next(Symbol::Token(TokenId::ERROR))
                    .is_some()
            })
        {
            return None;
        }
        let actor = |token| {
            std::iter::successors(Some(chain[0]), |&it| {
                self.renamed(from, self.rows[it].action(token))
            })
            .last()
        };
        let actors: Vec<_> = self.grammar.tokens.ids().filter_map(actor).collect();
        if let Some(&node) = self.by_actors.get(&actors) {
            return Some(node);
        }
        // A reduction cannot tell which of the merged states it returns to, so their gotos must agree.
        let mut targets = HashMap::new();
        for state in distinct(&actors) {
            for &(rule, to) in &self.states[state].gotos {
                let chain = self.chain(state, to);
                if *targets.entry(rule).or_insert_with(|| chain.clone()) != chain {
                    return None;
                }
            }
        }
        self.budget = self.budget.checked_sub(1)?;
        let node = self.node(actors.clone());
        Some(*self.by_actors.entry(actors).or_insert(node))
    }

    fn encode(self, gotos: &IdVec<RuleId, Vec<(NodeId, Code)>>) -> Machine {
        let is_eager =
            |node: &Node| node.cells.is_empty() && matches!(node.default, Code::Reduce(_));
        let mut order: Vec<_> = self.nodes.ids().collect();
        order.sort_by_key(|&id| is_eager(&self.nodes[id]));
        let mut number = IdVec::<NodeId, usize>::filled(0, order.len());
        order
            .iter()
            .enumerate()
            .for_each(|(at, &id)| number[id] = at);
        let (states, reductions) = (order.len(), self.reductions.list.len());
        let encode = |code| match code {
            Code::Go(node) => number[node],
            Code::GoAndReduce(it) => states + it.index(),
            Code::Reduce(it) => states + reductions + it.index(),
            Code::Error => states + 2 * reductions,
            Code::Accept => states + 2 * reductions + 1,
        };
        let action_row = |&id: &NodeId| {
            let node = &self.nodes[id];
            Row {
                default: encode(node.default),
                cells: node
                    .cells
                    .iter()
                    .map(|&(token, code)| (token.index(), encode(code)))
                    .collect(),
            }
        };
        let goto_row = |gotos: &Vec<(NodeId, Code)>| {
            let mut cells: Vec<_> = gotos
                .iter()
                .map(|&(node, code)| (number[node], encode(code)))
                .collect();
            cells.sort_by_key(|it| it.1);
            let default = cells
                .chunk_by(|a, b| a.1 == b.1)
                .max_by_key(|run| run.len())
                .map_or(0, |run| run[0].1);
            cells.retain(|it| it.1 != default);
            cells.sort();
            Row { default, cells }
        };
        let goto_rows: Vec<_> = gotos.iter().map(goto_row).collect();
        Machine {
            waiting: self.nodes.iter().filter(|it| !is_eager(it)).count(),
            states,
            starts: number
                .iter()
                .take(self.grammar.entries().len())
                .copied()
                .collect(),
            actions: Matrix::new(
                &order.iter().map(action_row).collect::<Vec<_>>(),
                self.grammar.tokens.len(),
            ),
            gotos: Matrix::new(&goto_rows, states),
            sole_gotos: goto_rows
                .iter()
                .map(|row| if row.cells.is_empty() { row.default } else { 0 })
                .collect(),
            reductions: self.reductions,
        }
    }
}

fn distinct(states: &[StateId]) -> Vec<StateId> {
    let mut states = states.to_vec();
    states.sort();
    states.dedup();
    states
}
