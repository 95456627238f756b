//! The resolved grammar: plain, numbered BNF. Every algorithm sees this and nothing earlier.
//!
//! A *token* is a terminal, a *rule* a nonterminal, and a *production* one alternative of a rule.

pub mod algorithm;
pub mod analysis;
pub mod backend;
mod bnf;
pub mod lexicon;
mod precedence;
mod preference;
pub mod semantics;
pub mod shortest;
mod symbol;
#[cfg(test)]
pub(crate) mod testing;
mod token;
pub mod tree;

pub use bnf::{Expect, Expectations, Grammar, Production, Rule, RuleKind};
pub use precedence::{Associativity, Precedence, Resolution};
pub use preference::{Dprec, Merge, Preference};
pub use symbol::{ProductionId, RuleId, Symbol, TokenId, TokenSet};
pub use token::{Token, quoted};
