//! Picks random grammars for the compiled property tests.

use std::fmt::Write;
use std::path::Path;

use parsegen_core::Algorithm::{self, *};
use parsegen_core::explain::Effort;

use crate::model::Model;
use crate::read::{lowered, tables};

/// For a longer hunt: `PARSEGEN_SEED=7 PARSEGEN_GRAMMARS=200 cargo test -p parsegen-tests random`.
fn setting(name: &str, default: u64) -> u64 {
    println!("cargo:rerun-if-env-changed={name}");
    std::env::var(name).map_or(default, |it| it.parse().unwrap())
}

/// The `%expect` lines under which each algorithm takes the model, if it is worth compiling.
fn declarations(model: &Model, with_error: bool, algorithms: &[Algorithm]) -> Option<String> {
    let lowered = lowered(&model.bare())?;
    let grammar = &lowered.grammar;
    let all: Vec<_> = algorithms
        .iter()
        .map(|&it| tables(&lowered, it, Effort::Count))
        .collect();
    let [(_, shifts), (_, reduces)] = all[0].conflict_counts();
    let clean = all
        .iter()
        .all(|it| it.conflicts.is_empty() && it.ll.as_ref().is_none_or(|it| it.is_ll1()));
    let worthwhile = grammar.useful_productions().count() > 6 && grammar.uses_error() == with_error;
    (worthwhile && (clean || all.len() == 1))
        .then(|| format!("%expect {shifts}\n%expect-rr {reduces}\n"))
}

pub fn write(out: &Path) {
    let mut seeds = setting("PARSEGEN_SEED", 0) << 32..;
    let (mut modules, mut cases) = (String::new(), String::new());
    for index in 0..setting("PARSEGEN_GRAMMARS", 48) as usize {
        let algorithms = match index % 2 {
            0 => &[Lalr1, Ll1, Descent][..],
            _ => &[[Lalr1, Ielr1, Lalr1, Lr1, Slr1, Lr0][index / 2 % 6]],
        };
        let with_error = index % 6 == 0;
        let accepted = |seed| {
            Some((
                seed,
                declarations(&Model::random(seed, with_error), with_error, algorithms)?,
            ))
        };
        let (seed, declarations) = seeds.find_map(accepted).unwrap();
        let grammar = Model::random(seed, with_error).compilable(&declarations);
        for &algorithm in algorithms {
            let name = format!("g{seed}_{algorithm}");
            modules += &crate::module(&name, &grammar, algorithm);
            _ = writeln!(cases, "case!({name}, {seed}, {with_error}, {algorithm:?}),");
        }
    }
    std::fs::write(
        out.join("random.rs"),
        format!("{modules}const CASES: &[Case] = &[\n{cases}];\n"),
    )
    .unwrap();
}
