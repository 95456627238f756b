use insta::assert_snapshot;

use crate::Algorithm;
use crate::grammar::testing::{grammar, lines, read};
use crate::pipeline::Request;

/// The productions but the first, and how many conflicts they have.
fn outcome(text: &str) -> String {
    let (_, lowered) = read(text);
    let ids = lowered.grammar.productions.ids().skip(1);
    let productions = lines(ids.map(|id| lowered.grammar.show(id)));
    format!("{productions}\nconflicts: {}", conflicts(text))
}

fn conflicts(text: &str) -> usize {
    let (mut project, lowered) = read(text);
    let tables = project.tables(&lowered, Request::default()).unwrap();
    tables.conflicts.len()
}

const CALL: &str = "%% s : 'a' '*'? '(' 'b' ')' | 'a' '(' 'c' ')' ;";

#[test]
fn every_kind_of_optional_is_inlined_under_every_algorithm() {
    for algorithm in Algorithm::ALL {
        for optional in ["'*'?", "'*'*", "separated('*', ',')", "trailing('*', ',')"] {
            // LR(0) cannot end a list, and LL(1) cannot tell a last separator from another.
            let is_beyond_it = match algorithm {
                Algorithm::Lr0 => optional != "'*'?",
                _ => algorithm.is_ll() && optional.starts_with("trailing"),
            };
            let text = format!("%algorithm {algorithm} {}", CALL.replace("'*'?", optional));
            assert!(is_beyond_it || conflicts(&text) == 0, "{text}");
        }
    }
}

#[test]
fn only_the_use_in_the_way_is_inlined() {
    assert_snapshot!(outcome("%% s : 'a' '*'? '(' '*'? 'b' | 'a' '(' 'c' ;"), @r"
    s: 'a' '(' '*'? 'b'
    s: 'a' '*' '(' '*'? 'b'
    s: 'a' '(' 'c'
    '*'?: %empty
    '*'?: '*'
    conflicts: 0
    ");
}

#[test]
fn a_conflict_is_followed_from_one_optional_to_the_next() {
    assert_snapshot!(outcome("%% s : 'x'? 'y'? '(' 'b' | '(' 'c' ;"), @r"
    s: '(' 'b'
    s: 'y' '(' 'b'
    s: 'x' '(' 'b'
    s: 'x' 'y' '(' 'b'
    s: '(' 'c'
    conflicts: 0
    ");
}

#[test]
fn a_grammar_that_expects_the_conflict_is_left_alone() {
    assert_snapshot!(outcome(&format!("%expect 1 {CALL}")), @r"
    s: 'a' '*'? '(' 'b' ')'
    s: 'a' '(' 'c' ')'
    '*'?: %empty
    '*'?: '*'
    conflicts: 1
    ");
}

#[test]
fn a_real_ambiguity_stays_as_it_was_written() {
    assert_snapshot!(outcome("%% s : 'i' s ('e' s)? | '*'? '(' 'b' | '(' 'c' ;"), @r"
    s: 'i' s ('e' s)?
    s: '(' 'b'
    s: '*' '(' 'b'
    s: '(' 'c'
    ('e' s): 'e' s
    ('e' s)?: %empty
    ('e' s)?: ('e' s)
    conflicts: 1
    ");
}

#[test]
fn many_real_ambiguities_do_not_hide_the_one_use_to_inline() {
    let dangling: String = (0..30)
        .map(|number| format!("\"if{number}\" s ('e' s)? | "))
        .collect();
    assert_eq!(
        conflicts(&format!("%% s : {dangling} '*'? '(' 'b' | '(' 'c' ;")),
        30
    );
}

#[test]
fn a_mid_rule_action_prevents_it_only_by_reading_the_value() {
    let text =
        |action| format!("%token <u8> N %% s : N? '(' 'b' {{ {action} }} ')' {{ }} | '(' 'c' ;");
    assert_eq!(conflicts(&text("f(@1)")), 0);
    assert_eq!(conflicts(&text("f($1)")), 1);
}

#[test]
fn an_inlined_token_lends_no_precedence() {
    let grammar = grammar("%left '-' %% e : '-' '!'? e | '-' 'n' '#' | e '-' e | 'n' ;");
    let mut productions = grammar.productions.iter();
    let longest = productions
        .find(|production| production.tokens().count() == 2)
        .unwrap();
    let tokens: Vec<_> = longest
        .tokens()
        .map(|token| grammar.spelling(token))
        .collect();
    assert_eq!(tokens, ["'-'", "'!'"]);
    assert_eq!(longest.precedence_token, longest.tokens().next());
}

#[test]
fn inlining_that_would_explode_is_given_up() {
    let optionals: String = (0..40).map(|number| format!("\"t{number}\"? ")).collect();
    let text = format!("%% s : {optionals} '(' 'b' | '(' 'c' ;");
    assert_eq!(grammar(&text).productions.len(), 3 + 2 * 40);
}
