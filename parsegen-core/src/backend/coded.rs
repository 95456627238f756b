//! `__walk`: the states of an LR parser as code, under `%backend code`.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::glances::Readers;
use super::locals::{Locals, Stack};
use super::machines::Coded;
use super::output::{index, number, numbers_pattern};
use super::plan::Plan;
use super::reduce;
use crate::base::ids::Id;
use crate::grammar::{Symbol, TokenId};
use crate::optimise::coded::{Arm, GotoArm, Lookahead, Place, Step};
use crate::optimise::lr::{Machine, NodeId};

/// The functions of `__Source`, and the free ones that they call.
pub fn functions(plan: &Plan<'_>) -> (TokenStream, TokenStream) {
    let (Some(coded), Some(machine)) = (&plan.machines.coded, &plan.machines.lr) else {
        return Default::default();
    };
    let readers = Readers::new(plan, coded);
    let has_soft_keywords = plan
        .grammar
        .tokens
        .iter()
        .any(|token| token.fallback.is_some());
    let mut arms = TokenStream::new();
    for (&place, step) in &coded.program.places {
        let mut writer = Writer {
            plan,
            coded,
            machine,
            readers: &readers,
            has_soft_keywords,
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
    let Readers {
        methods, scanners, ..
    } = readers;
    let walk = quote! {
        #hot
        fn __walk(
            &mut self,
            __values: &mut #values,
            __walk: &mut __rt::Walk<'_, __Tables>,
            __room: &mut __rt::Room,
            __start: __rt::State,
        ) -> __rt::Walked<Self> {
            let mut __slots = __room.slots();
            let mut __place = __start.0;
            'place: loop { #switch }
        }
    };
    (quote!(#walk #methods), scanners)
}

/// Writes the code of one place.
struct Writer<'a> {
    plan: &'a Plan<'a>,
    coded: &'a Coded,
    machine: &'a Machine,
    readers: &'a Readers,
    has_soft_keywords: bool,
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
            } => self.act(*node, *lookahead, arms, default, &locals),
            Step::Shift { node, token, then } => {
                let shift = self.shift(*node, *token, &mut locals);
                let then = self.step(then, locals);
                quote!(#shift #then)
            }
            Step::Cover { node, then } => {
                let (top, then) = (self.number(Place::Node(*node)), self.step(then, locals));
                quote!(__walk.cover(__slots, #top); #then)
            }
            Step::Reduce {
                reduction,
                pops,
                then,
            } => {
                let production = self.coded.graph.reductions[*reduction];
                let comment = self.plan.out.comment(&self.plan.grammar.show(production));
                let code = reduce::in_line(self.plan, production, &mut locals);
                let count = number(*pops);
                let pop = (*pops > 0).then(|| quote!(__walk.pop(#count);));
                let then = self.step(then, locals);
                quote!(#comment #code #pop #then)
            }
            Step::Goto { arms, default } => self.goto_branches(arms, default, locals),
            Step::LookUp(rule) => {
                let (pushes, rule) = (locals.flush(|_| true), index(*rule));
                quote!(#pushes __place = __walk.goto(__slots, #rule); __rt::again!('place);)
            }
            Step::Jump(place) => {
                let (pushes, number) = (locals.flush(|_| true), self.number(*place));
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
        locals: &Locals,
    ) -> TokenStream {
        let (lex, top) = (self.readers.call(node), self.number(Place::Node(node)));
        let (mark, read) = (
            quote!(__walk.mark(#top);),
            quote!(__walk.look_at(#lex, self, __slots);),
        );
        // Most tokens are shifted at once, and then the mark can be spared.
        let (read, late_mark) = match lookahead {
            Lookahead::Read => (None, None),
            Lookahead::Unread if !self.has_soft_keywords => (Some(read), Some(mark)),
            Lookahead::Unread => (Some(quote!(#mark #read)), None),
            Lookahead::Either => (
                Some(quote!(if __walk.token == __rt::Token::NONE { #mark #read })),
                None,
            ),
        };
        let mut branch = |step: &Step| {
            let mark = late_mark
                .as_ref()
                .filter(|_| !matches!(step, Step::Shift { .. }));
            let step = self.step(step, locals.clone());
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
            if __walk.is_full(__slots) {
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
            numbers.sort_unstable();
            let (states, step) = (numbers_pattern(&numbers), self.step(step, locals.clone()));
            code.extend(quote!(#states => { #step }));
        }
        let default = self.step(default, locals);
        (self.plan.out).switch("__walk.below(__slots)", quote!(#code _ => { #default }))
    }

    /// What the sink's `shift` does, into locals.
    fn shift(&self, node: NodeId, token: TokenId, locals: &mut Locals) -> TokenStream {
        let (layout, top) = (&self.plan.layout, self.number(Place::Node(node)));
        let mut code = quote!(let __span = __walk.shift(self, __slots, #top););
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
                None => quote!(__rt::Lexer::text(&self.input, __span)),
            };
            code.extend(locals.push(Stack::Values(stack), &value));
        }
        if layout.is_spanned(Symbol::Token(token)) {
            code.extend(locals.push(Stack::Spans, &quote!(__span)));
        }
        locals.scope(&code)
    }
}
