use super::{messages, read};

const BLOCKS: &str = "a\nif b:\n  c\n\n # note\n  if d:\n      e\nf";

super::under_each_algorithm! {
    [layout, line_ends_after, line_ends_needed]

    #[test]
    fn indentation_nests_with_any_line_ends() {
        for end in ["\n", "\r\n", "\r"] {
            assert_eq!(read!(layout, &BLOCKS.replace('\n', end)), "a; b{c; d{e;}} f;");
        }
    }

    #[test]
    fn the_end_closes_the_line_and_its_blocks() {
        assert_eq!(read!(layout, "\u{feff}if a:\n if b:\n  c"), "a{b{c;}}");
        assert_eq!(read!(layout, "\n\na\n\n   "), "a;");
        assert_eq!(read!(layout, "# only this\n"), "");
    }

    #[test]
    fn brackets_and_joining_skips_hide_line_breaks() {
        assert_eq!(read!(layout, "if (a,\nb):\n  [c,\n (\n)] \\\nd\n  e"), "(a,b){[c,()]d; e;}");
    }

    #[test]
    fn a_tab_reaches_the_next_multiple_of_eight() {
        assert_eq!(read!(layout, "if a:\n\tif b:\n\t  c\n\td"), "a{b{c;} d;}");
    }

    #[test]
    fn bad_indentation_is_one_error() {
        for (input, message, value) in [
            ("if a:\n    b\n  c\nd\n", "3:1: this line's indentation matches no enclosing block", "a{b; c;} d;"),
            ("if a:\n\tb\n        c\nd\n", "3:1: this line's indentation mixes tabs and spaces in another way than its block's", "a{b; c;} d;"),
            ("a\n  b\n  c\nd\n", "2:3: unexpected indent", "a; b; c; d;"),
            ("if a:\nb\nc\n", "2:1: missing indent", "a{b;} c;"),
            ("  a\nb\n", "1:3: unexpected indent", "a; b;"),
        ] {
            let recovered = layout::recover(input);
            assert_eq!(messages(&recovered), [message]);
            assert_eq!(layout::parse(input).unwrap_err().span(), recovered.errors[0].span());
            assert_eq!(recovered.value.unwrap(), value);
        }
    }

    #[test]
    fn an_unclosed_bracket_does_not_hide_later_lines() {
        let recovered = layout::recover("a (b\nif c:\n  d\n  e\nf\ng ]\nh\n");
        assert_eq!(messages(&recovered), ["2:1: missing ')'", "6:3: unexpected ']'"]);
        assert_eq!(recovered.value.unwrap(), "a(b); c{d; e;} f; g; h;");
    }

    #[test]
    fn a_line_ends_after_the_listed_tokens() {
        assert_eq!(read!(line_ends_after, "a +\nb\n\n(c)\nd; e /*\n*/ f /**/ + [g\n+ h]"), ["a+b", "c", "d", "e", "f+g+h"]);
        assert_eq!(line_ends_after::parse("a\n+ b").unwrap_err().span().range(), 2..3);
    }

    #[test]
    fn a_line_ends_where_nothing_else_would_do() {
        assert_eq!(read!(line_ends_needed, "a\n+ b\nc\n(d)\n\ne;\nf"), ["a+b", "c(d)", "e", "f"]);
        assert_eq!(line_ends_needed::parse("a b").unwrap_err().span().range(), 2..3);
    }

    #[test]
    fn a_line_end_that_would_not_help_is_given_once() {
        assert_eq!(line_ends_needed::parse("a\n)").unwrap_err().span().range(), 2..3);
        assert_eq!(line_ends_needed::recover("a\n)\nb").errors.len(), 1);
    }
}
