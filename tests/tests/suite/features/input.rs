//! The built-in lexer, `%extern` and `push`.

use std::collections::HashSet;

use logos::Logos;
use parsegen_runtime::ErrorKind;

use super::on_small_stack;

#[derive(Logos, Debug)]
#[logos(skip " +")]
pub enum Tok<'a> {
    #[regex("[0-9]+", |it| it.slice().parse().ok())]
    Num(u8),
    #[regex("[a-z]+")]
    Name(&'a str),
    #[token("+")]
    Plus,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[token("at")]
    At,
    #[token("~")]
    Unmapped,
}

#[derive(Debug)]
pub struct Node<'a, T>(pub &'a T);

super::under_each_algorithm! {
    [lexing, scanning, bytes, external]

    #[test]
    fn the_longest_match_wins_then_a_literal_then_the_earlier_regex() {
        assert_eq!(lexing::parse("iffy; if x; ab1; @ab; 1fh;").unwrap(), ["name iffy", "if name x", "name ab1", "late @ab", "hex 1fh"]);
    }

    #[test]
    fn literals_match_in_any_case() {
        assert_eq!(lexing::parse("SeLeCt a; IF b;").unwrap(), ["select name a", "if name b"]);
    }

    #[test]
    fn a_soft_keyword_is_a_name_only_where_it_is_not_expected() {
        assert_eq!(lexing::parse("get get; if set; set set =; set =;").unwrap(), ["getter get", "if name set", "setter true", "setter false"]);
        assert_eq!(lexing::parse("get;").unwrap_err().expected(), ["name"]);
        assert_eq!(lexing::recover("get get if set;").value.unwrap(), ["getter get", "if name set"]);
    }

    #[test]
    fn modes_nest() {
        assert_eq!(lexing::parse(r#""a // {  "b{c}" } d";"#).unwrap(), ["a // <b<name c>> d"]);
    }

    #[test]
    fn two_comments_are_two() {
        assert_eq!(lexing::parse("/* a */ x; /** b **/").unwrap(), ["name x"]);
    }

    #[test]
    fn columns_count_characters() {
        assert_eq!(lexing::parse("a;\r\n éé $").unwrap_err().to_string(), "2:5: unexpected character '$', expected ';'");
    }

    #[test]
    fn many_comments_and_huge_tokens_take_no_stack() {
        on_small_stack(|| {
            assert_eq!(lexing::parse(&"/**/".repeat(1_000_000)).unwrap().len(), 0);
            assert_eq!(lexing::parse(&format!("\"{}\";", "aé".repeat(3_400_000))).unwrap()[0].len(), 10_200_000);
        });
    }

    #[test]
    fn a_typedef_changes_how_the_very_next_token_is_read() {
        let read = scanning::parse("T * x; typedef int T;T * x;", &mut HashSet::from(["int"])).unwrap();
        assert_eq!(read, ["T times x", "type T", "pointer to T"]);
    }

    #[test]
    fn tokens_read_ahead_for_a_repair_are_chosen_again() {
        let recovered = scanning::recover("a * b typedef int T; T * x;", &mut HashSet::from(["int"]));
        assert_eq!((recovered.value.unwrap()[2].as_str(), recovered.errors.len()), ("pointer to T", 1));
    }

    #[test]
    fn actions_take_more_input() {
        let parse = |input| scanning::parse(input, &mut HashSet::new()).map_err(|it| it.to_string());
        assert_eq!(parse("/* a /* b */ c */ 3:; ;;").unwrap(), ["[; ;]"]);
        assert_eq!(parse(" /* a /* b */").unwrap_err(), "1:2: this comment is never closed");
        assert!(parse("1:é;").unwrap_err().contains("splits a character"));
        assert!(parse("9:a").unwrap_err().contains("goes past the input"));
    }

    #[test]
    fn bytes_need_not_be_text() {
        assert_eq!(bytes::parse(b"\xFF\xFE <\x80\n> \xC3\xA9<> 513").unwrap(), (vec![&b"<\x80\n>"[..], b"<>"], 513));
        assert!(bytes::parse(b"\xFF\xFE \x80").unwrap_err().to_string().starts_with("1:4: unexpected byte 0x80"));
    }

    fn sum(input: &str) -> Result<u32, parsegen_runtime::ParseError<&'static str>> {
        external::parse(Tok::lexer(input).spanned(), &[10, 20], &mut |_| {})
    }

    #[test]
    fn extern_tokens_with_an_arena_and_a_callback() {
        let (arena, mut names) = ([1.5, 2.5], Vec::new());
        let total = external::parse(Tok::lexer("1 + (at 1 x + at 0 at)").spanned(), &arena, &mut |name| names.push(name.to_owned()));
        assert_eq!((total.unwrap(), names), (5.0, vec!["x".into(), "at".into()]));
        assert!(std::ptr::eq(external::parse_node(Tok::lexer("at 1 y").spanned(), &arena, &mut |_| {}).unwrap().0, &arena[1]));
    }

    #[test]
    fn extern_errors_have_byte_offsets() {
        assert_eq!(sum("1 + ~").unwrap_err().to_string(), "byte 4: unexpected token, expected number, '(' or 'at'");
        assert_eq!(sum("1 + 999").unwrap_err().lexer_error::<()>(), Some(&()));
        assert_eq!(sum("at 2 x").unwrap_err().user_error(), Some(&"no such slot"));
        let error = sum("(1 + (2) ").unwrap_err();
        assert_eq!((error.span().range(), error.unclosed_bracket().unwrap().range()), (8..8, 0..1));
    }

    #[test]
    fn max_depth_is_a_limit() {
        let nested = |depth| format!("{}1{}", "(".repeat(depth), ")".repeat(depth));
        assert_eq!(sum(&nested(30)).unwrap(), 1);
        assert_eq!(sum(&nested(200)).unwrap_err().kind(), ErrorKind::TooDeep);
    }

    #[test]
    fn a_reduction_that_needs_no_token_does_not_ask_for_one() {
        let log = std::cell::RefCell::new(String::new());
        let tokens = Tok::lexer("at 0 x + 1").spanned().inspect(|_| log.borrow_mut().push('t'));
        external::parse(tokens, &[0], &mut |_| log.borrow_mut().push('a')).unwrap();
        assert_eq!(*log.borrow(), "tttatt");
    }

    #[test]
    fn a_push_parser_is_kept_between_calls_and_survives_a_wrong_token() {
        let mut quiet = |_: &str| {};
        let mut parser: external::push::Parser<'_, '_, u32, _> = external::push();
        parser.feed(Tok::Open, 0..1, &[], &mut quiet).unwrap();
        parser.feed(Tok::Num(4), 1..2, &[], &mut quiet).unwrap();
        assert_eq!(parser.expected(), ["+", ")"]);
        assert_eq!(parser.feed(Tok::Open, 2..3, &[], &mut quiet).unwrap_err().expected(), ["+", ")"]);
        parser.feed(Tok::Close, 2..3, &[], &mut quiet).unwrap();
        assert_eq!(parser.finish(&[], &mut quiet).unwrap(), 4);
    }

    #[test]
    fn a_push_parser_stops_when_an_action_fails() {
        let mut quiet = |_: &str| {};
        let mut parser = external::push_node::<u32, _>();
        let kinds = [Tok::At, Tok::Num(9), Tok::Name("x"), Tok::Plus].map(|it| parser.feed(it, 0..1, &[], &mut quiet).err().map(|it| it.kind()));
        assert_eq!(kinds, [None, None, Some(ErrorKind::User), Some(ErrorKind::Stopped)]);
    }
}
