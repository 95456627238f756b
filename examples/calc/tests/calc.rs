use std::io::Write;
use std::process::{Command, Stdio};

struct Run {
    code: i32,
    stdout: String,
    stderr: String,
}

fn calc(arguments: &[&str], input: &str) -> Run {
    let mut child = Command::new(env!("CARGO_BIN_EXE_calc"))
        .args(arguments)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    let stdin = child.stdin.as_mut().unwrap();
    stdin.write_all(input.as_bytes()).unwrap();
    let output = child.wait_with_output().unwrap();
    Run {
        code: output.status.code().unwrap(),
        stdout: String::from_utf8(output.stdout).unwrap(),
        stderr: String::from_utf8(output.stderr).unwrap(),
    }
}

#[test]
fn prints_the_value_of_its_argument() {
    let run = calc(&["1 + 2 * 3"], "");
    assert_eq!(run.stdout, "7\n");
    assert_eq!(run.stderr, "");
    assert_eq!(run.code, 0);
}

#[test]
fn locates_a_division_by_zero() {
    let run = calc(&["1 + 6 / (2 - 2)"], "");
    let expected = "\
error: division by zero
 --> <argument>:1:5
  |
1 | 1 + 6 / (2 - 2)
  |     ^^^^^^^^^^^
";
    assert_eq!(run.stderr, expected);
    assert_eq!(run.stdout, "");
    assert_eq!(run.code, 1);
}

#[test]
fn the_repl_reads_on_when_a_line_is_incomplete_and_survives_mistakes() {
    let run = calc(&[], "\u{feff}1 +\r\n2\n\n) 3\n(2 *\n\n 3\n)\n4");
    assert_eq!(run.stdout, "3\n6\n4\n");
    assert_eq!(run.stderr.matches("error: unexpected ')'").count(), 1);
    assert_eq!(run.code, 0);
}

#[test]
fn the_repl_reports_an_expression_that_never_ends() {
    let Run { code, stderr, .. } = calc(&[], "(1 +\n2\n");
    assert!(stderr.contains("this is never closed"), "{stderr}");
    assert_eq!(code, 1);
}

#[test]
fn the_repl_reads_utf16() {
    assert_eq!(calc(&[], "6\0*\x007\0\r\0\n\0").stdout, "42\n");
}
