//! The flags and JSON keys of 0.1.0. Add to this file, but change and remove nothing.

use serde_json::{Value, json};

use crate::{Grammar, lsp};

/// Every key of `old` is in `new` with the same value. `null` in `old` stands for any value.
fn keeps(new: &Value, old: &Value) -> bool {
    match (new, old) {
        (Value::Object(new), Value::Object(old)) => old
            .iter()
            .all(|(key, old)| new.get(key).is_some_and(|new| keeps(new, old))),
        (Value::Array(new), Value::Array(old)) => {
            new.len() == old.len() && new.iter().zip(old).all(|(new, old)| keeps(new, old))
        }
        _ => old.is_null() || new == old,
    }
}

#[test]
fn flags_and_keys() {
    let grammar = Grammar::new("%token N \"n\"\n%token SPARE\n%expect 1\n%%\ns : s s | N ;");
    let diagnostics = json!([{"severity": "warning", "message": null, "file": "g.y", "line": 2, "column": 8, "rendered": null}]);
    let conflict = json!({"kind": "shift/reduce", "state": 3, "token": "N", "productions": [1], "ambiguous": true, "example": ["N", "N", "N"], "position": 2});
    let productions = json!([{"lhs": "$accept", "rhs": ["s"]}, {"lhs": "s", "rhs": ["s", "s"]}, {"lhs": "s", "rhs": ["N"]}]);
    let state = json!({"kernel": [[1, 1], [1, 2]], "actions": {"$end": ["r1"], "N": ["s1", "r1"]}, "goto": {"s": 3}});
    let tree = json!({"symbol": "s", "production": 2, "children": [{"symbol": "N", "text": "n", "start": 0, "end": 1}]});
    let step = json!({"stack": ["0"], "prefix": "", "input": ["N", "$end"], "action": "shift 1"});
    let error = json!({"message": null, "expected": ["N"], "line": 1, "column": 1, "offset": 0, "index": 0});
    let cases = [
        (
            "check",
            json!({"algorithm": "lalr1", "states": 4, "shift_reduce": 1, "reduce_reduce": 0, "resolved": 0, "diagnostics": diagnostics, "conflicts": [conflict]}),
        ),
        (
            "check --no-explain --no-rewrite --algorithm ll1 --dialect parsegen",
            json!({"conflicts": [{"kind": "FIRST/FIRST", "rule": "s", "productions": [1, 2]}]}),
        ),
        (
            "table",
            json!({"algorithm": "lalr1", "productions": productions, "states": [null, null, {"actions": {"$end": ["acc"]}}, state]}),
        ),
        (
            "table --algorithm ll1 --no-rewrite",
            json!({"table": {"s": {"N": [1, 2]}}}),
        ),
        (
            "sets",
            json!({"rules": {"s": {"nullable": false, "first": ["N"], "follow": ["$end", "N"]}}, "predict": [["N"], ["N"], ["N"]], "productions": productions}),
        ),
        (
            "classify",
            json!({"ll1": false, "lr0": false, "slr1": false, "lalr1": false, "lr1": false, "strong_ll_k": null, "ll1_rewritten": false, "states": {}, "reasons": {"lr1": null}}),
        ),
        (
            "parse --text n --trace --derivation --start s",
            json!({"accepted": true, "productions": [2], "tree": tree, "errors": [], "steps": [step, null, null], "derivation": ["s", "N"]}),
        ),
        (
            "parse --tokens=",
            json!({"accepted": false, "errors": [error]}),
        ),
        (
            "parse --text nnn --algorithm earley",
            json!({"ambiguous": true, "other_tree": {"symbol": "s"}}),
        ),
        (
            "parse --text n --algorithm backtrack --max-steps 9",
            json!({"undone": 0}),
        ),
        (
            "sample --count 1 --seed 3 --max-tokens 1 --tokens --start s",
            json!({"sentences": ["N"]}),
        ),
        (
            "parse --text n --lossless",
            json!({"accepted": true, "errors": [], "tree": {"name": "s", "type": "rule", "offset": 0, "end": 1, "children": [{"text": "n"}]}}),
        ),
        ("sample --cover", json!({"sentences": [null]})),
        (
            "transform --left-recursion --left-factor",
            json!({"output": null}),
        ),
        ("generate -o g.rs", json!({"diagnostics": diagnostics})),
        (
            "report --output g.html",
            json!({"diagnostics": diagnostics}),
        ),
        ("import", json!({"output": null})),
    ];
    for (line, old) in cases {
        let new = grammar.json(line, &[]);
        assert!(keeps(&new, &old), "{line}: {new}");
    }
}

#[test]
fn generate_takes_a_backend_and_checks_a_stored_parser() {
    let grammar = Grammar::new("%%\ns : 'a' s | 'b' ;");
    let check = "generate -o g.rs --check";
    assert_eq!(grammar.status(check, &[]), 1);
    assert!(!grammar.path("g.rs").exists());

    assert_eq!(grammar.status("generate -o g.rs --backend tables", &[]), 0);
    assert_eq!(grammar.json(check, &[])["up_to_date"], true);
    let stored = std::fs::read_to_string(grammar.path("g.rs")).unwrap();
    grammar.file("g.rs", stored.replace('\n', "\r\n"));
    assert_eq!(grammar.status(check, &[]), 0);

    let refusal = grammar.stderr(check, &["--backend", "code"]);
    assert!(refusal.contains("g.rs is not up to date"), "{refusal}");
    assert_eq!(grammar.status("generate --check", &[]), 2);
}

#[test]
fn fmt_takes_files_and_checks_them() {
    let grammar = Grammar::new("%%\ns:'a';");
    grammar.file("h.y", "");
    assert_eq!(grammar.status("fmt h.y --check --dialect bison", &[]), 1);
    assert_eq!(grammar.status("fmt h.y", &[]), 0);
    assert_eq!(grammar.status("fmt --check", &[]), 0);
}

#[test]
fn lsp_serves_on_the_standard_streams() {
    let input = [lsp::initialize(), lsp::request(1, "shutdown", Value::Null)];
    let (status, replies) = lsp::exchange(&["--stdio", "--dialect", "bison"], &input);
    let capabilities = json!({
        "textDocumentSync": null, "codeActionProvider": null, "completionProvider": null,
        "definitionProvider": true, "referencesProvider": true, "renameProvider": null, "hoverProvider": true,
        "documentSymbolProvider": true, "documentHighlightProvider": true, "semanticTokensProvider": null,
        "inlayHintProvider": true, "documentFormattingProvider": true,
    });
    assert!(keeps(&replies[0]["result"]["capabilities"], &capabilities));
    assert_eq!(status, 0);
}
