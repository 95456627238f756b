//! Stand-ins for the functions that `%merge` names, since those are in C.

use parsegen_core::grammar::{Grammar, Merge};
use parsegen_core::rust;

/// Its own, unless that is no name in Rust.
pub fn name(merge: &Merge) -> String {
    let name = rust::identifier_part(merge.function.trim());
    if rust::is_keyword(&name) || !name.starts_with(char::is_alphabetic) {
        format!("merge_{name}")
    } else {
        name
    }
}

/// A block of Rust, or nothing.
pub fn functions(grammar: &Grammar) -> String {
    let merges = grammar
        .productions
        .iter()
        .filter_map(|production| production.preference.merge.as_ref());
    let mut names: Vec<_> = merges.map(name).collect();
    names.sort();
    names.dedup();
    let function = |name: &String| {
        let allow = if name.contains(char::is_uppercase) {
            "#[allow(non_snake_case)]\n"
        } else {
            ""
        };
        format!("{allow}fn {name}<T>(first: T, _second: T) -> T {{\n    first\n}}\n")
    };
    match names.iter().map(function).collect::<String>() {
        functions if functions.is_empty() => functions,
        functions => {
            format!("%{{\n// Each of these is to make one value of two readings.\n{functions}%}}\n")
        }
    }
}
