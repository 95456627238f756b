//! rustc's own messages must show the place in the grammar.

#[test]
fn rustc_shows_the_grammars_line() {
    trybuild::TestCases::new().compile_fail("cases/*.rs");
    // The expected output can be written afresh by a command; these are what it must never lose.
    for (case, place) in [
        ("action", "action.y:7"),
        ("missing_variant", "missing_variant.y:3"),
        ("lint", "lint.y:4"),
        ("version", "same version"),
    ] {
        assert!(
            std::fs::read_to_string(format!("cases/{case}.stderr"))
                .unwrap()
                .contains(place),
            "{case}"
        );
    }
}
