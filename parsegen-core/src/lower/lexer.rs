//! The built-in lexer's patterns, with their actions, in the order that settles a tie.

use super::actions::{Actions, Signature, refuse_result};
use super::options::Options;
use super::regexes;
use super::token_types::TokenTypes;
use super::types::ValueType;
use crate::base::ids::IdVec;
use crate::diagnostic::{Code, Diagnostic};
use crate::grammar::TokenId;
use crate::grammar::lexicon::{Lexicon, Mode, Pattern, PatternId};
use crate::grammar::semantics::ActionId;
use crate::resolve::resolved::{self, Lexer, Resolved};

/// The lexicon, and the action of each of its patterns.
pub(super) fn lower(
    resolved: &Resolved<'_>,
    lexer: &Lexer<'_>,
    types: &TokenTypes,
    options: &Options,
    actions: &mut Actions,
    diagnostics: &mut Vec<Diagnostic>,
) -> (Lexicon, IdVec<PatternId, Option<ActionId>>) {
    let mode = |&name: &&str| Mode {
        name: name.into(),
        patterns: Vec::new(),
    };
    let mut lexicon = Lexicon {
        modes: lexer.mode_names.iter().map(mode).collect(),
        patterns: IdVec::new(),
        bytes: options.bytes,
    };
    let mut pattern_actions = IdVec::new();
    let mut is_regex = IdVec::new();
    let mut folded = 0;
    for rule in &lexer.rules {
        let action = rule.action.as_ref().map(|action| {
            let result = check_action(action, rule.token, resolved, types, diagnostics);
            actions.add(action, Signature::returning(result.to_type()), diagnostics)
        });
        let (compiled, loc) = match &rule.pattern {
            resolved::Pattern::Literal(literal) => {
                (regexes::literal(&literal.text, options), literal.loc)
            }
            resolved::Pattern::Regex(regex) => {
                let compiled = regexes::regex(regex, options, &mut folded);
                (
                    compiled.map_err(|error| diagnostics.push(*error)).ok(),
                    regex.loc,
                )
            }
        };
        let Some(hir) = compiled else {
            continue;
        };
        let steers =
            |action: ActionId| actions.get(action).takes || !actions.get(action).becomes.is_empty();
        let pattern = lexicon.patterns.push(Pattern {
            token: rule.token,
            hir,
            mode_change: rule.mode_change,
            steered_by_action: action.is_some_and(steers),
            loc,
        });
        pattern_actions.push(action);
        is_regex.push(matches!(rule.pattern, resolved::Pattern::Regex(_)));
        for &mode in &rule.modes {
            lexicon.modes[mode].patterns.push(pattern);
        }
    }
    // On a tie a literal beats a regex.
    for mode in lexicon.modes.iter_mut() {
        mode.patterns
            .sort_by_key(|&pattern: &PatternId| is_regex[pattern]);
    }
    (lexicon, pattern_actions)
}

/// Gives the type of the action's result. Only a token that was given a `<T>` has its value
/// computed; otherwise the action is for its effect.
fn check_action(
    action: &resolved::Action<'_>,
    token: Option<TokenId>,
    resolved: &Resolved<'_>,
    types: &TokenTypes,
    diagnostics: &mut Vec<Diagnostic>,
) -> ValueType {
    for target in action.becomes() {
        let error = |code, message: String| Diagnostic::error(code, action.code.loc, message);
        match (token.map(|token| &types[token]), &types[target]) {
            (None, _) => diagnostics.push(error(
                Code::InvalidReference,
                "a `%skip` cannot `$become` a token".into(),
            )),
            (Some(own), ValueType::Known(other)) if own.is_sound() && own.text() != other.text => {
                let name = &resolved.tokens[target].token.name;
                let message = format!(
                    "this token has the type `{}`, so it cannot become `{name}`, which has `{}`",
                    own.text(),
                    other.text
                );
                diagnostics.push(error(Code::TypeMismatch, message));
            }
            _ => {}
        }
    }
    let typed = token.filter(|&token| !resolved.tokens[token].types.is_empty());
    let result = typed.map_or(ValueType::Unit, |token| types[token].clone());
    if result.is_unit() {
        refuse_result(action, "write `%token <T> NAME`", diagnostics);
    }
    result
}

#[cfg(test)]
mod tests {
    use crate::lower::testing::{lines, lowered, messages};

    fn patterns(text: &str) -> String {
        let lowered = lowered(text);
        let mut shown = Vec::new();
        for mode in lowered.lexicon.modes.iter() {
            for pattern in mode
                .patterns
                .iter()
                .map(|&id| &lowered.lexicon.patterns[id])
            {
                let token = pattern
                    .token
                    .map_or("%skip", |token| &lowered.grammar.tokens[token].name);
                shown.push(format!(
                    "{}: {token} {}",
                    mode.name,
                    &text[pattern.loc.range()]
                ));
            }
        }
        lines(shown)
    }

    #[test]
    fn literals_come_first_in_each_mode() {
        let text = r#"%case-insensitive %token NAME "a name" r"[a-z]+" %token '"' %push text
            %mode text default { %skip r"\s" } %mode text { %token '"' %pop }
            %% s : "if" NAME '"' ;"#;
        insta::assert_snapshot!(patterns(text), @r#"
        default: '"' '"'
        default: 'if' "if"
        default: NAME [a-z]+
        default: %skip \s
        text: '"' '"'
        text: %skip \s
        "#);
    }

    #[test]
    fn a_token_keeps_every_pattern_that_it_is_declared_with() {
        let text = r#"%token A ";" %token A r"\n" %token B "b" r"x" %token B "." %token B ',' %% s : A B ';' ',' ;"#;
        insta::assert_snapshot!(patterns(text), @r#"
        default: A ";"
        default: B "."
        default: B ','
        default: A \n
        default: B x
        "#);
    }

    #[test]
    fn a_word_beside_a_regex_may_have_been_meant_as_an_alias() {
        let text = r#"%token NUM "number" %token NUM r"[0-9]+" %token AND 'and' %token AND r"&&" %% s : NUM AND ;"#;
        insta::assert_snapshot!(messages(text), @r#"literal-or-alias at `"number"`: the text "number" is a `NUM` too, beside what its regex matches"#);
    }
}
