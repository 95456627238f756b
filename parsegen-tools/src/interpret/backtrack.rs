//! Recursive descent that tries each production in turn, and undoes a choice that leads nowhere
//! (Aho and Ullman, *The Theory of Parsing, Translation, and Compiling*, section 4.1).
//!
//! The *goals* are the symbols still to match. With `s: '(' n ')'` and `n: '1' '%' | '1'`:
//!
//! ```text
//! goals             input              action
//! n ')' $end        '1' ')' $end       predict n: '1' '%', and remember this point
//! '1' '%' ')' $end  '1' ')' $end       match '1'
//! '%' ')' $end      ')' $end           undo: go back to that point
//! n ')' $end        '1' ')' $end       predict n: '1'
//! ```
//!
//! A choice stays open even after its rule has matched, so unlike a PEG this accepts every sentence.
//!
//! Invariant: the open choices' productions, in order, are a leftmost derivation of the tokens read
//! so far followed by the goals, and every derivation that would be tried before it has failed.

use parsegen_core::base::ids::IdVec;
use parsegen_core::grammar::tree::Forest;
use parsegen_core::grammar::{Grammar, ProductionId, Symbol, TokenId, TokenSet};
use parsegen_core::id_type;
use parsegen_core::tables::ll::left_recursive_rules;

use super::earley;
use super::outcome::{Outcome, Reason, Refusal, Trees};
use super::stream::TokenStream;
use super::task::Task;
use super::trace::{Step, Tracer, first_few};

pub fn parse(task: Task<'_>, max_steps: usize) -> Outcome {
    let mut search = Search::new(task);
    let result = search.run(task, max_steps);
    let productions: Vec<_> = search.choices.iter().map(|open| open.production).collect();
    Outcome {
        result: result.map(|()| tree_of_leftmost(task, &productions)),
        productions,
        trace: search.tracer.steps,
        undone: Some(search.undone),
    }
}

id_type!(GoalId);

/// Goals are a linked list that never changes, so one id stands for all that remains to be matched.
#[derive(Clone, Copy)]
struct Goal {
    symbol: Symbol,
    /// `None` for the final `$end`.
    rest: Option<GoalId>,
}

/// A rule that was expanded, with all that is needed to expand it another way.
struct Choice {
    goal: GoalId,
    /// Which of the rule's productions was taken, as an index and as an id.
    alternative: usize,
    production: ProductionId,
    token_index: usize,
    /// Goals past this many were made under this choice.
    goal_count: usize,
}

struct Search<'a> {
    grammar: &'a Grammar,
    tokens: TokenStream<'a>,
    goals: IdVec<GoalId, Goal>,
    /// The goal to match next, and if it is a rule, the first production that is still to be tried.
    goal: GoalId,
    alternative: usize,
    choices: Vec<Choice>,
    undone: usize,
    /// The furthest token that failed to match, which is where an error is reported, and every
    /// token that was wanted there.
    furthest: usize,
    expected: TokenSet,
    tracer: Tracer,
}

impl<'a> Search<'a> {
    fn new(task: Task<'a>) -> Self {
        let mut goals = IdVec::new();
        let end = goals.push(Goal {
            symbol: Symbol::Token(TokenId::END),
            rest: None,
        });
        let start = goals.push(Goal {
            symbol: task.start.symbol(task.grammar),
            rest: Some(end),
        });
        Self {
            grammar: task.grammar,
            tokens: TokenStream::new(task),
            goals,
            goal: start,
            alternative: 0,
            choices: Vec::new(),
            undone: 0,
            furthest: 0,
            expected: task.grammar.empty_token_set(),
            tracer: Tracer::new(task.trace),
        }
    }

    fn run(&mut self, task: Task<'a>, max_steps: usize) -> Result<(), Refusal> {
        let grammar = self.grammar;
        if let Some(&rule) = left_recursive_rules(grammar).first() {
            return Err(self.refusal(Reason::LeftRecursive(rule)));
        }
        if grammar.tokens.iter().any(|token| token.fallback.is_some()) {
            // Whether a keyword is expected depends on every choice at once, which Earley has at hand.
            self.tokens = earley::settle_soft_keywords(task);
        }
        for _ in 0..max_steps {
            let Goal { symbol, rest } = self.goals[self.goal];
            match symbol {
                Symbol::Rule(rule) => match grammar.rules[rule].productions.get(self.alternative) {
                    Some(&production) => self.predict(production),
                    None => self.undo()?,
                },
                Symbol::Token(token) if token == self.tokens.peek() => {
                    let Some(rest) = rest else {
                        self.record(|| "accept".into());
                        return Ok(());
                    };
                    self.record(|| format!("match {}", grammar.tokens[token].name));
                    self.goal = rest;
                    self.tokens.advance();
                }
                Symbol::Token(token) => {
                    self.note_mismatch(token);
                    self.undo()?;
                }
            }
        }
        Err(self.refusal(Reason::StepLimit(max_steps)))
    }

    /// Replaces the next goal, a rule, by the symbols of one of its productions.
    fn predict(&mut self, production: ProductionId) {
        let grammar = self.grammar;
        self.record(|| format!("predict {production} ({})", grammar.show(production)));
        self.choices.push(Choice {
            goal: self.goal,
            alternative: self.alternative,
            production,
            token_index: self.tokens.index(),
            goal_count: self.goals.len(),
        });
        self.goal = self.goals[self.goal].rest.expect("`$end` follows a rule");
        for &symbol in grammar.productions[production].symbols.iter().rev() {
            let rest = Some(self.goal);
            self.goal = self.goals.push(Goal { symbol, rest });
        }
        self.alternative = 0;
    }

    /// Goes back to the latest choice, to try its next production. Fails if no choice is open.
    fn undo(&mut self) -> Result<(), Refusal> {
        let grammar = self.grammar;
        let Some(choice) = self.choices.pop() else {
            self.record(|| "error".into());
            let reason = Reason::unexpected(grammar, |token| self.expected.contains(token));
            return Err(self.refusal(reason));
        };
        let production = choice.production;
        self.record(|| format!("undo {production} ({})", grammar.show(production)));
        self.goals.truncate(choice.goal_count);
        self.goal = choice.goal;
        self.alternative = choice.alternative + 1;
        self.tokens.rewind(choice.token_index);
        self.undone += 1;
        Ok(())
    }

    fn note_mismatch(&mut self, wanted: TokenId) {
        let index = self.tokens.index();
        if index > self.furthest {
            self.furthest = index;
            self.expected.clear();
        }
        if index == self.furthest {
            self.expected.insert(wanted);
        }
    }

    fn refusal(&self, reason: Reason) -> Refusal {
        let index = self.furthest;
        Refusal { index, reason }
    }

    fn record(&mut self, action: impl FnOnce() -> String) {
        self.tracer.record(|| {
            let goals = std::iter::successors(Some(self.goal), |&goal| self.goals[goal].rest);
            let names = goals.map(|goal| self.grammar.name(self.goals[goal].symbol).into());
            Step {
                stack: first_few(names),
                prefix: None,
                input: self.tokens.upcoming(),
                action: action(),
            }
        });
    }
}

/// The tree of a whole leftmost derivation.
fn tree_of_leftmost(task: Task<'_>, derivation: &[ProductionId]) -> Trees {
    enum Work {
        Derive(Symbol),
        Reduce(ProductionId),
    }
    let grammar = task.grammar;
    let mut derivation = derivation.iter();
    let mut forest = Forest::default();
    let mut nodes = Vec::new();
    let mut work = vec![Work::Derive(task.start.symbol(grammar))];
    while let Some(next) = work.pop() {
        match next {
            Work::Derive(Symbol::Token(token)) => nodes.push(forest.leaf(token)),
            Work::Derive(Symbol::Rule(_)) => {
                let &production = derivation.next().expect("each rule was expanded");
                let symbols = &grammar.productions[production].symbols;
                work.push(Work::Reduce(production));
                work.extend(symbols.iter().rev().copied().map(Work::Derive));
            }
            Work::Reduce(production) => forest.reduce(grammar, production, &mut nodes),
        }
    }
    Trees::single(forest, nodes[0])
}

#[cfg(test)]
mod tests {
    use insta::assert_snapshot;

    use super::*;
    use crate::interpret::testing::{result, traced};

    const AMOUNT: &str = "%%\ns : '(' n ')' ; n : '1' '%' | '1' ;";

    fn backtrack(task: Task<'_>) -> Outcome {
        parse(task, 100)
    }

    #[test]
    fn a_choice_that_leads_nowhere_is_undone() {
        assert_snapshot!(traced(AMOUNT, "( 1 )", backtrack), @r"
        stack             input             action
        ────────────────  ────────────────  ────────────────────────
        s $end            '(' '1' ')' $end  predict 1 (s: '(' n ')')
        '(' n ')' $end    '(' '1' ')' $end  match '('
        n ')' $end        '1' ')' $end      predict 2 (n: '1' '%')
        '1' '%' ')' $end  '1' ')' $end      match '1'
        '%' ')' $end      ')' $end          undo 2 (n: '1' '%')
        n ')' $end        '1' ')' $end      predict 3 (n: '1')
        '1' ')' $end      '1' ')' $end      match '1'
        ')' $end          ')' $end          match ')'
        $end              $end              accept

        s
        ├─ '('
        ├─ n
        │  └─ '1'
        └─ ')'

        1 choice undone; --trace shows where
        ");
    }

    #[test]
    fn an_error_is_at_the_furthest_token_with_what_every_choice_wanted_there() {
        assert_snapshot!(result(AMOUNT, "( 1 (", backtrack).trim(), @r"
        3 choices undone; --trace shows where
        at 2: unexpected '(', expected ')' or '%'
        ");
    }

    #[test]
    fn left_recursion_is_refused_at_once() {
        assert_snapshot!(
            result("%%\ns : s '1' | '1' ;", "1", backtrack),
            @"at 0: rule `s` is left-recursive, so backtracking would never end; see `parsegen transform`"
        );
    }
}
