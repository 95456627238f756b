use std::io::Write;
use std::process::{Command, Stdio};

/// The exit code, standard output and standard error.
fn calc(arguments: &[&str], stdin: &str) -> (i32, String, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_calc"));
    command
        .args(arguments)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    child
        .stdin
        .take()
        .unwrap()
        .write_all(stdin.as_bytes())
        .unwrap();
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (
        output.status.code().unwrap(),
        text(output.stdout),
        text(output.stderr),
    )
}

#[test]
fn prints_the_value_of_its_argument() {
    assert_eq!(calc(&["1 + 2 * 3"], ""), (0, "7\n".into(), String::new()));
}

#[test]
fn locates_a_division_by_zero() {
    let expected = "error: division by zero\n --> <argument>:1:5\n  |\n1 | 1 + 6 / (2 - 2)\n  |     ^^^^^^^^^^^\n";
    assert_eq!(
        calc(&["1 + 6 / (2 - 2)"], ""),
        (1, String::new(), expected.into())
    );
}

#[test]
fn the_repl_reads_on_when_a_line_is_incomplete_and_survives_mistakes() {
    let (code, out, errors) = calc(&[], "\u{feff}1 +\r\n2\n\n) 3\n(2 *\n\n 3\n)\n4");
    assert_eq!((code, out.as_str()), (0, "3\n6\n4\n"));
    assert_eq!(
        errors.matches("error: unexpected ')'").count(),
        1,
        "{errors}"
    );
}

#[test]
fn the_repl_reports_an_expression_that_never_ends() {
    let (code, _, errors) = calc(&[], "(1 +\n2\n");
    assert_eq!(code, 1);
    assert!(errors.contains("this is never closed"), "{errors}");
}

#[test]
fn the_repl_reads_utf16() {
    assert_eq!(calc(&[], "6\0*\x007\0\r\0\n\0").1, "42\n");
}
