//! The manual's grammars and terminal sessions are real.
//!
//! A code block whose first line is `// NAME.y` is that file. A `console` block is run beside the
//! files before it, and must print what it shows; a line of `...` stands for any lines.

use std::process::Command;

use crate::{Grammar, in_checkout, text};

fn matches(shown: &str, printed: &str) -> bool {
    let mut rest = printed;
    shown.split("...\n").enumerate().all(|(index, part)| {
        rest.find(part)
            .filter(|&at| at == 0 || index > 0)
            .map(|at| rest = &rest[at + part.len()..])
            .is_some()
    }) && (rest.trim().is_empty() || shown.ends_with("...\n"))
}

#[test]
fn every_session_prints_what_it_shows() {
    let pages = std::fs::read_dir(in_checkout("docs"))
        .unwrap()
        .map(|it| it.unwrap().path());
    let bin = std::path::Path::new(env!("CARGO_BIN_EXE_parsegen"))
        .parent()
        .unwrap();
    let path = format!("{}:{}", bin.display(), std::env::var("PATH").unwrap());
    let mut commands = 0;
    for page in pages
        .filter(|it| it.extension().is_some_and(|it| it == "md"))
        .chain([in_checkout("README.md")])
    {
        let (folder, markdown) = (Grammar::new(""), std::fs::read_to_string(&page).unwrap());
        std::fs::create_dir(folder.path("src")).unwrap();
        for (language, body) in markdown
            .split("```")
            .skip(1)
            .step_by(2)
            .filter_map(|it| it.split_once('\n'))
        {
            if language == "yacc" {
                let name = body
                    .lines()
                    .next()
                    .and_then(|it| it.strip_prefix("// "))
                    .filter(|it| it.ends_with(".y"));
                folder.file(
                    name.unwrap_or_else(|| panic!("a grammar in {} has no name", page.display())),
                    body,
                );
            }
            for step in format!("\n{body}")
                .split("\n$ parsegen ")
                .skip(1)
                .filter(|_| language == "console")
            {
                let (line, shown) = step.split_once('\n').unwrap_or((step, ""));
                let mut shell = Command::new("sh");
                let printed = shell
                    .args(["-c", &format!("parsegen {line} 2>&1")])
                    .env("PATH", &path)
                    .current_dir(folder.path(""))
                    .output()
                    .unwrap()
                    .stdout;
                assert!(
                    matches(
                        format!("{}\n", shown.trim_end()).trim_start_matches('\n'),
                        &text(&printed)
                    ),
                    "{}: {line}\n{}",
                    page.display(),
                    text(&printed)
                );
                commands += 1;
            }
        }
    }
    assert!(commands > 10, "{commands}");
}
