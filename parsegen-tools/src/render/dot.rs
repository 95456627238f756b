//! Quoting for Graphviz.

/// Graphviz refuses very long strings, and nobody reads one in a picture.
const LONGEST: usize = 200;

/// `text`, for use between double quotes.
pub fn escape(text: &str) -> String {
    let mut characters = text.chars();
    let mut escaped = String::new();
    for character in characters.by_ref().take(LONGEST) {
        match character {
            '"' | '\\' => escaped.extend(['\\', character]),
            // Graphviz reads HTML entities in plain strings too.
            '&' => escaped += "&amp;",
            _ if character.is_control() => {
                escaped += &character.escape_default().to_string().replace('\\', r"\\");
            }
            _ => escaped.push(character),
        }
    }
    if characters.next().is_some() {
        escaped.push('…');
    }
    escaped
}

#[cfg(test)]
mod tests {
    #[test]
    fn quotes_entities_and_line_breaks_are_shown_as_written() {
        insta::assert_snapshot!(super::escape("\"&lt;\"\n"), @r#"\"&amp;lt;\"\\n"#);
    }
}
