//! Plans the steps from each place that the start states lead to.

use super::Allowance;
use super::program::{Arm, GotoArm, Lookahead, Place, Program, Step};
use crate::base::ids::IdVec;
use crate::base::order::Order;
use crate::base::sorted::{SortedMap, SortedSet};
use crate::grammar::{Grammar, RuleId, TokenId};
use crate::optimise::ReductionId;
use crate::optimise::lr::{Graph, Instruction, NodeId};

/// The most states that are written one inside another.
const MOST_NESTED: usize = 8;
/// A goto with more targets is looked up in the table.
const MOST_GOTO_ARMS: usize = 6;

pub(super) fn plan(
    grammar: &Grammar,
    graph: &Graph,
    is_kept: &dyn Fn(TokenId) -> bool,
    allowance: Allowance,
) -> Option<Program> {
    if graph.actions.len() > allowance.steps {
        return None;
    }
    let cases = (graph.actions.ids())
        .map(|node| cases(graph, node, is_kept))
        .collect();
    let mut planner = Planner {
        grammar,
        graph,
        ways_in: ways_in(graph, &cases),
        cases: &cases,
        allowance,
        arrivals: SortedMap::new(),
        stale: SortedSet::new(),
    };
    for &start in &graph.starts {
        planner.jump(Place::Node(start), Lookahead::Unread);
    }
    let mut places = SortedMap::new();
    let mut steps = 0;
    while let Some(place) = planner.stale.pop_first() {
        let step = planner.place(place);
        steps += size(&step);
        if let Some(replaced) = places.insert(place, step) {
            steps -= size(&replaced);
        }
        if steps > allowance.steps {
            return None;
        }
    }
    Some(Program { places })
}

fn size(step: &Step) -> usize {
    let mut size = 0;
    step.walk(&mut |_| size += 1);
    size
}

/// Keys that share an instruction.
struct Case<K> {
    keys: Vec<K>,
    instruction: Instruction,
}

/// A node's cells. A token that is kept is shifted by code of its own.
fn cases(graph: &Graph, node: NodeId, is_kept: &dyn Fn(TokenId) -> bool) -> Vec<Case<TokenId>> {
    let mut cases: Vec<Case<TokenId>> = Vec::new();
    for cell in &graph.actions[node].cells {
        let shifts = matches!(
            cell.value,
            Instruction::Enter(_) | Instruction::EnterAndReduce(_)
        );
        let can_join = |case: &&mut Case<TokenId>| {
            case.instruction == cell.value
                && !(shifts && (is_kept(cell.column) || is_kept(case.keys[0])))
        };
        match cases.iter_mut().find(can_join) {
            // Only recovery shifts it.
            _ if cell.column == TokenId::ERROR => {}
            Some(case) => case.keys.push(cell.column),
            None => cases.push(Case {
                keys: vec![cell.column],
                instruction: cell.value,
            }),
        }
    }
    cases
}

/// A rule's gotos, the commonest last.
fn goto_cases(graph: &Graph, rule: RuleId) -> Vec<Case<NodeId>> {
    let mut cases: Vec<Case<NodeId>> = Vec::new();
    for goto in &graph.gotos[rule] {
        match (cases.iter_mut()).find(|case| case.instruction == goto.instruction) {
            Some(case) => case.keys.push(goto.from),
            None => cases.push(Case {
                keys: vec![goto.from],
                instruction: goto.instruction,
            }),
        }
    }
    cases.order_by(|case| case.keys.len());
    cases
}

fn ways_in(graph: &Graph, cases: &IdVec<NodeId, Vec<Case<TokenId>>>) -> IdVec<NodeId, usize> {
    let mut counts = IdVec::filled(0, graph.actions.len());
    let shifts = cases.iter().flatten().map(|case| case.instruction);
    let gotos = graph.gotos.iter().flatten().map(|goto| goto.instruction);
    for instruction in shifts.chain(gotos) {
        if let Instruction::Enter(node) = instruction {
            counts[node] += 1;
        }
    }
    counts
}

fn place_of(instruction: Instruction) -> Place {
    match instruction {
        Instruction::Enter(node) => Place::Node(node),
        Instruction::EnterAndReduce(reduction) => Place::Reduction(reduction),
        _ => unreachable!("a goto always enters"),
    }
}

/// What the way from a place to a step tells.
#[derive(Clone)]
struct Path {
    /// The states just under the top, lowest first.
    below: Vec<NodeId>,
    lookahead: Lookahead,
    nested: usize,
    /// How many more reductions may be copied here.
    copies: usize,
}

struct Planner<'a> {
    grammar: &'a Grammar,
    graph: &'a Graph,
    cases: &'a IdVec<NodeId, Vec<Case<TokenId>>>,
    ways_in: IdVec<NodeId, usize>,
    allowance: Allowance,
    /// What holds of all the jumps to a place so far.
    arrivals: SortedMap<Place, Lookahead>,
    /// The places that are not yet planned for their `arrivals`.
    stale: SortedSet<Place>,
}

impl Planner<'_> {
    fn jump(&mut self, place: Place, lookahead: Lookahead) -> Step {
        let known = self.arrivals.get(&place).copied();
        let joined = match known {
            Some(known) if known != lookahead => Lookahead::Either,
            _ => lookahead,
        };
        if known != Some(joined) {
            self.arrivals.insert(place, joined);
            self.stale.insert(place);
        }
        Step::Jump(place)
    }

    fn place(&mut self, place: Place) -> Step {
        let mut path = Path {
            below: Vec::new(),
            lookahead: *self.arrivals.get(&place).expect("something leads here"),
            nested: 0,
            copies: self.allowance.copies,
        };
        match place {
            Place::Node(node) => self.act(node, path),
            Place::Reduction(reduction) => {
                // This is the original.
                path.copies += 1;
                self.reduce(reduction, path)
            }
        }
    }

    fn act(&mut self, node: NodeId, mut path: Path) -> Step {
        let lookahead = if self.graph.needs_token(node) {
            std::mem::replace(&mut path.lookahead, Lookahead::Read)
        } else {
            Lookahead::Read
        };
        path.nested += 1;
        let cases = self.cases;
        let arm = |case: &Case<TokenId>| Arm {
            tokens: case.keys.clone(),
            step: self.follow(node, case.keys[0], case.instruction, path.clone()),
        };
        let arms = cases[node].iter().map(arm).collect();
        let default = self.graph.actions[node].default;
        Step::Act {
            node,
            lookahead,
            arms,
            default: Box::new(self.follow(node, TokenId::INVALID, default, path)),
        }
    }

    fn follow(
        &mut self,
        node: NodeId,
        token: TokenId,
        instruction: Instruction,
        mut path: Path,
    ) -> Step {
        match instruction {
            Instruction::Enter(_) | Instruction::EnterAndReduce(_) => {
                path.below.push(node);
                path.lookahead = Lookahead::Unread;
                let then = match place_of(instruction) {
                    Place::Node(next) if self.is_nested(next, &path) => self.act(next, path),
                    place => self.enter(place, path),
                };
                let then = Box::new(then);
                Step::Shift { node, token, then }
            }
            Instruction::Reduce(reduction) if self.length(reduction) == 0 => {
                path.below.push(node);
                let then = Box::new(self.reduce(reduction, path));
                Step::Cover { node, then }
            }
            Instruction::Reduce(reduction) => self.reduce(reduction, path),
            Instruction::Error => Step::Refuse,
            Instruction::Accept => Step::Accept,
        }
    }

    fn is_nested(&self, node: NodeId, path: &Path) -> bool {
        self.ways_in[node] <= self.allowance.ways_in
            && path.nested < MOST_NESTED
            && !path.below.contains(&node)
    }

    fn enter(&mut self, place: Place, path: Path) -> Step {
        match place {
            Place::Node(_) => self.jump(place, path.lookahead),
            Place::Reduction(reduction) => self.reduce(reduction, path),
        }
    }

    fn length(&self, reduction: ReductionId) -> usize {
        let production = self.graph.reductions[reduction];
        self.grammar.productions[production].symbols.len()
    }

    fn reduce(&mut self, reduction: ReductionId, mut path: Path) -> Step {
        if path.copies == 0 {
            return self.jump(Place::Reduction(reduction), path.lookahead);
        }
        path.copies -= 1;
        let pops = self.length(reduction).saturating_sub(1);
        path.below.truncate(path.below.len().saturating_sub(pops));
        let rule = self.grammar.productions[self.graph.reductions[reduction]].rule;
        Step::Reduce {
            reduction,
            pops,
            then: Box::new(self.goto(rule, path)),
        }
    }

    fn goto(&mut self, rule: RuleId, path: Path) -> Step {
        let mut gotos = self.graph.gotos[rule].iter();
        if let Some(known) = gotos.find(|goto| Some(&goto.from) == path.below.last()) {
            return self.enter(place_of(known.instruction), path);
        }
        let mut cases = goto_cases(self.graph, rule);
        if cases.len() > MOST_GOTO_ARMS {
            for case in cases {
                self.jump(place_of(case.instruction), path.lookahead);
            }
            return Step::LookUp(rule);
        }
        let commonest = cases.pop().expect("a rule that is reduced has a goto");
        let default = self.enter(place_of(commonest.instruction), path.clone());
        if cases.is_empty() {
            return default;
        }
        let arm = |case: Case<NodeId>| GotoArm {
            step: self.enter(place_of(case.instruction), path.clone()),
            from: case.keys,
        };
        Step::Goto {
            arms: cases.into_iter().map(arm).collect(),
            default: Box::new(default),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::optimise::lr;
    use crate::optimise::testing::Example;

    const LIST: &str = "%% list : list ',' item | item ; item : 'k' ':' 'v' | '(' list ')' ;";

    fn outline(grammar: &Grammar, graph: &Graph, step: &Step, indent: usize) -> String {
        let go_on = |step| outline(grammar, graph, step, indent);
        let line = |label: &str, step| {
            let rest = outline(grammar, graph, step, indent + 2);
            format!("\n{:indent$}{label}{rest}", "")
        };
        match step {
            Step::Act { arms, default, .. } => {
                let name = |arm: &Arm| grammar.tokens[arm.tokens[0]].name.clone();
                let arms = arms.iter().map(|arm| line(&name(arm), &arm.step));
                let default = (!matches!(**default, Step::Refuse)).then(|| line("else", default));
                arms.chain(default).collect()
            }
            Step::Goto { arms, default } => {
                let label = |arm: &GotoArm| format!("over {}", arm.from[0]);
                let arms = arms.iter().map(|arm| line(&label(arm), &arm.step));
                arms.chain([line("over any other", default)]).collect()
            }
            Step::Shift { then, .. } | Step::Cover { then, .. } => go_on(then),
            Step::Reduce {
                reduction, then, ..
            } => format!(
                " [{}]{}",
                grammar.show(graph.reductions[*reduction]),
                go_on(then)
            ),
            Step::Jump(Place::Node(node)) => format!(" to {node}"),
            Step::Jump(Place::Reduction(reduction)) => format!(" to reduction {reduction}"),
            Step::LookUp(_) => " look up".into(),
            Step::Accept => " accept".into(),
            Step::Refuse => " refuse".into(),
        }
    }

    fn show(text: &str, allowance: Allowance) -> Option<String> {
        let example = Example::new(text);
        let grammar = example.grammar();
        let graph = lr::graph(grammar, &example.keep_all(), &example.lalr());
        let program = plan(grammar, &graph, &|_| false, allowance)?;
        let place = |(place, step): &(Place, Step)| {
            format!("{place:?}{}\n", outline(grammar, &graph, step, 2))
        };
        Some(program.places.iter().map(place).collect())
    }

    #[test]
    fn reductions_are_copied_to_where_the_stack_is_known() {
        let allowance = Allowance {
            ways_in: 1,
            copies: 2,
            steps: 100,
        };
        insta::assert_snapshot!(show(LIST, allowance).unwrap(), @r"
        Node(NodeId(0))
          'k' to 1
          '(' to 2
        Node(NodeId(1))
          ':'
            'v' [item: 'k' ':' 'v']
              over 6 [list: list ',' item]
                over 0 to 4
                over any other to 5
              over any other [list: item]
                over 0 to 4
                over any other to 5
        Node(NodeId(2))
          'k' to 1
          '(' to 2
        Node(NodeId(4))
          $end accept
          ',' to 6
        Node(NodeId(5))
          ',' to 6
          ')' [item: '(' list ')']
            over 6 [list: list ',' item]
              over 0 to 4
              over any other to 5
            over any other [list: item]
              over 0 to 4
              over any other to 5
        Node(NodeId(6))
          'k' to 1
          '(' to 2
        ");
    }

    #[test]
    fn a_program_past_its_allowance_is_given_up() {
        let allowing = |steps| {
            show(
                LIST,
                Allowance {
                    ways_in: 1,
                    copies: 0,
                    steps,
                },
            )
        };
        assert!(allowing(100).is_some());
        assert!(allowing(20).is_none());
    }
}
