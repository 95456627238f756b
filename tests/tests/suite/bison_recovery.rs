//! Recovery through `error` on the random grammars, against the parsers that Bison makes of them.

use std::fs;
use std::process::Command;

use fastrand::Rng;
use parsegen_core::Algorithm;
use parsegen_tests::model::{Action, Model};
use parsegen_tests::oracle::Log;

use crate::random_cases::{CASES, Case, token_index, tokens};

const INPUTS: usize = 400;

/// Parses each line of the file `inputs`, and prints what [`outcome`] does.
const PROGRAM: &str = r#"
static char line[4096], errors[1 << 16];
static int at;
int yylex(void) { return line[at++] == '\n' ? 0 : line[at - 1]; }
void yyerror(const char *message) { sprintf(errors + strlen(errors), " %d", at - 1); }
int main(void) {
    FILE *inputs = fopen("inputs", "r");
    while (fgets(line, sizeof line, inputs)) {
        at = errors[0] = 0;
        int status = yyparse();
        printf("| errors%s | %s\n", errors, status == 0 ? "value" : status == 1 ? "none" : "endless");
    }
}
"#;

fn in_c(model: &Model) -> String {
    let mut text = "%{\n#include <stdio.h>\n#include <string.h>\nint yylex(void);\nvoid yyerror(const char *);\n%}\n".to_owned();
    let bare = model.bare();
    let (declarations, rules) = bare.split_once("%%\n").unwrap();
    text += &format!("{declarations}%%\n");
    for ((line, production), number) in rules.lines().zip(&model.productions).zip(1..) {
        let action = if production.action == Action::None {
            String::new()
        } else {
            format!("{{ printf(\"{number} \"); }}")
        };
        text += &line.replace(';', &format!("{action} ;\n"));
    }
    format!("{text}%%{PROGRAM}")
}

fn bisons_outcomes(model: &Model, inputs: &[String]) -> Vec<String> {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("g.y"), in_c(model)).unwrap();
    fs::write(folder.path().join("inputs"), inputs.join("\n") + "\n").unwrap();
    let script = "bison -Wnone -o g.c g.y && cc -o g g.c && ./g";
    let output = Command::new("sh")
        .args(["-c", script])
        .current_dir(&folder)
        .output()
        .unwrap();
    assert!(
        output.status.success(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
    String::from_utf8(output.stdout)
        .unwrap()
        .lines()
        .map(String::from)
        .collect()
}

/// The actions that ran, the tokens at which errors were reported, and how it ended.
fn outcome(case: &Case, input: &str) -> String {
    let mut log = Log::default();
    let recovery = (case.recover)(tokens(input), &mut log);
    let actions: String = log
        .0
        .iter()
        .map(|(production, ..)| format!("{production} "))
        .collect();
    let errors: String = recovery
        .errors
        .iter()
        .map(|error| format!(" {}", token_index(error)))
        .collect();
    format!(
        "{actions}| errors{errors} | {}",
        if recovery.has_value { "value" } else { "none" }
    )
}

#[test]
#[ignore = "needs Bison and a C compiler"]
fn error_rules_run_the_same_actions_and_report_the_same_errors() {
    let mut recoveries = 0;
    for first in CASES
        .iter()
        .filter(|case| case.with_error && case.algorithm == Algorithm::Lalr1)
    {
        let (model, mut rng) = (first.model(), Rng::with_seed(first.seed));
        let inputs: Vec<_> = (0..INPUTS).map(|_| model.input(&mut rng)).collect();
        let outcomes = bisons_outcomes(&model, &inputs);
        assert_eq!(outcomes.len(), INPUTS);
        // Where a resolved conflict sends Bison round for ever, it has no answer to compare with.
        for (input, expected) in inputs
            .iter()
            .zip(outcomes)
            .filter(|(_, outcome)| !outcome.ends_with("endless"))
        {
            for case in CASES.iter().filter(|case| case.seed == first.seed) {
                assert_eq!(outcome(case, input), expected, "{}", case.describe(input));
            }
            recoveries +=
                usize::from(expected.ends_with("value") && !expected.contains("errors |"));
        }
    }
    assert!(recoveries > 500, "{recoveries}");
}
