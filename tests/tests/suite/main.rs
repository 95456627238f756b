//! One test program, so that the many generated parsers are compiled and linked once.

mod bison;
#[path = "../../compat/program.rs"]
mod compat;
mod diagnostics;
mod features;
mod limits;
mod random;
mod sizes;
mod tables;
