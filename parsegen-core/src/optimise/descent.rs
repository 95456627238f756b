//! The LL(1) table's decisions as structured code: a function for each of the author's rules.
//!
//! The choices that rewriting made go back inside the rule that uses them, tails as loops. Rules
//! that end by calling each other share one loop, so a right-recursive list takes no stack either.

use std::collections::HashMap;

use super::ladder;
pub use super::ladder::Ladder;
use super::layout::Layout;
use crate::base::graph::{components, reachable};
use crate::base::ids::IdVec;
use crate::grammar::{Grammar, ProductionId, TokenId, TokenSet};
use crate::id_type;
use crate::tables::ll::{BranchId, ChoiceId, Step, Table};

id_type!(pub DecisionId);

/// Inlining stops at this nesting, for the reader's sake and the compiler's.
const DEEPEST: usize = 10;

#[derive(Clone)]
pub enum Node {
    /// The token that the enclosing arm matched.
    Take(TokenId),
    Expect(TokenId),
    Reduce(ProductionId),
    Call(ChoiceId),
    Match(Match),
    /// Runs once, and again at each `Again`.
    Loop(ChoiceId, Vec<Node>),
    Again(ChoiceId),
    /// The last call of a function in a cycle; these reductions come once it has ended.
    Jump(ChoiceId, Vec<ProductionId>),
}

#[derive(Clone)]
pub struct Match {
    pub decision: DecisionId,
    pub arms: Vec<(Vec<TokenId>, Vec<Node>)>,
    /// For any other token.
    pub default: Option<Vec<Node>>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Decision {
    pub shifts: TokenSet,
    pub refuses: TokenSet,
}

pub struct Program {
    /// `None` for a choice that has no function of its own.
    pub bodies: IdVec<ChoiceId, Option<Vec<Node>>>,
    pub decisions: IdVec<DecisionId, Decision>,
    /// The functions that `Jump` to one another.
    pub cycles: Vec<Vec<ChoiceId>>,
    pub ladders: Vec<Ladder>,
}

impl Node {
    fn blocks(&mut self) -> Vec<&mut Vec<Node>> {
        match self {
            Self::Match(it) => it
                .arms
                .iter_mut()
                .map(|arm| &mut arm.1)
                .chain(&mut it.default)
                .collect(),
            Self::Loop(_, body) => vec![body],
            _ => Vec::new(),
        }
    }
}

pub fn visit(nodes: &[Node], each: &mut impl FnMut(&Node)) {
    for node in nodes {
        each(node);
        match node {
            Node::Match(it) => it
                .arms
                .iter()
                .map(|arm| &arm.1)
                .chain(&it.default)
                .for_each(|it| visit(it, each)),
            Node::Loop(_, body) => visit(body, each),
            _ => {}
        }
    }
}

pub fn calls(nodes: &[Node]) -> Vec<ChoiceId> {
    let mut all = Vec::new();
    visit(nodes, &mut |node| {
        if let Node::Call(callee) | Node::Jump(callee, _) = node {
            all.push(*callee);
        }
    });
    all
}

fn depth(nodes: &mut [Node]) -> usize {
    nodes
        .iter_mut()
        .flat_map(Node::blocks)
        .map(|block| 1 + depth(block))
        .max()
        .unwrap_or(0)
}

/// Offers `replace` each call that only reductions follow, with those reductions.
fn replace_last_calls(
    nodes: &mut Vec<Node>,
    after: &[ProductionId],
    replace: &mut impl FnMut(ChoiceId, &[ProductionId]) -> Option<Node>,
) {
    let Some(last) = nodes.iter().rposition(|it| !matches!(it, Node::Reduce(_))) else {
        return;
    };
    let own = nodes[last + 1..].iter().filter_map(|it| {
        if let Node::Reduce(production) = it {
            Some(*production)
        } else {
            None
        }
    });
    let after: Vec<_> = own.chain(after.iter().copied()).collect();
    if let Node::Call(callee) = nodes[last]
        && let Some(node) = replace(callee, &after)
    {
        nodes.truncate(last);
        return nodes.push(node);
    }
    nodes[last]
        .blocks()
        .into_iter()
        .for_each(|block| replace_last_calls(block, &after, replace));
}

fn splice(nodes: &mut Vec<Node>, callee: ChoiceId, body: &mut Vec<Node>) {
    match nodes
        .iter()
        .position(|it| matches!(it, Node::Call(it) if *it == callee))
    {
        Some(at) => drop(nodes.splice(at..=at, body.drain(..))),
        None => nodes
            .iter_mut()
            .flat_map(Node::blocks)
            .for_each(|block| splice(block, callee, body)),
    }
}

struct Builder<'a> {
    grammar: &'a Grammar,
    layout: &'a Layout,
    table: &'a Table,
    decisions: IdVec<DecisionId, Decision>,
    /// Whether a choice shifts a token; `None` if it lets the token pass.
    shifts: HashMap<(ChoiceId, TokenId), Option<bool>>,
}

pub fn program(grammar: &Grammar, layout: &Layout, table: &Table) -> Program {
    let mut builder = Builder {
        grammar,
        layout,
        table,
        decisions: IdVec::new(),
        shifts: HashMap::new(),
    };
    let bodies = table
        .choices
        .ids()
        .map(|choice| Some(builder.body(choice)))
        .collect();
    let mut program = Program {
        bodies,
        decisions: builder.decisions,
        cycles: Vec::new(),
        ladders: Vec::new(),
    };
    program.drop_uncalled(table);
    program.inline(|choice| table.choices[choice].is_part);
    program.find_cycles();
    ladder::find(&mut program);
    program.drop_uncalled(table);
    program
}

impl Builder<'_> {
    fn shifts(&mut self, choice: ChoiceId, token: TokenId) -> Option<bool> {
        if let Some(&known) = self.shifts.get(&(choice, token)) {
            return known;
        }
        let table = self.table;
        let branch = table
            .cell(choice, token)
            .map_or(table.choices[choice].default_branch(), |cell| cell.taken);
        let verdict = branch.map_or(Some(false), |branch| {
            table.branches[branch]
                .steps
                .iter()
                .find_map(|&step| match step {
                    Step::Token(wanted) => Some(wanted == token),
                    Step::Choice(inner) => self.shifts(inner, token),
                    Step::Reduce(_) => None,
                })
        });
        *self.shifts.entry((choice, token)).or_insert(verdict)
    }

    fn nodes(&self, steps: &[Step]) -> Vec<Node> {
        let node = |&step: &Step| match step {
            Step::Token(token) => Some(Node::Expect(token)),
            Step::Choice(choice) => Some(Node::Call(choice)),
            Step::Reduce(production) => {
                (!self.layout.silent[production]).then_some(Node::Reduce(production))
            }
        };
        steps.iter().filter_map(node).collect()
    }

    fn body(&mut self, id: ChoiceId) -> Vec<Node> {
        let (choice, empty) = (&self.table.choices[id], self.grammar.empty_token_set());
        let default = choice.default_branch();
        let mut decision = Decision {
            shifts: empty.clone(),
            refuses: empty,
        };
        let mut arms = Vec::new();
        for cell in choice
            .cells
            .iter()
            .filter(|cell| cell.taken.is_none() || cell.taken != default)
        {
            match cell
                .taken
                .filter(|_| self.shifts(id, cell.token) == Some(true))
            {
                Some(branch) => {
                    arms.push((branch, cell.token));
                    decision.shifts.insert(cell.token);
                }
                None => _ = decision.refuses.insert(cell.token),
            }
        }
        let mut groups = std::collections::BTreeMap::<_, Vec<_>>::new();
        for (key, value) in arms {
            groups.entry(key).or_default().push(value);
        }
        let arms = Vec::from_iter(groups);
        let steps = |branch: BranchId| &self.table.branches[branch].steps[..];
        if let Some(only) = default.filter(|_| arms.is_empty() && decision.refuses.is_empty()) {
            return self.nodes(steps(only));
        }
        // A tail that every branch ends in is written once, after them.
        let lasts: Vec<_> = arms
            .iter()
            .map(|it| &it.0)
            .chain(&default)
            .map(|&it| steps(it).last().filter(|it| it.choice().is_some()))
            .collect();
        let tail = lasts
            .first()
            .copied()
            .flatten()
            .filter(|_| lasts.iter().all(|it| *it == lasts[0]));
        let block = |branch| {
            self.nodes(&steps(branch)[..steps(branch).len() - usize::from(tail.is_some())])
        };
        let arm = |(branch, tokens): (BranchId, Vec<TokenId>)| {
            let mut nodes = block(branch);
            if let (Some(Node::Expect(_)), &[token]) = (nodes.first(), &tokens[..]) {
                nodes[0] = Node::Take(token);
            }
            (tokens, nodes)
        };
        let (arms, default) = (arms.into_iter().map(arm).collect(), default.map(block));
        let mut body = vec![Node::Match(Match {
            decision: self.decisions.push(decision),
            arms,
            default,
        })];
        body.extend(self.nodes(tail.copied().as_slice()));
        body
    }
}

impl Program {
    fn drop_uncalled(&mut self, table: &Table) {
        let mut edges: IdVec<ChoiceId, _> = self
            .bodies
            .iter()
            .map(|body| calls(body.as_deref().unwrap_or_default()))
            .collect();
        for ladder in &self.ladders {
            ladder
                .levels
                .iter()
                .for_each(|level| edges[level.choice] = ladder.calls());
        }
        let called = reachable(&edges, table.entries.iter().copied());
        self.bodies
            .ids()
            .filter(|&it| !called.contains(it))
            .for_each(|it| self.bodies[it] = None);
        self.cycles.retain(|cycle| called.contains(cycle[0]));
        self.ladders
            .retain(|ladder| ladder.levels.iter().any(|it| called.contains(it.choice)));
    }

    fn inline(&mut self, is_part: impl Fn(ChoiceId) -> bool) {
        let mut callers = IdVec::<ChoiceId, Vec<ChoiceId>>::filled(Vec::new(), self.bodies.len());
        for (caller, body) in self.bodies.enumerate() {
            calls(body.as_deref().unwrap_or_default())
                .into_iter()
                .for_each(|callee| callers[callee].push(caller));
        }
        let mut work: Vec<_> = self.bodies.ids().filter(|&it| is_part(it)).collect();
        while let Some(part) = work.pop() {
            let Some(mut body) = self.bodies[part].take() else {
                continue;
            };
            let mut loops = false;
            replace_last_calls(&mut body, &[], &mut |callee, after| {
                let at = callers[part]
                    .iter()
                    .position(|&it| it == part)
                    .filter(|_| callee == part && after.is_empty())?;
                callers[part].remove(at);
                loops = true;
                Some(Node::Again(part))
            });
            if loops && !matches!(body[..], [Node::Loop(label, _)] if label == part) {
                body = vec![Node::Loop(part, body)];
            }
            if let [caller] = callers[part][..]
                && let Some(outer) = &mut self.bodies[caller]
                && depth(outer) + depth(&mut body) <= DEEPEST
            {
                for callee in calls(&body) {
                    callers[callee]
                        .iter_mut()
                        .filter(|it| **it == part)
                        .for_each(|it| *it = caller);
                }
                splice(outer, part, &mut body);
                work.extend(is_part(caller).then_some(caller));
            } else {
                self.bodies[part] = Some(body);
            }
        }
    }

    fn find_cycles(&mut self) {
        let mut last_calls = IdVec::filled(Vec::new(), self.bodies.len());
        for id in self.bodies.ids() {
            let Some(body) = &mut self.bodies[id] else {
                continue;
            };
            replace_last_calls(body, &[], &mut |callee, _| {
                last_calls[id].push(callee);
                None
            });
        }
        self.cycles = components(&last_calls);
        self.cycles
            .retain(|cycle| cycle.len() > 1 || last_calls[cycle[0]].contains(&cycle[0]));
        for cycle in &mut self.cycles {
            cycle.sort();
            for &member in cycle.iter() {
                let Some(body) = &mut self.bodies[member] else {
                    continue;
                };
                replace_last_calls(body, &[], &mut |callee, after| {
                    cycle
                        .binary_search(&callee)
                        .is_ok()
                        .then(|| Node::Jump(callee, after.to_vec()))
                });
            }
        }
    }
}
