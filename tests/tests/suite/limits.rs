//! Past each limit comes a located refusal, and just inside it no crash.

use crate::diagnostics::diagnose;

#[track_caller]
fn refused(grammar: String, words: &str) {
    let (project, parser) = diagnose(grammar);
    let rendered = project.render(false);
    assert!(
        parser.is_none() && rendered.contains(words) && rendered.contains("--> test.y:"),
        "{}",
        &rendered[..rendered.len().min(2_000)]
    );
}

fn with_action(code: &str) -> String {
    format!("%%\ns : 'a' {{ {code} }} ;")
}

#[test]
fn file_size() {
    refused(" ".repeat(17 << 20), "larger than 16 MiB");
}

#[test]
fn nesting_in_rules() {
    refused(
        format!(
            "%%\ns : {}'a'{} ;",
            "(".repeat(100_000),
            ")".repeat(100_000)
        ),
        "nests more than 100 deep",
    );
    refused(
        format!("%%\ns : 'a'{} ;", "?".repeat(100_000)),
        "nests more than 100 deep",
    );
    refused(
        format!(
            "%%\ns : {}'a'{} ; f(x) : x ;",
            "f(".repeat(100_000),
            ")".repeat(100_000)
        ),
        "nests more than 100 deep",
    );
}

#[test]
fn nesting_in_rust() {
    refused(
        with_action(&format!("{}{}", "(".repeat(100_000), ")".repeat(100_000))),
        "brackets nest more than 200 deep",
    );
    for (link, end) in [
        ("!", "a"),
        ("a + ", "a"),
        ("|a, b| ", "a"),
        ("return ", ""),
        ("a = ", "a"),
        ("if a {} else ", "{}"),
        ("a.", "b"),
        ("&", "a"),
    ] {
        refused(
            with_action(&(link.repeat(50_000) + end)),
            "operators are chained",
        );
        assert!(
            diagnose(with_action(&(link.repeat(600) + end))).1.is_some(),
            "{link}"
        );
    }
    refused(
        format!(
            "%type <{}u8{}> s\n%%\ns : ;",
            "A<B, ".repeat(50_000),
            ">".repeat(50_000)
        ),
        "operators are chained",
    );
    assert!(
        diagnose(with_action(&("!".repeat(1_990) + "a")))
            .1
            .is_some()
    );
    assert!(
        diagnose(with_action(&"let a = f(b, c) + 1; ".repeat(5_000)))
            .1
            .is_some()
    );
}

#[test]
fn growing_arguments() {
    for argument in ["f(g(x))", "f((x x))", "f(x*) | f(g(x))"] {
        refused(
            format!("%%\ns : f('a') ;\nf(x) : x | 'b' {argument} ;\ng(x) : x ;"),
            "`f` calls itself with ever larger arguments",
        );
    }
}

#[test]
fn inline_expansion() {
    refused(
        format!("%%\ns : {} ;\n%inline o : 'a' | 'b' ;", "o ".repeat(40)),
        "more than 10000 productions",
    );
    let doubling: String = (0..60)
        .map(|it| format!("%inline r{it} : r{0} r{0} ;\n", it + 1))
        .collect();
    refused(
        format!("%%\ns : r0 ;\n{doubling}%inline r60 : 'a' ;"),
        "grows too large",
    );
}

#[test]
fn lexer_size() {
    refused(
        "%token A r\"[ab]*a[ab]{30}\"\n%%\ns : A ;".into(),
        "more than 20000 states",
    );
    refused(
        "%token A r\"((a{1000}){1000}){1000}\"\n%%\ns : A ;".into(),
        "more than 20000 states",
    );
}

/// Ukkonen's family, whose LR(0) automaton doubles with each rule.
#[test]
fn lr_states() {
    let rule = |i| {
        format!(
            "s : r{i} ; r{i} : \"b{i}\" {} ;\n",
            (0..22)
                .filter(|&j| j != i)
                .map(|j| format!("| \"a{j}\" r{i} "))
                .collect::<String>()
        )
    };
    refused(
        format!("%%\n{}", (0..22).map(rule).collect::<String>()),
        "automaton is too large",
    );
}
