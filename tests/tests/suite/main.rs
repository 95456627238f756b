//! One test program, so that the many generated parsers are compiled and linked once.

mod advice;
mod bison;
mod bison_recovery;
#[path = "../../compat/program.rs"]
mod compat;
#[path = "../../compat/backends.rs"]
mod compat_backends;
#[path = "../../compat/glr.rs"]
mod compat_glr;
#[path = "../../compat/inferred_types.rs"]
mod compat_inferred_types;
#[path = "../../compat/lexing.rs"]
mod compat_lexing;
#[path = "../../compat/prefix_and_clone.rs"]
mod compat_prefix_and_clone;
#[path = "../../compat/recovery.rs"]
mod compat_recovery;
#[path = "../../compat/trees.rs"]
mod compat_trees;
mod conflict_examples;
mod diagnostics;
mod features;
mod imports;
mod limits;
mod optionals;
mod random;
mod random_cases;
mod scanners;
mod sizes;
mod tables;
