//! Generates the parsers of `grammars/`, and of some random grammars.

#[allow(dead_code)]
#[path = "src/model.rs"]
mod model;
#[path = "../src/read.rs"]
mod read;

use std::fmt::Write;
use std::path::PathBuf;

use model::Model;
use parsegen_build::Algorithm::{self, Ielr1, Lalr1, Lr0, Lr1, Slr1};
use parsegen_core::explain::Effort;

const RANDOM_GRAMMARS: usize = 40;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    parsegen_build::compile("grammars")?;
    let out = PathBuf::from(std::env::var("OUT_DIR")?);
    let mut cases = String::new();
    let algorithm = |seed: u64| [Lalr1, Lalr1, Ielr1, Lr1, Slr1, Lalr1, Lr0][seed as usize % 7];
    let grammars =
        (0..).filter_map(|seed| Some((seed, compilable(&Model::random(seed), algorithm(seed))?)));
    for (seed, grammar) in grammars.take(RANDOM_GRAMMARS) {
        let (mut project, lowered) = read::read(grammar, Default::default());
        let parser = lowered.and_then(|lowered| {
            let tables = project.tables(&lowered, Default::default())?;
            project.generate(&lowered, &tables)
        });
        let parser = parser.ok_or_else(|| project.render(false))?;
        writeln!(
            cases,
            "({seed}, {{ mod parser {{\n{parser}}} parser::parse }}),"
        )?;
    }
    Ok(std::fs::write(out.join("random.rs"), format!("[{cases}]"))?)
}

/// `None` unless it has conflicts, and uses all its productions.
fn compilable(model: &Model, algorithm: Algorithm) -> Option<String> {
    let lowered = read::lowered(&model.bare())?;
    let tables = read::tables(&lowered, algorithm, Effort::Count);
    if tables.conflicts.is_empty()
        || lowered
            .grammar
            .productions
            .iter()
            .any(|production| !production.useful)
    {
        return None;
    }
    let [(_, shifts), (_, reduces)] = tables.conflict_counts();
    let rules: String = (0..model.rules).map(|rule| format!(" r{rule}")).collect();
    let (function, span) = if model.has_spans {
        ("mix", ", @$.start as u64, @$.end as u64")
    } else {
        ("product", "")
    };
    let add = if model.productions.iter().any(|production| production.merges) {
        "%{ fn add(a: u64, b: u64) -> u64 { a.wrapping_add(b) } %}"
    } else {
        ""
    };
    Some(format!(
        "%glr-parser\n%algorithm {algorithm}\n%expect {shifts}\n%expect-rr {reduces}\n%type <u64>{rules}\n{add}\n{}",
        model.rules(|number, values| format!(
            "{{ parsegen_glr_tests::model::{function}(&[{number}{span}{values}]) }}"
        ))
    ))
}
