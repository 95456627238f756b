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

#[track_caller]
fn accepted(grammar: String) {
    let (project, parser) = diagnose(grammar);
    assert!(parser.is_some(), "{}", project.render(false));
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
        accepted(with_action(&(link.repeat(600) + end)));
    }
    refused(
        format!(
            "%type <{}u8{}> s\n%%\ns : ;",
            "A<B, ".repeat(50_000),
            ">".repeat(50_000)
        ),
        "operators are chained",
    );
    accepted(with_action(&("!".repeat(1_990) + "a")));
    accepted(with_action(&"let a = f(b, c) + 1; ".repeat(5_000)));
}

/// What `show` makes of each number below `count`, joined.
fn numbered(count: usize, show: impl Fn(usize) -> String) -> String {
    (0..count).map(show).collect()
}

#[test]
fn long_lists_in_rust_are_not_deep() {
    let fields = numbered(700, |field| format!("f{field}: Option<u8>,"));
    let variants = numbered(3_000, |variant| format!("V{variant} = {variant} << 1,"));
    let rules = with_action(&format!("[{}];", "A | B,".repeat(3_000)));
    accepted(format!(
        "%{{ struct S {{ {fields} }} enum E {{ {variants} }} %}}\n{rules}"
    ));
}

#[test]
fn each_count_is_refused_by_its_own_name() {
    let rule = |body: String| format!("%%\ns : {body} ;\nf(x) : x ;");
    refused(rule("|\n".repeat(200_000)), "at most 200000 productions");
    refused(rule("s ".repeat(2_000_000)), "at most 2000000 symbols");
    refused(
        rule(numbered(100_000, |number| format!("'{number}'\n"))),
        "at most 100000 tokens",
    );
    refused(
        rule(numbered(20_001, |number| format!("f('{number}')\n"))),
        "at most 20000 instances",
    );
}

#[test]
fn thousands_of_undefined_names_are_all_counted() {
    let rules = numbered(20_000, |number| format!("rule{number} : rul{number} ;\n"));
    let (project, _) = diagnose(format!("%%\n{rules}"));
    let rendered = project.render(false);
    assert!(
        rendered.contains("did you mean `rule0`?") && rendered.contains("and 19900 more errors")
    );
}

#[test]
fn a_type_that_grows_faster_than_its_name() {
    let calls = format!("{}N{}", "f(".repeat(20), ")".repeat(20));
    refused(
        format!("%token N r\"1\"\n%%\ns : {calls} ;\nf(x) -> (x, x, x, x) : x {{ todo!() }} ;"),
        "has more than 10000 bytes",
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
        .map(|level| format!("%inline r{level} : r{0} r{0} ;\n", level + 1))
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

#[test]
fn case_folding() {
    let pattern = r"\p{Any}".repeat(20_000);
    refused(
        format!("%token A r\"(?i){pattern}\"\n%%\ns : A ;"),
        "letter case is ignored are too large",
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
