//! The scopes of typedef names, the extensions, and recovery.

use std::process::Command;

use c_example::ast::{BlockItem, Declaration, Derivation, External};

/// Each is C only if every `T` is taken as gcc takes it.
const SCOPES: [&str; 17] = [
    "void f(void) { T T; T = 1; } T x;",
    "void f(void) { unsigned T; T = 1; } const T x;",
    "void f(void) { int T = T + 1, y = T * 2; }",
    "typedef int U, V[sizeof(U)];",
    "void f(int T, int a[T * 2]); T x;",
    "void f(int T) { T = 1; } T x;",
    "int (*f(int a))(int T) { T x; return 0; }",
    "int (*f(int T))(int a) { T = 1; return 0; }",
    "void f(int (T), T x);",
    "void f(void) { int (T); T = 1; }",
    "void f(enum { T } e) { e = T + 1; } T x;",
    "void f(void) { enum { T = sizeof(T *), U = T + 1 }; }",
    "void f(void) { for (int T = 0; T < 1; T++) if (T) T = 1; T x; }",
    "void f(void) { for (int T;;) if (T) ; else T = 1; T x; for (int T;;) { if (T); T = 1; } }",
    "void f(void) { if (sizeof(enum { T })) (void)(T + 1); else (void)(T + 1); T x; }",
    "void f(void) { if (1) (void)sizeof(enum { T }); else { T x; } }",
    "struct T { T T; T : 1; T u; } s; void f(void) { T: s.T = 1; goto T; }",
];

const EXTENSIONS: &str = r#"
# 1 "a.c"
#pragma once
__extension__ typedef unsigned __int128 wide __attribute__((aligned(__alignof__(long)), , unused));
extern int print(const char *__restrict, ...) __asm__("" "printf") __attribute__((format(printf, 1, 2), const));
typedef void (__attribute__((unused)) *handler)(int);
_Static_assert(sizeof(_Atomic(int)) > 0, "a" "b");
struct __attribute__((packed)) empty {};
int old(a, b) int a; char *b; { return a ?: *b; }
int all(int n, __builtin_va_list list, int m[static const 1]) {
    __label__ out;
    _Atomic int table[9] = { [0 ... 3] = 1, [8] = L'\'', };
    __typeof__(n) k = ({ int t = n; t; }) + _Generic(n, int: 1, default: 0) + (int[]){ 1 }[0];
    void *p = &&out;
    switch (n) { case 1 ... 2: __attribute__((fallthrough)); default: goto *p; }
    __asm__ volatile ("" : [r] "=r" (k) : "0" (n) : "memory");
    k += __builtin_va_arg(list, int) + __builtin_offsetof(struct { int a[2]; }, a[1]) + 0x1p-3;
out: ;
    return k;
};
"#;

fn texts() -> impl Iterator<Item = String> {
    SCOPES
        .iter()
        .map(|case| format!("typedef int T; {case}"))
        .chain([EXTENSIONS.to_owned()])
}

#[test]
fn hard_cases_parse() {
    for text in texts() {
        if let Err(error) = c_example::parse(&text) {
            panic!("{}", error.render(&text, "case"));
        }
    }
}

#[test]
#[ignore = "needs gcc"]
fn gcc_agrees_that_they_are_c() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("case.i");
    for text in texts() {
        std::fs::write(&path, &text).unwrap();
        assert!(
            Command::new("gcc")
                .args(["-fsyntax-only", "-w"])
                .arg(&path)
                .status()
                .unwrap()
                .success(),
            "{text}"
        );
    }
}

#[test]
fn a_name_is_a_type_only_in_its_scope() {
    for text in [
        "void f(void) { typedef int T; } T x;",
        "typedef int T; void f(int T) { T x; }",
    ] {
        assert_eq!(
            c_example::recover(text).errors[0].message(),
            "unknown type name 'T'"
        );
    }
}

#[test]
fn the_tree_tells_a_declaration_from_a_product() {
    let unit = c_example::parse("typedef int T; void f(int a, int b) { T *p[2]; a * b; }").unwrap();
    let [_, External::Function(function)] = &unit[..] else {
        panic!("{unit:?}")
    };
    let [
        BlockItem::Declaration(Declaration::Names(names)),
        BlockItem::Statement(_),
    ] = &function.body[..]
    else {
        panic!("{function:?}")
    };
    assert!(matches!(
        names.declarators[0].declarator.derivations[..],
        [Derivation::Array(..), Derivation::Pointer(_)]
    ));
}

#[test]
fn one_mistake_is_one_error_and_later_types_are_known() {
    let rest = "typedef int T;\nT x;\nint g(T a) {\n  return a;\n}\nT y;\nT z;\n";
    for (start, error) in [
        ("int f(void) {\n  return 1;\n", "2:12: missing '}'"),
        (
            "int a = ;\n",
            "1:9: unexpected ';', expected an expression or '{'",
        ),
        (
            "int f(void) {\n  retrun 1;\n}\n",
            "2:3: unexpected name 'retrun', did you mean 'return'?",
        ),
        (
            "typdef int U;\nU u;\n",
            "1:1: unexpected name 'typdef', did you mean 'typedef'?",
        ),
    ] {
        let text = format!("{start}{rest}");
        let recovered = c_example::recover(&text);
        assert_eq!(
            Vec::from_iter(recovered.errors.iter().map(ToString::to_string)),
            [error]
        );
        assert!(recovered.value.is_some());
    }
}

#[test]
fn the_command_prints_every_error_of_every_file() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("good.i"), b"char *s = \"caf\xE9\";\r\n").unwrap();
    std::fs::write(folder.path().join("bad.i"), "int a = 1\nint b = (2;\n").unwrap();
    let run = |files: &[&str]| {
        Command::new(env!("CARGO_BIN_EXE_c-example"))
            .args(files)
            .current_dir(&folder)
            .output()
            .unwrap()
    };
    assert!(run(&["good.i"]).status.success());
    assert_eq!(run(&["absent.i"]).status.code(), Some(2));
    let output = run(&["bad.i", "good.i"]);
    let report = String::from_utf8(output.stderr).unwrap();
    assert_eq!(
        (output.status.code(), report.matches("--> bad.i:").count()),
        (Some(1), 2),
        "{report}"
    );
}
