//! The manual's grammars and terminal sessions are real.
//!
//! A code block whose first line is `// NAME.y` is that file. A `console` block is run beside the
//! files before it, and must print what it shows; a line of `...` stands for any lines.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::harness::{Grammar, PARSEGEN, in_checkout, text};

const ANY_LINES: &str = "...\n";

#[test]
fn every_session_prints_what_it_shows() {
    let commands: usize = pages().iter().map(|page| check_page(page)).sum();
    assert!(commands > 10, "{commands}");
}

fn pages() -> Vec<PathBuf> {
    let entries = fs::read_dir(in_checkout("docs")).unwrap();
    let mut pages: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    pages.retain(|page| page.extension().is_some_and(|extension| extension == "md"));
    pages.push(in_checkout("README.md"));
    pages
}

/// Returns how many commands it ran.
fn check_page(path: &Path) -> usize {
    let page = path.display();
    let folder = Grammar::new("");
    fs::create_dir(folder.path("src")).unwrap();
    let mut commands = 0;
    // Every second piece is between two fences.
    for block in fs::read_to_string(path)
        .unwrap()
        .split("```")
        .skip(1)
        .step_by(2)
    {
        match block.split_once('\n') {
            Some(("yacc", body)) => {
                let Some(name) = file_name(body) else {
                    panic!("a grammar in {page} has no name");
                };
                folder.file(name, body);
            }
            Some(("console", _)) => {
                for step in block.split("\n$ parsegen ").skip(1) {
                    let (arguments, shown) = step.split_once('\n').unwrap_or((step, ""));
                    let printed = run_in_shell(&folder, arguments);
                    assert!(matches(shown, &printed), "{page}: {arguments}\n{printed}");
                    commands += 1;
                }
            }
            _ => {}
        }
    }
    commands
}

fn file_name(grammar: &str) -> Option<&str> {
    let comment = grammar.lines().next()?.strip_prefix("// ")?;
    comment.ends_with(".y").then_some(comment)
}

/// What a terminal would show of both streams.
fn run_in_shell(folder: &Grammar, arguments: &str) -> String {
    let bin = Path::new(PARSEGEN).parent().unwrap();
    let search_path = format!("{}:{}", bin.display(), std::env::var("PATH").unwrap());
    let output = Command::new("sh")
        .args(["-c", &format!("parsegen {arguments} 2>&1")])
        .env("PATH", search_path)
        .current_dir(folder.path(""))
        .output()
        .unwrap();
    text(&output.stdout)
}

fn matches(shown: &str, printed: &str) -> bool {
    let shown = format!("{}\n", shown.trim_end());
    let mut parts = shown.trim_start_matches('\n').split(ANY_LINES);
    let Some(mut rest) = printed.strip_prefix(parts.next().unwrap()) else {
        return false;
    };
    for part in parts {
        match rest.split_once(part) {
            Some((_skipped, after)) => rest = after,
            None => return false,
        }
    }
    rest.trim().is_empty() || shown.ends_with(ANY_LINES)
}
