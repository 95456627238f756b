//! The textbook LR parser, with no default reductions.

use parsegen_core::base::ids::Id;
use parsegen_core::grammar::tree::Forest;
use parsegen_core::grammar::{Grammar, Symbol, TokenId};
use parsegen_core::tables::lr::{Action, Automaton, StateId};

use super::outcome::{Outcome, Reason, Trees};
use super::stream::TokenStream;
use super::task::Task;
use super::trace::{Step, Tracer, last_few};

/// Entries on a stack past which an automaton must be pushing empty rules for ever, beyond those for the input.
const RUNAWAY: usize = 100_000;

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

pub fn parse(task: Task<'_>, automaton: &Automaton) -> Outcome {
    let grammar = task.grammar;
    let mut tokens = TokenStream::new(task);
    let mut tracer = Tracer::new(task.trace);
    let mut forest = Forest::default();
    let mut productions = Vec::new();
    let mut stack = vec![StateId::new(task.start.index)];
    let mut nodes = Vec::new();
    let result = loop {
        if tokens.is_overrun() {
            break Err(Reason::Endless);
        }
        let accepts = |token| {
            matches!(
                look(grammar, automaton, &stack, token).last,
                Some(Action::Shift(_) | Action::Accept)
            )
        };
        tokens.fall_back(accepts);
        let outlook = look(grammar, automaton, &stack, tokens.peek());
        let Some(action) = outlook.last else {
            break Err(Reason::Endless);
        };
        let error = (action == Action::Error).then(|| Reason::unexpected(grammar, accepts));
        for (action, to) in outlook.reductions {
            tracer.record(|| describe(grammar, automaton, &stack, &tokens, action));
            let Action::Reduce(production) = action else {
                continue;
            };
            stack.truncate(stack.len() - grammar.productions[production].symbols.len());
            stack.push(to);
            forest.reduce(grammar, production, &mut nodes);
            productions.push(production);
        }
        tracer.record(|| describe(grammar, automaton, &stack, &tokens, action));
        let Action::Shift(to) = action else {
            break error.map_or_else(|| Ok(Trees::single(forest, nodes[0])), Err);
        };
        stack.push(to);
        nodes.push(forest.leaf(tokens.peek()));
        tokens.advance();
    };
    Outcome {
        result: result.map_err(|reason| tokens.refusal(reason)),
        productions,
        trace: tracer.steps,
        undone: None,
    }
}

fn describe(
    grammar: &Grammar,
    automaton: &Automaton,
    stack: &[StateId],
    tokens: &TokenStream<'_>,
    action: Action,
) -> Step {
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
    Step {
        stack: last_few(stack.iter().map(StateId::to_string)),
        prefix: Some(symbols.join(" ")),
        input: tokens.upcoming(),
        action: words,
    }
}
