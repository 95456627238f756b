//! A token, and the ways to spell it.

use super::precedence::Precedence;
use super::symbol::TokenId;
use crate::source::Loc;

#[derive(Clone, Debug)]
pub struct Token {
    /// Its name; `'text'` for a literal that has none; `$end`.
    pub name: String,
    /// What `expected()` says: the alias, else the literal text, else the name.
    pub display: String,
    /// The text of a literal, named or not.
    pub literal: Option<String>,
    pub precedence: Option<Precedence>,
    /// The token that this soft keyword becomes where it is not expected.
    pub fallback: Option<TokenId>,
    /// Its declaration, else its first use.
    pub loc: Loc,
}

impl Token {
    /// The token as a grammar file would write it.
    pub fn spelling(&self) -> String {
        match self.unnamed_literal() {
            Some(text) => quoted(text),
            None => self.name.clone(),
        }
    }

    /// An upper-case identifier for it, such as `IF` or `LT_EQ`. Two tokens may get the same one.
    pub fn constant(&self) -> String {
        const MOST_CHARACTERS: usize = 60;
        let text = self
            .unnamed_literal()
            .unwrap_or(self.name.trim_start_matches('$'));
        let mut spelled = String::new();
        for character in text.chars().take(MOST_CHARACTERS) {
            match punctuation_name(character) {
                Some(name) => spelled += &format!("_{name}_"),
                None if character.is_ascii_alphanumeric() => {
                    spelled.push(character.to_ascii_uppercase())
                }
                None => spelled.push('_'),
            }
        }
        let spelled = spelled.replace("__", "_");
        let name = spelled.trim_matches('_');
        if name.starts_with(|first: char| first.is_ascii_alphabetic()) {
            name.into()
        } else {
            format!("T{name}")
        }
    }

    pub fn unnamed_literal(&self) -> Option<&str> {
        let is_unnamed = self.name.starts_with(['\'', '"']);
        self.literal.as_deref().filter(|_| is_unnamed)
    }
}

fn punctuation_name(character: char) -> Option<&'static str> {
    Some(match character {
        '!' => "BANG",
        '"' => "QUOTE",
        '#' => "HASH",
        '$' => "DOLLAR",
        '%' => "PERCENT",
        '&' => "AMP",
        '\'' => "TICK",
        '(' => "LPAREN",
        ')' => "RPAREN",
        '*' => "STAR",
        '+' => "PLUS",
        ',' => "COMMA",
        '-' => "MINUS",
        '.' => "DOT",
        '/' => "SLASH",
        ':' => "COLON",
        ';' => "SEMI",
        '<' => "LT",
        '=' => "EQ",
        '>' => "GT",
        '?' => "QUESTION",
        '@' => "AT",
        '[' => "LBRACKET",
        '\\' => "BACKSLASH",
        ']' => "RBRACKET",
        '^' => "CARET",
        '`' => "BACKTICK",
        '{' => "LBRACE",
        '|' => "PIPE",
        '}' => "RBRACE",
        '~' => "TILDE",
        '\n' => "NEWLINE",
        _ => return None,
    })
}

/// A literal that reads back as `text`: one character in single quotes, more in double.
pub fn quoted(text: &str) -> String {
    let quote = if text.chars().count() == 1 { '\'' } else { '"' };
    let mut literal = String::from(quote);
    for character in text.chars() {
        if character == quote || character == '\\' || character.is_control() {
            literal.extend(character.escape_default());
        } else {
            literal.push(character);
        }
    }
    literal.push(quote);
    literal
}

#[cfg(test)]
mod tests {
    use insta::assert_snapshot;

    use crate::grammar::testing::{grammar, lines};

    #[test]
    fn spellings_and_constants() {
        let grammar = grammar(r#"%token IF "if" %% s : IF "<=" '\'' "2d" ;"#);
        let tokens = grammar.tokens.iter();
        let shown = tokens.map(|token| format!("{} {}", token.spelling(), token.constant()));
        assert_snapshot!(lines(shown), @r#"
        $end END
        error ERROR
        $invalid INVALID
        IF IF
        "<=" LT_EQ
        '\'' TICK
        "2d" T2D
        "#);
    }
}
