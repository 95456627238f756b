//! What every part of the backend reads.

use std::collections::HashMap;

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};

use super::names;
use super::output::Output;
use super::signature::{Alias, Signature};
use super::token_values::TokenValues;
use crate::base::ids::IdVec;
use crate::grammar::analysis::Analysis;
use crate::grammar::lexicon::Lexicon;
use crate::grammar::semantics::{Argument, Semantics, Type};
use crate::grammar::{Grammar, TokenId};
use crate::optimise::descent::{self, Program};
use crate::optimise::language::Language;
use crate::optimise::layout::Layout;
use crate::optimise::machines::{Machines, yacc_like};
use crate::optimise::tree::Schema;
use crate::rust::ItemNames;
use crate::scanner::Scanner;
use crate::source::Sources;
use crate::tables::ll::{ChoiceId, Table};
use crate::tables::lr::Automaton;
use crate::{Algorithm, Backend};

/// A grammar with no errors, and its textbook tables.
#[derive(Clone, Copy)]
pub struct Input<'a> {
    pub sources: &'a Sources,
    pub grammar: &'a Grammar,
    pub semantics: &'a Semantics,
    pub lexicon: &'a Lexicon,
    pub scanner: &'a Scanner,
    pub analysis: &'a Analysis,
    pub algorithm: Algorithm,
    pub backend: Backend,
    /// The LALR(1) one, under an LL algorithm.
    pub automaton: &'a Automaton,
    pub ll: Option<&'a Table>,
}

pub struct Plan<'a> {
    pub grammar: &'a Grammar,
    pub semantics: &'a Semantics,
    pub lexicon: &'a Lexicon,
    pub scanner: &'a Scanner,
    pub analysis: &'a Analysis,
    pub layout: Layout,
    pub machines: Machines,
    pub language: Language,
    pub descent: Option<Descent<'a>>,
    pub tree: Option<Schema<'a>>,
    pub token_values: TokenValues,
    pub token_names: IdVec<TokenId, Ident>,
    pub signature: Signature,
    /// By the spelling of each value stack's type.
    pub aliases: HashMap<String, Alias>,
    pub user_names: ItemNames,
    pub out: Output<'a>,
}

pub struct Descent<'a> {
    pub table: &'a Table,
    pub program: Program,
    pub names: IdVec<ChoiceId, Ident>,
    /// The length of a bit set of tokens.
    pub words: usize,
}

impl<'a> Plan<'a> {
    pub fn new(input: Input<'a>) -> Self {
        let Input {
            grammar,
            semantics,
            lexicon,
            analysis,
            ..
        } = input;
        let out = Output::new(input.sources);
        let layout = Layout::new(grammar, semantics, analysis);
        let descent =
            (input.ll.filter(|_| input.algorithm == Algorithm::Descent)).map(|table| Descent {
                table,
                program: descent::program(grammar, &layout.no_ops, table),
                names: names::descent_functions(table),
                words: grammar.tokens.len().div_ceil(64),
            });
        let yacc_like = yacc_like(grammar, analysis, input.algorithm, input.automaton);
        let automaton = yacc_like.as_ref().unwrap_or(input.automaton);
        let machines = Machines::new(grammar, &layout, automaton, input.ll, input.backend);
        let stack_types = layout.stacks().iter().enumerate();
        let aliases = stack_types
            .map(|(number, ty)| {
                (
                    ty.text.clone(),
                    Alias::new(number, ty, &semantics.settings, &out),
                )
            })
            .collect();
        let mut user_names = ItemNames::default();
        for items in &semantics.settings.items {
            user_names.add(&items.text);
        }
        Self {
            user_names,
            scanner: input.scanner,
            grammar,
            semantics,
            lexicon,
            analysis,
            language: Language::new(grammar, semantics, lexicon, analysis, &machines.reductions),
            machines,
            descent,
            tree: semantics
                .settings
                .tree
                .map(|_| Schema::new(grammar, semantics, lexicon)),
            token_values: TokenValues::new(grammar, semantics, lexicon, &layout),
            token_names: names::token_constants(grammar),
            signature: Signature::new(&semantics.settings, lexicon.bytes, &out),
            aliases,
            layout,
            out,
        }
    }

    pub fn is_extern(&self) -> bool {
        self.semantics.settings.extern_type.is_some()
    }

    pub fn is_glr(&self) -> bool {
        self.grammar.glr.is_some()
    }

    /// What a driver is given as its tables. A GLR parser keeps its graph in `stacks`.
    pub fn tables(&self, stacks: &TokenStream) -> TokenStream {
        if self.is_glr() {
            quote!(&__rt::Glr::new(&__Tables, &#stacks))
        } else {
            quote!(&__Tables)
        }
    }

    /// That of a token's value, between lexing and shifting.
    pub fn held_type(&self) -> TokenStream {
        let applied = &self.signature.generics.applied;
        quote!(__rt::Option<__Held<#applied>>)
    }

    /// Whether some action has `$errok()` or `$reject(…)`.
    pub fn has_requests(&self) -> bool {
        let mut arguments = self
            .semantics
            .actions
            .iter()
            .flat_map(|action| &action.arguments);
        arguments.any(|argument| matches!(argument, Argument::Recovery))
    }

    pub fn token(&self, token: TokenId) -> TokenStream {
        let name = &self.token_names[token];
        quote!(__token::#name)
    }

    /// A pattern that matches any of these.
    pub fn tokens(&self, tokens: &[TokenId]) -> TokenStream {
        let tokens = tokens.iter().map(|&token| self.token(token));
        quote!(#(#tokens)|*)
    }

    /// The type as the user wrote it.
    pub fn written(&self, ty: Option<&Type>) -> TokenStream {
        ty.map_or(quote!(()), |ty| self.out.ty(ty).into_token_stream())
    }

    /// The type by its [`Alias`], if it has one.
    pub fn aliased(&self, ty: Option<&Type>) -> TokenStream {
        match ty.and_then(|ty| self.aliases.get(&ty.text)) {
            Some(alias) => alias.usage.clone(),
            None => self.written(ty),
        }
    }

    /// `__Source<…>`, as the type of an impl with [`source_generics`](Self::source_generics).
    pub fn source_type(&self) -> TokenStream {
        self.signature.source.to_token_stream()
    }

    /// The parser's generics, and under `%extern` the type of the user's tokens too.
    pub fn source_generics(&self) -> TokenStream {
        let declared = &self.signature.generics.declared;
        let Some(token) = &self.semantics.settings.extern_type else {
            return quote!(<#declared>);
        };
        let token = self.out.ty(token);
        quote!(<#declared, __Tokens: __rt::Tokens<#token>>)
    }

    /// A `__Source` of `input`, in a function that takes the `%param`s.
    pub fn new_source(&self, input: &TokenStream) -> TokenStream {
        let (applied, params) = (
            &self.signature.generics.applied,
            &self.signature.packed_params,
        );
        quote!(__Source::<#applied, _, _> { input: #input, payload: __rt::Payload::EMPTY, __params: #params })
    }

    pub fn parse_result(&self, value: &TokenStream) -> TokenStream {
        let error = &self.signature.error;
        quote!(::core::result::Result<#value, ::parsegen_runtime::ParseError<#error>>)
    }

    /// An `#[allow]` that there is no way round, for a function with so many `%param`s after
    /// its `own` arguments that clippy objects.
    pub fn allow_many_arguments(&self, own: usize) -> Option<TokenStream> {
        const MOST_ARGUMENTS: usize = 7;
        let count = own + self.semantics.settings.params.len();
        (count > MOST_ARGUMENTS).then(|| quote!(#[allow(clippy::too_many_arguments)]))
    }

    /// The `#[inline]` for what the hot loop must not call. In a debug build that would only make
    /// its frame huge.
    pub fn hot(&self) -> TokenStream {
        quote!(#[cfg_attr(not(debug_assertions), inline(always))])
    }
}
