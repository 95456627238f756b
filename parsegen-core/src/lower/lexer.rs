//! The built-in lexer's patterns, with their actions, in the order that settles a tie.

use super::actions::{Actions, Signature, refuse_result};
use super::branches;
use super::options::Options;
use super::regexes::{self, Compiler};
use super::token_types::TokenTypes;
use super::types::ValueType;
use crate::base::ids::IdVec;
use crate::base::order::Order;
use crate::diagnostic::{Code, Diagnostic};
use crate::grammar::TokenId;
use crate::grammar::lexicon::{Condition, Lexicon, Mode, Pattern, PatternId, Sequel, SequelId};
use crate::grammar::semantics::ActionId;
use crate::resolve::resolved::{self, Lexer, LexerRule, Resolved};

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
        sequels: IdVec::new(),
        lines: lexer.lines.clone(),
        bytes: options.bytes,
    };
    let mut pattern_actions = IdVec::new();
    let mut is_regex = IdVec::new();
    let mut compiler = Compiler::new(options);
    // Every regex that uses a broken piece would only repeat its error.
    if let Some(error) = lexer
        .pieces
        .iter()
        .find_map(|piece| regexes::check_piece(piece).err())
    {
        diagnostics.push(*error);
        return (lexicon, pattern_actions);
    }
    for rule in &lexer.rules {
        let action = rule.action.as_ref().map(|action| {
            let result = check_action(action, rule.token, resolved, types, diagnostics);
            actions.add(action, Signature::returning(result.to_type()), diagnostics)
        });
        let mut pattern = match compile(rule, options, &mut compiler, &mut lexicon.sequels) {
            Ok(Some(pattern)) => pattern,
            Ok(None) => continue,
            Err(error) => {
                diagnostics.push(*error);
                continue;
            }
        };
        pattern.skip_name = rule.skip_name.map(|name| name.text.clone());
        let mut tokens = Vec::from_iter(rule.token);
        if let Some(action) = action.map(|id| actions.get(id)) {
            pattern.steered_by_action =
                action.takes || action.may_change_mode || !action.becomes.is_empty();
            pattern.action_changes = action.mode_changes.clone();
            tokens.extend(&action.becomes);
        }
        if let Some(token) = rule.token.filter(|token| lexer.contextual.contains(token)) {
            tokens.extend(resolved.tokens[token].token.fallback);
            pattern.gate = tokens;
        }
        for pattern in branches::apart(pattern, options.has_tree) {
            let pattern = lexicon.patterns.push(pattern);
            pattern_actions.push(action);
            is_regex.push(matches!(rule.pattern, resolved::Pattern::Regex(_)));
            for &mode in &rule.modes {
                lexicon.modes[mode].patterns.push(pattern);
            }
        }
    }
    // On a tie a literal beats a regex.
    for mode in lexicon.modes.iter_mut() {
        mode.patterns
            .order_by(|&pattern: &PatternId| is_regex[pattern]);
    }
    (lexicon, pattern_actions)
}

/// `None` for an empty literal.
fn compile(
    rule: &LexerRule<'_>,
    options: &Options,
    compiler: &mut Compiler<'_>,
    sequels: &mut IdVec<SequelId, Sequel>,
) -> Result<Option<Pattern>, Box<Diagnostic>> {
    let mut pattern = match &rule.pattern {
        resolved::Pattern::Regex(regex) => compiler.pattern(regex, rule.token)?,
        resolved::Pattern::Literal(literal) => match regexes::literal(&literal.text, options) {
            Some(hir) => Pattern::plain(rule.token, hir, literal.loc),
            None => return Ok(None),
        },
    };
    for condition in &rule.conditions {
        let sequel = compiler.sequel(&condition.regex)?;
        let is_same = |&id: &SequelId| {
            sequels[id].hir == sequel.hir && sequels[id].matches_end == sequel.matches_end
        };
        let known = sequels.ids().find(is_same);
        let sequel = known.unwrap_or_else(|| sequels.push(sequel));
        pattern.conditions.push(Condition {
            sequel,
            is_negated: condition.is_negated,
        });
    }
    pattern.joins = rule.joins;
    pattern.mode_change = rule.mode_change;
    Ok(Some(pattern))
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
