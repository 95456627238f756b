//! Writes each row of the predict table as a function.
//!
//! ```text
//! s : 'a' 'b' { … }        fn s() { match peek() {
//!   | t 'e' ;                  'a' => { take('a'); expect('b'); reduce() }
//! t : 'c' | 'd' ;              'c' | 'd' => { t(); expect('e') }
//!                          } }
//! ```

use std::collections::HashMap;

use super::program::{Decision, Program};
use super::statement::{Arm, Block, DecisionId, Match, Statement};
use crate::base::ids::IdVec;
use crate::base::sorted::SortedMap;
use crate::grammar::{Grammar, TokenId};
use crate::optimise::numbering::NoOps;
use crate::tables::ll::{BranchId, ChoiceId, Step, Table};

pub(super) fn one_for_each_choice(grammar: &Grammar, no_ops: &NoOps, table: &Table) -> Program {
    let mut builder = Builder {
        grammar,
        no_ops,
        table,
        decisions: IdVec::new(),
        fates: HashMap::new(),
    };
    let bodies = table
        .choices
        .ids()
        .map(|choice| Some(builder.body(choice)))
        .collect();
    Program {
        bodies,
        decisions: builder.decisions,
        cycles: Vec::new(),
        ladders: Vec::new(),
    }
}

/// What becomes of the next token while a choice is parsed.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Fate {
    Shifted,
    Refused,
    /// The choice derives nothing, and leaves the token to what follows.
    Passed,
}

struct Builder<'a> {
    grammar: &'a Grammar,
    no_ops: &'a NoOps,
    table: &'a Table,
    decisions: IdVec<DecisionId, Decision>,
    fates: HashMap<(ChoiceId, TokenId), Fate>,
}

impl Builder<'_> {
    fn body(&mut self, choice: ChoiceId) -> Block {
        let table = self.table;
        let default = table.choices[choice].default_branch();
        let (arms, decision) = self.arms(choice, default);
        if let Some(only) = default
            && arms.is_empty()
            && decision.refuses.is_empty()
        {
            return self.block(&table.branches[only].steps);
        }

        // A call that every branch ends in is written once, after them, where it can be inlined.
        let shared_call = self.shared_last_call(arms.keys().copied().chain(default));
        let own_block = |branch: BranchId| {
            let mut block = self.block(&table.branches[branch].steps);
            if shared_call.is_some() {
                block.pop();
            }
            block
        };
        let arms = arms
            .into_iter()
            .map(|(branch, tokens)| arm(tokens, own_block(branch)))
            .collect();
        let default = default.map(own_block);
        let decision = self.decisions.push(decision);
        let mut body = vec![Statement::Match(Match {
            decision,
            arms,
            default,
        })];
        if let Some(callee) = shared_call {
            body.push(Statement::Call(callee));
        }
        body
    }

    /// The tokens of each branch but the default one.
    fn arms(
        &mut self,
        choice: ChoiceId,
        default: Option<BranchId>,
    ) -> (SortedMap<BranchId, Vec<TokenId>>, Decision) {
        let mut arms = SortedMap::<_, Vec<_>>::new();
        let mut decision = Decision {
            shifts: self.grammar.empty_token_set(),
            refuses: self.grammar.empty_token_set(),
        };
        for cell in &self.table.choices[choice].cells {
            match cell.taken {
                Some(branch) if Some(branch) == default => {}
                Some(branch) if self.fate(choice, cell.token) == Fate::Shifted => {
                    arms.or_default(branch).push(cell.token);
                    decision.shifts.insert(cell.token);
                }
                // `%nonassoc` has made the token an error, here or further in.
                _ => {
                    decision.refuses.insert(cell.token);
                }
            }
        }
        (arms, decision)
    }

    fn fate(&mut self, choice: ChoiceId, token: TokenId) -> Fate {
        if let Some(&known) = self.fates.get(&(choice, token)) {
            return known;
        }
        let fate = match self.table.branch_or_default(choice, token) {
            Some(branch) => self.fate_in_branch(branch, token),
            None => Fate::Refused,
        };
        self.fates.insert((choice, token), fate);
        fate
    }

    fn fate_in_branch(&mut self, branch: BranchId, token: TokenId) -> Fate {
        for &step in &self.table.branches[branch].steps {
            let fate = match step {
                Step::Token(wanted) if wanted == token => Fate::Shifted,
                Step::Token(_) => Fate::Refused,
                Step::Choice(inner) => self.fate(inner, token),
                Step::Reduce(_) => Fate::Passed,
            };
            if fate != Fate::Passed {
                return fate;
            }
        }
        Fate::Passed
    }

    fn shared_last_call(&self, branches: impl Iterator<Item = BranchId>) -> Option<ChoiceId> {
        let mut callees = branches.map(|branch| self.table.branches[branch].steps.last()?.choice());
        let first = callees.next().flatten()?;
        callees.all(|callee| callee == Some(first)).then_some(first)
    }

    fn block(&self, steps: &[Step]) -> Block {
        let statement = |&step: &Step| match step {
            Step::Token(token) => Some(Statement::Expect(token)),
            Step::Choice(choice) => Some(Statement::Call(choice)),
            Step::Reduce(production) if self.no_ops.contains(production) => None,
            Step::Reduce(production) => Some(Statement::Reduce(production)),
        };
        steps.iter().filter_map(statement).collect()
    }
}

/// An arm need not test again for the token that it has matched.
fn arm(tokens: Vec<TokenId>, mut body: Block) -> Arm {
    if let [token] = tokens[..]
        && let Some(first @ Statement::Expect(_)) = body.first_mut()
    {
        *first = Statement::Take(token);
    }
    Arm { tokens, body }
}

#[cfg(test)]
mod tests {
    use crate::optimise::descent::testing::show;

    #[test]
    fn a_choice_becomes_a_match() {
        insta::assert_snapshot!(show("%% s : 'a' 'b' { act() } | t 'e' ; t : 'c' | 'd' | %empty ;"), @r"
        fn s
          on 'a'
            take 'a'
            expect 'b'
            reduce 1
          on 'e' 'c' 'd'
            t()
            expect 'e'
        fn t
          on 'c'
            take 'c'
          on 'd'
            take 'd'
          else
        ");
    }
}
