const CORRECT: &str = r#"def f() {
  while (1) {
    g("a", 2, "b");
    do
      3;
    end
  }
  return 4 + 5;
}
def h() {
  6;
}
def k() {
  7;
}
"#;

/// What to replace in the correct text and with what, the one error, and the line of its repair.
const MISTAKES: [(&str, &str, &str, usize); 11] = [
    ("  }\n  return", "  return", "missing '}'", 6),
    ("5;\n}", "5;", "missing '}'", 8),
    ("    end\n", "", "missing 'end'", 5),
    ("  }\n  return", "  }\n  }\n  return", "unexpected '}'", 8),
    ("(1) {", "(1)", "missing '{'", 2),
    ("\"b\");", "\"b\")", "missing ';'", 3),
    ("\"b\");", "\"b);", "unterminated string", 3),
    ("\"a\",", "\"a,", "unterminated string", 3),
    (
        " \"b\");",
        "",
        "unexpected end of line, expected an expression",
        3,
    ),
    (
        "return",
        "retrun",
        "unexpected name 'retrun', did you mean 'return'?",
        8,
    ),
    (
        "while",
        "whlie",
        "unexpected name 'whlie', did you mean 'while'?",
        2,
    ),
];

super::under_each_algorithm! {
    [functions]

    #[test]
    fn one_mistake_is_one_error_at_its_place_and_actions_run_once() {
        for line_end in ["\n", "\r\n"] {
            for (from, to, message, line) in MISTAKES {
                let text = CORRECT.replacen(from, to, 1).replace('\n', line_end);
                let mut log = Vec::new();
                let recovered = functions::recover(&text, &mut log);
                let [error] = &recovered.errors[..] else { panic!("{text}{:?}", recovered.errors) };
                let place = error.repairs()[0].span().start;
                assert_eq!((error.message().as_str(), text[..place].split('\n').count()), (message, line), "{text}");
                assert!(error.render(&text, "f").contains(&format!("--> f:{line}:")), "{text}");

                let first = functions::parse(&text, &mut Vec::new()).unwrap_err();
                assert_eq!((error.span(), error.expected()), (first.span(), first.expected()), "{text}");
                assert_eq!(recovered.value.unwrap().last(), Some(&"k"), "{text}");
                assert!(log.is_sorted_by(|a, b| a < b) && log.ends_with(&[4, 5, 6, 7]), "{text}{log:?}");
            }
        }
    }

    #[test]
    fn a_missing_brace_is_shown_with_its_opener() {
        let text = CORRECT.replacen("5;\n}", "5;", 1);
        let error = &functions::recover(&text, &mut Vec::new()).errors[0];
        assert_eq!(error.to_string(), "8:16: missing '}'");
        assert_eq!(error.render(&text, "f"), "\
error: missing '}'
 --> f:8:16
  |
1 | def f() {
  |         - this is never closed
...
8 |   return 4 + 5;
  |                ^
");
    }

    #[test]
    fn where_many_tokens_would_do_none_is_named() {
        let recovered = functions::recover("def f() { g(1 2); }", &mut Vec::new());
        assert_eq!(recovered.errors[0].message(), "unexpected number '2', expected ')', '+', '-', '*' or ','");
    }

    #[test]
    fn mistakes_on_lines_in_a_row_are_each_reported() {
        let recovered = functions::recover("def f() {\n  g(1)\n  g(2)\n  g(3;\n}", &mut Vec::new());
        let messages: Vec<_> = recovered.errors.iter().map(|error| error.message()).collect();
        assert_eq!(messages, ["missing ';'", "missing ';'", "missing ')'"]);
    }

    #[test]
    fn garbage_still_gives_a_value() {
        const PIECES: [&str; 16] = ["def", "f", "(", ")", "{", "}", ";", "\n", "\n  ", "\"", "1", "+", "do", "end", "retrun", "$"];
        let mut rng = fastrand::Rng::with_seed(0);
        for length in 0..60 {
            let text = Vec::from_iter((0..length).map(|_| PIECES[rng.usize(..PIECES.len())])).join(" ");
            let recovered = functions::recover(&text, &mut Vec::new());
            assert!(recovered.value.is_some(), "{text:?}");
            assert_eq!(recovered.errors.is_empty(), functions::parse(&text, &mut Vec::new()).is_ok(), "{text:?}");
        }
    }
}
