//! Picks random grammars for the compiled property tests.

use std::fmt::Write;
use std::path::Path;

use parsegen_core::Algorithm::{self, *};
use parsegen_core::explain::Effort;

use crate::model::Model;
use crate::read::{lowered, tables};

/// For a longer hunt: `PARSEGEN_SEED=7 PARSEGEN_GRAMMARS=200 cargo test -p parsegen-tests random`.
pub fn setting(name: &str, default: u64) -> u64 {
    println!("cargo:rerun-if-env-changed={name}");
    std::env::var(name).map_or(default, |value| value.parse().unwrap())
}

/// What to look for in one grammar.
struct Wanted {
    with_error: bool,
    /// With more than one, none may have a conflict.
    algorithms: Vec<Algorithm>,
}

impl Wanted {
    /// The kinds of grammar take turns.
    fn at(index: usize) -> Self {
        let round = index / 6;
        let (with_error, algorithms) = match index % 6 {
            0 => (
                true,
                vec![Lalr1, Ll1, Descent, [Lr1, Slr1, Ielr1][round % 3]],
            ),
            1 => (true, vec![Lalr1]),
            2 | 4 => (false, vec![Lalr1, Ll1, Descent]),
            3 => (false, vec![[Lalr1, Ielr1][round % 2]]),
            _ => (false, vec![[Lr0, Lr1, Slr1][round % 3]]),
        };
        Self {
            with_error,
            algorithms,
        }
    }

    /// The `%expect` lines under which each algorithm takes the model, if it is worth compiling.
    fn declarations(&self, model: &Model) -> Option<String> {
        let lowered = lowered(&model.bare())?;
        let grammar = &lowered.grammar;
        let has_empty = grammar
            .useful_productions()
            .any(|(_, production)| production.symbols.is_empty());
        // What makes algorithms differ in recovery is the default reduction of an empty rule.
        let suits = grammar.uses_error() == self.with_error && (has_empty || !self.with_error);
        if grammar.useful_productions().count() <= 6 || !suits {
            return None;
        }
        let all: Vec<_> = self
            .algorithms
            .iter()
            .map(|&algorithm| tables(&lowered, algorithm, Effort::Count))
            .collect();
        let [(_, shifts), (_, reduces)] = all[0].conflict_counts();
        let is_clean = all.iter().all(|tables| {
            tables.conflicts.is_empty() && tables.ll.as_ref().is_none_or(|ll| ll.is_ll1())
        });
        // Where merging states changes what precedence does, LR(1) takes other inputs than LALR(1).
        let states = |algorithm| {
            tables(&lowered, algorithm, Effort::Count)
                .automaton
                .states
                .len()
        };
        let parse_alike = || is_clean && states(Ielr1) == states(Lalr1);
        (all.len() == 1 || parse_alike())
            .then(|| format!("%expect {shifts}\n%expect-rr {reduces}\n"))
    }
}

pub fn write(out: &Path) {
    let mut seeds = setting("PARSEGEN_SEED", 0) << 32..;
    let mut modules = String::new();
    let (mut cases, mut twins) = (String::new(), String::new());
    for index in 0..setting("PARSEGEN_GRAMMARS", 48) as usize {
        let wanted = Wanted::at(index);
        let with_error = wanted.with_error;
        let accepted = |seed| Some((seed, wanted.declarations(&Model::random(seed, with_error))?));
        let (seed, declarations) = seeds.find_map(accepted).unwrap();
        let grammar = Model::random(seed, with_error).compilable(&declarations);
        let first = wanted.algorithms[0];
        let (mut tables, mut limit) = (format!("g{seed}_{first}"), "");
        // Some twins have a stack so low that inputs often meet its limit.
        if index % 5 == 0 {
            (tables, limit) = (format!("g{seed}_low"), "%max-depth 4\n");
            modules += &crate::module(&tables, &format!("{limit}{grammar}"), first);
        }
        let code = format!("g{seed}_code");
        modules += &crate::module(&code, &format!("%backend code\n{limit}{grammar}"), first);
        _ = writeln!(twins, "twins!({tables}, {code}, {seed}, {with_error}),");
        for algorithm in wanted.algorithms {
            let name = format!("g{seed}_{algorithm}");
            modules += &crate::module(&name, &grammar, algorithm);
            _ = writeln!(cases, "case!({name}, {seed}, {with_error}, {algorithm:?}),");
        }
    }
    let text = format!(
        "{modules}pub const CASES: &[Case] = &[\n{cases}];\npub const TWINS: &[Twins] = &[\n{twins}];\n"
    );
    std::fs::write(out.join("random.rs"), text).unwrap();
}
