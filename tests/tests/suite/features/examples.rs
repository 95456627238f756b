//! The examples' own grammar files, unedited.

use parsegen_runtime::ErrorKind;

use super::on_small_stack;

#[path = "../../../../examples/json/src/value.rs"]
mod value;

super::under_each_algorithm! {
    [calc, json]

    #[test]
    fn calc_computes() {
        let inputs = ["1 + 2 * 3", "(1 + 2) * 3", "10 - 4 - 3", "-2 ^ 2", "2 ^ 3 ^ 2", "7 % 4 - -1", "100 / 10 / 5"];
        assert_eq!(inputs.map(|it| calc::parse(it).unwrap()), [7, 9, 3, -4, 512, 4, 2]);
    }

    #[test]
    fn calc_locates_its_errors() {
        let failure = |input| calc::parse(input).map_err(|it| (it.kind(), it.span().range())).unwrap_err();
        assert_eq!(failure("1 + 4 / 0 + 2"), (ErrorKind::User, 4..9));
        assert_eq!(failure("1 + 9223372036854775807"), (ErrorKind::User, 0..23));
        assert_eq!(failure("1 + 9223372036854775808"), (ErrorKind::InvalidValue, 4..23));
        assert_eq!(failure("1 +  "), (ErrorKind::UnexpectedEnd, 5..5));
        assert_eq!(calc::parse("(1 2").unwrap_err().expected(), ["+", "-", "*", "/", "%", "^", ")"]);
    }

    #[test]
    fn errors_go_into_any_error_type() {
        let boxed = || -> Result<i64, Box<dyn std::error::Error>> { Ok(calc::parse("")?) };
        let any = || -> anyhow::Result<i64> { Ok(calc::parse("")?) };
        assert_eq!(boxed().unwrap_err().to_string(), "1:1: unexpected end of input, expected number, '-' or '('");
        assert_eq!(any().unwrap_err().to_string(), boxed().unwrap_err().to_string());
    }

    #[test]
    fn endless_nesting_is_an_error_and_not_a_crash() {
        on_small_stack(|| {
            assert_eq!(calc::parse(&"(".repeat(1_100_000)).unwrap_err().kind(), ErrorKind::TooDeep);
            assert_eq!(calc::parse(&format!("{}1{}", "(-".repeat(500), ")".repeat(500))), Ok(1));
            assert_eq!(json::parse(&"[{\"a\":".repeat(100_000)).unwrap_err().kind(), ErrorKind::TooDeep);
        });
    }

    #[test]
    fn json_reads_values() {
        let text = r#"{"a":[1,-2.5e+3,true,null,{}],"b\n":"😀"}"#;
        assert_eq!(json::parse(&text.replace(',', " ,\r\n").replace('😀', r"\ud83d\ude00")).unwrap().to_string(), text);
    }

    #[test]
    fn json_is_strict() {
        let wrong = ["", "[1,]", "{\"a\":1,}", "01", "1.", ".5", "+1", "1e", "'a'", "\"\t\"", r#""\x""#, r#""\udc00""#, "[1] 2", "nul", "{a:1}", "\u{c}1", "NaN"];
        assert_eq!(wrong.iter().find(|it| json::parse(it).is_ok()), None);
    }
}
