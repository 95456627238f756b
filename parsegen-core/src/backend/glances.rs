//! How each state reads its token under `%backend code`.
//!
//! A state *glances* at the input with a scanner of its own, for just the tokens that it expects.
//! So it has its own branch history, and jumps straight from a byte to what it does with the token.
//! For any other token it calls the one whole lexer.

use std::collections::HashMap;

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::patterns::role;
use super::plan::Plan;
use super::{lexer, scanner};
use crate::grammar::lexicon::{ModeId, PatternId};
use crate::grammar::semantics::Action;
use crate::grammar::{TokenId, TokenSet};
use crate::optimise::lr::{Instruction, NodeId};
use crate::optimise::machines::Coded;
use crate::optimise::scanner::{Glances, Role};

/// The states of all glances together, and of one. More would crowd the processor's cache of code.
const MOST_STATES_IN_ALL: usize = 600;
const MOST_STATES: usize = 64;
/// A smaller glance would give up too often to be worth its branches.
const FEWEST_STATES: usize = 12;

/// Whether `__walk` has the lexer's place in a cursor of its own, and tells the lexer only when it must.
pub fn has_cursor(plan: &Plan<'_>) -> bool {
    let touches_modes = plan.semantics.actions.iter().any(Action::touches_modes);
    !plan.is_extern()
        && !plan.language.asks_parser
        && plan.lexicon.lines.is_none()
        && !touches_modes
}

#[derive(Default)]
pub struct Readers {
    pub has_cursor: bool,
    /// For the nodes that glance.
    names: HashMap<NodeId, Ident>,
    /// Of `__Source`.
    pub methods: TokenStream,
    pub scanners: TokenStream,
}

impl Readers {
    pub fn new(plan: &Plan<'_>, coded: &Coded) -> Self {
        let mut readers = Self {
            methods: quote! {
                #[inline(never)]
                fn __lex<__Parser: __rt::Oracle>(&mut self, __parser: &mut __Parser) -> __rt::Token {
                    __rt::Source::lex(self, __parser)
                }
            },
            has_cursor: has_cursor(plan),
            ..Self::default()
        };
        if readers.has_cursor {
            let hot = plan.hot();
            readers.methods.extend(quote! {
                #hot
                fn __lex_from(&mut self, __cursor: &mut __rt::Cursor<'_>) -> __rt::Token {
                    __rt::Lexer::take_over(&mut self.input, __cursor);
                    let __token = Self::__lex(self, &mut __rt::Lenient);
                    __rt::Lexer::lead(&self.input, __cursor);
                    __token
                }
            });
            readers.add_glances(plan, coded);
        }
        readers
    }

    fn add_glances(&mut self, plan: &Plan<'_>, coded: &Coded) {
        let nodes = coded.program.readers();
        let most_states = MOST_STATES.min(MOST_STATES_IN_ALL / nodes.len().max(1));
        if most_states < FEWEST_STATES {
            return;
        }
        let glances = Glances::new(plan.lexicon, &plan.scanner.modes[ModeId::DEFAULT]);
        let mut known: HashMap<Vec<TokenId>, Option<Ident>> = HashMap::new();
        for node in nodes {
            let expected = expected(plan, coded, node);
            let number = known.len();
            let name = known.entry(expected.iter().collect()).or_insert_with(|| {
                let role = |id| role_where(plan, id, &expected);
                let code = glances.glance(&role, most_states)?;
                let (name, scan) = (
                    format_ident!("__lex_{number}"),
                    format_ident!("__glance_{number}"),
                );
                (self.scanners).extend(scanner::function(plan, ModeId::DEFAULT, &scan, &code));
                (self.methods).extend(lexer::glance(plan, &name, &scan, &role));
                Some(name)
            });
            self.names.extend(name.clone().map(|name| (node, name)));
        }
    }

    pub fn call(&self, node: NodeId) -> TokenStream {
        match self.names.get(&node) {
            Some(name) => quote!(Self::#name(self, __cursor)),
            None if self.has_cursor => quote!({
                __cursor.begin();
                Self::__lex_from(self, __cursor)
            }),
            None => quote!(Self::__lex(self, &mut __walk.parser(__slots))),
        }
    }
}

/// The tokens that are likely to come in `node`.
fn expected(plan: &Plan<'_>, coded: &Coded, node: NodeId) -> TokenSet {
    let row = &coded.graph.actions[node];
    let mut tokens = plan.grammar.empty_token_set();
    tokens.extend(row.cells.iter().map(|cell| cell.column));
    if let Instruction::Reduce(reduction) = row.default {
        let rule = plan.grammar.productions[coded.graph.reductions[reduction]].rule;
        tokens.union_with(&plan.analysis.follow[rule]);
    }
    tokens
}

fn role_where(plan: &Plan<'_>, id: PatternId, expected: &TokenSet) -> Role {
    let is_expected = |token| expected.contains(token);
    match role(plan, id) {
        Role::Skipped => Role::Skipped,
        role if plan.lexicon.patterns[id].token.is_some_and(is_expected) => role,
        _ => Role::Unwanted,
    }
}
