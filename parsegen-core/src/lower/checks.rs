//! Finds cycles and what is useless. Afterwards each rule lists its useful productions.

use super::Context;
use super::tokens::Tokens;
use crate::base::graph::{components, cycle_through, reachable};
use crate::base::ids::{IdSet, IdVec};
use crate::diagnostic::{Code, Diagnostic, Severity};
use crate::grammar::analysis::{Derives, deriving};
use crate::grammar::semantics::Recovery;
use crate::grammar::{Grammar, Production, RuleId, RuleKind, Symbol};
use crate::syntax::ast::DeclarationKind;

pub(super) fn run(context: &mut Context<'_>, grammar: &mut Grammar, tokens: &Tokens) {
    let (rules, token_count) = (grammar.rules.len(), grammar.tokens.len());
    if !crate::base::limits::sets_fit(4 * rules, token_count) {
        let message = format!("{rules} rules over {token_count} tokens are too many to analyse");
        context.error(grammar.rules[RuleId::ACCEPT].loc, message);
    }
    report_cycles(context, grammar);
    remove_useless(context, grammar);
    for (id, facts) in tokens.facts.enumerate() {
        if facts.declared && !facts.used && id.is_ordinary() {
            let token = &grammar.tokens[id];
            context.report(Diagnostic::warning(
                Code::Grammar,
                token.loc,
                format!("token `{}` is never used", token.name),
            ));
        }
    }
    if context.semantics.settings.recovery == Some(Recovery::ErrorRules) && !grammar.uses_error() {
        for (_, loc) in context
            .declarations()
            .filter(|it| matches!(it.0, DeclarationKind::Recover(_)))
        {
            let message = "no rule uses `error`, so `recover` stops at the first error";
            context.report(Diagnostic::warning(Code::Grammar, loc, message));
        }
    }
}

/// The rules that a production can derive with nothing beside them.
fn alone(production: &Production, nullable: &IdSet<RuleId>) -> Vec<RuleId> {
    let mut solid = production
        .symbols
        .iter()
        .filter(|it| !it.rule().is_some_and(|rule| nullable.contains(rule)));
    match (solid.next(), solid.next()) {
        (None, _) => production
            .symbols
            .iter()
            .filter_map(|it| it.rule())
            .collect(),
        (Some(&Symbol::Rule(rule)), None) => vec![rule],
        _ => Vec::new(),
    }
}

fn report_cycles(context: &mut Context<'_>, grammar: &Grammar) {
    const MOST_SHOWN: usize = 10;
    let nullable = deriving(grammar, Derives::Nothing);
    let mut edges = IdVec::filled(Vec::new(), grammar.rules.len());
    let mut through = std::collections::HashMap::new();
    for production in grammar.productions.iter() {
        for next in alone(production, &nullable) {
            edges[production.rule].push(next);
            through.entry((production.rule, next)).or_insert(production);
        }
    }
    for component in components(&edges) {
        let first = component.iter().copied().min().unwrap_or(RuleId::ACCEPT);
        let cyclic = component.len() > 1 || edges[first].contains(&first);
        let Some(mut cycle) = cyclic.then(|| cycle_through(&edges, first)).flatten() else {
            continue;
        };
        cycle.push(first);
        let steps: Vec<_> = cycle
            .windows(2)
            .take(MOST_SHOWN)
            .map(|pair| (through[&(pair[0], pair[1])], pair[1]))
            .collect();
        let name = |rule: RuleId| grammar.rules[rule].name.as_str();
        let severity = if context.is_bison() {
            Severity::Warning
        } else {
            Severity::Error
        };
        let mut error = Diagnostic::new(
            severity,
            Code::Grammar,
            steps[0].0.loc,
            format!("rule `{}` derives itself", name(first)),
        );
        error = error.note(format!(
            "the cycle is {}",
            cycle
                .iter()
                .map(|&it| name(it))
                .collect::<Vec<_>>()
                .join(" → ")
        ));
        for &(production, next) in &steps {
            if production.loc != error.loc {
                error = error.related(
                    production.loc,
                    format!("`{}` can be just `{}`", name(production.rule), name(next)),
                );
            }
            if production.symbols.len() > 1 {
                let mut others = production.symbols.iter().filter_map(|it| it.rule());
                error = error.note(format!(
                    "`{}` can be empty",
                    name(others.rfind(|&it| it != next).unwrap_or(next))
                ));
            }
        }
        context.report(error.note("so some inputs have endlessly many parse trees"));
    }
}

fn remove_useless(context: &mut Context<'_>, grammar: &mut Grammar) {
    let productive = deriving(grammar, Derives::Sentence);
    let mut uses = IdVec::filled(Vec::new(), grammar.rules.len());
    let mut starts = IdSet::new(grammar.rules.len());
    for production in grammar.productions.iter_mut() {
        let rules = || production.symbols.iter().filter_map(|it| it.rule());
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
    let written = |kind| matches!(kind, RuleKind::Written | RuleKind::Instance);
    for (id, rule) in grammar
        .rules
        .enumerate()
        .skip(1)
        .filter(|(_, rule)| written(rule.kind))
    {
        if !productive.contains(id) {
            let severity = if starts.contains(id) {
                Severity::Error
            } else {
                Severity::Warning
            };
            let diagnostic = Diagnostic::new(
                severity,
                Code::Grammar,
                rule.loc,
                format!("rule `{}` matches no input", rule.name),
            );
            context.report(
                diagnostic.help("every alternative recurses without end; add one that does not"),
            );
        } else if !reached.contains(id) {
            let warning = Diagnostic::warning(
                Code::Grammar,
                rule.loc,
                format!("rule `{}` is never used", rule.name),
            );
            context.report(warning.note("no start symbol leads to it"));
        }
    }
}
