//! Types and patterns as Rust means them, and types that are inferred.

pub enum Lexeme {
    Int(i64),
    Sized(i64, u8),
    Field { bits: u8, value: i64 },
    Pair { left: u8, right: u8 },
}

super::under_each_algorithm! {
    [types, mappings]

    #[test]
    fn an_elided_lifetime_is_the_inputs_except_in_a_signature() {
        let input = String::from("abc");
        assert_eq!(types::parse_closure(&input).unwrap()(), 3);
        let (name, tail, bytes) = types::parse_mixed(&input).unwrap();
        assert_eq!((name, tail(&String::from("xy")), bytes), ("abc", "y", [0; 3]));
    }

    #[test]
    fn a_parameter_stands_for_its_type_wherever_a_type_can_be() {
        let (array, pair, items) = types::parse_instances("1 a 2").unwrap();
        assert_eq!((array, pair, items.collect()), ([1, 1], ("a", "a"), vec![2]));
    }

    #[test]
    fn a_macro_keeps_its_metavariables_and_sees_the_other_symbols() {
        assert_eq!(types::parse_macros("10 1").unwrap(), (21, 3));
    }

    #[test]
    fn a_token_matches_both_its_literal_and_its_regex() {
        assert_eq!(types::parse_ends(";\n;").unwrap(), [";", "\n", ";"]);
    }

    #[test]
    fn a_group_whose_value_is_unused_need_not_agree() {
        assert_eq!(types::parse_unused("a + 1 ? + : 5").unwrap(), 5);
        assert_eq!(types::parse_unused("! : 6").unwrap(), 6);
    }

    #[test]
    fn a_type_is_inferred_through_recursion_and_parameters() {
        assert_eq!(types::parse_inferred("[1 -(2) ((3))]").unwrap(), [1_i64, -2, 3]);
    }

    #[test]
    fn patterns_take_guards_fields_and_several_values() {
        let lexemes = [
            Lexeme::Int(2),
            Lexeme::Int(3),
            Lexeme::Sized(4, 8),
            Lexeme::Field { bits: 16, value: 5 },
            Lexeme::Pair { left: 1, right: 2 },
            Lexeme::Pair { left: 2, right: 1 },
        ];
        let read = mappings::parse(lexemes.map(|lexeme| (Ok::<_, ()>(lexeme), 0..0)));
        assert_eq!(read.unwrap(), ["even 2", "odd 3", "(4, 8)", "(5, 16)", "wide", "pair"]);
    }
}
