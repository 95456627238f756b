//! The library's trees, and the command.

use std::process::Command;

const SAMPLE: &[u8] = include_bytes!("sample.lua");

/// The kinds of the nodes under a `return`, with `>` for each level down.
fn shape(source: &str) -> String {
    let outline = lua::outline(&lua::parse(source.as_bytes()).unwrap());
    let mut nodes = Vec::new();
    // The first two lines are the block and the `return`.
    for line in outline.lines().skip(2) {
        let (label, _span) = line.rsplit_once(" @").unwrap();
        nodes.push(label.replace("  ", ">").replacen(">>", "", 1));
    }
    nodes.join(" ")
}

#[test]
fn operators_group_as_the_manual_says() {
    assert_eq!(
        shape("return -a ^ b .. c .. d"),
        "Concat >Negate >>Power >>>Name a >>>Name b >Concat >>Name c >>Name d"
    );
    assert_eq!(
        shape("return a or b and not c < d"),
        "Or >Name a >And >>Name b >>Less >>>Not >>>>Name c >>>Name d"
    );
}

#[test]
fn a_parenthesis_goes_on_with_a_call() {
    let block = lua::parse(b"a = b\n(c)(d) f()\n(g)()").unwrap();
    assert_eq!(block.statements.len(), 2);
}

#[test]
fn numbers_and_strings_have_their_values() {
    assert_eq!(
        shape("return 0xff, 0x.8p1, 3e2, 9223372036854775808"),
        "Integer(255) Float(1.0) Float(300.0) Float(9.223372036854776e18)"
    );
    assert_eq!(
        shape("return '\\65\\x42\\u{e9}\\z \n \\'', [==[\r\na]]\r\n]==]"),
        r#"String "AB\xc3\xa9\'" String "a]]\n""#
    );
}

#[test]
fn a_sign_belongs_to_a_numeral_only_after_its_exponents_letter() {
    assert_eq!(shape("return 0xE+1"), "Add >Integer(14) >Integer(1)");
    assert_eq!(
        shape("return 0X.8e-1"),
        "Subtract >Float(0.5546875) >Integer(1)"
    );
    assert_eq!(shape("return 0xEp+1, 1E+1"), "Float(28.0) Float(10.0)");
}

#[test]
fn hexadecimal_floats_are_exact_at_the_extremes() {
    assert_eq!(
        shape("return 0x0p9999, 0x10p-1078, 0x1p1024, 0x1.00000000000008000001p0"),
        "Float(0.0) Float(5e-324) Float(inf) Float(1.0000000000000002)"
    );
}

#[test]
fn nodes_have_their_spans() {
    assert_eq!(
        lua::outline(&lua::parse(b" x.y = 1 ").unwrap()),
        "Block @1..8\n  Assign @1..8\n    targets\n      Field y @1..4\n        Name x @1..2\n    values\n      Integer(1) @7..8\n"
    );
}

struct Run {
    code: i32,
    /// Standard output, and then standard error.
    printed: String,
}

fn run(source: &[u8], flags: &[&str]) -> Run {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, source).unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_lua"));
    let output = command.args(flags).arg(file.path()).output().unwrap();
    Run {
        code: output.status.code().unwrap(),
        printed: String::from_utf8([output.stdout, output.stderr].concat()).unwrap(),
    }
}

#[test]
fn a_good_file_is_passed_in_silence() {
    let source = [b"\xEF\xBB\xBF#!/bin/lua\n-- caf\xe9\n", SAMPLE].concat();
    let Run { code, printed } = run(&source, &[]);
    assert_eq!(printed, "");
    assert_eq!(code, 0);
    assert!(run(SAMPLE, &["--ast"]).printed.starts_with("Block @"));
}

#[test]
fn every_error_is_reported_in_one_run() {
    let source = b"if a print(1) end\nx = 3x\ny = f(1))\nz = 'open\nwhile true do\n";
    let Run { code, printed } = run(source, &[]);
    let errors: Vec<_> = printed
        .lines()
        .filter_map(|line| line.strip_prefix("error: "))
        .collect();
    assert_eq!(code, 1);
    assert_eq!(
        errors,
        [
            "missing 'then'",
            "malformed number",
            "unexpected ')'",
            "unfinished string",
            "missing 'end'"
        ]
    );
}

#[test]
fn deep_trees_do_not_crash() {
    let long_sum = format!("x = 1{}", " + a.b()".repeat(200_000));
    assert_eq!(run(long_sum.as_bytes(), &["--ast"]).code, 0);
    let open_tables = format!("x = {}", "{".repeat(100_000));
    assert!(
        run(open_tables.as_bytes(), &[])
            .printed
            .contains("nested too deeply")
    );
}
