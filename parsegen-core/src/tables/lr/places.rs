//! Whether there is a place in some input where the parser takes one token, and takes or refuses another.
//!
//! A table row cannot tell, as LALR's lookaheads are merged from many places. So each token is run
//! from a state, through its reductions. When one pops all that is known of the stack, the search
//! goes on with each state that can lie below. What is popped no longer matters, so all that it has
//! to remember is the lowest known state, and what each token still has to do.

use std::collections::HashSet;

use super::automaton::Automaton;
use super::state::{Action, StateId, predecessors};
use crate::base::ids::IdVec;
use crate::grammar::{Grammar, RuleId, Symbol, TokenId};

/// The moves of all searches together. Past it, nothing more is found.
const MOST_STEPS: usize = 3_000_000;

#[derive(Clone, Copy)]
pub enum Want {
    Takes(TokenId),
    Refuses(TokenId),
}

impl Want {
    fn token(self) -> TokenId {
        let (Self::Takes(token) | Self::Refuses(token)) = self;
        token
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Progress {
    /// The token fared as was wanted.
    Done,
    /// It has popped all known states, and has this many more to pop before its goto.
    Popping { count: usize, rule: RuleId },
}

pub struct Places<'a> {
    grammar: &'a Grammar,
    automaton: &'a Automaton,
    below: IdVec<StateId, Vec<StateId>>,
    steps: usize,
}

impl<'a> Places<'a> {
    pub fn new(grammar: &'a Grammar, automaton: &'a Automaton) -> Self {
        Self {
            grammar,
            automaton,
            below: predecessors(&automaton.states),
            steps: 0,
        }
    }

    /// The state in which the parser is at such a place, just after a token or at the start.
    pub fn find(&mut self, wants: [Want; 2]) -> Option<StateId> {
        let states = self.automaton.states.enumerate();
        let mut tops = states
            .filter(|(_, state)| !matches!(state.symbol, Some(Symbol::Rule(_))))
            .map(|(id, _)| id);
        let mut seen = HashSet::new();
        tops.find(|&top| self.search(top, wants, &mut seen))
    }

    fn search(
        &mut self,
        top: StateId,
        wants: [Want; 2],
        seen: &mut HashSet<(StateId, [Progress; 2])>,
    ) -> bool {
        let [Some(first), Some(second)] = wants.map(|want| self.run(vec![top], want)) else {
            return false;
        };
        let mut work = vec![(top, [first, second])];
        while let Some((lowest, progress)) = work.pop() {
            if progress == [Progress::Done; 2] {
                return true;
            }
            if self.steps > MOST_STEPS || !seen.insert((lowest, progress)) {
                continue;
            }
            for below in self.below[lowest].clone() {
                if let [Some(first), Some(second)] =
                    [0, 1].map(|at| self.uncover(below, progress[at], wants[at]))
                {
                    work.push((below, [first, second]));
                }
            }
        }
        false
    }

    /// Goes on, now that `state` is known to come next on the stack.
    fn uncover(&mut self, state: StateId, progress: Progress, want: Want) -> Option<Progress> {
        self.steps += 1;
        match progress {
            Progress::Done => Some(Progress::Done),
            Progress::Popping { count: 0, rule } => {
                let top = self.automaton.states[state].next(Symbol::Rule(rule))?;
                self.run(vec![state, top], want)
            }
            Progress::Popping { count, rule } => Some(Progress::Popping {
                count: count - 1,
                rule,
            }),
        }
    }

    /// `None` if the token does not fare as was wanted.
    fn run(&mut self, mut stack: Vec<StateId>, want: Want) -> Option<Progress> {
        let states = &self.automaton.states;
        while self.steps <= MOST_STEPS {
            self.steps += 1;
            let production = match (
                states[*stack.last()?]
                    .actions(self.grammar, want.token())
                    .next(),
                want,
            ) {
                (Some(Action::Reduce(production)), _) => &self.grammar.productions[production],
                (Some(Action::Shift(_) | Action::Accept), Want::Takes(_))
                | (Some(Action::Error) | None, Want::Refuses(_)) => {
                    return Some(Progress::Done);
                }
                _ => return None,
            };
            let rule = production.rule;
            if let Some(count) = production.symbols.len().checked_sub(stack.len()) {
                return Some(Progress::Popping { count, rule });
            }
            stack.truncate(stack.len() - production.symbols.len());
            stack.push(states[*stack.last()?].next(Symbol::Rule(rule))?);
        }
        None
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Algorithm;
    use crate::grammar::analysis::Analysis;
    use crate::grammar::testing::{grammar, token};

    #[test]
    fn merged_lookaheads_make_no_place() {
        let grammar = &grammar("%% s : 'a' e 'x' | 'b' e 'y' | 'b' e 'z' ; e : 'n' ;");
        let automaton = Automaton::new(grammar, &Analysis::new(grammar), Algorithm::Lalr1)
            .ok()
            .unwrap();
        let mut places = Places::new(grammar, &automaton);
        let [x, y, z] = ["'x'", "'y'", "'z'"].map(|name| token(grammar, name));
        assert!(places.find([Want::Takes(x), Want::Takes(y)]).is_none());
        assert!(places.find([Want::Takes(y), Want::Takes(z)]).is_some());
        assert!(places.find([Want::Takes(y), Want::Refuses(z)]).is_none());
        assert!(places.find([Want::Takes(y), Want::Refuses(x)]).is_some());
    }
}
