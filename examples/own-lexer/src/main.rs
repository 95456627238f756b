//! `own-lexer < FILE` numbers the entries of an indented outline.

mod lexer;

use std::process::ExitCode;

mod outline {
    parsegen_runtime::include_parser!("outline");
}

/// `prefix` is the number of the entries' parent, such as `1.2.`.
fn numbered(entries: &[outline::Entry<'_>], prefix: &str) -> String {
    let mut text = String::new();
    for (entry, count) in entries.iter().zip(1..) {
        let number = format!("{prefix}{count}.");
        text += &format!("{number} {}\n", entry.title);
        text += &numbered(&entry.children, &number);
    }
    text
}

fn main() -> std::io::Result<ExitCode> {
    let input = std::io::read_to_string(std::io::stdin())?;
    let input = input.trim_start_matches('\u{feff}');
    match outline::parse(lexer::tokens(input)) {
        Ok(entries) => {
            print!("{}", numbered(&entries, ""));
            Ok(ExitCode::SUCCESS)
        }
        Err(error) => {
            eprint!("{}", error.render(input, "<stdin>"));
            Ok(ExitCode::FAILURE)
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn nests_by_indentation() {
        let entries = outline::parse(lexer::tokens("a\n  b\n    c\n\n  d\ne\n")).unwrap();
        assert_eq!(
            numbered(&entries, ""),
            "1. a\n1.1. b\n1.1.1. c\n1.2. d\n2. e\n"
        );
    }

    #[test]
    fn passes_the_lexers_error_through() {
        let error = outline::parse(lexer::tokens("a\n    b\n  c\n")).unwrap_err();
        assert_eq!(error.lexer_error(), Some(&lexer::Misaligned));
        assert_eq!(error.span().range(), 10..11);
    }
}
