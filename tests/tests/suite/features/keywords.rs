use std::convert::Infallible;

/// Deep enough that asking the whole stack at every word would not end in a day.
const WORDS: usize = 200_000;

super::under_each_algorithm! {
    [keywords, own_keywords]

    use own_keywords::Word;

    #[test]
    fn a_soft_keyword_does_not_cost_the_stacks_depth() {
        let input = "get ".repeat(WORDS);
        assert_eq!(keywords::parse(&input).unwrap(), WORDS);
        assert_eq!(keywords::recover(&input).value, Some(WORDS));
        assert_eq!(keywords::parse_prefix(&input).unwrap(), (WORDS, input.len() - 1));
    }

    #[test]
    fn nor_does_asking_a_push_parser_what_it_expects() {
        let (mut parser, mut log) = (own_keywords::push(), String::new());
        for at in 0..WORDS / 10 {
            parser.feed(Word::Key("key"), at..at + 1, &mut log).unwrap();
            assert_eq!(parser.expected(), ["ID", "OWNED", "end of input"]);
        }
        assert_eq!(parser.finish(&mut log).unwrap(), WORDS / 10);
    }

    #[test]
    fn a_keyword_that_has_text_keeps_it_as_its_fallback() {
        let words = [Word::Key("KeY"), Word::Id("x"), Word::Set(7), Word::Tag("TaG"), Word::Owned("y".into())];
        let tokens = || words.clone().map(|word| (Ok::<_, Infallible>(word), 0..1));
        let (mut parsed, mut recovered) = (String::new(), String::new());
        own_keywords::parse(tokens(), &mut parsed).unwrap();
        assert!(own_keywords::recover(tokens(), &mut recovered).errors.is_empty());
        assert_eq!([parsed, recovered], ["KeY x set TaG! y! "; 2]);
    }

    #[test]
    fn an_alias_that_two_tokens_share_is_named_once() {
        let error = keywords::parse("= =").unwrap_err();
        assert_eq!((error.message().as_str(), error.expected()), ("unexpected '=', expected a string", &["a string"][..]));
    }

    #[test]
    fn a_clone_of_a_push_parser_goes_its_own_way() {
        let (mut parser, log) = (own_keywords::push(), &mut String::new());
        parser.feed(Word::Id("a"), 0..1, log).unwrap();
        let mut longer = parser.clone();
        longer.feed(Word::Id("b"), 1..2, log).unwrap();
        assert_eq!(format!("{longer:?}"), r#"Parser { expected: ["ID", "OWNED", "end of input"], .. }"#);
        assert_eq!([parser, longer].map(|parser| parser.finish(log).unwrap()), [1, 2]);
    }
}
