//! What each stretch of a file is, for colouring it.

use std::ops::Range;

use parsegen_core::resolve::{Definition, Occurrence, Role};
use parsegen_core::rust::{self, Kind};
use parsegen_core::source::{FileId, Loc};
use parsegen_core::syntax::{Dialect, Token, TokenKind};

use super::snapshot::{Snapshot, SymbolKind};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    Keyword,
    Comment,
    String,
    Regex,
    Number,
    Name(SymbolKind, Role),
}

/// In order, and none overlaps another. One may take several lines.
pub fn file(snapshot: &Snapshot, file: FileId) -> Vec<(Loc, Class)> {
    let mut plain = Vec::new();
    for &token in &snapshot.ast.tokens[file] {
        plain_classes(snapshot, token, &mut plain);
    }
    let occurrences = snapshot.index.occurrences().iter();
    let in_file = occurrences.filter(|occurrence| occurrence.loc.file == file);
    let mut names = in_file
        .filter_map(|occurrence| name(snapshot, occurrence))
        .peekable();

    // A name lies over what is there, as `{DIGITS}` does in a regex.
    let mut stretches = Vec::new();
    let mut done = 0;
    let mut add = |range: Range<usize>, class| {
        let start = range.start.max(done);
        if start < range.end {
            stretches.push((Loc::new(file, start, range.end), class));
            done = range.end;
        }
    };
    for (range, class) in plain {
        while let Some((name, kind)) = names.next_if(|(name, _)| name.start < range.end) {
            add(range.start..name.start, class);
            add(name, kind);
        }
        add(range, class);
    }
    for (name, kind) in names {
        add(name, kind);
    }
    stretches
}

fn plain_classes(snapshot: &Snapshot, token: Token, found: &mut Vec<(Range<usize>, Class)>) {
    let class = match token.kind {
        TokenKind::Directive | TokenKind::Separator => Class::Keyword,
        TokenKind::Comment | TokenKind::LineMarker => Class::Comment,
        TokenKind::Literal => Class::String,
        TokenKind::Regex => Class::Regex,
        TokenKind::Number => Class::Number,
        TokenKind::Code if snapshot.dialect() == Dialect::Parsegen => {
            for word in rust::tokens(snapshot.text(token.loc)) {
                let range = token.loc.part(word.range()).range();
                found.extend(rust_class(word).map(|class| (range, class)));
            }
            return;
        }
        _ => return,
    };
    found.push((token.loc.range(), class));
}

/// Just enough for an editor that does not know there is Rust in the file.
fn rust_class(word: rust::Token<'_>) -> Option<Class> {
    match word.kind {
        Kind::Comment => Some(Class::Comment),
        Kind::Literal => Some(Class::String),
        Kind::Word if word.text.starts_with(|first: char| first.is_ascii_digit()) => {
            Some(Class::Number)
        }
        Kind::Word if rust::is_keyword(word.text) => Some(Class::Keyword),
        _ => None,
    }
}

/// With its `$` or `@`. A literal stays a string.
fn name(snapshot: &Snapshot, occurrence: &Occurrence) -> Option<(Range<usize>, Class)> {
    let loc = occurrence.loc;
    let text = &snapshot.sources.files[loc.file].text;
    if matches!(occurrence.definition, Definition::Token(_))
        && text[loc.range()].starts_with(['\'', '"'])
    {
        return None;
    }
    Some(if text[..loc.start].ends_with(['$', '@']) {
        (
            loc.start - 1..loc.end,
            Class::Name(SymbolKind::Value, Role::Use),
        )
    } else {
        (
            loc.range(),
            Class::Name(SymbolKind::of(occurrence.definition), occurrence.role),
        )
    })
}
