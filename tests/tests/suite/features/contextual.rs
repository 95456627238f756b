use super::{messages, read};

super::under_each_algorithm! {
    [contextual]

    #[test]
    fn the_stack_decides_where_the_tables_row_holds_both() {
        assert_eq!(read!(contextual, ": a<b<c>>; = a>>b>c;"), ["a[b[c]]", "more(shift(a, b), c)"]);
    }

    #[test]
    fn a_slash_divides_after_an_operand() {
        let read = read!(contextual, "= a / b / c; = /a b/ / (/c/);");
        assert_eq!(read, ["divide(divide(a, b), c)", "divide(regex(a b), regex(c))"]);
    }

    #[test]
    fn where_it_cannot_stand_it_is_not_declared() {
        let error = contextual::parse(": a<b>>;").unwrap_err();
        assert_eq!((error.span().range(), error.expected()), (6..7, &[";"][..]));
        assert!(contextual::parse("= a").unwrap_err().expected().contains(&">>"));
    }

    #[test]
    fn what_follows_a_repair_is_lexed_for_that_repair() {
        let recovered = contextual::recover("= a; a<b<c>>; = a >> b;");
        assert_eq!(messages(&recovered), ["1:6: missing ':'"]);
        assert_eq!(recovered.value.unwrap(), ["a", "a[b[c]]", "shift(a, b)"]);
    }

    #[test]
    fn a_prefix_is_lexed_alike() {
        assert_eq!(contextual::parse_prefix(": a<b<c>>; >>").unwrap(), (vec!["a[b[c]]".into()], 10));
    }
}
