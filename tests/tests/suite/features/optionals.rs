use parsegen_runtime::Span;

super::under_each_algorithm! {
    [optionals]

    #[test]
    fn an_inlined_optional_has_the_value_and_span_that_it_would_have_had() {
        for rest in ["  ( )", " 7  ( )", "  a b ( )", " 7 a  ( )"] {
            let inlined = format!("<{rest}");
            let plain = format!(">{rest}");
            assert_eq!(optionals::parse(&inlined).unwrap(), optionals::parse(&plain).unwrap());
        }
        let (number, words, [_, span, ..]) = optionals::parse("< 7 a b ()").unwrap();
        assert_eq!((number, words, span), (Some(7), vec!["a", "b"], Span::new(4, 7)));
        let (number, words, _) = optionals::parse("< ()").unwrap();
        assert_eq!((number, words), (None, vec![]));
    }

    #[test]
    fn its_rival_is_still_parsed() {
        let (_, words, _) = optionals::parse("< (!").unwrap();
        assert_eq!(words, ["rival"]);
    }
}
