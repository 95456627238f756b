//! GLR parsers, compiled and live.

mod bison;
mod features;
mod random;
#[path = "../../../src/read.rs"]
mod read;
