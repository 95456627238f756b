//! Columns for people, and quoting for Graphviz and HTML.

use std::fmt::Write;

use parsegen_core::grammar::{Grammar, TokenId};
use unicode_width::UnicodeWidthStr;

pub fn token_names(grammar: &Grammar, tokens: impl IntoIterator<Item = TokenId>) -> Vec<&str> {
    tokens
        .into_iter()
        .map(|it| grammar.tokens[it].name.as_str())
        .collect()
}

/// Rows with their columns lined up, and a rule under the first.
pub fn grid(rows: &[Vec<String>]) -> String {
    let mut widths = vec![0; rows.first().map_or(0, Vec::len)];
    for row in rows {
        widths
            .iter_mut()
            .zip(row)
            .for_each(|(width, cell)| *width = cell.width().max(*width));
    }
    let rule: Vec<_> = widths.iter().map(|&width| "─".repeat(width)).collect();
    let mut text = String::new();
    for row in rows
        .iter()
        .take(1)
        .chain([&rule])
        .chain(rows.iter().skip(1))
    {
        let line: String = row
            .iter()
            .zip(&widths)
            .map(|(cell, width)| format!("{cell}{}", " ".repeat(width + 2 - cell.width())))
            .collect();
        _ = writeln!(text, "{}", line.trim_end());
    }
    text
}

/// For inside a Graphviz string. Graphviz reads HTML entities there too.
pub fn dot_escape(text: &str) -> String {
    // It refuses very long strings, and nobody reads one in a picture.
    const LONGEST: usize = 200;
    let mut escaped = String::new();
    for character in text.chars().take(LONGEST) {
        match character {
            '"' | '\\' => escaped.extend(['\\', character]),
            '&' => escaped += "&amp;",
            _ if character.is_control() => {
                escaped += &character.escape_default().to_string().replace('\\', "\\\\")
            }
            _ => escaped.push(character),
        }
    }
    escaped
        + if text.chars().nth(LONGEST).is_some() {
            "…"
        } else {
            ""
        }
}

pub fn html_escape(text: &str) -> String {
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
}
