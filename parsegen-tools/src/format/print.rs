//! Writes words where they are to go, and each comment where it was: on a line of its own, at the
//! end of one, or within one.

use std::ops::Range;

use parsegen_core::syntax::TokenKind;
use unicode_width::UnicodeWidthStr;

use super::words::{EmptyLine, Piece, Spacing, Word, Words};

pub fn file(words: &Words<'_>) -> String {
    let mut printer = Printer::default();
    for word in words.all() {
        printer.word(word);
    }
    printer.text
}

/// Of these words without the first one's comments, if they take one line.
pub fn width(words: &Words<'_>, range: Range<usize>) -> Option<usize> {
    width_at(words, range, 0)
}

/// The same with `column` added, which is where they start.
pub fn width_at(words: &Words<'_>, range: Range<usize>, column: usize) -> Option<usize> {
    let mut printer = Printer {
        text: String::new(),
        column,
    };
    let (first, rest) = words.all()[range].split_first()?;
    printer.write(first.piece.text);
    for word in rest {
        printer.word(word);
    }
    (!printer.text.contains('\n')).then_some(printer.column)
}

/// What the word's comments add to the line before it, if they and the word can stay on that.
pub fn comments_width(word: &Word<'_>) -> Option<usize> {
    let pieces = word.comments.iter().map(|comment| comment.piece);
    let breaks = |piece: Piece<'_>| piece.starts_line() || piece.is_multi_line();
    if pieces.clone().any(breaks) || !word.comments.is_empty() && word.piece.starts_line() {
        return None;
    }
    Some(pieces.map(|piece| 1 + piece.text.width()).sum())
}

#[derive(Default)]
struct Printer {
    text: String,
    column: usize,
}

impl Printer {
    fn word(&mut self, word: &Word<'_>) {
        // An empty line goes before the comments that lead up to the word.
        let mut owes_empty_line = word.spacing == Spacing::Line(EmptyLine::Always);
        for comment in &word.comments {
            let piece = comment.piece;
            if piece.starts_line() || self.text.is_empty() {
                let is_marker = comment.kind == TokenKind::LineMarker;
                let indent = if is_marker {
                    0
                } else {
                    word.comment_indent.unwrap_or(word.indent)
                };
                let is_owed = std::mem::take(&mut owes_empty_line);
                self.start_line(piece, indent, is_owed || piece.follows_empty_line());
            } else if comment.kind != TokenKind::StrayComma {
                self.write(" ");
            }
            self.write(piece.text);
        }

        let (piece, has_comments) = (word.piece, !word.comments.is_empty());
        let leading = word
            .comments
            .iter()
            .find(|comment| comment.piece.starts_line());
        match word.spacing {
            Spacing::Line(empty_line) => {
                let may_have_one = empty_line != EmptyLine::Never || leading.is_some();
                let keeps_one =
                    may_have_one && piece.follows_empty_line() && word.kind != TokenKind::End;
                self.start_line(piece, word.indent, owes_empty_line || keeps_one);
            }
            _ if has_comments && piece.starts_line() => self.start_line(piece, word.indent, false),
            Spacing::Tight if !has_comments => {}
            Spacing::Tight | Spacing::Space => self.write(" "),
            Spacing::Column(column) => self.spaces(column.saturating_sub(self.column).max(1)),
        }
        self.write(piece.text);
    }

    fn start_line(&mut self, piece: Piece<'_>, indent: usize, after_empty_line: bool) {
        if self.text.is_empty() {
            return;
        }
        self.write(if after_empty_line { "\n\n" } else { "\n" });
        match piece.blanks.rsplit_once('\n') {
            // Its later lines do not move, so its first must not.
            Some((_, own)) if piece.is_multi_line() && !piece.text.starts_with("%{") => {
                self.write(own);
            }
            _ => self.spaces(indent),
        }
    }

    fn spaces(&mut self, count: usize) {
        self.write(&" ".repeat(count));
    }

    fn write(&mut self, text: &str) {
        self.text += text;
        self.column = match text.rsplit_once('\n') {
            Some((_, last_line)) => last_line.width(),
            None => self.column + text.width(),
        };
    }
}
