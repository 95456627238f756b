//! `__walk`: the states of an LR parser as code, under `%backend code`.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::glances::{Readers, has_cursor};
use super::locals::{Locals, Stack};
use super::output::{index, number, numbers_pattern};
use super::plan::Plan;
use super::reduce;
use crate::base::ids::Id;
use crate::base::order::Order;
use crate::grammar::{Symbol, TokenId};
use crate::optimise::coded::{Arm, GotoArm, Lookahead, Place, Step};
use crate::optimise::lr::{Machine, NodeId};
use crate::optimise::machines::Coded;

#[derive(Default)]
pub struct Functions {
    /// Of `__Source`.
    pub methods: TokenStream,
    pub free: TokenStream,
}

pub fn functions(plan: &Plan<'_>) -> Functions {
    let (Some(coded), Some(machine)) = (&plan.machines.coded, &plan.machines.lr) else {
        return Functions::default();
    };
    let readers = Readers::new(plan, coded);
    let mut arms = TokenStream::new();
    for &(place, ref step) in coded.program.places.iter() {
        let mut writer = Writer {
            plan,
            coded,
            machine,
            readers: &readers,
            here: place,
            loops: false,
        };
        let mut code = writer.step(step, Locals::default());
        if writer.loops {
            code = quote!('here: loop { #code });
        }
        let number = writer.number(place);
        arms.extend(quote!(#number => { #code }));
    }
    let switch = (plan.out).switch("__place", quote!(#arms _ => __rt::out_of_step(),));
    let (hot, values) = (plan.hot(), &plan.signature.values);
    let cursor = readers
        .has_cursor
        .then(|| quote!(__cursor: &mut __rt::Cursor<'_>,));
    let text = &plan.signature.text;
    let text = readers.has_cursor.then(|| quote!(__text: &'input #text,));
    let mention = readers.has_cursor.then(|| quote!(__rt::mention(__text);));
    let methods = readers.methods;
    let methods = quote! {
        #hot
        fn __walk(
            &mut self,
            __values: &mut #values,
            __walk: &mut __rt::Walk<'_, __Tables>,
            __room: &mut __rt::Room,
            __start: __rt::State,
            #cursor
            #text
        ) -> __rt::Walked<Self> {
            #mention
            let mut __slots = __room.slots();
            let mut __place = __start.0;
            'place: loop { #switch }
        }
        #methods
    };
    Functions {
        methods,
        free: readers.scanners,
    }
}

/// The body of the closure that `parse_by_code` takes.
pub fn start(plan: &Plan<'_>, state: &TokenStream) -> TokenStream {
    if !has_cursor(plan) {
        return quote!(__lent.__walk(&mut __values, __walk, __room, #state));
    }
    quote! {
        let (mut __cursor, __text) = (__rt::Lexer::cursor(&__lent.input), __rt::Lexer::source(&__lent.input));
        let __walked = __lent.__walk(&mut __values, __walk, __room, #state, &mut __cursor, __text);
        __rt::Lexer::follow(&mut __lent.input, &mut __cursor);
        __walked
    }
}

/// Writes the code of one place.
struct Writer<'a> {
    plan: &'a Plan<'a>,
    coded: &'a Coded,
    machine: &'a Machine,
    readers: &'a Readers,
    here: Place,
    /// Some jump leads back to `here`.
    loops: bool,
}

impl Writer<'_> {
    /// As in the tables.
    fn number(&self, place: Place) -> Literal {
        match place {
            Place::Node(node) => index(self.machine.numbers[node]),
            Place::Reduction(reduction) => number(self.machine.states + reduction.index()),
        }
    }

    fn step(&mut self, step: &Step, mut locals: Locals) -> TokenStream {
        match step {
            Step::Act {
                node,
                lookahead,
                arms,
                default,
            } => self.act(*node, *lookahead, arms, default, locals),
            Step::Shift { node, token, then } => {
                let shift = self.shift(*node, *token, &mut locals);
                let then = self.step(then, locals);
                quote!(#shift #then)
            }
            Step::Cover { node, then } => {
                let pushes = locals.flush_states();
                let (top, then) = (self.number(Place::Node(*node)), self.step(then, locals));
                quote!(#pushes __walk.cover(__slots, #top); #then)
            }
            Step::Reduce {
                reduction,
                pops,
                then,
            } => {
                let production = self.coded.graph.reductions[*reduction];
                let comment = self.plan.out.comment(&self.plan.grammar.show(production));
                let code = reduce::in_line(self.plan, production, &mut locals);
                let pushed = pops.saturating_sub(locals.states.len());
                locals
                    .states
                    .truncate(locals.states.len().saturating_sub(*pops));
                let count = number(pushed);
                let pop = (pushed > 0).then(|| quote!(__walk.pop(#count);));
                let then = self.step(then, locals);
                quote!(#comment #code #pop #then)
            }
            Step::Goto { arms, default } => self.goto_branches(arms, default, locals),
            Step::LookUp(rule) => {
                let (pushes, rule) = (locals.flush_all(), index(*rule));
                quote!(#pushes __place = __walk.goto(__slots, #rule); __rt::again!('place);)
            }
            Step::Jump(place) => {
                let (pushes, number) = (locals.flush_all(), self.number(*place));
                if *place == self.here {
                    self.loops = true;
                    quote!(#pushes __rt::again!('here);)
                } else {
                    quote!(#pushes __place = #number; __rt::again!('place);)
                }
            }
            Step::Accept => {
                let pushes = locals.flush(|_| true);
                quote!(#pushes __rt::give!(__rt::ok(()));)
            }
            Step::Refuse => quote!(__rt::give!(__rt::wrong_token());),
        }
    }

    fn act(
        &mut self,
        node: NodeId,
        lookahead: Lookahead,
        arms: &[Arm],
        default: &Step,
        mut locals: Locals,
    ) -> TokenStream {
        let unpushed = number(locals.states.len());
        let (lex, top) = (self.readers.call(node), self.number(Place::Node(node)));
        let mark = |locals: &mut Locals| {
            let pushes = locals.flush_states();
            quote!(#pushes __walk.mark(#top);)
        };
        // Most tokens are shifted at once, and then the mark can be spared.
        let marks_late = lookahead == Lookahead::Unread && !self.plan.language.asks_parser;
        let mut read = quote!({ let __lexed = #lex; __walk.look_at(__lexed, self, __slots); });
        if lookahead == Lookahead::Read {
            read = TokenStream::new();
        } else if !marks_late {
            let mark = mark(&mut locals);
            read = quote!(#mark #read);
        }
        // Only a place starts so, and there no push is put off.
        if lookahead == Lookahead::Either {
            read = quote!(if __walk.token == __rt::Token::NONE { #read });
        }
        let mut branch = |step: &Step| {
            let mut locals = locals.clone();
            let needs_mark = marks_late && !matches!(step, Step::Shift { .. });
            let mark = needs_mark.then(|| mark(&mut locals));
            let step = self.step(step, locals);
            quote!(#mark #step)
        };
        let mut branches = branch(default);
        if !arms.is_empty() {
            let steps: Vec<_> = arms.iter().map(|arm| branch(&arm.step)).collect();
            let tokens = arms.iter().map(|arm| self.plan.tokens(&arm.tokens));
            let arms = quote!(#(#tokens => { #steps })* _ => { #branches });
            branches = self.plan.out.switch("__walk.token", arms);
        }
        quote! {
            if __walk.is_full(__slots, #unpushed) {
                __slots = __room.grow()?;
            }
            #read
            #branches
        }
    }

    fn goto_branches(&mut self, arms: &[GotoArm], default: &Step, locals: Locals) -> TokenStream {
        let mut code = TokenStream::new();
        for GotoArm { from, step } in arms {
            let number = |&node: &NodeId| self.machine.numbers[node].index();
            let mut numbers: Vec<_> = from.iter().map(number).collect();
            numbers.order();
            let (states, step) = (numbers_pattern(&numbers), self.step(step, locals.clone()));
            code.extend(quote!(#states => { #step }));
        }
        let default = self.step(default, locals);
        (self.plan.out).switch("__walk.below(__slots)", quote!(#code _ => { #default }))
    }

    /// What the sink's `shift` does, into locals.
    fn shift(&self, node: NodeId, token: TokenId, locals: &mut Locals) -> TokenStream {
        let (layout, top) = (&self.plan.layout, self.number(Place::Node(node)));
        locals.states.push(top);
        let (span, text) = if self.readers.has_cursor {
            (quote!(__cursor.span()), quote!(__rt::slice(__text, __span)))
        } else {
            (
                quote!(__rt::Source::span(self)),
                quote!(__rt::Lexer::text(&self.input, __span)),
            )
        };
        let mut code = quote!(let __span = #span; __walk.shift(self, __span););
        if layout.has_spans() {
            code.extend(quote!(__values.spans.end = __span.end;));
        }
        if let Some(stack) = layout.stack(Symbol::Token(token)) {
            let value = match self.plan.token_values.held[token].map(|variant| variant.name()) {
                Some(variant) => {
                    code.extend(quote! {
                        let __rt::Option::Some(__Held::#variant(__value)) = __rt::take_value(&mut self.payload) else {
                            __rt::out_of_step()
                        };
                    });
                    quote!(__value)
                }
                None => text,
            };
            code.extend(locals.push(Stack::Values(stack), &value));
        }
        if layout.is_spanned(Symbol::Token(token)) {
            code.extend(locals.push(Stack::Spans, &quote!(__span)));
        }
        locals.scope(&code)
    }
}
