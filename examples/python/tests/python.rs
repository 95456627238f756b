//! What needs no CPython: hard cases, extents, values, depth, and the command.

use std::process::Command;

use python::ast::{Constant, ExprKind, Number, StmtKind};
use python::nodes::nodes;

/// Each node's class and text.
fn outline(source: &str) -> String {
    let module =
        python::parse(source).unwrap_or_else(|error| panic!("{}", error.render(source, "case")));
    let lines: Vec<_> = nodes(&module)
        .map(|node| format!("{} {}", node.class, &source[node.span.range()]))
        .collect();
    lines.join(" | ")
}

fn classes(source: &str) -> String {
    let module = python::parse(source).unwrap();
    Vec::from_iter(nodes(&module).map(|node| node.class)).join(" ")
}

fn constant(source: &str) -> Constant<'_> {
    match python::parse(source).unwrap().body.remove(0).kind {
        StmtKind::Expr(value) => match value.kind {
            ExprKind::Constant(constant) => constant,
            other => panic!("{other:?}"),
        },
        other => panic!("{other:?}"),
    }
}

#[test]
fn soft_keywords_are_told_by_the_whole_line() {
    assert_eq!(classes("match (x, y)"), "Expr Call Name Name Name");
    assert_eq!(
        classes("match (x, y):\n case _: pass"),
        "Match Tuple Name Name Pass"
    );
    assert_eq!(
        classes("match [x]: case"),
        "AnnAssign Subscript Name Name Name"
    );
    assert_eq!(
        classes("match -f'{x:>{w}}':\n case type: pass")
            .split(' ')
            .next(),
        Some("Match")
    );
    assert_eq!(
        classes("type type = type(match := case)"),
        "TypeAlias Name Call Name NamedExpr Name Name"
    );
}

#[test]
fn parentheses_after_with_hold_items_if_they_can() {
    assert_eq!(classes("with (a, b): pass"), "With Name Name Pass");
    assert_eq!(
        classes("with (a, b) as c: pass"),
        "With Tuple Name Name Name Pass"
    );
    assert_eq!(
        classes("with (a, b as c,): pass"),
        "With Name Name Name Pass"
    );
    assert_eq!(
        classes("with (a, *b): pass"),
        "With Tuple Name Starred Name Pass"
    );
}

#[test]
fn extents_are_cpythons() {
    assert_eq!(
        outline("(a) + b;"),
        "Expr (a) + b | BinOp (a) + b | Name a | Name b"
    );
    assert_eq!(
        outline("@d\ndef f(): a, # c\n\n"),
        "FunctionDef def f(): a, | Name d | Expr a, | Tuple a, | Name a"
    );
    assert_eq!(
        outline("if a: pass\nelif b: pass\nelse: pass\n"),
        "If if a: pass\nelif b: pass\nelse: pass | Name a | Pass pass | If elif b: pass\nelse: pass | Name b | Pass pass | Pass pass"
    );
    assert_eq!(
        outline(r#"'a' f"b{f"{c}" = !s:=5}""#)
            .split(" | ")
            .skip(2)
            .collect::<Vec<_>>(),
        [
            r#"Constant 'a' f"b{f"{c}" = "#,
            r#"FormattedValue {f"{c}" = !s:=5}"#,
            r#"JoinedStr f"{c}""#,
            "FormattedValue {c}",
            "Name c",
            "JoinedStr :=5",
            "Constant =5",
        ]
    );
}

#[test]
fn literals_have_their_values() {
    assert_eq!(constant("0x_fF"), Constant::Number(Number::Int(255)));
    assert_eq!(
        constant("1_0.e-1j"),
        Constant::Number(Number::Imaginary(1.0))
    );
    assert_eq!(
        constant("18446744073709551616"),
        Constant::Number(Number::BigInt("18446744073709551616"))
    );
    assert_eq!(
        constant("'\\x41\\N{BULLET}\\q\\\r\n' r'\\n' '''\r\n'''"),
        Constant::Str("A•\\q\\n\n".into())
    );
    assert_eq!(
        constant(r"b'\377\u0041'"),
        Constant::Bytes(b"\xFF\\u0041".into())
    );
}

#[test]
fn what_cpython_refuses_is_refused() {
    for source in [
        "f() = 1",
        "a, b += 1",
        "(a, b): int",
        "del *a",
        "for 1 in a: pass",
        "with a as b + c: pass",
        "(*a)",
        "f(a=1, b)",
        "f(**a, *b)",
        "f(a for a in b, c)",
        "def f(a=1, b): pass",
        "def f(*): pass",
        "lambda /: 1",
        "try: pass\nexcept A: pass\nexcept* B: pass",
        "from a import b,",
        "x := 1",
        "01",
        "0or 1",
        "with 1as a: pass",
        "'a' b'b'",
        "b'é'",
        r"'\x1'",
        r"'\N{NO SUCH NAME}'",
        "'''a' ",
        "'\0'",
        "f'{a!x}'",
        "f'{lambda: 1}'",
        "f'}'",
        "f'{a:' '}'",
        "a \\\n",
        "if a:\n  b\n c",
        "match a:\n case 1 + 2: pass",
        "match a:\n case b as _: pass",
    ] {
        assert!(python::parse(source).is_err(), "{source:?}");
    }
}

#[test]
fn depth_does_not_overflow_the_stack() {
    let chain = format!("a{}", "+ b.c()[0]".repeat(20_000)) + &".d".repeat(50_000);
    assert_eq!(
        nodes(&python::parse(&chain).unwrap()).count(),
        2 + 6 * 20_000 + 50_000
    );
    let nested = |depth| format!("{}a{}", "[".repeat(depth), "]".repeat(depth));
    assert!(python::parse(&nested(2_900)).is_ok());
    assert!(python::parse(&nested(100_000)).is_err());
}

#[test]
fn recovery_finds_each_mistake_once() {
    let recovered = python::recover("with (a as b, c as d:\n    pass\nfro x in y:\n    f(x)\n");
    let messages: Vec<_> = recovered
        .errors
        .iter()
        .map(|error| error.message())
        .collect();
    assert_eq!(
        messages,
        ["missing ')'", "unexpected name 'fro', did you mean 'for'?"]
    );
    let last = recovered.value.unwrap().body.pop().unwrap();
    assert!(matches!(last.kind, python::ast::StmtKind::For { .. }));
}

#[test]
fn the_command_prints_nodes_and_errors() {
    let folder = tempfile::tempdir().unwrap();
    let run = |bytes: &[u8]| {
        std::fs::write(folder.path().join("a.py"), bytes).unwrap();
        let mut command = Command::new(env!("CARGO_BIN_EXE_python"));
        let output = command
            .args(["--nodes", "a.py"])
            .current_dir(&folder)
            .output()
            .unwrap();
        (
            output.status.code().unwrap(),
            String::from_utf8([output.stdout, output.stderr].concat()).unwrap(),
        )
    };
    assert_eq!(
        run("é = 1\r\n".as_bytes()),
        (0, "Assign 0 6\nName 0 2\nConstant 5 6\n".into())
    );
    assert_eq!(run(b"\xEF\xBB\xBFa"), (0, "Expr 3 4\nName 3 4\n".into()));
    assert_eq!(
        run(b"# coding: latin-1\n\xE9"),
        (0, "Expr 18 20\nName 18 20\n".into())
    );
    assert!(matches!(run(b"\xE9"), (1, text) if text.contains("not UTF-8")));
    assert!(
        matches!(run(b"a = (\n"), (1, text) if text.contains("a.py:1:5") || text.contains("never closed"))
    );
}
