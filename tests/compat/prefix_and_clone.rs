use parsegen_runtime::{ParseError, Renderer, Span};

mod text {
    parsegen_runtime::include_parser!("v0_1");
}
mod tokens {
    parsegen_runtime::include_parser!("v0_1_extern");
}
/// A function beside the parser wins over a generated one that came later.
mod own_function {
    parsegen_runtime::include_parser!("v0_1_bytes");

    pub fn parse_prefix() -> u8 {
        1
    }
}

#[test]
fn parse_prefix() {
    let parsed: Result<(i64, usize), ParseError<String>> =
        text::parse_prefix_expr("1 + 2 )", &mut text::names());
    assert_eq!(parsed, Ok((3, 5)));
    assert_eq!(
        text::parse_prefix("1; 2 )", &mut text::names()),
        Ok((vec![1, 2], 4))
    );
    assert_eq!(own_function::parse_prefix(), 1);
}

#[test]
fn a_push_parser_is_clone_and_debug() {
    let mut parser: tokens::push::Parser<'static, u8> = tokens::push();
    parser.feed(Some(7), 0..1, |value| value).unwrap();
    let copy = parser.clone();
    assert_eq!(format!("{parser:?}"), format!("{copy:?}"));
    assert_eq!(copy.finish(|value| value + 1).unwrap(), 8);
}

#[test]
fn many_messages() {
    let source = "1 +\n+";
    let error = text::parse(source, &mut text::names()).unwrap_err();
    let renderer: Renderer<'_> = Renderer::new(source, "a.txt");
    assert_eq!(renderer.error(&error), error.render(source, "a.txt"));
    assert_eq!(
        renderer.span(Span::new(0, 1), "one"),
        Span::new(0, 1).render("one", source, "a.txt")
    );
    assert_eq!(renderer.line_column(4), (2, 1));
}
