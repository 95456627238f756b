//! Where values and spans are kept while parsing, and which reductions need no code.
//!
//! There is one stack for each type. A token whose value no action reads has none, and a symbol's
//! span is kept only if some action, or some error, can come to need it.

use std::collections::{HashMap, HashSet};

use crate::base::ids::IdVec;
use crate::grammar::analysis::Analysis;
use crate::grammar::semantics::{Action, Argument, Recipe, Semantics, Type, Value};
use crate::grammar::{Grammar, ProductionId, Symbol};
use crate::id_type;

id_type!(pub StackId);

pub struct Layout {
    pub stacks: IdVec<StackId, Type>,
    stack_of: HashMap<Symbol, StackId>,
    spanned: HashSet<Symbol>,
    /// Reducing it works out its own span.
    pub wants_span: IdVec<ProductionId, bool>,
    /// Reducing it changes no stack but the automaton's.
    pub silent: IdVec<ProductionId, bool>,
}

impl Action {
    pub fn wants_span(&self) -> bool {
        self.fallible
            || self
                .arguments
                .iter()
                .any(|it| matches!(it, Argument::OwnSpan))
    }
}

impl Value {
    pub fn action<'s>(&self, semantics: &'s Semantics) -> Option<&'s Action> {
        match self.recipe? {
            Recipe::Action(action) => Some(&semantics.actions[action]),
            _ => None,
        }
    }

    /// The indices of the parts whose values it is made from.
    pub fn inputs(&self, semantics: &Semantics) -> Vec<usize> {
        let mut all: Vec<_> = match (self.recipe, self.action(semantics)) {
            (_, Some(action)) => action
                .arguments
                .iter()
                .filter_map(|it| {
                    if let Argument::Value(at, Some(_)) = it {
                        Some(*at)
                    } else {
                        None
                    }
                })
                .collect(),
            (Some(Recipe::Pass(at)), _) => vec![at],
            (Some(Recipe::Tuple | Recipe::Some | Recipe::OneItem), _) => {
                (0..self.parts.len()).collect()
            }
            (Some(Recipe::Append), _) => vec![0, self.parts.len() - 1],
            _ => Vec::new(),
        };
        // Only an action can ask for the value of `error`, which has no type here.
        all.retain(|&at| self.parts[at].ty.is_some() || self.action(semantics).is_some());
        all
    }

    /// Itself and all inside it that reducing it computes, inner ones first.
    pub fn computed<'v>(&'v self, semantics: &Semantics) -> Vec<&'v Value> {
        let in_place = self.action(semantics).is_some_and(|it| it.in_place);
        let inner = self
            .parts
            .iter()
            .filter(|it| !in_place && it.recipe.is_some());
        inner
            .flat_map(|it| it.computed(semantics))
            .chain([self])
            .collect()
    }

    /// The symbol whose value this only hands on.
    fn passes(&self) -> Option<usize> {
        match self.recipe {
            None => Some(self.symbols.start),
            Some(Recipe::Pass(at)) => self.parts[at].passes(),
            Some(_) => None,
        }
    }
}

impl Layout {
    pub fn new(grammar: &Grammar, semantics: &Semantics, analysis: &Analysis) -> Self {
        let flags = IdVec::filled(false, grammar.productions.len());
        let mut layout = Self {
            stacks: IdVec::new(),
            stack_of: HashMap::new(),
            spanned: HashSet::new(),
            wants_span: flags.clone(),
            silent: flags,
        };
        layout.assign_stacks(grammar, semantics);
        for (id, _) in grammar.useful_productions() {
            layout.silent[id] = layout.leaves_values(grammar, semantics, id);
        }
        layout.find_spans(grammar, semantics, analysis);
        for (id, production) in grammar.useful_productions() {
            let spanned = layout.is_spanned(Symbol::Rule(production.rule));
            layout.silent[id] &= match production.symbols[..] {
                [only] => layout.is_spanned(only) == spanned,
                _ => !spanned && !production.symbols.iter().any(|&it| layout.is_spanned(it)),
            };
        }
        layout
    }

    pub fn stack(&self, symbol: Symbol) -> Option<StackId> {
        self.stack_of.get(&symbol).copied()
    }

    pub fn is_spanned(&self, symbol: Symbol) -> bool {
        self.spanned.contains(&symbol)
    }

    pub fn has_spans(&self) -> bool {
        !self.spanned.is_empty() || self.wants_span.iter().any(|&it| it)
    }

    fn assign_stacks(&mut self, grammar: &Grammar, semantics: &Semantics) {
        let mut by_text = HashMap::new();
        let mut keep = |symbol| {
            if let Some(ty) = semantics.type_of(symbol) {
                let stack = *by_text
                    .entry(&ty.text)
                    .or_insert_with(|| self.stacks.push(ty.clone()));
                self.stack_of.insert(symbol, stack);
            }
        };
        for (id, production) in grammar.useful_productions() {
            keep(Symbol::Rule(production.rule));
            let reduction = &semantics.reductions[id];
            let symbols = if reduction.context.is_empty() {
                &production.symbols
            } else {
                &reduction.context
            };
            for value in reduction.value.computed(semantics) {
                let inputs = value
                    .inputs(semantics)
                    .into_iter()
                    .map(|at| &value.parts[at]);
                inputs
                    .filter(|it| it.recipe.is_none())
                    .for_each(|it| keep(symbols[it.symbols.start]));
            }
        }
    }

    fn leaves_values(&self, grammar: &Grammar, semantics: &Semantics, id: ProductionId) -> bool {
        let (production, value) = (&grammar.productions[id], &semantics.reductions[id].value);
        let stacked = production
            .symbols
            .iter()
            .enumerate()
            .filter_map(|(at, &it)| Some((at, self.stack(it)?)));
        let result = self.stack(Symbol::Rule(production.rule));
        value
            .computed(semantics)
            .iter()
            .all(|it| it.action(semantics).is_none())
            && value.passes().is_some() >= result.is_some()
            && stacked.eq(value.passes().zip(result))
    }

    fn find_spans(&mut self, grammar: &Grammar, semantics: &Semantics, analysis: &Analysis) {
        let mut symbols: Vec<Symbol> = Vec::new();
        let mut productions = Vec::new();
        // A rule that only renames a spanned symbol keeps the span, so that the step stays silent.
        let mut renamed_as = HashMap::<Symbol, Vec<Symbol>>::new();
        for (id, production) in grammar.useful_productions() {
            let reduction = &semantics.reductions[id];
            let all = if reduction.context.is_empty() {
                &production.symbols
            } else {
                &reduction.context
            };
            for value in reduction.value.computed(semantics) {
                let Some(action) = value.action(semantics) else {
                    continue;
                };
                let is_root = std::ptr::eq(value, &reduction.value);
                productions.extend((is_root && action.wants_span()).then_some(id));
                let parts = action.arguments.iter().filter_map(|it| {
                    if let Argument::Span(at) = it {
                        Some(&value.parts[*at])
                    } else {
                        None
                    }
                });
                for part in parts.chain((!is_root && action.wants_span()).then_some(value)) {
                    // What was inlined may be empty, and then takes its place from its neighbours.
                    symbols.extend(if part.recipe.is_none() {
                        &all[part.symbols.clone()]
                    } else {
                        &all[..]
                    });
                    productions.extend(part.recipe.map(|_| id));
                }
            }
            if let [only] = production.symbols[..]
                && self.silent[id]
                && !grammar.entries().contains(&id)
            {
                renamed_as
                    .entry(only)
                    .or_default()
                    .push(Symbol::Rule(production.rule));
            }
        }
        while !(symbols.is_empty() && productions.is_empty()) {
            for id in productions
                .drain(..)
                .filter(|&id| !std::mem::replace(&mut self.wants_span[id], true))
            {
                symbols.extend(leading(&grammar.productions[id].symbols, analysis));
            }
            if let Some(symbol) = symbols.pop().filter(|&it| self.spanned.insert(it)) {
                productions.extend(
                    symbol
                        .rule()
                        .into_iter()
                        .flat_map(|rule| &grammar.rules[rule].productions),
                );
                symbols.extend(renamed_as.get(&symbol).into_iter().flatten());
            }
        }
    }
}

/// The symbols that a production's first token can be in.
pub fn leading<'s>(symbols: &'s [Symbol], analysis: &Analysis) -> &'s [Symbol] {
    let solid = symbols.iter().position(|&it| !analysis.is_nullable(it));
    &symbols[..solid.map_or(symbols.len(), |at| at + 1)]
}
