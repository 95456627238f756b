use std::rc::Rc;

use parsegen_runtime::{ErrorKind, Recovered, RepairKind};

fn starts<T>(recovered: &Recovered<T>) -> Vec<usize> {
    recovered.errors.iter().map(|it| it.span().start).collect()
}

super::under_each_algorithm! {
    [error_rules, repair, both, labels]

    /// The lines, and where each error is.
    fn lines(input: &str) -> (Option<String>, Vec<usize>) {
        let alive = Rc::new(());
        let recovered = error_rules::recover(input, &alive);
        assert_eq!(Rc::strong_count(&alive), 1);
        (recovered.value.as_ref().map(|it| it.join(", ")), starts(&recovered))
    }

    #[test]
    fn error_pops_and_discards_and_knows_what_it_covers() {
        assert_eq!(lines("1; 2 + + 3 4; 5+6;"), (Some("1, bad 3..12 from 7, 11".into()), vec![7]));
    }

    #[test]
    fn three_tokens_stay_quiet_unless_errok_is_called() {
        assert_eq!(lines("+; +; 1; +;").1, [0, 9]);
        assert_eq!(lines("! 1 ! +;"), (Some("forgiven, bad 6..7 from 6".into()), vec![2, 6]));
    }

    #[test]
    fn unknown_characters_in_a_list_are_bad_tokens() {
        assert_eq!(lines("[$%, 2, 3] [€]"), (Some("?/2/3, ?".into()), vec![1, 12]));
        assert_eq!(lines("[1, $, 2] 3 $ 4;"), lines("[1, +, 2] 3 ] 4;"));
    }

    #[test]
    fn reject_starts_recovery_with_the_users_error() {
        assert_eq!(lines("#1 #13 5; #2"), (Some("1, bad 3..8 from 3, 2".into()), vec![3]));
        assert_eq!(error_rules::parse("#13", &Rc::new(())).unwrap_err().to_string(), "1:1: unlucky");
    }

    #[test]
    fn the_end_of_input_is_never_discarded() {
        assert_eq!(lines("1; 2 + + 3"), (None, vec![7]));
    }

    #[test]
    fn recovery_that_fails_on_the_same_token_again_still_ends() {
        let recovered = error_rules::recover_eager("1 + 2 ; ; 3", &Rc::new(()));
        assert_eq!((recovered.value, starts(&recovered)), (Some(3), vec![2, 6, 8]));
        assert!(error_rules::recover_stubborn("( + + 1", &Rc::new(())).value.is_none());
    }

    #[test]
    fn an_empty_rule_before_error_is_reduced_by_default_as_in_yacc() {
        let recovered = labels::recover("n;;n;");
        assert_eq!((recovered.value.as_deref(), starts(&recovered)), (Some(&["good", "bad", "good"][..]), vec![2]));
        let with_else = labels::recover("i i n; e ; n;");
        assert_eq!(with_else.value.unwrap(), ["bad", "good"]);
    }

    fn repaired(input: &str) -> (Option<String>, Vec<String>) {
        let recovered = repair::recover(input);
        (recovered.value.map(|it| it.join(" ")), recovered.errors.iter().map(ToString::to_string).collect())
    }

    #[test]
    fn repairs_read_as_a_person_would_say_them() {
        let (value, errors) = repaired("let a = 1\nlet b = (2));\nlet c = 3 + ;\nlet d = 4 $#@ + 1;");
        assert_eq!(value.unwrap(), "a=1 b=2 c=3 d=5");
        assert_eq!(errors[..3], ["2:1: missing ';'", "2:12: unexpected ')'", "3:13: missing number"]);
        assert!(errors.len() == 4 && errors[3].starts_with("4:11: unexpected"), "{errors:?}");
    }

    #[test]
    fn a_repair_in_two_places_locates_the_second() {
        assert_eq!(repaired("let a 1 ) ;").1, ["1:7: missing '='; then unexpected ')' at 1:9"]);
        assert_eq!(repaired("let a = 1; ) 2").1, ["1:12: unexpected text ') 2'"]);
    }

    #[test]
    fn mistakes_on_neighbouring_lines_are_two_errors() {
        let (value, errors) = repaired("let a = 1\nlet b 2;");
        assert_eq!(errors, ["2:1: missing ';'", "2:7: missing '='"]);
        assert_eq!(value.unwrap(), "a=1 b=2");
        assert_eq!(repaired("let a = 1 x;\n\nlte b = 2;").1[1], "3:1: unexpected name 'lte', did you mean 'let'?");
    }

    #[test]
    fn repairs_are_data() {
        let recovered = repair::recover("let a = (1 + 2 };");
        let edits: Vec<_> = recovered.errors[0].repairs().iter().map(|it| (it.kind(), it.token(), it.span().range())).collect();
        assert_eq!(edits, [(RepairKind::Insert, ")", 14..14), (RepairKind::Delete, "}", 15..16)]);
        assert_eq!(recovered.into_result().unwrap_err().len(), 1);
    }

    #[test]
    fn an_inserted_token_with_no_value_to_give_loses_the_value_but_not_later_errors() {
        assert_eq!(repaired("let = 1; let b = 2 let c = 3;"), (None, vec!["1:5: missing name".into(), "1:20: missing ';'".into()]));
    }

    #[test]
    fn many_missing_brackets_are_one_repair() {
        assert_eq!(repaired("{{{{{{ let a = ((((((1").0.unwrap(), "{{{{{{a=1}}}}}}");
    }

    #[test]
    fn hopeless_input_is_skipped_and_later_errors_are_found() {
        let recovered = repair::recover(&format!("let a = 1 {} let b = 2; let c = 3; let d = 4 let e = 5;", "= ".repeat(500)));
        assert!(recovered.value.is_none() && recovered.errors[0].repairs().is_empty());
        assert_eq!(recovered.errors[1..].iter().map(|it| it.message()).collect::<Vec<_>>(), ["missing ';'"]);
    }

    #[test]
    fn a_bad_value_is_reported_and_a_failing_action_ends_the_parse() {
        let kinds = |input| repair::recover(input).errors.iter().map(|it| it.kind()).collect::<Vec<_>>();
        assert_eq!(kinds("let a = 99999999999999999999; let b = 1"), [ErrorKind::InvalidValue, ErrorKind::UnexpectedEnd]);
        assert_eq!(kinds("let a = 1 / 0; let b = 1"), [ErrorKind::User]);
    }

    #[test]
    fn a_described_rule_stands_for_its_tokens_in_messages_only() {
        let error = repair::parse("let a = ;").unwrap_err();
        assert_eq!((error.message().as_str(), error.expected()), ("unexpected ';', expected an expression", &["a number", "("][..]));
        assert_eq!(repair::parse("let a = 1 + ;").unwrap_err().message(), "unexpected ';', expected a number or '('");
        assert_eq!(repair::parse("{ 1").unwrap_err().message(), "unexpected number '1', expected a statement or '}'");
    }

    #[test]
    fn the_bracket_that_was_never_closed_is_shown() {
        let source = "{\n\t{ let a = (1); }\n\n  let b = 2;";
        let expected = "error: unexpected end of input, expected a statement or '}'\n --> a.txt:4:13\n  |\n\
                        1 | {\n  | - this is never closed\n...\n4 |   let b = 2;\n  |             ^\n";
        assert_eq!(repair::parse(source).unwrap_err().render(source, "a.txt"), expected);
    }

    #[test]
    fn repair_comes_first_and_error_rules_catch_the_rest() {
        let recovered = both::recover(&format!("(1; (2); ({} ; (3);", "* ".repeat(500)));
        assert_eq!((recovered.value.as_deref(), starts(&recovered)), (Some(&[1, 2, -1, 3][..]), vec![2, 10]));
    }
}
