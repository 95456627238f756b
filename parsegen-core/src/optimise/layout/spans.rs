//! Finds the symbols whose spans must be kept.
//!
//! Actions ask for some. The rest follow: a rule's span is computed by each of its productions, and
//! a production's span runs from its first token to the last token shifted. The parser always knows
//! the latter, so only the symbols that can hold the former need spans of their own.

use std::collections::{HashMap, HashSet};

use crate::base::ids::IdSet;
use crate::grammar::analysis::Analysis;
use crate::grammar::semantics::{Argument, Semantics, Value};
use crate::grammar::{Grammar, Production, ProductionId, Symbol};

pub(super) struct Spans {
    /// The symbols that have an entry on the stack of spans.
    pub kept: HashSet<Symbol>,
    /// The productions that work out their own span when reduced.
    pub computed: IdSet<ProductionId>,
}

/// Something whose span is needed.
#[derive(Clone, Copy)]
enum Need {
    Symbol(Symbol),
    Production(ProductionId),
}

impl Spans {
    /// `candidates` are the productions that are no-ops unless spans spoil it.
    pub fn new(
        grammar: &Grammar,
        semantics: &Semantics,
        analysis: &Analysis,
        candidates: &IdSet<ProductionId>,
    ) -> Self {
        let mut needs = Vec::new();
        for (id, _) in grammar.useful_productions() {
            add_needs_of_actions(grammar, semantics, id, &mut needs);
        }
        let unit_parents = unit_parents(grammar, candidates);
        let mut kept = HashSet::new();
        let mut computed = IdSet::new(grammar.productions.len());
        while let Some(need) = needs.pop() {
            match need {
                Need::Production(id) if computed.insert(id) => {
                    let symbols = leading(&grammar.productions[id].symbols, analysis);
                    needs.extend(symbols.iter().copied().map(Need::Symbol));
                }
                Need::Symbol(symbol) if kept.insert(symbol) => {
                    if let Symbol::Rule(rule) = symbol {
                        let productions = &grammar.rules[rule].productions;
                        needs.extend(productions.iter().copied().map(Need::Production));
                    }
                    // Leaving a span where it lies is cheaper than a reduction that only pops it.
                    if let Some(parents) = unit_parents.get(&symbol) {
                        needs.extend(parents.iter().copied().map(Need::Symbol));
                    }
                }
                _ => {}
            }
        }
        Self { kept, computed }
    }

    /// Whether reducing `production` would push back just the span that it popped, or touch none.
    pub fn are_unchanged_by(&self, production: &Production) -> bool {
        let pushes = self.kept.contains(&Symbol::Rule(production.rule));
        let pops = production
            .symbols
            .iter()
            .any(|symbol| self.kept.contains(symbol));
        match production.symbols.len() {
            1 => pushes == pops,
            _ => !pushes && !pops,
        }
    }
}

/// The symbols that a production's first token can be in.
pub fn leading<'s>(symbols: &'s [Symbol], analysis: &Analysis) -> &'s [Symbol] {
    match symbols
        .iter()
        .position(|&symbol| !analysis.is_nullable(symbol))
    {
        Some(never_empty) => &symbols[..=never_empty],
        None => symbols,
    }
}

/// Adds the spans that the production's action asks for, and the actions inlined into it.
fn add_needs_of_actions(
    grammar: &Grammar,
    semantics: &Semantics,
    id: ProductionId,
    needs: &mut Vec<Need>,
) {
    let reduction = &semantics.reductions[id];
    let mut parts: Vec<&Value> = Vec::new();
    for value in reduction.value.computed(semantics) {
        let Some(action) = value.action(semantics) else {
            continue;
        };
        for argument in &action.arguments {
            if let Argument::Span(part) = *argument {
                parts.push(&value.parts[part]);
            }
        }
        if action.wants_span() {
            if std::ptr::eq(value, &reduction.value) {
                needs.push(Need::Production(id));
            } else {
                parts.push(value);
            }
        }
    }

    let symbols = reduction.visible_symbols(&grammar.productions[id]);
    for part in parts {
        if part.recipe.is_none() {
            needs.push(Need::Symbol(symbols[part.symbols.start]));
        } else {
            // What was inlined may be empty, and then takes its place from its neighbours.
            needs.extend(symbols.iter().copied().map(Need::Symbol));
            needs.push(Need::Production(id));
        }
    }
}

/// For each symbol, the rules that have it alone as one of these productions.
fn unit_parents(
    grammar: &Grammar,
    productions: &IdSet<ProductionId>,
) -> HashMap<Symbol, Vec<Symbol>> {
    let mut parents = HashMap::<Symbol, Vec<Symbol>>::new();
    for id in productions.iter() {
        let production = &grammar.productions[id];
        if let [only] = production.symbols[..]
            && !grammar.entries().contains(&id)
        {
            parents
                .entry(only)
                .or_default()
                .push(Symbol::Rule(production.rule));
        }
    }
    parents
}
