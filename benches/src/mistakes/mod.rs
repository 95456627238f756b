//! `recover` on everyday mistakes in real C and Lua, beside gcc and lrpar.

mod cases;
mod make;
mod peers;
mod words;

use std::path::Path;

use cases::{Case, File, draw};
use make::KINDS;
use peers::{Lrpar, gcc};
use words::Language;

use crate::markdown::{header, labelled_row};
use crate::measure::{interleaved, seconds};
use crate::system;

const CASES: usize = 100;
/// lrpar takes up to half a second on each, so the peers get only the first of the cases.
const PEERS_CASES: usize = 25;

pub fn report(folder: &Path) -> Result<(), String> {
    for (language, name, extension) in [(Language::C, "C", "i"), (Language::Lua, "Lua", "lua")] {
        let lrpar = Lrpar::new(language);
        let paths = system::files(folder, &[extension])?;
        let mut sources: Vec<_> = paths
            .iter()
            .filter_map(|path| std::fs::read_to_string(path).ok())
            .collect();
        sources.retain(|source| language.parses(source));
        let files: Vec<_> = sources
            .iter()
            .map(|source| File::new(source, language))
            .collect();
        if files.is_empty() {
            return Err(format!("{}: no {name} file parses", folder.display()));
        }
        let columns = [
            "",
            "cases",
            "exact",
            "most",
            "placed",
            "value",
            "lrpar: exact, most",
            "gcc: exact, most",
        ];
        header(
            &format!("Mistakes in {} {name} files", files.len()),
            &columns,
        );
        for (kind, label) in KINDS {
            row(
                label,
                language,
                &lrpar,
                &draw(&files, CASES, 0, |file, rng| file.single(kind, rng)),
            );
        }
        row(
            "Two mistakes close together",
            language,
            &lrpar,
            &draw(&files, CASES, 0, File::pair),
        );
        println!(
            "\nOn the correct files, recover takes {:.2} times as long as parse.",
            overhead(language, &sources)
        );
    }
    Ok(())
}

fn overhead(language: Language, sources: &[String]) -> f64 {
    let contenders: [fn(&str) -> bool; 2] = match language {
        Language::C => [
            |text| c_example::parse(text).is_ok(),
            |text| c_example::recover(text).errors.is_empty(),
        ],
        Language::Lua => [
            |text| lua::parse(text.as_bytes()).is_ok(),
            |text| lua::recover(text.as_bytes()).errors.is_empty(),
        ],
    };
    interleaved(61, &contenders, |run| {
        seconds(|| sources.iter().all(|source| run(source)))
    })[1]
        .ratio
}

fn percent(verdicts: impl Iterator<Item = bool>) -> String {
    let verdicts: Vec<_> = verdicts.collect();
    format!(
        "{}%",
        100 * verdicts.iter().filter(|&&it| it).count() / verdicts.len().max(1)
    )
}

/// How often there is one error for each mistake, and the most errors.
fn counts<'a>(
    cases: impl Iterator<Item = &'a Case<'a>>,
    errors: impl Fn(&Case<'_>) -> usize,
) -> [String; 2] {
    let counts: Vec<_> = cases.map(|case| (errors(case), case.lines.len())).collect();
    let most = counts.iter().map(|&(errors, _)| errors).max().unwrap_or(0);
    [
        percent(counts.iter().map(|(errors, mistakes)| errors == mistakes)),
        most.to_string(),
    ]
}

fn row(label: &str, language: Language, lrpar: &Lrpar, cases: &[Case<'_>]) {
    if cases.is_empty() {
        return;
    }
    let outcomes: Vec<_> = cases
        .iter()
        .map(|case| language.recover(&case.text))
        .collect();
    let pairs = || cases.iter().zip(&outcomes);
    let is_near =
        |line: usize, others: &[usize]| others.iter().any(|other| other.abs_diff(line) <= 2);
    // Its lexer runs no action, so some correct files are beyond lrpar.
    let for_peers = || {
        cases
            .iter()
            .filter(|case| lrpar.errors(case.original, case.original) == 0)
            .take(PEERS_CASES)
    };
    let cells = [
        cases.len().to_string(),
        percent(pairs().map(|(case, outcome)| outcome.lines.len() == case.lines.len())),
        outcomes
            .iter()
            .map(|outcome| outcome.lines.len())
            .max()
            .unwrap_or(0)
            .to_string(),
        percent(pairs().map(|(case, outcome)| is_near(outcome.lines[0], &case.lines))),
        percent(outcomes.iter().map(|outcome| outcome.has_value)),
        counts(for_peers(), |case| lrpar.errors(case.original, &case.text)).join(", "),
        if language == Language::C {
            counts(for_peers(), |case| gcc(&case.text)).join(", ")
        } else {
            String::new()
        },
    ];
    labelled_row(label, &cells);
}
