//! The lexer's further forms. Add to this file, but change and remove nothing.

mod lexing_forms {
    parsegen_runtime::include_parser!("lexing_forms");
}
mod line_end_after {
    parsegen_runtime::include_parser!("line_end_after");
}
mod line_end_needed {
    parsegen_runtime::include_parser!("line_end_needed");
}

#[test]
fn patterns_modes_and_layout() {
    let input = "# note\na/b/ /c/\nd:\n  1..2. (* *) / \\\n[\n<K>] (* *)\n";
    assert_eq!(
        lexing_forms::parse(input).unwrap(),
        ["a÷b÷/c/", "d[\"2.÷K\"]"]
    );
}

#[test]
fn line_ends_and_the_end() {
    assert_eq!(line_end_after::parse("a\nb; c").unwrap(), ["a", "b", "c"]);
    assert_eq!(line_end_needed::parse("a\n.\nb").unwrap(), ["a", "b"]);
}
