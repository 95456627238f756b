//! The formatter, on whole and on broken text.

use jsonc::syntax;

fn format(text: &str) -> String {
    jsonc::format(&syntax::tree(text))
}

const SETTINGS: &str = r#"// Settings.
{
  "size": 14, // in points
  "rulers": [80, 120],

  /* Not yet used. */
  "plugins": [
    {
      "name": /* sic */ "spel",
      "options": {}
    },
  ]
}
// The end.
"#;

#[test]
fn comments_stay_where_they_were() {
    let messy = "// Settings.\n{\"size\":14,   // in points\n\t\"rulers\" : [ 80,\n120 ],\n\n\n/* Not yet used. */\n\
        \"plugins\":[{\"name\":/* sic */\"spel\",\"options\":{\n}},]}\n// The end.";
    assert_eq!(format(messy), SETTINGS);
    assert_eq!(format(SETTINGS), SETTINGS);
}

#[test]
fn line_ends_and_a_byte_order_mark_stay() {
    let windows = format!("\u{feff}{}", SETTINGS.replace('\n', "\r\n"));
    assert_eq!(format(&windows), windows);
}

#[test]
fn broken_parts_are_left_alone() {
    assert_eq!(
        format("{\"a\":1   \"b\":  ?? 2,\"c\":[1,2]}"),
        "{\n  \"a\": 1   \"b\":  ?? 2,\n  \"c\": [1, 2]\n}\n"
    );
}

#[test]
fn only_blanks_ever_change() {
    let without_blanks = |text: &str| text.replace(char::is_whitespace, "");
    for at in 0..SETTINGS.len() {
        for broken in [
            &SETTINGS[..at],
            &format!("{}{}", &SETTINGS[..at], &SETTINGS[at + 1..]),
        ] {
            assert_eq!(
                without_blanks(&format(broken)),
                without_blanks(broken),
                "{broken}"
            );
        }
    }
}
