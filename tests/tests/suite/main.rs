//! One test program, so that the many generated parsers are compiled and linked once.

mod advice;
mod bison;
#[path = "../../compat/program.rs"]
mod compat;
#[path = "../../compat/inferred_types.rs"]
mod compat_inferred_types;
mod conflict_examples;
mod diagnostics;
mod features;
mod limits;
mod optionals;
mod random;
mod sizes;
mod tables;
