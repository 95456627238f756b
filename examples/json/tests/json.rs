use std::process::{Command, Output};

fn json(bytes: &[u8]) -> Output {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, bytes).unwrap();
    Command::new(env!("CARGO_BIN_EXE_json"))
        .arg(file.path())
        .output()
        .unwrap()
}

fn value(bytes: &[u8]) -> serde_json::Value {
    serde_json::from_slice(bytes).unwrap()
}

/// The first line of the report, which must come with a caret and exit code 1.
fn refusal(bytes: &[u8]) -> String {
    let output = json(bytes);
    let report = String::from_utf8(output.stderr).unwrap();
    assert_eq!(output.status.code(), Some(1), "{report}");
    assert_eq!(output.stdout, b"");
    assert!(report.contains('^') && report.len() < 1000, "{report}");
    report.lines().next().unwrap().to_owned()
}

#[test]
fn agrees_with_serde_json_on_cargo_metadata() {
    let metadata = Command::new(env!("CARGO"))
        .args(["metadata", "--format-version=1", "--no-deps"])
        .output()
        .unwrap()
        .stdout;
    assert!(metadata.len() > 5_000);
    assert_eq!(value(&json(&metadata).stdout), value(&metadata));
}

#[test]
fn undoes_escapes_and_surrogate_pairs() {
    let text = br#"["\ud83d\ude00\u00e9\u0041\n", "\"\\\/\b\f\n\r\t\u0000", "\\u0041"]"#;
    assert_eq!(value(&json(text).stdout), value(text));
}

#[test]
fn ignores_a_byte_order_mark() {
    assert_eq!(json(b"\xEF\xBB\xBF[1,\r\n2]").stdout, b"[1,2]\n");
}

#[test]
fn names_what_is_wrong() {
    assert_eq!(refusal(b"[1,]"), "error: unexpected ']', expected a value");
    assert_eq!(
        refusal(&b"[".repeat(100_000)),
        "error: the input is nested too deeply"
    );
    assert_eq!(
        refusal(b"[\"caf\xE9\"]"),
        "error: this byte is not UTF-8, which JSON must be"
    );
    assert_eq!(
        refusal(b"\xFF\xFE[\0]\0"),
        "error: this file is UTF-16, but JSON must be UTF-8"
    );
    assert_eq!(
        refusal(br#""\ud800x""#),
        "error: this string has half of a surrogate pair"
    );
}
