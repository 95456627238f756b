//! Warns of a GLR parser whose lexer listens to actions, which wait while the stack is split.

use crate::diagnostic::{Code, Diagnostic};
use crate::lower::{Lowered, listening_action};
use crate::tables::lr::Automaton;

pub(super) fn check(lowered: &Lowered, automaton: &Automaton) -> Option<Diagnostic> {
    let Lowered {
        grammar, semantics, ..
    } = lowered;
    grammar.glr?;
    let conflict = automaton.conflicts.first()?;
    let (action, label) = match listening_action(lowered) {
        Some((action, name)) => (
            action,
            format!("this depends on what rules' actions do to `{name}`"),
        ),
        None => {
            let mut actions = grammar
                .productions
                .ids()
                .flat_map(|id| semantics.actions_of(id));
            (
                actions.find(|action| action.touches_modes())?,
                "this changes the lexer's mode".into(),
            )
        }
    };
    let message = format!(
        "after this conflict on {}, tokens are read before rules' actions have run",
        grammar.tokens[conflict.token].name
    );
    let warning = Diagnostic::warning(
        Code::LexerFeedback,
        grammar.productions[conflict.reductions[0]].loc,
        message,
    );
    Some(
        warning
            .related(action.code.loc, label)
            .note("a GLR parser puts actions off until one reading is left, and until then they cannot steer the lexer"),
    )
}
