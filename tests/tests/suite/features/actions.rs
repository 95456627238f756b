use std::rc::Rc;

use parsegen_runtime::{ErrorKind, Span};

super::under_each_algorithm! {
    [actions, spans, parameters]

    #[test]
    fn parameters_can_be_impl_trait_and_stand_for_literals() {
        let mut written = String::new();
        assert_eq!(parameters::parse("a;", &mut written, [5u8].into_iter(), 9).ok(), Some((5u32, 1)));
        assert_eq!(written, "9");
    }

    fn angles(input: &str) -> i64 {
        actions::parse(input, &mut Vec::new(), Rc::new(()), 0, "").unwrap()
    }

    #[test]
    fn an_angle_action_ends_at_the_right_bracket() {
        let inputs = ["max 5", "gt 3 2", "shr 40 2", "vec 6", "cmp 1 2", "bit 4"];
        assert_eq!(inputs.map(angles), [0, 11, 10, 6, 0, 5]);
    }

    #[test]
    fn strings_comments_labels_and_bindings_are_left_alone() {
        let text = actions::parse_quoting("7", &mut Vec::new(), Rc::new(()), 0, "").unwrap();
        assert_eq!(text, "}'{ $1 @1 a\"}\n  two lines7");
    }

    #[test]
    fn any_type_and_any_name_will_do() {
        let value = actions::parse_types("5 + Abc", &mut Vec::new(), Rc::new(()), 100, "").unwrap();
        assert_eq!(value, (actions::Token(105), 2, [1, 2, 3, 4], vec![vec!["Abc"]], 7, None));
    }

    #[test]
    fn mid_rule_actions_run_in_order_and_see_values_in_place() {
        let mut log = Vec::new();
        actions::parse_order("( Ab Cd )", &mut log, Rc::new(()), 0, "me").unwrap();
        assert_eq!(log, ["open me", "Ab", "mid 2..4", "Cd", "close Ab! 3 Cd"]);
    }

    #[test]
    fn a_parameter_passed_by_value_keeps_its_changes() {
        let mut log = Vec::new();
        actions::parse_order("( 1 2 )", &mut log, Rc::new(()), 10, "").unwrap();
        assert_eq!(log[2], "close 11! 3 13");
    }

    #[test]
    fn symbols_and_the_result_can_be_named() {
        assert_eq!(actions::parse_named("9 - 5", &mut Vec::new(), Rc::new(()), 0, "").unwrap(), (8, Span::new(4, 5)));
    }

    #[test]
    fn values_are_dropped_once_however_the_parse_ends() {
        for (input, outcome) in [("1 [2 3] .", Some(true)), ("1 [2 [3 .", Some(false)), ("1 2 ?", Some(false)), ("1 [2 3] !", None)] {
            let state = Rc::new(());
            let parse = || actions::parse_owned(input, &mut Vec::new(), state.clone(), 0, "").is_ok();
            assert_eq!(std::panic::catch_unwind(parse).ok(), outcome, "{input}");
            assert_eq!(Rc::strong_count(&state), 1, "{input}");
        }
    }

    fn span_of(input: &str) -> std::ops::Range<usize> {
        spans::parse(input).unwrap().last().unwrap().1.range()
    }

    #[test]
    fn a_span_runs_from_the_first_real_token_to_the_last() {
        assert_eq!(["1;   2  ; ", " ! 2 !;", "[  7 ]", "[ ! 7 ]", "{ ! 7 }"].map(span_of), [5..9, 1..7, 3..4, 2..5, 2..5]);
    }

    #[test]
    fn an_empty_span_has_zero_width() {
        assert_eq!([" <   >", " {   }", "< ! >"].map(span_of), [2..2, 2..2, 2..3]);
    }

    #[test]
    fn a_failing_action_gives_the_users_error_though_more_input_follows() {
        let error = spans::parse("# (2);\n# (3); 4;").unwrap_err();
        assert_eq!((error.kind(), error.span().range(), error.to_string()), (ErrorKind::User, 9..12, "2:3: 3 is odd".into()));
        assert_eq!(error.into_user_error().unwrap(), "3 is odd");
    }

    #[test]
    fn a_value_that_does_not_convert_is_an_error_even_if_nothing_reads_it() {
        let error = spans::parse("1; 300;").unwrap_err();
        assert_eq!((error.kind(), error.span().range()), (ErrorKind::InvalidValue, 3..6));
        assert!(error.to_string().contains("too large"), "{error}");
    }
}
