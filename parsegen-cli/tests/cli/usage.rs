//! Exit codes, streams and files.

use std::io::Read;
use std::process::{Command, Stdio};

use crate::{Grammar, text};

const COMMANDS: [&str; 10] = [
    "check",
    "table",
    "sets",
    "classify",
    "parse",
    "sample",
    "generate",
    "import",
    "transform",
    "report",
];

#[test]
fn a_bad_grammar_gives_1_and_still_json() {
    let grammar = Grammar::new("%%\ns : t ;");
    for command in COMMANDS {
        let diagnostic = &grammar.json(command, &[])["diagnostics"][0];
        assert_eq!(
            (
                diagnostic["line"].as_u64(),
                diagnostic["column"].as_u64(),
                diagnostic["file"].as_str()
            ),
            (Some(2), Some(5), Some("g.y"))
        );
        let output = grammar.run(command, &[]);
        assert!(
            output.status.code() == Some(1) && !text(&output.stderr).contains('\u{1b}'),
            "{command}"
        );
    }
}

#[test]
fn wrong_usage_and_unreadable_files_give_2() {
    let grammar = Grammar::new("%%\ns : 'a' ;");
    for line in [
        "check --algorithm earley",
        "check --algorithm best",
        "sets --format dot",
        "parse missing.txt",
        "parse --start t",
        "generate -o g.y",
        "generate -o no/a.rs",
    ] {
        assert_eq!(grammar.run(line, &[]).status.code(), Some(2), "{line}");
    }
    std::fs::remove_file(grammar.path("g.y")).unwrap();
    assert_eq!(grammar.run("check", &[]).status.code(), Some(2));
}

#[test]
fn conflicts_hold_back_only_the_parser() {
    let grammar = Grammar::new("%%\ns : s s | 'a' ;");
    let printed = ["table", "sets", "classify", "report", "generate"]
        .map(|it| !grammar.run(it, &[]).stdout.is_empty());
    assert_eq!(printed, [true, true, true, true, false]);
}

#[test]
fn a_closed_pipe_is_no_error() {
    let grammar = Grammar::new("%%\ns : 'a'+ ;");
    let mut child = grammar
        .command("sample --count 10000000", &[])
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!(
        (output.status.code(), text(&output.stderr)),
        (Some(0), String::new())
    );
}

#[test]
fn every_command_has_examples_and_completions() {
    let run = |arguments: [&str; 2]| {
        text(
            &Command::new(env!("CARGO_BIN_EXE_parsegen"))
                .args(arguments)
                .output()
                .unwrap()
                .stdout,
        )
    };
    let completions = run(["completions", "bash"]);
    assert_eq!(
        COMMANDS.iter().find(
            |it| !run([it, "--help"]).contains(&format!("  parsegen {it} "))
                || !completions.contains(**it)
        ),
        None
    );
}

#[test]
fn input_files_are_read_however_they_were_saved() {
    let grammar =
        Grammar::new("%token WORD r\"\\w+\"\n%skip r\"[ \\n]|#[^\\n]*\"\n%%\ns : WORD* ;");
    let tree = |bytes: &[u8]| {
        grammar.file("input", bytes);
        let output = grammar.run("parse input", &[]);
        text(if output.status.success() {
            &output.stdout
        } else {
            &output.stderr
        })
    };
    let utf16: Vec<_> = "\u{feff}a\né"
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    for bytes in [
        "\u{feff}a\né".as_bytes(),
        &utf16,
        "a\r\né\r\n".as_bytes(),
        "a\ré".as_bytes(),
        b"a #\xe9\n\xc3\xa9",
    ] {
        assert_eq!(tree(bytes), tree("a\né".as_bytes()));
    }
    assert!(
        tree(b"a\ncaf\xe9")
            .starts_with("error: this byte is not UTF-8; save the file as UTF-8\n --> input:2:4")
    );
    assert!(tree("a\u{a0}b".as_bytes()).contains("no-break space"));
}
