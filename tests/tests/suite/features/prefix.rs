use std::convert::Infallible;

use parsegen_runtime::ErrorKind;

super::under_each_algorithm! {
    [calc, prefixes]

    #[test]
    fn it_takes_all_that_fits_and_tells_where_that_ends() {
        assert_eq!(calc::parse_prefix("1 + 2 ) 3").unwrap(), (3, 5));
        assert_eq!(calc::parse_prefix_expr(" 7 8").unwrap(), (7, 2));
        assert_eq!(calc::parse_prefix("2 * 3 €").unwrap(), (6, 5));
        assert_eq!(calc::parse_prefix("4  ").unwrap(), (4, 1));
    }

    #[test]
    fn it_does_not_go_back_to_a_shorter_prefix() {
        assert_eq!(calc::parse_prefix("1 + ;").unwrap_err(), calc::parse("1 + ;").unwrap_err());
        assert!(calc::parse_prefix("").unwrap_err().is_incomplete());
    }

    #[test]
    fn a_bad_value_is_an_error_only_where_its_token_fits() {
        let huge = "9".repeat(30);
        assert_eq!(calc::parse_prefix(&format!("1 {huge}")).unwrap(), (1, 1));
        assert_eq!(calc::parse_prefix(&format!("1 + {huge}")).unwrap_err().kind(), ErrorKind::InvalidValue);
    }

    #[test]
    fn where_nothing_more_could_come_no_token_is_taken() {
        let spanned = |(at, byte): (usize, u8)| (Ok::<_, Infallible>(byte), at..at + 1);
        let mut tokens = b"(aa)(a)a".iter().copied().enumerate().map(spanned);
        assert_eq!(prefixes::parse_prefix_group(&mut tokens).unwrap(), (2, 4));
        assert_eq!(prefixes::parse_prefix_group(&mut tokens).unwrap(), (1, 7));
        assert_eq!(tokens.count(), 1);
    }

    #[test]
    fn the_users_names_win() {
        let tokens = [(Ok::<_, Infallible>(b'a'), 0..1)];
        // This is `parse_NAME` of the start symbol `prefix`.
        assert_eq!(prefixes::parse_prefix(tokens).unwrap(), 'a');
        assert_eq!((prefixes::parse_prefix_prefix(), prefixes::recover()), ("mine", "mine too"));
    }
}
