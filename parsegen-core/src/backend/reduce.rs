//! The code of one reduction: pop the symbols' values and spans, compute, and push.

use super::{Plan, Writer, actions, put};
use crate::grammar::semantics::{Argument, Recipe, Value};
use crate::grammar::{ProductionId, Symbol};
use crate::optimise::layout::leading;

struct Reducer<'p, 'w, 's> {
    w: &'w mut Writer<'s>,
    plan: &'p Plan<'p>,
    production: ProductionId,
    /// The symbols that values count in.
    symbols: &'p [Symbol],
    temporaries: usize,
}

pub(super) fn function(w: &mut Writer<'_>, plan: &Plan<'_>, id: ProductionId) {
    let (production, reduction) = (
        &plan.grammar.productions[id],
        &plan.semantics.reductions[id],
    );
    let in_place = reduction
        .value
        .action(plan.semantics)
        .is_some_and(|it| it.in_place);
    let symbols = if in_place {
        &reduction.context
    } else {
        &production.symbols
    };
    w.comment(&plan.grammar.show(id));
    put!(w, "#[inline]\nfn reduce_{id}(&mut self) -> __rt::Flow {{");
    let mut reducer = Reducer {
        w,
        plan,
        production: id,
        symbols,
        temporaries: 0,
    };
    // A list that only gains an item stays where it lies.
    let grows = reduction.value.recipe == Some(Recipe::Append);
    if in_place {
        reducer.borrow_symbols(&reduction.value);
    } else {
        reducer.pop_symbols(usize::from(grows));
    }
    reducer.own_span();
    let value = reducer.compute(&reduction.value, true);
    if let Some(stack) = plan.layout.stack(Symbol::Rule(production.rule)) {
        let list = if grows { ".last()" } else { "" };
        w.located(
            &format!("self.stacks.s{stack}{list}.push({value});"),
            production.loc,
        );
    }
    if plan.layout.is_spanned(Symbol::Rule(production.rule)) {
        put!(w, "self.stacks.core.spans.push(__span);");
    }
    put!(w, "__rt::Ok(())\n}}\n");
}

impl Reducer<'_, '_, '_> {
    /// Leaves the values of the first `kept` symbols.
    fn pop_symbols(&mut self, kept: usize) {
        for (at, &symbol) in self.symbols.iter().enumerate().rev() {
            if let Some(stack) = self.plan.layout.stack(symbol).filter(|_| at >= kept) {
                put!(self.w, "let __v{} = self.stacks.s{stack}.pop();", at + 1);
            }
            if self.plan.layout.is_spanned(symbol) {
                put!(self.w, "let __at{} = self.stacks.core.spans.pop();", at + 1);
            }
        }
    }

    /// A mid-rule action sees the symbols before it where they lie.
    fn borrow_symbols(&mut self, value: &Value) {
        let layout = &self.plan.layout;
        let positions = || self.symbols.iter().zip(1..);
        let spans: Vec<_> = positions()
            .filter(|it| layout.is_spanned(*it.0))
            .map(|(_, at)| format!("__at{at}"))
            .collect();
        if !spans.is_empty() {
            put!(
                self.w,
                "let [{}] = *self.stacks.core.spans.peek();",
                spans.join(", ")
            );
        }
        let inputs = value.inputs(self.plan.semantics).into_iter();
        let stacks: Vec<_> = inputs
            .filter_map(|at| layout.stack(self.symbols[value.parts[at].symbols.start]))
            .collect();
        for stack in std::collections::BTreeSet::from_iter(stacks) {
            let names: Vec<_> = positions()
                .filter(|it| layout.stack(*it.0) == Some(stack))
                .map(|(_, at)| format!("__v{at}"))
                .collect();
            put!(
                self.w,
                "let [{}] = self.stacks.s{stack}.peek();",
                names.join(", ")
            );
        }
    }

    fn own_span(&mut self) {
        if !self.plan.layout.computes_span(self.production) {
            return;
        }
        let leading = leading(
            &self.plan.grammar.productions[self.production].symbols,
            self.plan.analysis,
        );
        let solid = leading
            .last()
            .is_some_and(|&it| !self.plan.analysis.is_nullable(it));
        let start = if solid {
            format!("__at{}.start", leading.len())
        } else {
            "self.stacks.core.end".into()
        };
        put!(
            self.w,
            "let __span = __rt::span_from(&[{}], {start}, self.stacks.core.end);",
            span_list(0..leading.len() - usize::from(solid))
        );
    }

    fn span(&self, value: &Value) -> String {
        match (value.recipe, value.symbols.start) {
            (None, at) => format!("__at{}", at + 1),
            (_, 0) => format!(
                "__rt::span_over(&[{}], __span.start)",
                span_list(value.symbols.clone())
            ),
            (_, at) => format!(
                "__rt::span_over(&[{}], __at{at}.end)",
                span_list(value.symbols.clone())
            ),
        }
    }

    /// Writes what has effects, in order, and returns an expression for the value.
    fn compute(&mut self, value: &Value, is_root: bool) -> String {
        let Some(recipe) = value.recipe else {
            let stacked = self
                .plan
                .layout
                .stack(self.symbols[value.symbols.start])
                .is_some();
            return if stacked {
                format!("__v{}", value.symbols.start + 1)
            } else {
                "()".into()
            };
        };
        let action = value.action(self.plan.semantics);
        let in_place = action.is_some_and(|it| it.in_place);
        let part = |it: &Value| {
            if in_place && it.recipe.is_some() {
                String::new()
            } else {
                self.compute(it, false)
            }
        };
        let parts: Vec<_> = value.parts.iter().map(part).collect();
        let typed = |at: usize| {
            if value.parts[at].ty.is_some() {
                parts[at].as_str()
            } else {
                "()"
            }
        };
        let mut expression = match recipe {
            Recipe::Unit => return "()".into(),
            Recipe::Pass(at) => parts[at].clone(),
            Recipe::Tuple => format!(
                "({})",
                value
                    .inputs(self.plan.semantics)
                    .into_iter()
                    .map(typed)
                    .collect::<Vec<_>>()
                    .join(", ")
            ),
            Recipe::None => "__rt::None".into(),
            Recipe::Some => format!("__rt::Some({})", typed(0)),
            Recipe::EmptyList => "__rt::Vec::new()".into(),
            Recipe::OneItem => format!("__rt::one({})", typed(0)),
            Recipe::Append => typed(parts.len() - 1).into(),
            Recipe::Action(id) => actions::call(self.plan, id, |argument| match argument {
                Argument::Value(_, None) => if in_place { "&mut ()" } else { "()" }.into(),
                Argument::Value(at, _) => parts[*at].clone(),
                Argument::Span(at) => self.span(&value.parts[*at]),
                Argument::OwnSpan if !is_root => self.span(value),
                Argument::Recovery => "&mut self.stacks.core.recovery".into(),
                Argument::OwnSpan | Argument::Text | Argument::Scan => argument.name(),
            }),
        };
        if is_root && action.is_none() {
            return expression;
        }
        if action.is_some_and(|it| it.fallible) {
            let span = if is_root {
                "__span".into()
            } else {
                self.span(value)
            };
            expression += &format!(".map_err(|__error| self.stacks.core.fail({span}, __error))?");
        }
        self.temporaries += 1;
        let name = if is_root {
            "__value".into()
        } else {
            format!("__inlined{}", self.temporaries)
        };
        let ty = value.ty.as_ref().map_or("()", |it| &it.text);
        self.w.located(
            &format!("let {name}: {ty} = {expression};"),
            self.plan.grammar.productions[self.production].loc,
        );
        name
    }
}

fn span_list(symbols: std::ops::Range<usize>) -> String {
    symbols
        .map(|at| format!("__at{}", at + 1))
        .collect::<Vec<_>>()
        .join(", ")
}
