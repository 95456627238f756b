//! Recursive descent that tries each production in turn, and undoes a choice that leads nowhere.

use parsegen_core::grammar::{ProductionId, Symbol, TokenId};
use parsegen_core::tables::ll::left_recursive_rules;

use super::trace::first_few;
use super::{Run, Stuck};

/// A symbol still to match, and the index of the one after it.
type Goal = (Symbol, Option<usize>);

/// A rule that was expanded, with all that is needed to expand it another way.
struct Choice {
    goal: usize,
    tried: usize,
    at: usize,
    goals: usize,
}

impl Run<'_> {
    /// Returns how many choices were undone, whether or not the input parses.
    pub fn backtrack(&mut self, max_steps: usize) -> (usize, Result<(), Stuck>) {
        let grammar = self.grammar;
        if let Some(&rule) = left_recursive_rules(grammar).first() {
            let message = format!(
                "rule `{}` is left-recursive, so backtracking would never end; see `parsegen transform`",
                grammar.rules[rule].name
            );
            return (0, Err(Stuck::GaveUp(0, message)));
        }
        if grammar.tokens.iter().any(|it| it.fallback.is_some()) {
            // Whether a keyword is expected depends on every choice at once, which Earley has at hand.
            let mut settled = Run::new(grammar, self.lexemes.clone(), self.entry, false);
            _ = settled.earley();
            self.lexemes = settled.lexemes;
        }
        let start = grammar.productions[grammar.entries()[self.entry]].symbols[0];
        let mut goals: Vec<Goal> = vec![(Symbol::Token(TokenId::END), None), (start, Some(0))];
        let (mut choices, mut undone) = (Vec::<Choice>::new(), 0);
        let (mut goal, mut tried, mut at) = (1, 0, 0);
        let (mut furthest, mut wanted) = (0, grammar.empty_token_set());
        for _ in 0..max_steps {
            let (symbol, rest) = goals[goal];
            let stack = || {
                first_few(
                    std::iter::successors(Some(goal), |&it| goals[it].1)
                        .map(|it| grammar.name(goals[it].0).into()),
                )
            };
            match symbol {
                Symbol::Rule(rule) => {
                    if let Some(&production) = grammar.rules[rule].productions.get(tried) {
                        self.record(at, || {
                            (
                                stack(),
                                None,
                                format!("predict {production} ({})", grammar.show(production)),
                            )
                        });
                        choices.push(Choice {
                            goal,
                            tried,
                            at,
                            goals: goals.len(),
                        });
                        self.productions.push(production);
                        let push = |rest, &symbol| {
                            goals.push((symbol, Some(rest)));
                            goals.len() - 1
                        };
                        (goal, tried) = (
                            grammar.productions[production]
                                .symbols
                                .iter()
                                .rev()
                                .fold(rest.unwrap_or(0), push),
                            0,
                        );
                        continue;
                    }
                }
                Symbol::Token(token) if token == self.lexemes[at].token => {
                    self.record(at, || {
                        (
                            stack(),
                            None,
                            rest.map_or("accept".into(), |_| {
                                format!("match {}", grammar.tokens[token].name)
                            }),
                        )
                    });
                    let Some(rest) = rest else {
                        self.tree_from_leftmost(start);
                        return (undone, Ok(()));
                    };
                    (goal, at) = (rest, (at + 1).min(self.lexemes.len() - 1));
                    continue;
                }
                Symbol::Token(token) if at >= furthest => {
                    if at > std::mem::replace(&mut furthest, at) {
                        wanted.clear();
                    }
                    wanted.insert(token);
                }
                Symbol::Token(_) => {}
            }
            let (Some(choice), Some(production)) = (choices.pop(), self.productions.pop()) else {
                self.record(at, || (stack(), None, "error".into()));
                return (undone, Err(self.stuck(furthest, |it| wanted.contains(it))));
            };
            self.record(at, || {
                (
                    stack(),
                    None,
                    format!("undo {production} ({})", grammar.show(production)),
                )
            });
            goals.truncate(choice.goals);
            (goal, tried, at, undone) = (choice.goal, choice.tried + 1, choice.at, undone + 1);
        }
        (
            undone,
            Err(Stuck::GaveUp(
                furthest,
                format!(
                    "backtracking reached its step limit of {max_steps}; raise --max-steps, or use earley"
                ),
            )),
        )
    }

    fn tree_from_leftmost(&mut self, start: Symbol) {
        let (mut work, mut nodes) = (vec![Ok::<_, ProductionId>(start)], Vec::new());
        let mut productions = self.productions.iter();
        while let Some(task) = work.pop() {
            match task {
                Ok(Symbol::Token(token)) => nodes.push(self.forest.leaf(token)),
                Ok(Symbol::Rule(_)) => {
                    let Some(&production) = productions.next() else {
                        break;
                    };
                    work.push(Err(production));
                    work.extend(
                        self.grammar.productions[production]
                            .symbols
                            .iter()
                            .rev()
                            .copied()
                            .map(Ok),
                    );
                }
                Err(finished) => self.forest.reduce(self.grammar, finished, &mut nodes),
            }
        }
        self.trees.extend(nodes.pop());
    }
}
