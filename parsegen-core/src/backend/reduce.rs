//! The function of each reduction: pop the symbols' values and spans, compute, and push.
//!
//! For `sum : sum '+' NUM { $1.checked_add($3).ok_or("overflow")? }`, where a failure needs the span:
//!
//! ```text
//! let __v3 = __rt::pop(&mut __values.stack0);
//! let __v1 = __rt::pop(&mut __values.stack0);
//! let __at1 = __rt::pop(&mut __values.spans.stack);
//! let __span = __rt::span_from(&[], __at1.start, __values.spans.end);
//! let __value = __rt::located(<… as __rt::Action<0, _, _>>::run((__v1, __v3)), __span)?;
//! __rt::push(&mut __values.stack0, __value);
//! __rt::push(&mut __values.spans.stack, __span);
//! ```

use std::ops::Range;

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};

use super::locals::{Locals, Stack};
use super::plan::Plan;
use super::{actions, names};
use crate::base::sorted::SortedSet;
use crate::grammar::semantics::{ActionId, Argument, Recipe, Value};
use crate::grammar::{ProductionId, Symbol};
use crate::optimise::layout::leading;

pub fn functions(plan: &Plan<'_>) -> TokenStream {
    let needs_code = |&id: &ProductionId| !plan.layout.no_ops.contains(id);
    let productions: SortedSet<_> = plan
        .machines
        .reductions
        .iter()
        .copied()
        .filter(needs_code)
        .collect();
    productions
        .into_iter()
        .map(|id| function(plan, id))
        .collect()
}

fn function(plan: &Plan<'_>, id: ProductionId) -> TokenStream {
    let statements = statements(plan, id, &mut Locals::default(), Setting::Function);
    let comment = plan.out.comment(&plan.grammar.show(id));
    let (name, values) = (names::reduce(id), &plan.signature.values);
    quote! {
        #comment
        #[inline]
        fn #name(&mut self, __values: &mut #values) -> __rt::Reduced<Self> {
            #statements
            __rt::ok(())
        }
    }
}

/// What the function does, amid other code that has the tops of the stacks in `locals`.
pub fn in_line(plan: &Plan<'_>, id: ProductionId, locals: &mut Locals) -> TokenStream {
    if plan.layout.no_ops.contains(id) {
        return TokenStream::new();
    }
    let statements = statements(plan, id, locals, Setting::InLine);
    locals.scope(&statements)
}

#[derive(Clone, Copy)]
enum Setting {
    Function,
    /// The rule's value and span go into locals.
    InLine,
}

fn statements(
    plan: &Plan<'_>,
    id: ProductionId,
    locals: &mut Locals,
    setting: Setting,
) -> TokenStream {
    let production = &plan.grammar.productions[id];
    let reduction = &plan.semantics.reductions[id];
    let value = &reduction.value;
    let mut body = Body {
        plan,
        locals,
        setting,
        symbols: reduction.visible_symbols(production),
        statements: TokenStream::new(),
        temporaries: 0,
    };
    // A list that only gains an item stays where it lies.
    let appends = value.recipe == Some(Recipe::Append);
    if value
        .action(plan.semantics)
        .is_some_and(|action| action.in_place)
    {
        body.borrow_symbols(value);
    } else {
        body.pop_symbols(usize::from(appends));
    }
    if plan.layout.computes_span(id) {
        body.own_span(&production.symbols);
    }
    let mut statements = std::mem::take(&mut body.statements);

    let result = body.compute(value, Nesting::Root);
    let rule = Symbol::Rule(production.rule);
    match plan.layout.stack(rule).map(Stack::Values) {
        Some(stack) if appends => body.append(stack, &result),
        Some(stack) => body.push(stack, &result),
        None => {}
    }
    statements.extend(
        plan.out
            .at(production.loc, std::mem::take(&mut body.statements)),
    );
    if plan.layout.is_spanned(rule) {
        body.push(Stack::Spans, &quote!(__span));
    }
    statements.extend(body.statements);
    statements
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Nesting {
    /// The production's own value.
    Root,
    /// That of something that was inlined into it.
    Inlined,
}

struct Body<'a> {
    plan: &'a Plan<'a>,
    locals: &'a mut Locals,
    setting: Setting,
    /// The symbols that values count in.
    symbols: &'a [Symbol],
    statements: TokenStream,
    temporaries: usize,
}

fn value_name(index: usize) -> Ident {
    format_ident!("__v{}", index + 1)
}

fn span_name(index: usize) -> Ident {
    format_ident!("__at{}", index + 1)
}

fn span_list(symbols: Range<usize>) -> TokenStream {
    let names = symbols.map(span_name);
    quote!(&[#(#names),*])
}

impl Body<'_> {
    fn add(&mut self, statement: TokenStream) {
        self.statements.extend(statement);
    }

    fn push(&mut self, stack: Stack, value: &TokenStream) {
        let place = stack.place();
        let statement = match self.setting {
            Setting::Function => quote!(__rt::push(&mut #place, #value);),
            Setting::InLine => self.locals.push(stack, value),
        };
        self.add(statement);
    }

    fn pop(&mut self, stack: Stack) -> TokenStream {
        let place = stack.place();
        self.locals
            .pop(stack)
            .unwrap_or_else(|| match self.setting {
                Setting::Function => quote!(__rt::pop(&mut #place)),
                Setting::InLine => quote!(__rt::take(&mut #place)),
            })
    }

    fn append(&mut self, stack: Stack, item: &TokenStream) {
        let (pushes, place) = (self.locals.flush(|other| other == stack), stack.place());
        self.add(quote!(#pushes __rt::append(&mut #place, #item);));
    }

    /// Leaves the values of the first `kept` symbols.
    fn pop_symbols(&mut self, kept: usize) {
        let layout = &self.plan.layout;
        for (index, &symbol) in self.symbols.iter().enumerate().rev() {
            if let Some(stack) = layout.stack(symbol).filter(|_| index >= kept) {
                let (name, value) = (value_name(index), self.pop(Stack::Values(stack)));
                self.add(quote!(let #name = #value;));
            }
            if layout.is_spanned(symbol) {
                let (name, span) = (span_name(index), self.pop(Stack::Spans));
                self.add(quote!(let #name = #span;));
            }
        }
    }

    /// A mid-rule action sees the symbols before it where they lie.
    fn borrow_symbols(&mut self, value: &Value) {
        let pushes = self.locals.flush(|_| true);
        self.add(pushes);
        let (layout, symbols) = (&self.plan.layout, self.symbols);
        let spanned = (0..symbols.len()).filter(|&index| layout.is_spanned(symbols[index]));
        let spans: Vec<_> = spanned.map(span_name).collect();
        let action = value.action(self.plan.semantics);
        let is_span = |argument: &Argument| matches!(argument, Argument::Span(_));
        if action.is_some_and(|action| action.arguments.iter().any(is_span)) && !spans.is_empty() {
            self.add(quote!(let [#(#spans),*] = *__rt::peek(&mut __values.spans.stack);));
        }
        let inputs = value.inputs(self.plan.semantics).into_iter();
        let stacks: SortedSet<_> = inputs
            .filter_map(|part| layout.stack(symbols[value.parts[part].symbols.start]))
            .collect();
        for stack in stacks {
            let on_it =
                (0..symbols.len()).filter(|&index| layout.stack(symbols[index]) == Some(stack));
            let (values, stack) = (on_it.map(value_name), names::stack(stack));
            self.add(quote!(let [#(#values),*] = __rt::peek(&mut __values.#stack);));
        }
    }

    fn own_span(&mut self, symbols: &[Symbol]) {
        let analysis = self.plan.analysis;
        let leading = leading(symbols, analysis);
        let nullable = leading
            .iter()
            .take_while(|&&symbol| analysis.is_nullable(symbol))
            .count();
        let start = if nullable < leading.len() {
            let first_solid = span_name(nullable);
            quote!(#first_solid.start)
        } else {
            quote!(__values.spans.end)
        };
        let nullable = span_list(0..nullable);
        self.add(quote!(let __span = __rt::span_from(#nullable, #start, __values.spans.end);));
    }

    /// The span of a symbol, or of what was inlined.
    fn span(&self, value: &Value) -> TokenStream {
        if value.recipe.is_none() {
            return span_name(value.symbols.start).into_token_stream();
        }
        let if_empty = match value.symbols.start.checked_sub(1).map(span_name) {
            Some(before) => quote!(#before.end),
            None => quote!(__span.start),
        };
        let parts = span_list(value.symbols.clone());
        quote!(__rt::span_over(#parts, #if_empty))
    }

    /// Adds the statements that have effects, in order, and gives an expression for the value.
    fn compute(&mut self, value: &Value, nesting: Nesting) -> TokenStream {
        let semantics = self.plan.semantics;
        let Some(recipe) = value.recipe else {
            let index = value.symbols.start;
            return match self.plan.layout.stack(self.symbols[index]) {
                Some(_) => value_name(index).into_token_stream(),
                None => quote!(()),
            };
        };
        // What is inlined before a mid-rule action runs with its host, later.
        let in_place = value
            .action(semantics)
            .is_some_and(|action| action.in_place);
        let mut parts = Vec::new();
        for part in &value.parts {
            let runs_now = !in_place || part.recipe.is_none();
            parts.push(if runs_now {
                self.compute(part, Nesting::Inlined)
            } else {
                quote!(())
            });
        }
        // `error` is on a stack, but only an action sees its value.
        let typed = |index: usize| match value.parts[index].ty {
            Some(_) => parts[index].clone(),
            None => quote!(()),
        };
        let expression = match recipe {
            Recipe::Unit => return quote!(()),
            Recipe::Action(id) => return self.run(id, value, &parts, nesting),
            Recipe::Pass(index) => parts[index].clone(),
            Recipe::Tuple => {
                let fields = value.inputs(semantics).into_iter().map(typed);
                quote!((#(#fields),*))
            }
            Recipe::None => quote!(__rt::none()),
            Recipe::Some => wrap("some", typed(0)),
            Recipe::EmptyList => quote!(__rt::no_items()),
            Recipe::OneItem => wrap("one_item", typed(0)),
            Recipe::Append => typed(parts.len() - 1),
        };
        match (nesting, &value.ty) {
            (Nesting::Root, _) => expression,
            (Nesting::Inlined, None) => quote!(()),
            (Nesting::Inlined, Some(ty)) => {
                let ty = self.plan.out.ty(ty);
                quote!(::core::convert::identity::<#ty>(#expression))
            }
        }
    }

    /// Adds the call of an action, and gives its result.
    fn run(
        &mut self,
        id: ActionId,
        value: &Value,
        parts: &[TokenStream],
        nesting: Nesting,
    ) -> TokenStream {
        let action = &self.plan.semantics.actions[id];
        let own_span = match nesting {
            Nesting::Root => quote!(__span),
            Nesting::Inlined => self.span(value),
        };
        let mut call = actions::call(self.plan, id, &quote!(self), |argument| match argument {
            Argument::Value(_, None) if action.in_place => quote!(&mut ()),
            Argument::Value(_, None) => quote!(()),
            Argument::Value(index, Some(_)) => parts[*index].clone(),
            Argument::Span(index) => self.span(&value.parts[*index]),
            Argument::OwnSpan => own_span.clone(),
            Argument::Recovery => quote!(&mut __values.requests),
            Argument::Text | Argument::Scan | Argument::Modes => {
                unreachable!("a rule's action is never passed these here")
            }
        });
        if action.fallible {
            call = quote!(__rt::located(#call, #own_span)?);
        }
        if action.result.is_none() {
            self.add(quote!(#call;));
            return quote!(());
        }
        self.temporaries += 1;
        let name = match nesting {
            Nesting::Root => format_ident!("__value"),
            Nesting::Inlined => format_ident!("__inlined{}", self.temporaries),
        };
        self.add(quote!(let #name = #call;));
        name.into_token_stream()
    }
}

fn wrap(function: &str, item: TokenStream) -> TokenStream {
    let function = format_ident!("{function}");
    quote!(__rt::#function(#item))
}
