//! Builds the optimised graph outwards from the start states, so that what optimising has made
//! unreachable is never built.
//!
//! An action is reached when its node is. A goto is reached when its node is and some reduction
//! makes its rule: a rule that only unit chains led to needs no gotos, nor the states behind them.

use std::collections::HashMap;

use super::defaults::{ActionRow, action_row};
use super::graph::{Goto, Graph, Instruction, NodeId};
use super::unit_chains::{Chain, Merged, UnitChains};
use crate::base::ids::{Id, IdSet, IdVec};
use crate::grammar::{Grammar, ProductionId, RuleId, TokenId};
use crate::optimise::endings::{Ending, Site, Words};
use crate::optimise::numbering::{NoOps, ReductionNumbering};
use crate::optimise::row::{Cell, Row};
use crate::tables::lr::{Action, Automaton, Item, State, StateId};

/// Merged states multiply a table's rows, so only an automaton of up to this many cells gets them.
const MOST_CELLS_TO_MERGE: usize = 250_000;
/// There may be as many merged states as textbook ones, or this many if that is more.
const MERGED_STATES_ALLOWED: usize = 512;

pub fn graph(grammar: &Grammar, no_ops: &NoOps, automaton: &Automaton) -> Graph {
    let states = &automaton.states;
    let mut rows: IdVec<StateId, ActionRow> = states
        .iter()
        .map(|state| action_row(grammar, state))
        .collect();
    let mut contested = IdVec::filled(Vec::new(), states.len());
    for conflict in &automaton.conflicts {
        if !states[conflict.state]
            .rivals(grammar, conflict.token)
            .is_empty()
        {
            rows[conflict.state].set(conflict.token, Action::Error);
            contested[conflict.state].push(conflict.token);
        }
    }
    let cells = states
        .len()
        .saturating_mul(grammar.tokens.len() + grammar.rules.len());
    let chains =
        (cells <= MOST_CELLS_TO_MERGE).then(|| UnitChains::new(grammar, no_ops, states, &rows));
    let explorer = Explorer {
        grammar,
        states,
        rows: &rows,
        contested: &contested,
        chains: chains.as_ref(),
        nodes: IdVec::new(),
        numbering: ReductionNumbering::new(grammar, no_ops),
        by_state: IdVec::filled(None, states.len()),
        by_chain: HashMap::new(),
        by_members: HashMap::new(),
        gotos: IdVec::filled(Vec::new(), grammar.rules.len()),
        reduced_rules: IdSet::new(grammar.rules.len()),
        postponed: IdVec::filled(Vec::new(), grammar.rules.len()),
    };
    explorer.run()
}

/// What a node stands for.
#[derive(Clone)]
enum Node {
    Plain(StateId),
    Merged(Merged),
}

impl Node {
    fn members(&self) -> Vec<StateId> {
        match self {
            Self::Plain(state) => vec![*state],
            Self::Merged(merged) => merged.members(),
        }
    }

    /// That of the member which would find a token wrong.
    fn site(&self) -> Site {
        Site::new(self.member_for(TokenId::INVALID).index())
    }

    fn member_for(&self, token: TokenId) -> StateId {
        match self {
            Self::Plain(state) => *state,
            Self::Merged(merged) => merged.member_for[token],
        }
    }
}

/// A textbook goto out of `member`, which is one of the states that `node` stands for.
#[derive(Clone, Copy)]
struct TextbookGoto {
    node: NodeId,
    member: StateId,
    target: StateId,
}

struct Explorer<'a> {
    grammar: &'a Grammar,
    states: &'a IdVec<StateId, State>,
    rows: &'a IdVec<StateId, ActionRow>,
    /// The tokens on which a GLR parser splits.
    contested: &'a IdVec<StateId, Vec<TokenId>>,
    /// `None` if the automaton is too large for merging.
    chains: Option<&'a UnitChains<'a>>,

    // What has been reached. These two grow as they are worked through.
    nodes: IdVec<NodeId, Node>,
    numbering: ReductionNumbering<'a>,

    // How to enter what has been entered before.
    by_state: IdVec<StateId, Option<Instruction>>,
    by_chain: HashMap<Chain, Instruction>,
    by_members: HashMap<Merged, NodeId>,

    gotos: IdVec<RuleId, Vec<Goto>>,
    reduced_rules: IdSet<RuleId>,
    /// The gotos that wait for their rule to join `reduced_rules`.
    postponed: IdVec<RuleId, Vec<TextbookGoto>>,
}

impl Explorer<'_> {
    fn run(mut self) -> Graph {
        let start_states = self.states.ids().take(self.grammar.entries().len());
        let starts = start_states
            .map(|state| self.nodes.push(Node::Plain(state)))
            .collect();
        let (mut actions, mut rivals, mut symbols) = (IdVec::new(), IdVec::new(), IdVec::new());
        let mut reductions_done = 0;
        loop {
            if actions.len() < self.nodes.len() {
                let node = NodeId::new(actions.len());
                actions.push(self.actions(node));
                rivals.push(self.rivals(node));
                symbols.push(self.states[self.nodes[node].member_for(TokenId::INVALID)].symbol);
                self.reach_gotos(node);
            } else if let Some(&production) =
                self.numbering.reductions.as_slice().get(reductions_done)
            {
                self.reach_reduction(production);
                reductions_done += 1;
            } else {
                break;
            }
        }
        let words = Words::new(self.grammar);
        Graph {
            endings: self
                .nodes
                .iter()
                .map(|node| self.endings(node, &words))
                .collect(),
            sites: self.nodes.iter().map(Node::site).collect(),
            starts,
            actions,
            rivals,
            symbols,
            gotos: self.gotos,
            reductions: self.numbering.reductions,
        }
    }

    /// An item whose rule is never reduced has been merged away, or has lost every conflict.
    fn endings(&self, node: &Node, words: &Words<'_>) -> Vec<Ending> {
        let items = node
            .members()
            .into_iter()
            .flat_map(|state| &self.states[state].kernel);
        let ending = |item: &Item| {
            let (production, pops) = (
                &self.grammar.productions[item.production],
                item.dot as usize,
            );
            let rule = production.rule;
            let word = words.of(&production.symbols[pops..])?;
            (rule == RuleId::ACCEPT || self.reduced_rules.contains(rule)).then_some(Ending {
                pops,
                rule,
                word,
            })
        };
        items.filter_map(ending).collect()
    }

    fn actions(&mut self, node: NodeId) -> Row<TokenId, Instruction> {
        let rows = self.rows;
        match self.nodes[node].clone() {
            Node::Plain(state) => {
                let mut row = Row::uniform(self.translate(state, rows[state].default));
                for cell in &rows[state].cells {
                    row.push(cell.column, self.translate(state, cell.value));
                }
                row
            }
            Node::Merged(Merged { member_for }) => {
                // No state has a cell for `$invalid`, so it goes where all unlisted tokens go.
                let last = member_for[TokenId::INVALID];
                let mut row = Row::uniform(self.translate(last, rows[last].default));
                for (token, &member) in member_for.enumerate() {
                    let instruction = self.translate(member, *rows[member].get(token));
                    if instruction != row.default {
                        row.push(token, instruction);
                    }
                }
                row
            }
        }
    }

    fn rivals(&mut self, node: NodeId) -> Vec<Cell<TokenId, Instruction>> {
        let mut claims = Vec::new();
        if self.grammar.glr.is_none() {
            return claims;
        }
        for member in self.nodes[node].members() {
            for &token in &self.contested[member] {
                if self.nodes[node].member_for(token) == member {
                    for action in self.states[member].rivals(self.grammar, token) {
                        claims.push(Cell {
                            column: token,
                            value: self.translate(member, action),
                        });
                    }
                }
            }
        }
        claims
    }

    fn reach_gotos(&mut self, node: NodeId) {
        let members = self.nodes[node].members();
        let states = self.states;
        // Members agree on their gotos, so the first to have one speaks for all.
        let mut seen = IdSet::new(self.grammar.rules.len());
        for member in members {
            for &(rule, target) in &states[member].gotos {
                if !seen.insert(rule) {
                    continue;
                }
                let goto = TextbookGoto {
                    node,
                    member,
                    target,
                };
                if self.reduced_rules.contains(rule) {
                    self.add_goto(rule, goto);
                } else {
                    self.postponed[rule].push(goto);
                }
            }
        }
    }

    fn reach_reduction(&mut self, production: ProductionId) {
        let rule = self.grammar.productions[production].rule;
        self.reduced_rules.insert(rule);
        for goto in std::mem::take(&mut self.postponed[rule]) {
            self.add_goto(rule, goto);
        }
    }

    fn add_goto(&mut self, rule: RuleId, goto: TextbookGoto) {
        let instruction = self.enter(goto.member, goto.target);
        self.gotos[rule].push(Goto {
            from: goto.node,
            instruction,
        });
    }

    fn translate(&mut self, state: StateId, action: Action) -> Instruction {
        match action {
            Action::Shift(target) => self.enter(state, target),
            Action::Reduce(production) => Instruction::Reduce(self.numbering.id(production)),
            Action::Error => Instruction::Error,
            Action::Accept => Instruction::Accept,
        }
    }

    /// What takes the place of the textbook transition from `below` to `target`.
    fn enter(&mut self, below: StateId, target: StateId) -> Instruction {
        match self.chains {
            Some(chains) if chains.starts_at(target) => self.enter_chain(chains, below, target),
            _ => self.enter_plain(target),
        }
    }

    fn enter_plain(&mut self, state: StateId) -> Instruction {
        if let Some(known) = self.by_state[state] {
            return known;
        }
        let row = &self.rows[state];
        let instruction = match row.default {
            // A reduction of nothing would leave the state on the stack, so it needs its node.
            Action::Reduce(production)
                if row.cells.is_empty()
                    && !self.grammar.productions[production].symbols.is_empty() =>
            {
                Instruction::EnterAndReduce(self.numbering.id(production))
            }
            _ => Instruction::Enter(self.nodes.push(Node::Plain(state))),
        };
        self.by_state[state] = Some(instruction);
        instruction
    }

    fn enter_chain(
        &mut self,
        chains: &UnitChains<'_>,
        below: StateId,
        target: StateId,
    ) -> Instruction {
        let first = chains.skip_unconditional(below, target);
        let chain = chains.chain(below, first);
        if let Some(&known) = self.by_chain.get(&chain) {
            return known;
        }
        let merged = chains.merge(below, &chain);
        let instruction = match merged.and_then(|merged| self.merged_node(merged)) {
            Some(node) => Instruction::Enter(node),
            None => self.enter_plain(first),
        };
        self.by_chain.insert(chain, instruction);
        instruction
    }

    /// `None` if it would be one too many.
    fn merged_node(&mut self, merged: Merged) -> Option<NodeId> {
        if let Some(&known) = self.by_members.get(&merged) {
            return Some(known);
        }
        if self.by_members.len() >= self.states.len().max(MERGED_STATES_ALLOWED) {
            return None;
        }
        let node = self.nodes.push(Node::Merged(merged.clone()));
        self.by_members.insert(merged, node);
        Some(node)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::optimise::testing::Example;

    const LAYERS: &str = "%% sum : sum '+' term | term ; term : term '*' 'n' | 'n' ;";

    fn show(example: &Example, no_ops: &NoOps) -> String {
        let grammar = example.grammar();
        let graph = graph(grammar, no_ops, &example.lalr());
        let reduction = |id| grammar.show(graph.reductions[id]);
        let instruction = |instruction: &Instruction| match *instruction {
            Instruction::Enter(node) => format!("enter {node}"),
            Instruction::EnterAndReduce(id) => format!("enter and reduce {}", reduction(id)),
            Instruction::Reduce(id) => format!("reduce {}", reduction(id)),
            Instruction::Error => "error".into(),
            Instruction::Accept => "accept".into(),
        };
        let mut text = String::new();
        for (node, row) in graph.actions.enumerate() {
            text += &format!("{node}: {}", example.show_row(row, instruction));
        }
        for (rule, gotos) in graph.gotos.enumerate() {
            let name = &grammar.rules[rule].name;
            for goto in gotos {
                text += &format!(
                    "{name} from {}: {}\n",
                    goto.from,
                    instruction(&goto.instruction)
                );
            }
        }
        text
    }

    #[test]
    fn a_unit_chain_becomes_one_node() {
        let example = Example::new(LAYERS);
        insta::assert_snapshot!(show(&example, &example.layout().no_ops), @r"
        0: 'n' enter 1; else error
        1: $end accept; '+' enter 2; '*' enter 3; else error
        2: 'n' enter 4; else error
        3: 'n' enter and reduce term: term '*' 'n'; else error
        4: '*' enter 3; else reduce sum: sum '+' term
        5: $end accept; '+' enter 2; else error
        sum from 0: enter 5
        term from 0: enter 1
        term from 2: enter 4
        ");
    }

    #[test]
    fn without_no_ops_every_reduction_stays() {
        let example = Example::new(LAYERS);
        insta::assert_snapshot!(show(&example, &example.keep_all()), @r"
        0: 'n' enter and reduce term: 'n'; else error
        1: '*' enter 2; else reduce sum: term
        2: 'n' enter and reduce term: term '*' 'n'; else error
        3: $end accept; '+' enter 4; else error
        4: 'n' enter and reduce term: 'n'; else error
        5: '*' enter 2; else reduce sum: sum '+' term
        sum from 0: enter 3
        term from 0: enter 1
        term from 4: enter 5
        ");
    }

    #[test]
    fn a_state_that_shifts_error_is_not_merged() {
        let example = Example::new("%% s : a error | a 'x' ; a : 'n' | 'n' 'm' ;");
        insta::assert_snapshot!(show(&example, &example.layout().no_ops), @r"
        0: 'n' enter 1; else error
        1: 'm' enter and reduce a: 'n' 'm'; else reduce a: 'n'
        2: error enter and reduce s: a error; 'x' enter and reduce s: a error; else error
        3: $end accept; else error
        s from 0: enter 3
        a from 0: enter 2
        ");
    }
}
