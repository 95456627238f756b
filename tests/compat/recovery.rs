//! `%insert auto` and `%message`. Add to this file, but change and remove nothing.

mod insert_auto {
    parsegen_runtime::include_parser!("insert_auto");
}

#[test]
fn there_is_a_value() {
    assert_eq!(
        insert_auto::recover("let x = ; let y = 2;").value.unwrap(),
        [("x", 0), ("y", 2)]
    );
}

#[test]
fn the_message_is_the_grammars() {
    assert_eq!(
        insert_auto::parse("let x;").unwrap_err().message(),
        "a `let` needs '='"
    );
}
