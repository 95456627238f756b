use std::convert::Infallible;

use super::read;

super::under_each_algorithm! {
    [end_token, own_end_token]

    #[test]
    fn a_rule_reads_the_end() {
        assert_eq!(read!(end_token, "a b\nc"), [2, 1]);
        assert_eq!(read!(end_token, "a b\n"), [2]);
        assert_eq!(read!(end_token, ""), [0; 0]);
    }

    #[test]
    fn recovery_ends_on_it() {
        let recovered = end_token::recover("a ? b\nc ?");
        assert_eq!((recovered.errors.len(), recovered.value), (2, Some(vec![2, 1])));
    }

    #[test]
    fn also_of_the_users_own_tokens() {
        for text in ["x;x", "x;x;"] {
            let tokens = || text.chars().map(|it| (Ok::<_, Infallible>(it), 0..1));
            assert_eq!(own_end_token::parse(tokens()).unwrap(), 2);
            assert_eq!(own_end_token::recover(tokens()).into_result().unwrap(), 2);
            let mut parser = own_end_token::push();
            text.chars().for_each(|token| parser.feed(token, 0..1).unwrap());
            assert_eq!(parser.finish().unwrap(), 2);
        }
    }
}
