//! What a user of a GLR parser sees.

use std::convert::Infallible;

use parsegen_runtime::{ErrorKind, Span};

macro_rules! parsers {
    ($($name:ident $file:literal)*) => {$(
        mod $name {
            parsegen_runtime::include_parser!($file);
        }
    )*};
}
parsers!(asking "asking" declarations "declarations" sums "sums" tokens "tokens" unsettled "unsettled");

fn texts(statements: Vec<declarations::Text>) -> Vec<String> {
    statements.into_iter().map(|text| text.0).collect()
}

fn sum_of(operands: usize) -> String {
    vec!["1"; operands].join("+")
}

#[test]
fn only_the_actions_of_the_reading_that_wins_run() {
    let mut log = Vec::new();
    let statements = declarations::parse("T (x) = y + z; T (x) + y; a;", &mut log).unwrap();
    assert_eq!(
        texts(statements),
        ["declare(T, x, add(y, z))", "add(cast(T, x), y)", "a"]
    );
    assert_eq!(
        log.join(", "),
        "name x, use y, use z, declaration at 0..14, use x, use y, expression at 15..25, use a, expression at 26..28"
    );
}

#[test]
fn the_expected_tokens_are_those_of_all_stacks() {
    let error = declarations::parse("T (x) y", &mut Vec::new()).unwrap_err();
    assert_eq!(
        (error.span(), error.expected()),
        (Span::new(6, 7), &["=", "+", ";"][..])
    );
}

#[test]
fn an_action_that_was_put_off_can_fail() {
    let error = declarations::parse("T (bad) = y;", &mut Vec::new()).unwrap_err();
    assert_eq!(
        (error.kind(), error.span()),
        (ErrorKind::User, Span::new(3, 6))
    );
    assert!(declarations::parse("T (bad) + y;", &mut Vec::new()).is_ok());
}

#[test]
fn repairs_work_inside_a_split() {
    let recovered = declarations::recover("T (x) = y z;\nT (x = y;\nT (x)\n", &mut Vec::new());
    let lines: Vec<_> = recovered
        .errors
        .iter()
        .map(|error| error.line_column().unwrap().0)
        .collect();
    assert_eq!(lines, [1, 2, 4]);
    assert_eq!(
        texts(recovered.value.unwrap()).last().unwrap(),
        "declare(T, x)"
    );
}

#[test]
fn a_missing_brace_is_placed_among_splits() {
    let input = "{\n  {\n    T (a);\n  T (b) = c;\n}\nT (d);\n";
    let recovered = declarations::recover(input, &mut Vec::new());
    assert_eq!(
        Vec::from_iter(recovered.errors.iter().map(ToString::to_string)),
        ["3:11: missing '}'"]
    );
}

#[test]
fn garbage_always_gives_a_value() {
    let rng = &mut fastrand::Rng::with_seed(1);
    let words = [
        "T", "T (", "x", "x", "(", ")", ")", "=", "+", ";", "{", "}", "\n", "\n  ", "$",
    ];
    for _ in 0..300 {
        let input: Vec<_> = (0..rng.usize(..30))
            .map(|_| rng.choice(words).unwrap())
            .collect();
        assert!(
            declarations::recover(&input.join(" "), &mut Vec::new())
                .value
                .is_some(),
            "{input:?}"
        );
    }
}

#[test]
fn a_prefix_can_end_in_a_split() {
    let (statements, end) = declarations::parse_prefix("T (x); ) rest", &mut Vec::new()).unwrap();
    assert_eq!((texts(statements), end), (vec!["declare(T, x)".into()], 6));
}

#[test]
fn merged_readings_share_the_actions_of_their_parts() {
    let mut actions = 0;
    let mut trees = sums::parse("1 + 2 + 3 + 4", &mut actions).unwrap();
    trees.sort();
    assert_eq!(
        trees.join(" "),
        "(((1+2)+3)+4) ((1+(2+3))+4) ((1+2)+(3+4)) (1+((2+3)+4)) (1+(2+(3+4)))"
    );
    // Four numbers, three pairs, two readings of each of two triples, and three of the whole.
    assert_eq!(actions, 4 + 3 + 2 * 2 + 3);
}

#[test]
fn a_long_sum_has_catalans_number_of_readings() {
    assert_eq!(
        sums::parse_count(&sum_of(36), &mut 0).unwrap(),
        3_116_285_494_907_301_262
    );
}

#[test]
#[ignore = "slow without optimisation"]
fn past_the_limit_on_work_there_is_an_error() {
    let error = sums::parse_count(&sum_of(5_000), &mut 0).unwrap_err();
    assert_eq!(
        (error.kind(), error.span()),
        (ErrorKind::TooAmbiguous, Span::new(3, 4))
    );
}

#[test]
fn an_ambiguity_shows_its_span_and_both_readings() {
    for (input, text, readings) in [
        (
            "1; # note\n (7) + 2 + 3 ;",
            "(7) + 2 + 3",
            ["sum[(7) + sum[2 + 3]]", "sum[sum[(7) + 2] + 3]"],
        ),
        (
            "@ 5 + (1 +\n 2 + 3);",
            "1 +\n 2 + 3",
            ["sum[1 + sum[2 + 3]]", "sum[sum[1 + 2] + 3]"],
        ),
        ("4; run .", "run", ["noun[run]", "verb[run]"]),
        ("4; ! go . 5;", "! go .", ["line[! go .]", "line[! go .]"]),
    ] {
        let error = unsettled::parse(input).unwrap_err();
        assert_eq!(
            (error.kind(), &input[error.span().range()]),
            (ErrorKind::Ambiguous, text)
        );
        assert!(
            readings
                .iter()
                .all(|reading| error.message().contains(reading)),
            "{error}"
        );
    }
}

#[test]
fn recover_goes_on_with_one_reading() {
    let recovered = unsettled::recover("1 + 2 + 3; 4 4; run. 5;");
    let kinds: Vec<_> = recovered.errors.iter().map(|error| error.kind()).collect();
    assert_eq!(
        kinds,
        [
            ErrorKind::Ambiguous,
            ErrorKind::UnexpectedToken,
            ErrorKind::Ambiguous
        ]
    );
    assert_eq!(recovered.value.unwrap().last(), Some(&"5"));
}

#[test]
fn the_limit_on_depth_holds_in_a_split() {
    let input = format!("1 + 2 + {}3", "(".repeat(300));
    assert_eq!(
        unsettled::parse(&input).unwrap_err().kind(),
        ErrorKind::TooDeep
    );
    assert_eq!(
        unsettled::parse_prefix(&input).unwrap_err().kind(),
        ErrorKind::TooDeep
    );
}

#[test]
fn the_lexer_asks_all_stacks() {
    assert_eq!(asking::parse("a < b >> c ?").unwrap(), "shift by c");
    assert_eq!(asking::parse("a < b < c >> as ;").unwrap(), "declare as");
    assert_eq!(asking::parse("a < as as c ;").unwrap(), "cast to c");
    assert_eq!(
        asking::parse("x < y as ?").unwrap_err().message(),
        "`as` needs a name after it"
    );
}

fn token(letter: char) -> tokens::Token {
    if letter.is_alphabetic() {
        tokens::Token::Name(letter.into())
    } else {
        tokens::Token::Sign(letter)
    }
}

#[test]
fn a_push_parser_can_be_cloned_in_a_split() {
    let feed = |parser: &mut tokens::push::Parser<'_>, text: &str| {
        text.chars()
            .try_for_each(|letter| parser.feed(token(letter), 0..1))
    };
    let mut parser = tokens::push();
    feed(&mut parser, "a,b,c").unwrap();
    assert_eq!(parser.expected(), [",", "=", ":"]);
    assert_eq!(
        feed(&mut parser, ";").unwrap_err().kind(),
        ErrorKind::UnexpectedToken
    );
    let mut twin = parser.clone();
    feed(&mut parser, "=d;").unwrap();
    feed(&mut twin, ":;e=;").unwrap();
    assert_eq!(parser.finish().unwrap(), ["set $a $b $c"]);
    assert_eq!(twin.finish().unwrap(), ["mark A B C", "clear E"]);
}

#[test]
fn an_error_rule_catches_an_error_in_a_split() {
    let input = "a=b;c,d,,e;f,g:;"
        .char_indices()
        .map(|(at, letter)| (Ok::<_, Infallible>(token(letter)), at..at + 1));
    let recovered = tokens::recover(input);
    assert_eq!(recovered.errors.len(), 1, "{:?}", recovered.errors);
    assert_eq!(
        recovered.value.unwrap(),
        ["set $a", "error at 4..10", "mark F G"]
    );
}
