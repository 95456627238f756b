//! Finds the rules that derive themselves, which give some inputs endlessly many parse trees.

use std::collections::HashMap;

use crate::base::graph::{components, cycle_through};
use crate::base::ids::{IdSet, IdVec};
use crate::diagnostic::{Code, Diagnostic, Severity};
use crate::grammar::analysis::{Derives, deriving};
use crate::grammar::{Grammar, Production, RuleId, Symbol};
use crate::syntax::Dialect;

/// One step of a cycle: `production` can be just `next`.
struct Step<'g> {
    production: &'g Production,
    next: RuleId,
}

pub(super) fn report(grammar: &Grammar, dialect: Dialect, diagnostics: &mut Vec<Diagnostic>) {
    let severity = match dialect {
        Dialect::Parsegen => Severity::Error,
        Dialect::Bison => Severity::Warning,
    };
    let nullable = deriving(grammar, Derives::Nothing);
    let mut edges = IdVec::filled(Vec::new(), grammar.rules.len());
    let mut through = HashMap::new();
    for production in grammar.productions.iter() {
        for next in derived_alone(production, &nullable) {
            edges[production.rule].push(next);
            through.entry((production.rule, next)).or_insert(production);
        }
    }
    for component in components(&edges) {
        if let Some(&first) = component.iter().min()
            && (component.len() > 1 || edges[first].contains(&first))
            && let Some(cycle) = cycle_through(&edges, first)
        {
            let nexts = cycle.iter().skip(1).chain([&first]);
            let step = |(&rule, &next)| Step {
                production: through[&(rule, next)],
                next,
            };
            let steps: Vec<_> = cycle.iter().zip(nexts).map(step).collect();
            diagnostics.push(describe(grammar, &steps, severity));
        }
    }
}

/// The rules that a production can derive with nothing beside them.
fn derived_alone(production: &Production, nullable: &IdSet<RuleId>) -> Vec<RuleId> {
    let is_nullable = |symbol: &Symbol| symbol.rule().is_some_and(|rule| nullable.contains(rule));
    let mut never_empty = production
        .symbols
        .iter()
        .filter(|symbol| !is_nullable(symbol));
    match (never_empty.next(), never_empty.next()) {
        (None, _) => production
            .symbols
            .iter()
            .filter_map(|symbol| symbol.rule())
            .collect(),
        (Some(&Symbol::Rule(rule)), None) => vec![rule],
        _ => Vec::new(),
    }
}

fn describe(grammar: &Grammar, steps: &[Step<'_>], severity: Severity) -> Diagnostic {
    const MOST_SHOWN: usize = 10;
    let name = |rule: RuleId| grammar.rules[rule].name.as_str();
    let first = steps[0].production;
    let path: Vec<_> = steps.iter().map(|step| name(step.next)).collect();
    let message = format!("rule `{}` derives itself", name(first.rule));
    let mut diagnostic = Diagnostic::new(severity, Code::Cycle, first.loc, message).note(format!(
        "the cycle is {} → {}",
        name(first.rule),
        path.join(" → ")
    ));
    for &Step { production, next } in steps.iter().take(MOST_SHOWN) {
        if production.loc != first.loc {
            let label = format!("`{}` can be just `{}`", name(production.rule), name(next));
            diagnostic = diagnostic.related(production.loc, label);
        }
        if production.symbols.len() > 1 {
            let mut rules = production.symbols.iter().filter_map(|symbol| symbol.rule());
            let beside = rules.rfind(|&rule| rule != next).unwrap_or(next);
            diagnostic = diagnostic.note(format!("`{}` can be empty", name(beside)));
        }
    }
    diagnostic.note("so some inputs have endlessly many parse trees")
}

#[cfg(test)]
mod tests {
    use crate::lower::testing::messages;

    #[test]
    fn a_cycle_may_pass_through_what_can_be_empty() {
        let text = "%% s : a | b | 'x' s ; a : empty a empty | 'a' ; b : empty* ; empty : ;";
        insta::assert_snapshot!(messages(text), @r"
        cycle at `empty a empty`: rule `a` derives itself
        cycle at `empty*`: rule `empty+` derives itself
        ");
    }
}
