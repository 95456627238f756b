//! `--dialect bison` and `import`.

use crate::{Grammar, counts, text};

const C: &[u8] = b"/* A made-up grammar with every habit of real ones. caf\xe9 */
%{
#include <stdio.h>
#define OPEN { /* unbalanced */
#error don't
const char *s = \"%}\";
%}
%union value { int n; char *s; }
%code requires { struct s { char c; }; }
%define parse.error verbose
%define api.location.type {std::vector<int>}
%name-prefix=\"x\" %pure_parser
%parse-param {int *a} {int b}
%destructor { free($$); } <s> <*> NAME
%printer { p('}'); } <>;
%glr-parser
%left \"plus\" '-'
%token <n> NUM 300 _(\"number\"), NAME 0x200 // two at once
%token END 0 \"end of file\"
%token PLUS \"plus\" __odd
%type <a->b> e list.of.e
%right <n> NEG 400
\x0c
%%
list.of.e /* between */ [all]
    : %empty | list.of.e e ';' { printf(\"%% }\", '{', '\\''); // }
      $<n>$ = $<n>0 + 1'000; auto r = R\"x(})x\"; }
    ;;
    | list.of.e 'A' {} {} | list.of.e '\\101' \"A\" {} %prec NEG
%token LATE ;
e   : e[l] \"plus\" e %merge <m> | e '-' <int>{ /* mid */ }[m] e %dprec 1 | '-' e %prec NEG = { $$ = -$2; }
e   : NUM | \"number\" LATE | __odd | e '?' e
unused : NAME
%%
int main() { return '%%'; }
";

const GO: &str = "%{\npackage calc\n%}\n%union { n int }\n%token <n> NUM\n%type <n> e\n%left '+'\n%%\ne : e '+' e { $$ = len(`}'`) + '\\'' } | NUM\n";

#[test]
fn real_habits_are_read() {
    assert_eq!(
        counts(&Grammar::new(C).json("check --dialect bison", &[])),
        [19, 6, 0, 6]
    );
    assert_eq!(
        counts(&Grammar::new(GO).json("check --dialect bison", &[])),
        [5, 0, 0, 1]
    );
}

#[test]
#[ignore = "needs Bison"]
fn bison_agrees_on_them() {
    // Bison itself stops at what is here only for its kin, or for C++.
    let source = text(C)
        .replace("#error don't", "")
        .replace("1'000", "1")
        .replace("R\"x(})x\"", "0")
        .replace("= { $$ = -", "{ $$ = -")
        .replace(", NAME", " NAME")
        .replace("'%%'", "0");
    let grammar = Grammar::new(source);
    let mut bison = std::process::Command::new("bison");
    let said = text(
        &bison
            .arg("-v")
            .arg("g.y")
            .current_dir(grammar.path(""))
            .output()
            .unwrap()
            .stderr,
    );
    let states = std::fs::read_to_string(grammar.path("g.output"))
        .expect(&said)
        .lines()
        .filter(|line| line.starts_with("State ") && !line.contains("conflict"))
        .count();
    let [ours, shift_reduce, ..] = counts(&grammar.json("check --dialect bison", &[]));
    assert!(
        states as u64 == ours + 1 && said.contains(&format!(" {shift_reduce} shift/reduce")),
        "{states} {said}"
    );
}

#[test]
fn what_bison_lets_pass_is_a_warning() {
    let status = |source: &str| {
        Grammar::new(source)
            .run("check --dialect bison", &[])
            .status
            .code()
            .unwrap()
    };
    assert_eq!(
        [
            "%%\ns : s | 'a' ;",
            "%%\ns : s s | 'a' ;",
            "%expect 2\n%%\ns : s s | 'a' ;"
        ]
        .map(status),
        [0, 0, 1]
    );
}

#[test]
fn without_the_flag_the_error_names_it() {
    for source in [C, GO.as_bytes(), b"%token N\n%%\ne : N { $$ = $1; } ;"] {
        assert!(text(&Grammar::new(source).run("check", &[]).stderr).contains("--dialect bison"));
    }
}

fn assert_imports(original: &Grammar, name: &str) -> String {
    let source = original.text("import", &[]);
    let imported = Grammar::new(&source);
    assert_eq!(
        counts(&imported.json("check --no-explain", &[])),
        counts(&original.json("check --dialect bison --no-explain", &[])),
        "{name}"
    );
    assert!(
        imported.text("generate", &[]).contains("pub fn parse"),
        "{name}"
    );
    source
}

#[test]
fn import_keeps_the_automaton_and_the_comments() {
    let source = assert_imports(&Grammar::new(C), "C");
    for kept in [
        "real ones. café */",
        "// two at once",
        "/* between */",
        "$$ = -$2;",
        "%token NUM \"number\" => Token::Num",
    ] {
        assert!(source.contains(kept), "{kept} in {source}");
    }
    assert_imports(&Grammar::new(GO), "Go");
}

#[test]
#[ignore = "needs a folder of real yacc grammars, named by PARSEGEN_CORPUS"]
fn real_grammars_import() {
    let folder = std::env::var("PARSEGEN_CORPUS").unwrap();
    for entry in std::fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        assert_imports(
            &Grammar::new(std::fs::read(&path).unwrap()),
            &path.display().to_string(),
        );
    }
}

#[test]
fn bisons_corners_are_read_and_imported() {
    for source in [
        "%expect-rr 5\n%%\ns : 'a' ;",
        "%nterm u spare\n%%\ns : 'a' | u ;\n%%\nint x;",
        "%token A B\n%start s,\n%%\ns, : A, B,| , B %prec, A ;",
        "%%\ns : \"\\101\" 'x' | \"A\" 'x' ;",
        "%token A \"a\"\n%token A \"b\"\n%%\ns : \"a\" | \"b\" ;",
        "#line 3 \"x.y\"\n%%\ns : 'a' { <% } } ;",
        "%%\ns : 'a' { a<<%b; } | 'b' { a %> b; <% } ;",
        "%token END 0\n%%\ns : 'a' END ;",
    ] {
        let grammar = Grammar::new(source);
        assert!(
            grammar
                .text("check --dialect bison", &[])
                .contains("no conflicts"),
            "{source}"
        );
        assert_imports(&grammar, source);
    }
}

#[test]
fn a_grammar_may_read_the_end_of_input_as_in_bison() {
    let grammar = Grammar::new("%token END 0\n%%\ns : 'a' END ;");
    assert_eq!(grammar.status("parse --tokens a", &[]), 0);
}
