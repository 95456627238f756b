//! Inlining a `?` or a `*` changes no language, and no grammar that builds without it.

use parsegen_core::Algorithm;
use parsegen_core::explain::Effort;
use parsegen_core::lower::Lowered;
use parsegen_core::pipeline::{Project, Request, listing};
use parsegen_core::source::{File, NoIncludes};
use parsegen_core::syntax::Dialect;
use parsegen_tests::oracle;

use crate::advice::Author;
use crate::tables::scaled;

fn request(algorithm: Algorithm) -> Request {
    Request {
        algorithm: Some(algorithm),
        effort: Effort::Count,
        ..Request::default()
    }
}

struct Built {
    lowered: Lowered,
    conflicts: usize,
    has_errors: bool,
}

fn build(text: &str, read_for: Request, algorithm: Algorithm) -> Option<Built> {
    let file = File::in_memory("test.y", text);
    let (mut project, lowered) =
        Project::read_for(read_for, &file, Dialect::Parsegen, &mut NoIncludes);
    let lowered = lowered?;
    let tables = project.tables(&lowered, request(algorithm))?;
    Some(Built {
        lowered,
        conflicts: tables
            .conflicts
            .iter()
            .map(|conflict| conflict.weight())
            .sum(),
        has_errors: project.has_errors(),
    })
}

#[test]
fn inlining_only_removes_conflicts_that_stop_a_build() {
    const LONGEST: usize = 4;
    // Nothing is inlined for a textbook's LL(1) table.
    let as_written = Request {
        rewrite: false,
        ..request(Algorithm::Ll1)
    };
    let mut cured = 0;
    for (seed, &algorithm) in (0..scaled(1_000) as u64).zip(Algorithm::ALL.iter().cycle()) {
        let mut author = Author::new(seed);
        let text = format!(
            "%expect {}\n{}{}",
            seed % 2,
            author.precedence(),
            author.rules()
        );
        let Some(written) = build(&text, as_written, algorithm) else {
            continue;
        };
        let inlined = build(&text, request(algorithm), algorithm).unwrap();
        let before = &written.lowered.grammar;
        let after = &inlined.lowered.grammar;
        if listing::productions(before) == listing::productions(after) {
            continue;
        }
        assert!(written.has_errors, "{algorithm}\n{text}");
        assert!(inlined.conflicts < written.conflicts, "{algorithm}\n{text}");
        assert_eq!(
            oracle::sentences(before, LONGEST),
            oracle::sentences(after, LONGEST),
            "{algorithm}\n{text}"
        );
        cured += 1;
    }
    assert!(cured > 20, "only {cured} grammars had anything inlined");
}
