use std::ops::Range;

use parsegen_build::{Algorithm, Config};
use parsegen_runtime::{
    BoxError, ErrorKind, ParseError, Recovered, Repair, RepairKind, Span, SyntaxError,
};

mod text {
    parsegen_runtime::include_parser!("v0_1");
}
mod tokens {
    parsegen_runtime::include_parser!("v0_1_extern");
}
mod bytes {
    parsegen_runtime::include_parser!("v0_1_bytes");
}

#[test]
fn the_grammar_language() {
    let source = "LET t = 2 ^ 3 - -1; t; if 1: if 0: 5 else 6 # note\n; sum(1, 2 < 3); [1 +2 'c' sum]; \"a b\"; !4;";
    assert_eq!(
        text::parse(source, &mut text::names()),
        Ok(vec![10, 21, 6, 2, 6, 8, 4])
    );
    assert_eq!(text::parse_expr("(1)", &mut text::names()), Ok(1));
    assert_eq!(bytes::parse(b"\xFF").unwrap(), [b"\xFF"]);
}

#[test]
fn errors() {
    let error: ParseError<String> = text::parse_expr("(1 +\n", &mut text::names()).unwrap_err();
    let Span { start, end } = error.span();
    let expected: &[&'static str] = error.expected();
    assert_eq!(
        (start, end, error.kind(), error.is_incomplete(), expected[0]),
        (5, 5, ErrorKind::UnexpectedEnd, true, "number")
    );
    assert_eq!(
        (
            error.line_column(),
            error.unclosed_bracket(),
            error.user_error()
        ),
        (Some((2, 1)), Some(Span::new(0, 1)), None)
    );
    assert_eq!(error.to_string(), format!("2:1: {}", error.message()));
    assert!(error.render("(1 +\n", "a.txt").contains("a.txt:2:1"));
    let _: Box<dyn std::error::Error + Send + Sync> = error.clone().into();
    assert_eq!(
        text::parse_expr("9 ^ 99", &mut text::names())
            .unwrap_err()
            .into_user_error(),
        Some("overflow".into())
    );
    let _: Option<(SyntaxError, ParseError<BoxError>)> = None;
    let _ = [
        ErrorKind::UnexpectedToken,
        ErrorKind::InvalidToken,
        ErrorKind::InvalidValue,
        ErrorKind::User,
        ErrorKind::TooDeep,
        ErrorKind::Stopped,
    ];
}

#[test]
fn spans() {
    let span = Span::from(1..2).to(Span { start: 3, end: 4 });
    assert_eq!(
        (span.len(), span.is_empty(), span.range(), Range::from(span)),
        (3, false, 1..4, 1..4)
    );
    assert!(span.render("here", b"abcde", "a.txt").contains("^^^"));
}

#[test]
fn recovery() {
    let Recovered { value, errors, .. } = text::recover_expr("(1 + 2", &mut text::names());
    let repair: Repair = errors[0].repairs()[0];
    assert_eq!(
        (value, repair.kind(), repair.token(), repair.span()),
        (Some(3), RepairKind::Insert, ")", Span::new(6, 6))
    );
    assert_ne!(repair.kind(), RepairKind::Delete);
    let result: Result<Vec<i64>, Vec<ParseError<String>>> =
        text::recover("1", &mut text::names()).into_result();
    assert_eq!(result, Ok(vec![1]));
}

#[test]
fn own_tokens() {
    let input = [
        (Ok(Some(1)), 0..1),
        (Ok(None), 1..2),
        (Ok(Some(2)), 2..3),
        (Err('?'), 3..4),
    ];
    assert_eq!(
        tokens::parse(input[..3].to_vec(), |it| it * 10).unwrap(),
        30
    );
    assert_eq!(
        tokens::parse_sum(input, |it| it)
            .unwrap_err()
            .lexer_error::<char>(),
        Some(&'?')
    );
    let mut parser: tokens::push::Parser<'static, u8> = tokens::push();
    parser.feed(Some(7), 0..1, |it| it).unwrap();
    parser.feed(None, Span::new(1, 2), |it| it).unwrap();
    assert_eq!(parser.expected(), ["NUM"]);
    assert!(parser.finish(|it| it).unwrap_err().is_incomplete());
}

#[test]
fn build_scripts() {
    use Algorithm::{Descent, Ielr1, Lalr1, Ll1, Lr0, Lr1, Slr1};
    let names = [Lalr1, Ielr1, Lr1, Slr1, Lr0, Ll1, Descent].map(Algorithm::name);
    assert_eq!(
        names,
        ["lalr1", "ielr1", "lr1", "slr1", "lr0", "ll1", "descent"]
    );
    let folder = tempfile::tempdir().unwrap();
    let config = Config::new()
        .algorithm(Algorithm::from_name("ll1").unwrap())
        .out_dir(folder.path())
        .report(false);
    let error: parsegen_build::Error = config.compile(folder.path().join("missing.y")).unwrap_err();
    let _: Box<dyn std::error::Error + Send + Sync> = error.into();
    let _: fn(&'static str) -> Result<(), parsegen_build::Error> = parsegen_build::compile;
}
