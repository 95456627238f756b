//! `__Tables`: the automaton as constants. The runtime's `tables` module explains the encodings.

use proc_macro2::TokenStream;
use quote::quote;

use super::arrays::Statics;
use super::language::language;
use super::output::{grouped_digits, number};
use super::plan::{Descent, Plan};
use crate::base::ids::Id;
use crate::grammar::TokenSet;
use crate::live::{Examples, Family};
use crate::optimise::endings::Endings;
use crate::optimise::{StateNumber, ll, lr};

/// Calls, unless `%max-depth` says otherwise. The runtime also measures the stack itself.
const DEFAULT_MAX_CALLS: usize = 10_000;

pub fn items(plan: &Plan<'_>) -> TokenStream {
    let mut statics = Statics::new(&plan.out);
    let mut automata = Vec::new();
    if let Some(ll) = &plan.machines.ll {
        let methods = for_errors(plan, Family::Ll(ll), "LL", &ll.endings, &mut statics);
        automata.push((quote!(Ll), ll_constant(ll, &mut statics), methods));
    }
    if let Some(lr) = &plan.machines.lr {
        let mut methods = for_errors(plan, Family::Lr(lr), "LR", &lr.endings, &mut statics);
        methods.extend(lr.rivals.as_ref().map(|own| rivals(own, &mut statics)));
        automata.push((quote!(Lr), lr_constant(plan, lr, &mut statics), methods));
    }
    let names = &[quote!(__Tables), quote!(__RecoveryTables)][..automata.len()];
    let implementations = automata
        .iter()
        .zip(names)
        .map(|((family, constant, methods), name)| {
            quote! {
                impl Tables for #name {
                    type Automaton = #family<'static>;

                    #[inline]
                    fn automaton(&self) -> &#family<'static> {
                        const AUTOMATON: &#family<'static> = &#constant;
                        AUTOMATON
                    }

                    #[inline]
                    fn language(&self) -> &Language<'_> {
                        LANGUAGE
                    }
                    #methods
                }
            }
        });
    let language = language(plan, &mut statics);
    let decisions = plan
        .descent
        .as_ref()
        .map(|descent| decisions(plan, descent));
    let statics = statics.items;
    // The constant counts as a use, even if the crate never calls the parser.
    quote! {
        #(
            #[doc(hidden)]
            struct #names;
            const _: #names = #names;
        )*

        const _: () = {
            use ::parsegen_runtime::__private::prelude::*;
            #(#implementations)*
            #decisions
            const LANGUAGE: &Language<'static> = &#language;
            #statics
        };
    }
}

/// The methods of `Tables` that only errors need.
fn for_errors(
    plan: &Plan<'_>,
    machine: Family<'_>,
    prefix: &str,
    endings: &Endings,
    statics: &mut Statics<'_>,
) -> TokenStream {
    let firsts = statics.cells(&format!("{prefix}_FIRST_ENDINGS"), &endings.firsts);
    let fields = statics.cells(&format!("{prefix}_ENDINGS"), &endings.fields);
    let words = statics.cells(&format!("{prefix}_ENDING_WORDS"), &endings.words);
    let examples = Examples {
        grammar: plan.grammar,
        semantics: plan.semantics,
        lexicon: plan.lexicon,
        scanner: plan.scanner,
    };
    let placed = examples.place(machine, &plan.language).messages;
    let messages = (!placed.is_empty()).then(|| {
        let entry = |&(state, text): &(StateNumber, &str)| {
            format!("(State({}), {text:?})", number(state.index()))
        };
        let entries = plan.out.elements(placed.iter().map(entry));
        quote! {
            #[inline]
            fn messages(&self) -> &[(State, &'static ::core::primitive::str)] {
                &[#entries]
            }
        }
    });
    quote! {
        #[inline]
        fn endings(&self) -> Endings<'_> {
            Endings { firsts: #firsts, fields: #fields, words: #words }
        }
        #messages
    }
}

fn rivals(rivals: &lr::Rivals, statics: &mut Statics<'_>) -> TokenStream {
    let firsts = statics.cells("FIRST_CLAIMS", &rivals.firsts);
    let claims = statics.cells("CLAIMS", &rivals.claims);
    let symbols = statics.cells("SYMBOLS", &rivals.symbols);
    let preferences = statics.cells("PREFERENCES", &rivals.preferences);
    let names = rivals.rule_names.iter().map(|name| format!("{name:?}"));
    let names = statics.array(
        "RULE_NAMES",
        quote!(&::core::primitive::str),
        names.collect(),
    );
    quote! {
        #[inline]
        fn rivals(&self) -> Rivals<'_> {
            Rivals { firsts: #firsts, claims: #claims, symbols: #symbols, preferences: #preferences, rule_names: #names }
        }
    }
}

fn lr_constant(plan: &Plan<'_>, machine: &lr::Machine, statics: &mut Statics<'_>) -> TokenStream {
    let [states, waiting, reductions] =
        [machine.states, machine.waiting, machine.reductions.len()].map(number);
    let has_empty =
        (machine.reductions.iter()).any(|&id| plan.grammar.productions[id].symbols.is_empty());
    let actions = statics.matrix("ACTIONS", &machine.actions);
    let gotos = statics.matrix("GOTOS", &machine.gotos);
    let sole_gotos = statics.constant_cells(machine.sole_gotos.as_slice());
    quote! {
        Lr {
            states: #states,
            waiting: #waiting,
            reductions: #reductions,
            has_empty_productions: #has_empty,
            actions: #actions,
            gotos: #gotos,
            sole_gotos: #sole_gotos,
        }
    }
}

fn ll_constant(machine: &ll::Machine, statics: &mut Statics<'_>) -> TokenStream {
    let [waiting, deciding, matches] =
        [machine.waiting, machine.deciding, machine.matches].map(number);
    let predict = statics.matrix("PREDICT", &machine.predict);
    let row = |movement: &ll::Move| {
        format!(
            "[{}]",
            movement
                .encode()
                .map(|field| number(field).to_string())
                .join(", ")
        )
    };
    let width = number(2 + ll::MOST_PUSHES);
    let moves = statics.array(
        "MOVES",
        quote!([u32; #width]),
        machine.moves.iter().map(row).collect(),
    );
    let reductions: Vec<_> = machine
        .markers
        .iter()
        .map(|marker| marker.reduction.index())
        .collect();
    let successors: Vec<_> = machine
        .markers
        .iter()
        .map(|marker| marker.next.index())
        .collect();
    let reductions = statics.cells("MARKER_REDUCTIONS", &reductions);
    let successors = statics.cells("MARKER_SUCCESSORS", &successors);
    quote! {
        Ll {
            waiting: #waiting,
            deciding: #deciding,
            matches: #matches,
            predict: #predict,
            moves: #moves,
            marker_reductions: #reductions,
            marker_successors: #successors,
        }
    }
}

fn decisions(plan: &Plan<'_>, descent: &Descent<'_>) -> TokenStream {
    let decisions = &descent.program.decisions;
    let words = |set: &TokenSet| {
        let words: Vec<_> = set
            .words()
            .iter()
            .map(|&word| grouped_digits(word))
            .collect();
        words.join(", ")
    };
    let elements = plan.out.elements(decisions.iter().map(|decision| {
        format!(
            "Decision {{ shifts: [{}], refuses: [{}] }}",
            words(&decision.shifts),
            words(&decision.refuses)
        )
    }));
    let refuses = decisions
        .iter()
        .any(|decision| !decision.refuses.is_empty());
    let max_calls = number(
        plan.semantics
            .settings
            .max_depth
            .unwrap_or(DEFAULT_MAX_CALLS),
    );
    let words = number(descent.words);
    quote! {
        impl DescentTables<#words> for __Tables {
            const MAX_CALLS: usize = #max_calls;
            const REFUSES: bool = #refuses;
            const DECISIONS: &'static [Decision<#words>] = &[#elements];
        }
    }
}
