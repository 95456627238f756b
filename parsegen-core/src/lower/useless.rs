//! Finds what no sentence uses. Afterwards each rule lists its useful productions.

use std::collections::HashSet;

use super::flat::Flat;
use crate::base::graph::reachable;
use crate::base::ids::{IdSet, IdVec};
use crate::diagnostic::{Code, Diagnostic, Edit, Severity};
use crate::grammar::analysis::{Derives, deriving};
use crate::grammar::{Grammar, Rule, RuleId, RuleKind};
use crate::resolve::{Definition, Index, Resolved};
use crate::source::Loc;
use crate::syntax::ast::DeclarationKind;

/// A production is useful if all its symbols derive a sentence, and a start symbol leads to it
/// through productions like that.
pub(super) fn mark(
    grammar: &mut Grammar,
    resolved: &Resolved<'_>,
    diagnostics: &mut Vec<Diagnostic>,
) {
    let productive = deriving(grammar, Derives::Sentence);
    let mut uses = IdVec::filled(Vec::new(), grammar.rules.len());
    let mut starts = IdSet::new(grammar.rules.len());
    for production in grammar.productions.iter_mut() {
        let rules = || production.symbols.iter().filter_map(|symbol| symbol.rule());
        if production.rule == RuleId::ACCEPT {
            starts.extend(rules());
        }
        production.useful = rules().all(|rule| productive.contains(rule));
        if production.useful {
            uses[production.rule].extend(rules());
        }
    }
    let reached = reachable(&uses, [RuleId::ACCEPT]);
    for id in grammar.productions.ids() {
        let production = &mut grammar.productions[id];
        production.useful &= reached.contains(production.rule);
        if production.useful {
            grammar.rules[production.rule].productions.push(id);
        }
    }
    for (id, rule) in grammar.rules.enumerate() {
        if id == RuleId::ACCEPT || !matches!(rule.kind, RuleKind::Written | RuleKind::Instance) {
            continue;
        }
        if !productive.contains(id) {
            let severity = if starts.contains(id) {
                Severity::Error
            } else {
                Severity::Warning
            };
            diagnostics.push(matches_nothing(rule, severity));
        } else if !reached.contains(id) {
            let warning = unused_rule(&rule.name, rule.loc, &resolved.index);
            diagnostics.push(warning.note("no start symbol leads to it"));
        }
    }
}

/// Warns of what is unused and has no productions to mark: tokens, rules that are `%inline` or
/// never called, and `%recover error`.
pub(super) fn report_others(
    grammar: &Grammar,
    resolved: &Resolved<'_>,
    flat: &Flat,
    diagnostics: &mut Vec<Diagnostic>,
) {
    let index = &resolved.index;
    for (id, info) in resolved.tokens.enumerate() {
        if info.is_declared && !info.is_used && id.is_ordinary() {
            let message = format!("token `{}` is never used", info.token.name);
            let warning = Diagnostic::warning(Code::UnusedToken, info.token.loc, message);
            diagnostics.push(with_removal(warning, Some(Definition::Token(id)), index));
        }
    }
    for rule in resolved.rules.iter().filter(|rule| rule.is_uncalled) {
        diagnostics.push(unused_rule(&rule.name.text, rule.name.loc, index));
    }
    let parts = flat
        .alternatives
        .iter()
        .flat_map(|alternative| &alternative.parts);
    let inlined: HashSet<_> = parts.filter_map(|part| flat.inline_rule(part)).collect();
    for (id, rule) in flat.rules.enumerate() {
        if rule.inline && !inlined.contains(&id) {
            diagnostics.push(unused_rule(&rule.name, rule.loc, index));
        }
    }
    for declaration in resolved.declarations {
        if matches!(&declaration.kind, DeclarationKind::Recover(name) if name.text == "error")
            && !grammar.uses_error()
        {
            let message = "no rule uses `error`, so `recover` stops at the first error";
            let warning = Diagnostic::warning(Code::NoEffect, declaration.loc, message);
            diagnostics.push(warning.fix("remove it", vec![Edit::remove(declaration.loc)]));
        }
    }
}

fn matches_nothing(rule: &Rule, severity: Severity) -> Diagnostic {
    let message = format!("rule `{}` matches no input", rule.name);
    Diagnostic::new(severity, Code::MatchesNothing, rule.loc, message)
        .help("every alternative recurses without end; add one that does not")
}

fn unused_rule(name: &str, loc: Loc, index: &Index) -> Diagnostic {
    let warning = Diagnostic::warning(
        Code::UnusedRule,
        loc,
        format!("rule `{name}` is never used"),
    );
    with_removal(warning, index.definition_at(loc), index)
}

fn with_removal(warning: Diagnostic, unused: Option<Definition>, index: &Index) -> Diagnostic {
    match unused.and_then(|unused| index.removal(unused)) {
        Some(edits) => warning.fix("remove it", edits),
        None => warning,
    }
}

#[cfg(test)]
mod tests {
    use crate::lower::testing::messages;

    #[test]
    fn everything_that_no_sentence_uses() {
        let text = "%token SPARE %recover error %%
            s : 'a' | endless behind ; endless : 'b' endless ; behind : 'c' ; f(x) : x ; %inline i : 'd' ;";
        insta::assert_snapshot!(messages(text), @r"
        unused-token at `SPARE`: token `SPARE` is never used
        no-effect at `%recover error`: no rule uses `error`, so `recover` stops at the first error
        matches-nothing at `endless`: rule `endless` matches no input
        unused-rule at `behind`: rule `behind` is never used
        unused-rule at `f`: rule `f` is never used
        unused-rule at `i`: rule `i` is never used
        ");
    }
}
