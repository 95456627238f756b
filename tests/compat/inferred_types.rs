mod settings {
    parsegen_runtime::include_parser!("inferred_types");
}

#[test]
fn a_rule_takes_its_type_from_its_alternatives() {
    let read: Vec<(&str, i64)> = settings::parse("{ a = 1, b = -(2) }").unwrap();
    assert_eq!(read, [("a", 1), ("b", -2)]);
}
