//! The compiled random grammars, against Bison's GLR parsers for them.

use std::path::Path;
use std::process::Command;

use fastrand::Rng;
use parsegen_glr_tests::model::Model;
use parsegen_glr_tests::oracle::{Oracle, Verdict};
use parsegen_runtime::ErrorKind;

use crate::random::COMPILED;

const HEAD: &str = r#"%glr-parser
%define api.value.type {unsigned long long}
%code {
#include <stdio.h>
static const char *input;
static YYSTYPE last;
static int yylex(void) { return *input ? *input++ : 0; }
static void yyerror(const char *message) { puts(message); }
static YYSTYPE add(YYSTYPE a, YYSTYPE b) { return last = a + b; }
static YYSTYPE product(const YYSTYPE *parts, int count) {
  last = 2 * parts[0] + 3;
  while (--count) last *= parts[count];
  return last;
}
#define PRODUCT(...) product((YYSTYPE[]){__VA_ARGS__}, sizeof (YYSTYPE[]){__VA_ARGS__} / sizeof (YYSTYPE))
}
"#;

const TAIL: &str = r#"%%
int main(int count, char **arguments) {
  input = arguments[1];
  if (yyparse() == 0) printf("%llu\n", last);
}
"#;

fn run(folder: &Path, command: &[&str]) -> String {
    let output = Command::new(command[0])
        .args(&command[1..])
        .current_dir(folder)
        .output()
        .unwrap();
    String::from_utf8_lossy(&output.stdout).trim().into()
}

#[test]
#[ignore = "needs Bison and a C compiler"]
fn values_are_bisons_where_it_finishes() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    let (mut compared, mut miscounted) = (0, 0);
    for &(seed, parse) in COMPILED {
        let model = Model::random(seed);
        if model.has_spans {
            continue;
        }
        let rules = model.rules(|number, values| format!("{{ $$ = PRODUCT({number}{values}); }}"));
        std::fs::write(folder.join("g.y"), format!("{HEAD}{rules}{TAIL}")).unwrap();
        assert_eq!(
            run(
                folder,
                &[
                    "sh",
                    "-c",
                    "bison -Wnone g.y && cc -w g.tab.c -o g && echo built"
                ]
            ),
            "built"
        );
        let rng = &mut Rng::with_seed(seed);
        let mut timeouts = 0;
        for _ in 0..30 {
            let input = model.input(rng);
            let ours = parse(&input)
                .map(|value| value.to_string())
                .map_err(|error| error.kind());
            let case = format!("{input:?} under\n{rules}");
            match run(folder, &["timeout", "1", "./g", &input]).as_str() {
                "" if timeouts == 2 => break,
                "" => timeouts += 1,
                "memory exhausted" => {}
                "syntax error" => assert!(ours.is_err(), "{case}"),
                // Bison gives up at two readings that tie, even if a third would beat both.
                "syntax is ambiguous" if model.productions.iter().any(|it| it.dprec.is_some()) => {}
                "syntax is ambiguous" => assert!(
                    ours.is_err_and(|kind| kind != ErrorKind::TooAmbiguous),
                    "{case}"
                ),
                value if ours.as_deref() == Ok(value) => compared += 1,
                // Bison can miss that two stacks meet, and then count a derivation twice or overlook
                // an ambiguity. The plain count is the judge.
                _ => {
                    match Oracle::new(&model, &input).verdict() {
                        Verdict::Parses { value, count: 10.. } => {
                            assert_eq!(ours, Ok(value.to_string()), "{case}")
                        }
                        Verdict::Ambiguous => assert_eq!(ours, Err(ErrorKind::Ambiguous), "{case}"),
                        _ => panic!("{case}"),
                    }
                    miscounted += 1;
                }
            }
        }
    }
    assert!(
        compared > 100 && 10 * miscounted < compared,
        "{compared}, {miscounted}"
    );
}
