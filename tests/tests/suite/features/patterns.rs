use super::{messages, read};

super::under_each_algorithm! {
    [conditions, mode_actions]

    #[test]
    fn a_condition_is_not_part_of_the_token() {
        assert_eq!(read!(conditions, "1..2 1.5 1.max 1."), "int(1) .. int(2) float(1.5) int(1) . name(max) float(1.)");
        assert_eq!(read!(conditions, "a : b c:"), "label(a) : name(b) label(c) :");
    }

    #[test]
    fn a_caret_matches_after_any_line_end() {
        assert_eq!(read!(conditions, "#a #b\n#c\r\n#d\n #e"), "directive(#a) # name(b) directive(#c) directive(#d) # name(e)");
        assert_eq!(read!(conditions, "\u{feff}#a"), "directive(#a)");
    }

    #[test]
    fn a_lazy_token_ends_at_its_first_end() {
        assert_eq!(read!(conditions, "/**/ a /*\n***/ */"), "comment(4) name(a) comment(7) * /");
    }

    /// Either would take hours if each token read the rest again.
    #[test]
    fn failed_looks_ahead_are_not_repeated() {
        assert_eq!(conditions::parse(&"/* ".repeat(100_000)).unwrap().len(), 399_999);
        let word = "a".repeat(300_000) + &" ".repeat(300_000);
        assert_eq!(conditions::parse(&word).unwrap().len(), 300_006);
    }

    #[test]
    fn actions_change_modes() {
        assert_eq!(read!(mode_actions, "<a <<b c=d e> f !g <h; i"), "<a|b c:d e|f|raw(g <h)|i");
    }

    #[test]
    fn recovery_follows_the_modes() {
        let recovered = mode_actions::recover("a ; !B <C; d");
        assert_eq!(messages(&recovered), ["1:3: unexpected ';'"]);
        assert_eq!(recovered.value.unwrap(), "a|raw(B <C)|d");
    }
}
