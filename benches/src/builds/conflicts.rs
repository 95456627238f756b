//! Explaining every conflict of each grammar that has any, beside Bison's counterexamples.

use std::path::Path;
use std::process::Command;

use crate::markdown::{header, labelled_row};
use crate::measure::timed;
use crate::system::{self, Profile, output};

pub fn report(folder: &Path) -> Result<(), String> {
    let grammars = system::files(folder, &["y"])?;
    let parsegen = system::parsegen(Profile::Release);
    let columns = [
        "",
        "conflicts",
        "parsegen: ambiguous",
        "time",
        "Bison: ambiguous",
        "time",
    ];
    header("Conflicts", &columns);
    for grammar in grammars {
        let (ours, our_seconds) = timed(|| check(&parsegen, &grammar));
        if ours.total == 0 {
            continue;
        }
        let (bison_ambiguous, bison_seconds) = timed(|| ambiguous_by_bison(&grammar));
        let cells = [
            ours.total.to_string(),
            ours.ambiguous.to_string(),
            format!("{our_seconds:.2} s"),
            bison_ambiguous.to_string(),
            format!("{bison_seconds:.2} s"),
        ];
        labelled_row(&system::stem(&grammar), &cells);
    }
    Ok(())
}

struct Conflicts {
    total: usize,
    /// Those shown by one input with two parses.
    ambiguous: usize,
}

fn check(parsegen: &Path, grammar: &Path) -> Conflicts {
    let arguments = ["check", "--dialect", "bison", "--format", "json"];
    let stdout = output(Command::new(parsegen).args(arguments).arg(grammar)).stdout;
    let report: serde_json::Value = serde_json::from_slice(&stdout).unwrap();
    let conflicts = report["conflicts"].as_array().unwrap();
    let ambiguous = conflicts
        .iter()
        .filter(|conflict| conflict["ambiguous"] == true);
    Conflicts {
        total: conflicts.len(),
        ambiguous: ambiguous.count(),
    }
}

fn ambiguous_by_bison(grammar: &Path) -> usize {
    let scratch = tempfile::tempdir().unwrap();
    let mut bison = Command::new("bison");
    bison
        .args(["-Wcounterexamples", "-o"])
        .arg(scratch.path().join("parser.c"))
        .arg(grammar);
    let stderr = output(&mut bison).stderr;
    // Bison writes "Example" before each parse of an ambiguous input, and "First example" otherwise.
    String::from_utf8_lossy(&stderr)
        .split("[-Wcounterexamples]")
        .filter(|warning| warning.contains("  Example:"))
        .count()
}
