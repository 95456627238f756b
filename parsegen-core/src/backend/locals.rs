//! The tops of the stacks, where code that runs straight on can keep them in locals.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

use super::names;
use crate::optimise::layout::StackId;

/// A stack of `__Values`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Stack {
    Values(StackId),
    Spans,
}

impl Stack {
    pub fn place(self) -> TokenStream {
        match self {
            Self::Values(id) => {
                let name = names::stack(id);
                quote!(__values.#name)
            }
            Self::Spans => quote!(__values.spans.stack),
        }
    }
}

/// Pushes that are put off, in the hope of a pop. Each method gives the Rust that does its work.
#[derive(Clone, Default)]
pub struct Locals {
    /// Oldest first.
    unpushed: Vec<(Stack, Ident)>,
    /// The same for the stack of states.
    pub states: Vec<Literal>,
    undeclared: Vec<Ident>,
    named: usize,
}

impl Locals {
    /// A statement, for the inside of a [`scope`](Self::scope).
    pub fn push(&mut self, stack: Stack, value: &TokenStream) -> TokenStream {
        let (name, place) = (format_ident!("__top{}", self.named), stack.place());
        self.named += 1;
        self.undeclared.push(name.clone());
        self.unpushed.push((stack, name.clone()));
        quote!(#name = __rt::suits(&#place, #value);)
    }

    /// Puts `statements` in a block, so that their names shadow nothing. What they pushed outlives it.
    pub fn scope(&mut self, statements: &TokenStream) -> TokenStream {
        let names = self.undeclared.drain(..);
        quote!(#(let #names;)* { #statements })
    }

    /// An expression, if the top of `stack` is in a local.
    pub fn pop(&mut self, stack: Stack) -> Option<TokenStream> {
        let at = self.unpushed.iter().rposition(|(own, _)| *own == stack)?;
        let (_, name) = self.unpushed.remove(at);
        Some(quote!(__rt::moved(#name)))
    }

    pub fn flush_states(&mut self) -> Option<TokenStream> {
        let states = std::mem::take(&mut self.states);
        (!states.is_empty()).then(|| quote!(__walk.push(__slots, [#(#states),*]);))
    }

    /// Makes all the pushes, before a jump.
    pub fn flush_all(&mut self) -> TokenStream {
        let (values, states) = (self.flush(|_| true), self.flush_states());
        quote!(#values #states)
    }

    /// Makes the pushes to the stacks that are `needed`.
    pub fn flush(&mut self, needed: impl Fn(Stack) -> bool) -> TokenStream {
        let due = self.unpushed.extract_if(.., |(stack, _)| needed(*stack));
        let push = |(stack, name): (Stack, Ident)| {
            let place = stack.place();
            quote!(__rt::push(&mut #place, #name);)
        };
        due.map(push).collect()
    }
}
