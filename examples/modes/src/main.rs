//! `modes '"1 + 2 = ${ 1 + 2 }"'` prints `1 + 2 = 3`.

use std::process::ExitCode;

mod template {
    parsegen_runtime::include_parser!("template");
}

fn main() -> ExitCode {
    let input = std::env::args_os().nth(1).unwrap_or_default();
    let input = input.to_string_lossy();
    match template::parse(&input) {
        Ok(text) => {
            println!("{text}");
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprint!("{}", error.render(&*input, "<argument>"));
            ExitCode::FAILURE
        }
    }
}

#[test]
fn strings_and_expressions_nest() {
    let text = template::parse(r#""1 + 2 = ${ 1 + 2 }, ${ "in \"${4}\" $" }}""#).unwrap();
    assert_eq!(text, r#"1 + 2 = 3, in "4" $}"#);
}
