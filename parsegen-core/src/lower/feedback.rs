//! Lexers that listen to rules' actions, and advice on `%insert auto`.

use super::lowered::Lowered;
use crate::diagnostic::{Code, Diagnostic};
use crate::grammar::TokenId;
use crate::grammar::semantics::{Action, Recovery};
use crate::rust;

pub fn advice_on_insert_auto(lowered: &Lowered) -> Option<Diagnostic> {
    needs_insert_auto(lowered).or_else(|| lacks_pattern(lowered))
}

fn lacks_pattern(lowered: &Lowered) -> Option<Diagnostic> {
    let Lowered {
        grammar, semantics, ..
    } = lowered;
    let loc = semantics
        .settings
        .insert_auto
        .filter(|_| semantics.settings.extern_type.is_some())?;
    let has_insert = |token| semantics.inserts.iter().any(|&(own, _)| own == token);
    let lacks_value = |&token: &TokenId| {
        token.is_ordinary() && semantics.token_types[token].is_some() && !has_insert(token)
    };
    let name = &grammar.tokens[grammar.used_tokens().iter().find(lacks_value)?].name;
    let message = format!(
        "`%insert auto` cannot make a value for `{name}`, which has no pattern under `%extern`"
    );
    Some(
        Diagnostic::warning(Code::NoEffect, loc, message)
            .help(format!("write `%insert {name} {{ … }}`")),
    )
}

/// Warns where `recover` can stop the actions that tell the lexer what a word is.
fn needs_insert_auto(lowered: &Lowered) -> Option<Diagnostic> {
    let Lowered {
        grammar, semantics, ..
    } = lowered;
    let settings = &semantics.settings;
    let repairs = settings.recovery.map_or(!grammar.uses_error(), |recovery| {
        recovery == Recovery::Repair
    });
    if settings.insert_auto.is_some() || !repairs {
        return None;
    }
    let (action, name) = listening_action(lowered)?;
    let message = format!(
        "this token depends on what rules' actions do to `{name}`, and `recover` can stop running those after an error"
    );
    let warning = Diagnostic::warning(Code::LexerFeedback, action.code.loc, message);
    Some(warning.help("declare `%insert auto`, so that actions always go on"))
}

/// A token's action that chooses its token by a `%param` which rules' actions use, and that parameter.
pub(crate) fn listening_action(lowered: &Lowered) -> Option<(&Action, &String)> {
    let Lowered {
        grammar, semantics, ..
    } = lowered;
    let settings = &semantics.settings;
    let mentions = |action: &Action, name: &str| rust::mentions(&action.code.text, name);
    let is_set_by_rules = |name: &str| {
        grammar
            .productions
            .ids()
            .flat_map(|id| semantics.actions_of(id))
            .any(|action| mentions(action, name))
    };
    let choosers = semantics
        .actions
        .iter()
        .filter(|action| !action.becomes.is_empty());
    let mut pairs = choosers.flat_map(|action| {
        settings
            .params
            .iter()
            .map(move |param| (action, &param.name))
    });
    pairs.find(|(action, name)| mentions(action, name) && is_set_by_rules(name))
}
