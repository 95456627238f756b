//! The textbook LR parser, with no default reductions.

use parsegen_core::base::ids::Id;
use parsegen_core::grammar::{Grammar, Symbol, TokenId};
use parsegen_core::tables::lr::{Action, Automaton, StateId};

use super::trace::last_few;
use super::{RUNAWAY, Run, Stuck, endless};

/// What reading one token does to a stack, without doing it.
struct Outlook {
    /// Each with the state that it goes to.
    reductions: Vec<(Action, StateId)>,
    /// `None` if it never ends.
    last: Option<Action>,
}

fn look(
    grammar: &Grammar,
    automaton: &Automaton,
    mut below: &[StateId],
    token: TokenId,
) -> Outlook {
    let (mut pushed, mut reductions) = (Vec::new(), Vec::new());
    let most = RUNAWAY + below.len() * grammar.rules.len();
    let top = |below: &[StateId], pushed: &[StateId]| {
        &automaton.states[*pushed.last().unwrap_or(&below[below.len() - 1])]
    };
    while reductions.len() < most && pushed.len() < RUNAWAY {
        let action = top(below, &pushed)
            .actions(grammar, token)
            .next()
            .unwrap_or(Action::Error);
        let Action::Reduce(production) = action else {
            return Outlook {
                reductions,
                last: Some(action),
            };
        };
        let production = &grammar.productions[production];
        below = &below[..below.len() - production.symbols.len().saturating_sub(pushed.len())];
        pushed.truncate(pushed.len().saturating_sub(production.symbols.len()));
        let to = top(below, &pushed)
            .next(Symbol::Rule(production.rule))
            .expect("a state that predicts a rule has a goto on it");
        pushed.push(to);
        reductions.push((action, to));
    }
    Outlook {
        reductions: Vec::new(),
        last: None,
    }
}

impl Run<'_> {
    pub fn lr(&mut self, automaton: &Automaton) -> Result<(), Stuck> {
        let grammar = self.grammar;
        let (mut stack, mut nodes) = (vec![StateId::new(self.entry)], Vec::new());
        // A Bison grammar can shift `$end`, and then finds it next again.
        let last = self.lexemes.len() - 1;
        for at in (0..self.lexemes.len() + 100).map(|at| at.min(last)) {
            let accepts = |token| {
                matches!(
                    look(grammar, automaton, &stack, token).last,
                    Some(Action::Shift(_) | Action::Accept)
                )
            };
            self.soften(at, accepts);
            let token = self.lexemes[at].token;
            let outlook = look(grammar, automaton, &stack, token);
            let action = outlook.last.ok_or_else(|| endless(at))?;
            let stuck = (action == Action::Error).then(|| self.stuck(at, accepts));
            for (action, to) in outlook.reductions {
                self.record(at, || describe(grammar, automaton, &stack, action));
                let Action::Reduce(production) = action else {
                    continue;
                };
                stack.truncate(stack.len() - grammar.productions[production].symbols.len());
                stack.push(to);
                self.forest.reduce(grammar, production, &mut nodes);
                self.productions.push(production);
            }
            self.record(at, || describe(grammar, automaton, &stack, action));
            let Action::Shift(to) = action else {
                self.trees.extend(nodes.pop().filter(|_| stuck.is_none()));
                return stuck.map_or(Ok(()), Err);
            };
            stack.push(to);
            nodes.push(self.forest.leaf(token));
        }
        Err(endless(last))
    }
}

fn describe(
    grammar: &Grammar,
    automaton: &Automaton,
    stack: &[StateId],
    action: Action,
) -> (Vec<String>, Option<String>, String) {
    let mut symbols = last_few(
        stack
            .iter()
            .filter_map(|&it| automaton.states[it].symbol)
            .map(|it| grammar.name(it).into()),
    );
    let words = match action {
        Action::Shift(to) => format!("shift {to}"),
        Action::Accept => "accept".into(),
        Action::Error => "error".into(),
        Action::Reduce(production) => {
            let handle = symbols.split_off(
                symbols
                    .len()
                    .saturating_sub(grammar.productions[production].symbols.len()),
            );
            symbols.push(format!("[{}]", handle.join(" ")));
            format!("reduce {production} ({})", grammar.show(production))
        }
    };
    (
        last_few(stack.iter().map(StateId::to_string)),
        Some(symbols.join(" ")),
        words,
    )
}
