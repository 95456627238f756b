//! Exit codes, streams and files.

use std::io::Read;
use std::process::{Command, Stdio};

use serde_json::json;

use crate::harness::{Grammar, PARSEGEN, text};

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
        assert_eq!(diagnostic["file"], "g.y", "{command}");
        assert_eq!(diagnostic["line"], 2, "{command}");
        assert_eq!(diagnostic["column"], 5, "{command}");
        assert_eq!(grammar.status(command, &[]), 1, "{command}");
        let has_colour = grammar.stderr(command, &[]).contains('\u{1b}');
        assert!(!has_colour, "{command}");
    }
}

#[test]
fn a_diagnostic_has_a_code() {
    let report = Grammar::new("%%\ns : s s | 'a' ;").json("check", &[]);
    assert_eq!(report["diagnostics"][0]["code"], "conflict");
}

#[test]
fn a_fix_tells_which_characters_to_replace() {
    let report = Grammar::new("%%\ns : 'é' trem ;\nterm : 'a' ;").json("check", &[]);
    assert_eq!(
        report["diagnostics"][0]["fixes"][0]["edits"],
        json!([{"file": "g.y", "line": 2, "column": 9, "end_line": 2, "end_column": 13, "text": "term"}])
    );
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
        assert_eq!(grammar.status(line, &[]), 2, "{line}");
    }
    std::fs::remove_file(grammar.path("g.y")).unwrap();
    assert_eq!(grammar.status("check", &[]), 2);
}

#[test]
fn conflicts_hold_back_only_the_parser() {
    let grammar = Grammar::new("%%\ns : s s | 'a' ;");
    let prints = |command| !grammar.run(command, &[]).stdout.is_empty();
    for command in ["table", "sets", "classify", "report"] {
        assert!(prints(command), "{command}");
    }
    assert!(!prints("generate"));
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
    let mut pipe = child.stdout.take().unwrap();
    pipe.read_exact(&mut [0]).unwrap();
    drop(pipe);
    let output = child.wait_with_output().unwrap();
    assert_eq!(text(&output.stderr), "");
    assert!(output.status.success());
}

#[test]
fn every_command_has_examples_and_completions() {
    let run = |arguments: [&str; 2]| {
        let output = Command::new(PARSEGEN).args(arguments).output().unwrap();
        text(&output.stdout)
    };
    let completions = run(["completions", "bash"]);
    for command in COMMANDS {
        let help = run([command, "--help"]);
        assert!(help.contains(&format!("  parsegen {command} ")), "{help}");
        assert!(completions.contains(command), "{command}");
    }
}

#[test]
fn input_files_are_read_however_they_were_saved() {
    let grammar = Grammar::new(
        r#"%token WORD r"\w+"
           %skip r"[ \n]|#[^\n]*"
           %%
           s : WORD* ;"#,
    );
    let tree = |bytes: &[u8]| {
        grammar.file("input", bytes);
        grammar.text("parse input", &[])
    };
    let units = "\u{feff}a\né".encode_utf16();
    let utf16: Vec<_> = units.flat_map(u16::to_le_bytes).collect();
    for bytes in [
        "\u{feff}a\né".as_bytes(),
        &utf16,
        "a\r\né\r\n".as_bytes(),
        "a\ré".as_bytes(),
        b"a #\xe9\n\xc3\xa9",
    ] {
        assert_eq!(tree(bytes), tree("a\né".as_bytes()));
    }

    let error = |bytes: &[u8]| {
        grammar.file("input", bytes);
        grammar.stderr("parse input", &[])
    };
    let not_utf8 = "error: this byte is not UTF-8; save the file as UTF-8\n --> input:2:4";
    assert!(error(b"a\ncaf\xe9").starts_with(not_utf8));
    assert!(error("a\u{a0}b".as_bytes()).contains("no-break space"));
}
