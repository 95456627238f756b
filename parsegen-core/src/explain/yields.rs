//! Short strings for a rule that the automaton, with precedence applied, really reads as that rule.
//!
//! Precedence takes tokens out of reductions' lookaheads. So reading a string leaves a demand on
//! the token after it, which the searches carry along as a [`Next`].

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashMap};
use std::rc::Rc;

use crate::base::ids::IdVec;
use crate::grammar::shortest::{Cost, ENDLESS, Shortest, Starting, token_cost};
use crate::grammar::tree::{Forest, NodeId};
use crate::grammar::{Grammar, ProductionId, Resolution, RuleId, Symbol, TokenId, TokenSet};
use crate::id_type;
use crate::tables::lr::{Automaton, StateId};

id_type!(
    /// The set of tokens that may come next.
    pub(super) Next
);

impl Next {
    pub const ANY: Self = Self(0);
}

#[derive(Clone, Copy)]
pub(super) struct Yield {
    pub tree: NodeId,
    pub cost: Cost,
    pub first: Option<TokenId>,
    pub next: Next,
}

#[derive(Clone, Copy)]
pub(super) enum Move {
    Read(NodeId),
    Reduce(ProductionId),
}

pub(super) struct Yields<'a> {
    pub grammar: &'a Grammar,
    pub automaton: &'a Automaton,
    pub shortest: Shortest,
    pub forest: Forest,
    sets: IdVec<Next, TokenSet>,
    ids: HashMap<TokenSet, Next>,
    /// The lookaheads that a reduction lost to precedence.
    lost: HashMap<(StateId, ProductionId), TokenSet>,
    starting: HashMap<TokenId, Rc<Starting>>,
    guesses: HashMap<(Symbol, Option<TokenId>), Option<NodeId>>,
    known: HashMap<(StateId, Symbol, Next), Rc<[Yield]>>,
    /// Steps taken, which callers count against their budgets.
    pub steps: usize,
}

/// What a leftmost derivation has still to do, as a shared list.
struct Pending {
    task: Task,
    rest: Option<Rc<Pending>>,
    /// The least that it can cost, and the least if it is to start with the demanded token.
    cost: Cost,
    starting_cost: Cost,
}

#[derive(Clone, Copy)]
enum Task {
    Expand(Symbol),
    /// With the state that the production began in.
    Reduce(ProductionId, StateId),
}

struct Partial {
    state: StateId,
    next: Next,
    cost: Cost,
    pending: Option<Rc<Pending>>,
    /// The derivation that this one extends, and the task that it finished.
    parent: Option<(usize, Option<Task>)>,
}

impl<'a> Yields<'a> {
    pub fn new(grammar: &'a Grammar, automaton: &'a Automaton) -> Self {
        let mut lost = HashMap::new();
        for it in automaton
            .resolved
            .iter()
            .filter(|it| it.resolution != Resolution::Reduce)
        {
            let mut lose = |production| {
                lost.entry((it.state, production))
                    .or_insert_with(|| grammar.empty_token_set())
                    .insert(it.token)
            };
            lose(it.production);
            if it.resolution == Resolution::Error {
                automaton.states[it.state]
                    .reductions
                    .iter()
                    .for_each(|other| _ = lose(other.production));
            }
        }
        let mut any = grammar.empty_token_set();
        any.extend(grammar.tokens.ids());
        Self {
            grammar,
            automaton,
            shortest: Shortest::new(grammar),
            forest: Forest::default(),
            sets: vec![any.clone()].into(),
            ids: HashMap::from([(any, Next::ANY)]),
            lost,
            starting: HashMap::new(),
            guesses: HashMap::new(),
            known: HashMap::new(),
            steps: 0,
        }
    }

    fn intern(&mut self, set: TokenSet) -> Next {
        *self
            .ids
            .entry(set)
            .or_insert_with_key(|set| self.sets.push(set.clone()))
    }

    pub fn only(&mut self, token: TokenId) -> Next {
        let mut set = self.grammar.empty_token_set();
        set.insert(token);
        self.intern(set)
    }

    pub fn both(&mut self, a: Next, b: Next) -> Next {
        if a == b || b == Next::ANY {
            return a;
        }
        let mut set = self.sets[a].clone();
        set.intersect_with(&self.sets[b]);
        self.intern(set)
    }

    pub fn allows(&self, next: Next, token: TokenId) -> bool {
        self.sets[next].contains(token)
    }

    /// What may come next once `state` has reduced `production`; `None` if nothing can.
    pub fn reduce(
        &mut self,
        state: StateId,
        production: ProductionId,
        mut next: Next,
    ) -> Option<Next> {
        if let Some(lost) = self.lost.get(&(state, production)) {
            let mut set = self.sets[next].clone();
            set.subtract(lost);
            next = self.intern(set);
        }
        let reduction = self.automaton.states[state]
            .reductions
            .iter()
            .find(|it| it.production == production)?;
        reduction
            .lookahead
            .intersects(&self.sets[next])
            .then_some(next)
    }

    pub fn goto(&self, state: StateId, production: ProductionId) -> Option<StateId> {
        self.automaton.states[state].next(Symbol::Rule(self.grammar.productions[production].rule))
    }

    /// Has the automaton read `tree` from `state`, if it can.
    pub fn replay(&mut self, tree: NodeId, state: StateId, next: Next) -> Option<Yield> {
        let mut read = Yield {
            tree,
            cost: 0,
            first: None,
            next,
        };
        let (mut work, mut state) = (vec![(tree, None)], state);
        while let Some((id, began)) = work.pop() {
            self.steps += 1;
            let node = &self.forest.nodes[id];
            match (node.symbol, node.production, began) {
                (Symbol::Token(token), ..) => {
                    state = self.automaton.states[state]
                        .next(node.symbol)
                        .filter(|_| self.allows(read.next, token))?;
                    read = Yield {
                        tree,
                        cost: read.cost + token_cost(token),
                        first: read.first.or(Some(token)),
                        next: Next::ANY,
                    };
                }
                (_, Some(production), Some(began)) => {
                    read.next = self.reduce(state, production, read.next)?;
                    state = self.goto(began, production)?;
                }
                _ => {
                    work.push((id, Some(state)));
                    work.extend(node.children.iter().rev().map(|&child| (child, None)));
                }
            }
        }
        Some(read)
    }

    /// Ways to read `symbol` in `state`, cheapest first, each with another demand on what follows.
    pub fn of(&mut self, state: StateId, symbol: Symbol, next: Next) -> Rc<[Yield]> {
        if let Some(known) = self.known.get(&(state, symbol, next)) {
            return known.clone();
        }
        let demanded = self.sets[next]
            .iter()
            .next()
            .filter(|_| self.sets[next].len() == 1);
        let starting = demanded.map(|token| {
            let compute = || Rc::new(self.shortest.starting(self.grammar, token));
            self.starting.entry(token).or_insert_with(compute).clone()
        });
        // The grammar's own shortest strings nearly always do.
        let mut guesses = Vec::new();
        let nullable = self.shortest.cost(symbol) == 0;
        if starting.is_none() || nullable {
            guesses.push(self.guess(symbol, None));
        }
        if let Some(starting) = starting.as_deref().filter(|it| it.cost(symbol) < ENDLESS) {
            guesses.push(self.guess(symbol, demanded.zip(Some(starting))));
        }
        let mut found: Vec<_> = guesses
            .iter()
            .filter_map(|&tree| self.replay(tree?, state, next))
            .collect();
        let demands_more =
            |it: &Yield| it.next != if it.first.is_some() { Next::ANY } else { next };
        let could_free = nullable && next != Next::ANY && demanded.is_none();
        if let Symbol::Rule(rule) = symbol
            && (found.len() < guesses.len() || found.iter().any(demands_more) || could_free)
        {
            found = self.search(state, rule, next, starting.as_deref());
        }
        self.known
            .entry((state, symbol, next))
            .or_insert(found.into())
            .clone()
    }

    fn guess(&mut self, symbol: Symbol, starting: Option<(TokenId, &Starting)>) -> Option<NodeId> {
        let build = || {
            self.shortest.tree(
                self.grammar,
                &mut self.forest,
                symbol,
                starting.map(|it| it.1),
            )
        };
        *self
            .guesses
            .entry((symbol, starting.map(|it| it.0)))
            .or_insert_with(build)
    }

    fn push(
        &self,
        task: Task,
        rest: Option<Rc<Pending>>,
        starting: Option<&Starting>,
    ) -> Option<Rc<Pending>> {
        let (mut cost, mut starting_cost) = rest
            .as_ref()
            .map_or((0, 0), |it| (it.cost, it.starting_cost));
        if let Task::Expand(symbol) = task {
            let own = self.shortest.cost(symbol);
            let here = starting.map_or(own, |it| it.cost(symbol)) + cost;
            starting_cost = if own == 0 {
                here.min(starting_cost)
            } else {
                here
            };
            cost += own;
        }
        Some(Rc::new(Pending {
            task,
            rest,
            cost,
            starting_cost,
        }))
    }

    /// A* over leftmost derivations, until one leaves no demand or the budget is spent.
    fn search(
        &mut self,
        state: StateId,
        rule: RuleId,
        next: Next,
        starting: Option<&Starting>,
    ) -> Vec<Yield> {
        const BUDGET: usize = 4_000;
        let pending = self.push(Task::Expand(Symbol::Rule(rule)), None, starting);
        let mut partials = vec![Partial {
            state,
            next,
            cost: 0,
            pending,
            parent: None,
        }];
        let mut queue = BinaryHeap::from([(Reverse(0), 0)]);
        let mut found: Vec<Yield> = Vec::new();
        while let Some((_, at)) = queue.pop().filter(|_| partials.len() < BUDGET) {
            let Some(pending) = partials[at].pending.clone() else {
                if found.iter().all(|it| it.next != partials[at].next) {
                    let tree = self.tree_of(&partials, at);
                    found.extend(tree.and_then(|tree| self.replay(tree, state, next)));
                }
                match partials[at].next {
                    Next::ANY => break,
                    _ => continue,
                }
            };
            for partial in self.extend(&partials[at], at, &pending, starting) {
                let rest = partial.pending.as_ref().map_or(0, |it| {
                    if partial.cost == 0 {
                        it.starting_cost
                    } else {
                        it.cost
                    }
                });
                if rest < ENDLESS {
                    queue.push((Reverse(partial.cost + rest), partials.len()));
                    partials.push(partial);
                }
            }
        }
        self.steps += partials.len();
        found
    }

    fn extend(
        &mut self,
        from: &Partial,
        at: usize,
        pending: &Pending,
        starting: Option<&Starting>,
    ) -> Vec<Partial> {
        let done = |state, next, cost| Partial {
            state,
            next,
            cost,
            pending: pending.rest.clone(),
            parent: Some((at, Some(pending.task))),
        };
        match pending.task {
            Task::Expand(symbol @ Symbol::Token(token)) => {
                let to = self.automaton.states[from.state]
                    .next(symbol)
                    .filter(|_| self.allows(from.next, token));
                to.map(|to| done(to, Next::ANY, from.cost + token_cost(token)))
                    .into_iter()
                    .collect()
            }
            Task::Reduce(production, began) => {
                let after = self
                    .reduce(from.state, production, from.next)
                    .zip(self.goto(began, production));
                after
                    .map(|(next, to)| done(to, next, from.cost))
                    .into_iter()
                    .collect()
            }
            Task::Expand(Symbol::Rule(rule)) => {
                let predict = |&production: &ProductionId| {
                    let mut list = self.push(
                        Task::Reduce(production, from.state),
                        pending.rest.clone(),
                        starting,
                    );
                    for &symbol in self.grammar.productions[production].symbols.iter().rev() {
                        list = self.push(Task::Expand(symbol), list, starting);
                    }
                    Partial {
                        pending: list,
                        parent: Some((at, None)),
                        ..*from
                    }
                };
                self.grammar.rules[rule]
                    .productions
                    .iter()
                    .rev()
                    .map(predict)
                    .collect()
            }
        }
    }

    fn tree_of(&mut self, partials: &[Partial], last: usize) -> Option<NodeId> {
        let steps = std::iter::successors(partials[last].parent, |&(at, _)| partials[at].parent);
        let tasks: Vec<_> = steps.filter_map(|step| step.1).collect();
        let mut stack = Vec::new();
        for task in tasks.into_iter().rev() {
            match task {
                Task::Expand(symbol) => {
                    stack.extend(symbol.token().map(|token| self.forest.leaf(token)))
                }
                Task::Reduce(production, _) => {
                    self.forest.reduce(self.grammar, production, &mut stack)
                }
            }
        }
        stack.pop()
    }
}
