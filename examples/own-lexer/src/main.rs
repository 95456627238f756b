//! `own-lexer < FILE` computes a sum, after lines such as `x = 1 + 2` that define macros.

mod lexer;

use std::process::ExitCode;

mod sums {
    parsegen_runtime::include_parser!("sums");
}

fn main() -> std::io::Result<ExitCode> {
    let input = std::io::read_to_string(std::io::stdin())?;
    let input = input.trim_start_matches('\u{feff}');
    match sums::parse(lexer::tokens(input)) {
        Ok(value) => {
            println!("{value}");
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
    fn a_macro_is_its_tokens_and_not_their_value() {
        let tokens = lexer::tokens("x = 1 + 2\ny = (x)\nx * y");
        assert_eq!(sums::parse(tokens).unwrap(), 7.0);
    }

    #[test]
    fn passes_the_lexers_error_through() {
        let error = sums::parse(lexer::tokens("x = 1\nx + y")).unwrap_err();
        assert_eq!(error.lexer_error(), Some(&lexer::Refusal::Undefined));
        assert_eq!(error.span().range(), 10..11);
    }
}
