//! A tree as text, a node a line.

use core::fmt::{Debug, Formatter, Result, Write};

use super::node::Node;
use super::walk::Visit;
use crate::Span;
use crate::scanner::Text;

/// Deeper lines give their depth in place of more indentation, so that the output stays linear.
const MOST_LEVELS: usize = 60;

pub fn write<K, T: Text + ?Sized>(root: Node<'_, K, T>, f: &mut Formatter<'_>) -> Result {
    let mut depth = 0;
    for visit in root.walk() {
        let Visit::Enter(node) = visit else {
            depth -= 1;
            continue;
        };
        write!(f, "{:1$}", "", 2 * depth.min(MOST_LEVELS))?;
        if depth > MOST_LEVELS {
            write!(f, "[{depth}] ")?;
        }
        line(node, f)?;
        f.write_char('\n')?;
        depth += 1;
    }
    Ok(())
}

/// `sum 0..5`, `NUM 0..1 "1"`, `"+" 2..3` or `")" 5..5 missing`.
fn line<K, T: Text + ?Sized>(node: Node<'_, K, T>, f: &mut Formatter<'_>) -> Result {
    let (name, text, Span { start, end }) = (node.name(), node.text().as_ref(), node.span());
    let is_literal =
        node.is_token() && (text == name.as_bytes() || !name.starts_with(char::is_alphabetic));
    if is_literal {
        quoted(name.as_bytes(), f)?;
    } else {
        write!(f, "{}", name.escape_debug())?;
    }
    write!(f, " {start}..{end}")?;
    if node.is_missing() {
        f.write_str(" missing")?;
    } else if node.is_trivia() || node.is_token() && text != name.as_bytes() {
        f.write_char(' ')?;
        quoted(text, f)?;
    }
    Ok(())
}

fn quoted(text: &[u8], f: &mut Formatter<'_>) -> Result {
    f.write_char('"')?;
    for chunk in text.utf8_chunks() {
        for character in chunk.valid().chars() {
            match character {
                '\'' => f.write_char(character)?,
                _ => write!(f, "{}", character.escape_debug())?,
            }
        }
        write!(f, "{}", chunk.invalid().escape_ascii())?;
    }
    f.write_char('"')
}

/// Its line of the tree's outline.
impl<K, T: Text + ?Sized> Debug for Node<'_, K, T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        line(*self, f)
    }
}
