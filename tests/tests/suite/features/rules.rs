use parsegen_runtime::ErrorKind;

use super::on_small_stack;

super::under_each_algorithm! {
    [sugar, operators]

    #[test]
    fn options_and_repeats() {
        assert_eq!(sugar::parse("1 ! a b ; 2 3").unwrap(), (Some(1), Some(()), vec!["a", "b"], vec![2, 3]));
        assert_eq!(sugar::parse_options("; 2").unwrap(), (None, None, vec![], vec![2]));
        assert_eq!(sugar::parse(";").unwrap_err().expected(), ["NUM"]);
    }

    #[test]
    fn built_in_lists() {
        assert_eq!(sugar::parse_lists("() (1) ()").unwrap(), [vec![], vec![1], vec![]]);
        assert_eq!(sugar::parse_lists("(1,2) (3,4) (5,6,)").unwrap(), [[1, 2], [3, 4], [5, 6]]);
        for (wrong, at) in [("(1,) (1) ()", 3), ("() () ()", 4), ("() (1) (,)", 8), ("() (1) (1,,)", 10)] {
            assert_eq!(sugar::parse_lists(wrong).unwrap_err().span().start, at, "{wrong}");
        }
    }

    #[test]
    fn a_groups_value_is_that_of_its_symbols_that_have_one() {
        assert_eq!(sugar::parse_groups("a=1 <b 2> -3 . !!").unwrap(), (vec![("a", 1), ("b", 2)], Some(3), 2));
    }

    #[test]
    fn parameters_stand_for_types() {
        assert_eq!(sugar::parse_pairs("1:a:b:2 3").unwrap(), ((1, "a"), ("b", vec![2, 3])));
    }

    #[test]
    fn inlined_operators_keep_their_precedence() {
        assert_eq!(sugar::parse_sum("20 - 2 * 3 - 4 + 1").unwrap(), 11);
    }

    #[test]
    fn a_complete_input_takes_no_further_token() {
        let error = sugar::parse_sum("1 + 2 3").unwrap_err();
        assert_eq!((error.kind(), error.span().range()), (ErrorKind::UnexpectedToken, 6..7));
        assert_eq!(error.expected(), ["+", "-", "*", "end of input"]);
    }

    #[test]
    fn precedence_gives_yaccs_trees() {
        for (input, tree) in [
            ("a - b - c * d", "((a-b)-(c*d))"),
            ("-a ^ b ^ c * d", "((-(a^(b^c)))*d)"),
            ("a * not b + c", "(a*(not (b+c)))"),
            ("a + b * c ! * d", "(a+(((b*c)!)*d))"),
            ("a ? b : c ? d : e < f", "(a?b:(c?d:(e<f)))"),
            ("-a[b + c][d]", "(-((a[(b+c)])[d]))"),
            ("a < not b < c", "(a<(not (b<c)))"),
        ] {
            assert_eq!(operators::parse(input).unwrap(), tree);
        }
    }

    #[test]
    fn nonassoc_takes_its_token_out_of_the_expected_set() {
        let error = operators::parse("a < b + c < d").unwrap_err();
        assert_eq!(error.span().start, 10);
        assert_eq!(error.expected(), ["?", "+", "-", "!", "*", "^", "[", "end of input"]);
    }

    #[test]
    fn else_binds_to_the_nearest_if() {
        assert_eq!(operators::parse_statement("if a then if b then x = y else x + y").unwrap(), "if(if(x=y|(x+y)))");
    }

    #[test]
    fn left_recursion_through_another_rule() {
        assert_eq!(operators::parse_call("a().b()").unwrap(), "call(call(a).b)");
        assert!(operators::parse_call("a().b").unwrap_err().is_incomplete());
    }

    #[test]
    fn long_lists_take_no_stack() {
        on_small_stack(|| {
            assert_eq!(sugar::parse(&format!(";{}", " 1".repeat(1_000_000))).unwrap().3.len(), 1_000_000);
            assert_eq!(operators::parse_countdown(&format!("a, b {}", "c".repeat(200_000))).unwrap(), 400_001);
        });
    }
}
