//! Random sentences. Each is derived from the grammar, spelled out, and kept only if the grammar's
//! own lexer and tables read it back, since keywords, `%nonassoc` and resolved conflicts can all say no.
//!
//! A seed stands for the same sentences on every machine and in every release, so the order in
//! which random numbers are drawn is part of this module's behaviour.

mod derive;
mod random;
mod routes;
mod sampler;
mod spell;

pub use sampler::{Cover, Options, Sampler};
