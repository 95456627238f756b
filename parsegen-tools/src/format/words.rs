//! A file as a row of words, each with the comments before it and with where it is to go.

use std::ops::{Index, IndexMut, Range};

use parsegen_core::source::Loc;
use parsegen_core::syntax::{Token, TokenKind};

/// Lines are joined only while they stay within this.
pub const WIDTH: usize = 100;
pub const INDENT: usize = 4;

pub struct Words<'a> {
    all: Vec<Word<'a>>,
}

/// A token, or code with its delimiters. The last one is the empty end of the file.
pub struct Word<'a> {
    pub kind: TokenKind,
    pub start: usize,
    pub piece: Piece<'a>,
    /// Those between the word before and this one.
    pub comments: Vec<Comment<'a>>,
    pub spacing: Spacing,
    /// Where it and its comments go if they start a line.
    pub indent: usize,
    /// For the comments before a closer, which belong to what it closes.
    pub comment_indent: Option<usize>,
}

pub struct Comment<'a> {
    /// Bison also passes over `#line` and commas.
    pub kind: TokenKind,
    pub piece: Piece<'a>,
}

/// Text that is kept as it is, and the blanks that the author put before it.
#[derive(Clone, Copy)]
pub struct Piece<'a> {
    pub blanks: &'a str,
    pub text: &'a str,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Spacing {
    Tight,
    Space,
    /// Spaces up to this column, and at least one.
    Column(usize),
    Line(EmptyLine),
}

/// Whether one goes before a line.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum EmptyLine {
    Never,
    AsWritten,
    Always,
}

impl Piece<'_> {
    pub fn starts_line(&self) -> bool {
        self.blanks.contains('\n')
    }

    pub fn follows_empty_line(&self) -> bool {
        self.blanks.matches('\n').nth(1).is_some()
    }

    pub fn is_multi_line(&self) -> bool {
        self.text.contains('\n')
    }
}

impl Word<'_> {
    pub fn is(&self, sign: &str) -> bool {
        self.kind == TokenKind::Punctuation && self.piece.text == sign
    }

    pub fn touches_previous(&self) -> bool {
        self.comments.is_empty() && self.piece.blanks.is_empty()
    }

    pub fn start_line(&mut self, indent: usize, empty_line: EmptyLine) {
        self.indent = indent;
        self.spacing = Spacing::Line(empty_line);
    }
}

impl<'a> Words<'a> {
    /// They start out spaced as within one line.
    pub fn new(text: &'a str, mut tokens: &[Token]) -> Self {
        let mut all: Vec<Word<'a>> = Vec::new();
        let mut comments = Vec::new();
        let mut done = 0;
        while !tokens.is_empty() {
            let (kind, count) = first_word(text, tokens);
            let loc = tokens[0].loc.to(tokens[count - 1].loc);
            tokens = &tokens[count..];
            if kind == TokenKind::Blank {
                continue;
            }
            let piece = Piece {
                blanks: &text[done..loc.start],
                text: &text[loc.range()],
            };
            done = loc.end;
            if kind.is_trivia() {
                comments.push(Comment { kind, piece });
                continue;
            }
            let mut word = Word {
                kind,
                start: loc.start,
                piece,
                comments: std::mem::take(&mut comments),
                spacing: Spacing::Space,
                indent: INDENT,
                comment_indent: None,
            };
            if all.last().is_some_and(|last| belong_together(last, &word)) {
                word.spacing = Spacing::Tight;
            }
            all.push(word);
        }
        all.push(Word {
            kind: TokenKind::End,
            start: text.len(),
            piece: Piece {
                blanks: &text[done..],
                text: "",
            },
            comments,
            spacing: Spacing::Line(EmptyLine::Never),
            indent: 0,
            comment_indent: None,
        });
        Self { all }
    }

    pub fn all(&self) -> &[Word<'a>] {
        &self.all
    }

    /// Those that start within `loc`.
    pub fn within(&self, loc: Loc) -> Range<usize> {
        let first_from = |offset| self.all.partition_point(|word| word.start < offset);
        first_from(loc.start)..first_from(loc.end)
    }

    /// Leaves the author's line breaks between these words, where a space would do as well.
    pub fn keep_breaks(&mut self, range: Range<usize>) {
        for word in self.all[range].iter_mut().skip(1) {
            if word.spacing == Spacing::Space && word.piece.starts_line() {
                word.spacing = Spacing::Line(EmptyLine::Never);
            }
        }
    }

    /// Sets where these words go if they come to start a line.
    pub fn indent(&mut self, range: Range<usize>, indent: usize) {
        for word in &mut self.all[range] {
            word.indent = indent;
        }
    }
}

impl<'a> Index<usize> for Words<'a> {
    type Output = Word<'a>;

    fn index(&self, index: usize) -> &Word<'a> {
        &self.all[index]
    }
}

impl IndexMut<usize> for Words<'_> {
    fn index_mut(&mut self, index: usize) -> &mut Self::Output {
        &mut self.all[index]
    }
}

/// Its kind, and how many of `tokens` it takes.
fn first_word(text: &str, tokens: &[Token]) -> (TokenKind, usize) {
    let text_of = |index: usize| tokens.get(index).map(|token| &text[token.loc.range()]);
    let has_code = tokens
        .get(1)
        .is_some_and(|next| next.kind == TokenKind::Code);
    match (tokens[0].kind, text_of(0), text_of(1)) {
        (TokenKind::Punctuation, Some("{" | "<" | "%{"), _) if has_code => (TokenKind::Code, 3),
        (TokenKind::Punctuation, Some("{"), Some("}"))
        | (TokenKind::Punctuation, Some("<"), Some(">"))
        | (TokenKind::Punctuation, Some("%{"), Some("%}")) => (TokenKind::Code, 2),
        (kind, ..) => (kind, 1),
    }
}

fn belong_together(first: &Word<'_>, second: &Word<'_>) -> bool {
    // With a space between them, a name and a `(` are a symbol and a group.
    let is_call = first.kind == TokenKind::Name && second.is("(") && second.touches_previous();
    is_call
        || ["(", "[", "%?"].iter().any(|sign| first.is(sign))
        || ["?", "*", "+", ",", ")", "[", "]"]
            .iter()
            .any(|sign| second.is(sign))
}
