//! Checks each `%dprec` and `%merge`.

use crate::base::ids::IdVec;
use crate::diagnostic::{Code, Diagnostic, Edit};
use crate::grammar::semantics::{Action, ActionId, Argument, Recipe, Reduction};
use crate::grammar::{Grammar, Merge, ProductionId, RuleKind};
use crate::resolve::Resolved;
use crate::rust;
use crate::syntax::Dialect;

pub(super) fn check(resolved: &Resolved<'_>, is_glr: bool, diagnostics: &mut Vec<Diagnostic>) {
    if resolved.dialect == Dialect::Bison {
        return;
    }
    for alternative in resolved.alternatives.iter() {
        for loc in alternative.preference.locs() {
            if !is_glr {
                let warning = Diagnostic::warning(
                    Code::NoEffect,
                    loc,
                    "this has no effect without `%glr-parser`",
                );
                diagnostics.push(warning.fix("remove it", vec![Edit::remove(loc)]));
            } else if resolved.rules[alternative.rule].is_inline {
                let message =
                    "an `%inline` rule is never reduced, so it has no readings to choose between";
                let error = Diagnostic::error(Code::InvalidDeclaration, loc, message);
                diagnostics.push(
                    error.help("take `%inline` off it, or move this to the rule that uses it"),
                );
            }
        }
        let is_alone = resolved.rules[alternative.rule].alternatives.len() == 1;
        if is_glr
            && is_alone
            && let Some(dprec) = &alternative.preference.dprec
        {
            let message = "this has no effect: `%dprec` ranks the alternatives of one rule, and this rule has no other";
            let warning = Diagnostic::warning(Code::NoEffect, dprec.loc, message);
            diagnostics.push(warning.help("move it to the rule that chooses between the readings"));
        }
        diagnostics.extend(
            alternative
                .preference
                .merge
                .as_ref()
                .and_then(invalid_function),
        );
    }
}

fn invalid_function(merge: &Merge) -> Option<Diagnostic> {
    // It is written on one line, so it can hold no comment.
    let is_path = matches!(rust::parse::ty(&merge.function), Ok(syn::Type::Path(_)))
        && !merge.function.contains(['/', '\n']);
    let is_expression = || rust::parse::check_action(&merge.function).is_ok();
    (!(is_path && is_expression())).then(|| {
        Diagnostic::error(
            Code::InvalidRust,
            merge.loc,
            "`%merge` takes the name of a function",
        )
        .help("write `%merge <either>`, for a `fn either(first: T, second: T) -> T`")
    })
}

/// The parts of a merged reading are made apart from what is before them.
pub(super) fn check_mid_rule_actions(
    grammar: &Grammar,
    reductions: &IdVec<ProductionId, Reduction>,
    actions: &IdVec<ActionId, Action>,
    diagnostics: &mut Vec<Diagnostic>,
) {
    let looks_back =
        |argument: &Argument| matches!(argument, Argument::Value(_, Some(_)) | Argument::Span(_));
    for id in grammar.rules_under_merges().iter() {
        let rule = &grammar.rules[id];
        if rule.kind == RuleKind::MidRule
            && let Some(Recipe::Action(action)) = reductions[rule.productions[0]].value.recipe
            && actions[action].arguments.iter().any(looks_back)
        {
            let message = "a mid-rule action under a `%merge` cannot read the symbols before it";
            let error = Diagnostic::error(Code::InvalidReference, rule.loc, message);
            diagnostics.push(error.help("make a rule of those symbols, with this as its action"));
        }
    }
}
