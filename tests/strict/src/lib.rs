//! Generated parsers must compile here, under rustc and under clippy, whether they are public or
//! private, and called or not.

#![forbid(
    absolute_paths_not_starting_with_crate,
    dead_code,
    elided_lifetimes_in_paths,
    explicit_outlives_requirements,
    let_underscore_drop,
    macro_use_extern_crate,
    meta_variable_misuse,
    missing_copy_implementations,
    missing_debug_implementations,
    missing_docs,
    non_camel_case_types,
    non_snake_case,
    redundant_imports,
    redundant_lifetimes,
    single_use_lifetimes,
    trivial_casts,
    trivial_numeric_casts,
    unit_bindings,
    unnameable_types,
    unreachable_code,
    unreachable_patterns,
    unreachable_pub,
    unused,
    unused_import_braces,
    unused_lifetimes,
    unused_qualifications,
    unused_results,
    variant_size_differences
)]
#![forbid(clippy::all, clippy::pedantic, clippy::nursery)]
#![forbid(
    clippy::allow_attributes,
    clippy::arithmetic_side_effects,
    clippy::as_conversions,
    clippy::exit,
    clippy::expect_used,
    clippy::indexing_slicing,
    clippy::let_underscore_must_use,
    clippy::mem_forget,
    clippy::missing_docs_in_private_items,
    clippy::missing_inline_in_public_items,
    clippy::panic,
    clippy::shadow_reuse,
    clippy::shadow_same,
    clippy::shadow_unrelated,
    clippy::std_instead_of_core,
    clippy::string_slice,
    clippy::todo,
    clippy::unimplemented,
    clippy::unreachable,
    clippy::unwrap_used,
    clippy::wildcard_enum_match_arm
)]

/// The parsers of one algorithm, in a module of this visibility.
macro_rules! parsers {
    ($($visibility:vis $module:ident: $algorithm:literal;)*) => {$(
        /// The parsers of one algorithm.
        $visibility mod $module {
            /// With the built-in lexer.
            $visibility mod text {
                include!(concat!(env!("OUT_DIR"), "/", $algorithm, "/text.rs"));
            }
            /// With a lexer that asks the parser, and counts lines.
            $visibility mod lines {
                include!(concat!(env!("OUT_DIR"), "/", $algorithm, "/lines.rs"));
            }
            /// With the user's own.
            $visibility mod tokens {
                include!(concat!(env!("OUT_DIR"), "/", $algorithm, "/tokens.rs"));
            }
            /// With no values, and no actions.
            $visibility mod bare {
                include!(concat!(env!("OUT_DIR"), "/", $algorithm, "/bare.rs"));
            }
        }
    )*};
}

parsers! {
    pub lalr1: "lalr1";
    pub code: "code";
    pub ll1: "ll1";
    pub descent: "descent";
    uncalled_lalr1: "lalr1";
    uncalled_code: "code";
    uncalled_descent: "descent";
}

/// A GLR parser of the user's tokens, with `%merge`.
pub mod merged {
    include!(concat!(env!("OUT_DIR"), "/glr/merged.rs"));
}

/// One that is never called, with `%dprec`.
mod ranked {
    include!(concat!(env!("OUT_DIR"), "/glr/ranked.rs"));
}

/// Trees, and each sort of view.
pub mod views {
    include!(concat!(env!("OUT_DIR"), "/trees/views.rs"));
}

/// The same, never used.
mod unused_views {
    include!(concat!(env!("OUT_DIR"), "/trees/views.rs"));
}
