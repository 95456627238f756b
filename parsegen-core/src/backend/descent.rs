//! Recursive-descent functions, as a trait `__Rules` of the runtime's `Descent`.

use std::collections::HashSet;

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use syn::Lifetime;

use super::names;
use super::output::{index, number};
use super::plan::{Descent, Plan};
use crate::base::ids::Id;
use crate::grammar::ProductionId;
use crate::optimise::descent::{Ladder, Match, Statement, calls};
use crate::tables::ll::ChoiceId;

struct Function {
    comment: TokenStream,
    attributes: TokenStream,
    signature: TokenStream,
    body: TokenStream,
}

pub fn functions(plan: &Plan<'_>) -> TokenStream {
    let Some(descent) = &plan.descent else {
        return TokenStream::new();
    };
    let program = &descent.program;
    let mut writer = Writer {
        plan,
        descent,
        functions: Vec::new(),
        cycle: &[],
        deferred: Vec::new(),
        level: None,
    };
    let levels = program
        .ladders
        .iter()
        .flat_map(|ladder| &ladder.levels)
        .map(|level| level.choice);
    let sharing: HashSet<_> = program
        .cycles
        .iter()
        .flatten()
        .copied()
        .chain(levels)
        .collect();
    for (choice, body) in program.bodies.enumerate() {
        if let Some(body) = body.as_ref().filter(|_| !sharing.contains(&choice)) {
            writer.plain(choice, body);
        }
    }
    for cycle in &program.cycles {
        writer.cycle(cycle);
    }
    for ladder in &program.ladders {
        writer.ladder(ladder);
    }

    let signatures = writer.functions.iter().map(|function| &function.signature);
    let declarations = plan.out.generated(quote!(#(#signatures;)*));
    let definitions = writer.functions.iter().map(|function| {
        let Function {
            comment,
            attributes,
            signature,
            body,
        } = function;
        quote!(#comment #attributes #signature { #body })
    });
    let definitions = plan.out.generated(definitions.collect());
    let generics = plan.source_generics();
    let (source, values, words) = (
        plan.source_type(),
        &plan.signature.values,
        number(descent.words),
    );
    quote! {
        #[doc(hidden)]
        trait __Rules { #declarations }

        impl #generics __Rules for __rt::Descent<__Tables, #source, #values, #words> { #definitions }
    }
}

struct Writer<'a> {
    plan: &'a Plan<'a>,
    descent: &'a Descent<'a>,
    functions: Vec<Function>,
    /// In a cycle: its members, and each list of reductions that a tail call has put off.
    cycle: &'a [ChoiceId],
    deferred: Vec<&'a [ProductionId]>,
    /// In a ladder: the level whose operators are being written.
    level: Option<CurrentLevel>,
}

#[derive(Clone, Copy)]
struct CurrentLevel {
    index: usize,
    label: Option<ChoiceId>,
}

fn label(choice: ChoiceId) -> Lifetime {
    Lifetime::new(
        &format!("'tail{}", choice.index()),
        proc_macro2::Span::call_site(),
    )
}

fn reduce(production: ProductionId) -> TokenStream {
    let function = names::reduce(production);
    quote!(self.reduce(__Source::#function)?;)
}

/// `parameter` tells a function that several rules share which of them it is running.
fn signature(name: &Ident, parameter: Option<TokenStream>) -> TokenStream {
    let parameter = parameter.map(|name| quote!(#name: ::core::primitive::usize,));
    quote!(fn #name(&mut self, #parameter __caller: __rt::Depth) -> __rt::Flow)
}

fn enter() -> TokenStream {
    quote!(let __depth = self.enter(__caller)?;)
}

impl<'a> Writer<'a> {
    fn comment(&self, choice: ChoiceId) -> TokenStream {
        const MOST_SHOWN: usize = 20;
        let (grammar, out) = (self.plan.grammar, &self.plan.out);
        let choice = &self.descent.table.choices[choice];
        let rule = &grammar.rules[choice.origin];
        if choice.is_part {
            return out.comment(&format!("A part of {}.", rule.name));
        }
        let productions = rule.productions.iter().take(MOST_SHOWN);
        productions
            .map(|&production| out.comment(&grammar.show(production)))
            .collect()
    }

    fn add(&mut self, comment: TokenStream, signature: TokenStream, body: TokenStream) {
        self.functions.push(Function {
            comment,
            attributes: TokenStream::new(),
            signature,
            body: quote!(#body __rt::ok(())),
        });
    }

    fn plain(&mut self, choice: ChoiceId, body: &'a [Statement]) {
        let enter = (!calls(body).is_empty()).then(enter);
        let body = self.block(body);
        let signature = signature(&self.descent.names[choice], None);
        self.add(self.comment(choice), signature, quote!(#enter #body));
    }

    /// Gives each of `members` a function that only calls the one that they share, and names that.
    fn share(&mut self, verb: &str, members: impl Iterator<Item = ChoiceId> + Clone) -> Ident {
        let first = members.clone().next().expect("some rules share it");
        let shared = format_ident!(
            "{}",
            self.descent.names[first]
                .to_string()
                .replacen("parse", verb, 1)
        );
        for (index, member) in members.enumerate() {
            let index = number(index);
            self.functions.push(Function {
                comment: self.comment(member),
                attributes: quote!(#[inline(always)]),
                signature: signature(&self.descent.names[member], None),
                body: quote!(self.#shared(#index, __caller)),
            });
        }
        shared
    }

    fn block(&mut self, statements: &'a [Statement]) -> TokenStream {
        statements
            .iter()
            .map(|statement| self.statement(statement))
            .collect()
    }

    fn statement(&mut self, statement: &'a Statement) -> TokenStream {
        match statement {
            Statement::Take(token) => {
                let token = self.plan.token(*token);
                quote!(self.take(#token);)
            }
            Statement::Expect(token) => {
                let token = self.plan.token(*token);
                quote!(self.expect(#token)?;)
            }
            Statement::Reduce(production) => reduce(*production),
            Statement::Call(callee) => {
                let callee = &self.descent.names[*callee];
                quote!(self.#callee(__depth)?;)
            }
            Statement::Match(choice) => self.choose(choice),
            Statement::Loop {
                label: choice,
                body,
            } => {
                let (label, body) = (label(*choice), self.block(body));
                quote!(#label: loop { #body break; })
            }
            Statement::Continue(choice) => match self.level {
                Some(level) if level.label == Some(*choice) => {
                    let above = number(level.index + 1);
                    quote!(__above = #above; continue 'climb;)
                }
                _ => {
                    let label = label(*choice);
                    quote!(continue #label;)
                }
            },
            Statement::TailCall { callee, deferred } => self.tail_call(*callee, deferred),
        }
    }

    fn choose(&mut self, choice: &'a Match) -> TokenStream {
        let mut arms = TokenStream::new();
        for arm in &choice.arms {
            let (tokens, body) = (self.plan.tokens(&arm.tokens), self.block(&arm.body));
            arms.extend(quote!(#tokens => { #body }));
        }
        let decision = index(choice.decision);
        arms.extend(match &choice.default {
            Some(default) => {
                let default = self.block(default);
                quote!(_ => { self.pass(__rt::DecisionId(#decision)); #default })
            }
            None => quote!(_ => self.refuse(__rt::DecisionId(#decision))?,),
        });
        self.plan.out.switch("self.peek()", arms)
    }

    fn tail_call(&mut self, callee: ChoiceId, deferred: &'a [ProductionId]) -> TokenStream {
        let mut statements = TokenStream::new();
        if !deferred.is_empty() {
            let number = number(self.deferred.len());
            statements.extend(quote!(self.defer(__rt::Deferred(#number))?;));
            self.deferred.push(deferred);
        }
        if self.cycle.len() > 1 {
            let member = number(self.cycle.partition_point(|&member| member < callee));
            statements.extend(quote!(__rule = #member;));
        }
        quote!(#statements continue 'again;)
    }

    /// Rules that end by calling one another are one loop, which makes their reductions once it ends.
    fn cycle(&mut self, cycle: &'a [ChoiceId]) {
        self.cycle = cycle;
        let bodies = &self.descent.program.bodies;
        let body_of = |member: ChoiceId| bodies[member].as_deref().unwrap_or_default();
        let mut turns: Vec<_> = cycle
            .iter()
            .map(|&member| self.block(body_of(member)))
            .collect();
        let last_turn = turns.pop();
        let enter = enter();
        let resume = self.resume();
        let with_turn = |turn: TokenStream| {
            quote! {
                #enter
                let __base = self.deferred();
                'again: loop { #turn break; }
                #resume
            }
        };
        if let [only] = *cycle {
            let signature = signature(&self.descent.names[only], None);
            return self.add(self.comment(only), signature, with_turn(quote!(#last_turn)));
        }
        let numbers = (0..turns.len()).map(number);
        let turn = self.plan.out.switch(
            "__rule",
            quote!(#(#numbers => { #turns })* _ => { #last_turn }),
        );
        let body = with_turn(turn);
        let name = self.share("cycle", cycle.iter().copied());
        self.add(
            quote!(),
            signature(&name, Some(quote!(__first))),
            quote!(let mut __rule = __first; #body),
        );
    }

    /// Makes the reductions that the turns of the current cycle have put off, the latest first.
    fn resume(&mut self) -> Option<TokenStream> {
        if self.deferred.is_empty() {
            return None;
        }
        let arms = self
            .deferred
            .drain(..)
            .enumerate()
            .map(|(index, productions)| {
                let (index, reductions) = (number(index), productions.iter().copied().map(reduce));
                quote!(#index => { #(#reductions)* })
            });
        let switch = self
            .plan
            .out
            .switch("__deferred.0", quote!(#(#arms)* _ => {}));
        Some(quote! {
            while let __rt::Option::Some(__deferred) = self.resume(__base) { #switch }
        })
    }

    /// Precedence climbing: an operand, and then the operators of the levels `__lowest..__above`.
    fn ladder(&mut self, ladder: &'a Ladder) {
        let mut arms = TokenStream::new();
        for (index, level) in ladder.levels.iter().enumerate() {
            self.level = Some(CurrentLevel {
                index,
                label: level.label,
            });
            for arm in &level.operators.arms {
                // After its operator, a level may take another, or leaves the rest to looser ones.
                let (body, above) = match arm.body.split_last() {
                    Some((Statement::Continue(_), body)) => (body, index + 1),
                    _ => (&arm.body[..], index),
                };
                let (tokens, body) = (self.plan.tokens(&arm.tokens), self.block(body));
                let (index, above) = (number(index), number(above));
                arms.extend(quote! {
                    #tokens if (__lowest..__above).contains(&#index) => { #body __above = #above; }
                });
            }
        }
        self.level = None;
        let first = index(ladder.first_decision);
        let switch = self.plan.out.switch(
            "self.peek()",
            quote! {
                #arms
                _ => {
                    self.pass_levels(__rt::DecisionId(#first), __lowest, __above);
                    break 'climb;
                }
            },
        );
        let (enter, operand, levels) = (
            enter(),
            &self.descent.names[ladder.operand],
            number(ladder.levels.len()),
        );
        let name = self.share("climb", ladder.levels.iter().map(|level| level.choice));
        let comment = self
            .plan
            .out
            .comment("An operand, and then the operators of the levels `__lowest..__above`.");
        self.add(
            comment,
            signature(&name, Some(quote!(__lowest))),
            quote! {
                #enter
                self.#operand(__depth)?;
                let mut __above = #levels;
                'climb: while __lowest < __above { #switch }
            },
        );
    }
}
