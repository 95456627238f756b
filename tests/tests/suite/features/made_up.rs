use super::messages;

super::under_each_algorithm! {
    [made_up]

    #[test]
    fn a_token_gets_the_value_of_its_shortest_text() {
        for (input, value) in [("let = 1;", "aa=1"), ("let ab = ;", "ab=0"), ("tag ;", "(\"#A\", 3)"), ("char ;", "?")] {
            let recovered = made_up::recover(input);
            assert_eq!((recovered.errors.len(), recovered.value.unwrap()), (1, vec![value.to_owned()]));
        }
    }

    #[test]
    fn so_does_one_whose_own_text_has_no_value() {
        let recovered = made_up::recover("let ab = 99999999999999999999;");
        assert_eq!((recovered.errors.len(), recovered.value.unwrap()), (1, vec!["ab=0".to_owned()]));
    }

    #[test]
    fn what_is_open_is_completed() {
        let recovered = made_up::recover(&format!("let ab = {}", "(".repeat(2_000)));
        assert_eq!((recovered.errors.len(), recovered.value.unwrap()), (1, vec!["ab=0".to_owned()]));
    }

    #[test]
    fn an_action_that_fails_on_a_made_up_value_is_no_second_error() {
        let recovered = made_up::recover("let ab = 1 / ; let cd = ;");
        assert_eq!(messages(&recovered), ["1:14: missing NUM", "1:25: missing NUM"]);
        assert_eq!(recovered.value, None);
    }

    #[test]
    fn a_message_is_for_every_error_in_its_place() {
        for (input, message) in [
            ("tag #A; let xyz (", "a `let` needs '=' before its value"),
            ("let xyz", "a `let` needs '=' before its value"),
            ("const xyz ;", "so does a `const`"),
            ("const ab = 1 / ((2) / 3;", "a \"(\" is still open"),
            ("let ab = 1 let", "unexpected 'let', expected ';' or '/'"),
        ] {
            let error = made_up::parse(input).unwrap_err();
            assert_eq!(error.message(), message);
            assert_eq!(made_up::recover(input).errors[0].message() == message, !message.starts_with("unexpected"));
        }
    }
}
