//! `parse` and `sample`, on the grammars whose compiled parsers test the lexer's forms.

use crate::Grammar;

/// A grammar, a text that it takes, and one that it refuses at this place.
const CASES: [(&str, &str, &str, &str); 7] = [
    ("contextual", ": a<b<c>>; = a>>b / /c/;", ": a<b>>;", "1:7"),
    ("conditions", "#a 1..2 b: /* */ */", "a /* ? ", "1:6"),
    (
        "layout",
        "if (a,\nb):\n  c \\\nd\ne",
        "if a:\n    b\n  c",
        "3:1",
    ),
    ("line_ends_after", "a +\nb\n[c\n+ d]", "a\n+ b", "2:1"),
    ("line_ends_needed", "a\n+ b\nc", "a b", "1:3"),
    ("mode_actions", "!g <H; i", "!;", "1:2"),
    ("end_token", "a b\nc", "a\n\n", "2:1"),
];

fn grammar(name: &str) -> Grammar {
    Grammar::from_checkout(&format!("tests/grammars/{name}.y"))
}

#[test]
fn every_method_lexes_as_the_compiled_parser_does() {
    for (name, taken, refused, place) in CASES {
        let grammar = grammar(name);
        grammar.file("taken", taken);
        grammar.file("refused", refused);
        for algorithm in ["lalr1", "lr1", "ll1", "descent", "earley"] {
            let line = format!("parse --algorithm {algorithm}");
            grammar.text(&line, &["taken"]);
            let report = grammar.stderr(&line, &["refused"]);
            assert!(
                report.contains(&format!("refused:{place}")),
                "{name}, {algorithm}: {report}"
            );
        }
    }
}

#[test]
fn samples_cover_every_production_and_parse() {
    for (name, ..) in CASES {
        let grammar = grammar(name);
        if name != "mode_actions" {
            assert_eq!(grammar.stderr("sample --cover", &[]), "", "{name}");
        }
        for seed in 0..10 {
            let sample = grammar.json(&format!("sample --count 1 --seed {seed}"), &[]);
            grammar.file("sample", sample["sentences"][0].as_str().unwrap());
            grammar.text("parse", &["sample"]);
        }
    }
}
