//! Which comments go with a node.
//!
//! Of those between two tokens, the ones that start on the line of the first trail it, and the
//! others lead the second.

use super::node::Node;
use super::shape::Place;
use crate::Span;
use crate::scanner::Text;

impl<K, T: Text + ?Sized> Node<'_, K, T> {
    /// Whether it is trivia that has more than blanks.
    pub fn is_comment(self) -> bool {
        self.is_trivia() && !without_blanks(self.nodes.text.as_ref(), self.span()).is_empty()
    }

    /// The comments just before its first token, but for those on the line of the token before.
    pub fn leading_comments(self) -> impl Iterator<Item = Self> {
        let end = if self.has_tokens() {
            self.place
        } else {
            Place::ROOT
        };
        let previous = self
            .between(Place::ROOT, end)
            .rfind(|node| node.is_written_token());
        let mut is_own = previous.is_none();
        let gap = self.between(previous.map_or(Place::ROOT, |token| token.place), end);
        gap.filter(|node| node.is_trivia()).filter(move |trivia| {
            let leads = is_own && trivia.is_comment();
            is_own |= trivia.has_line_break();
            leads
        })
    }

    /// The comments just after its last token that start on that token's line.
    pub fn trailing_comments(self) -> impl Iterator<Item = Self> {
        let rest = self.between(
            self.shape().after(self.place),
            self.shape().after(Place::ROOT),
        );
        let mut is_own = self.has_tokens();
        let on_line = rest.take_while(move |node| {
            let trails = is_own && !node.is_written_token();
            is_own &= !(node.is_trivia() && node.has_line_break());
            trails
        });
        on_line.filter(|node| node.is_comment())
    }

    fn has_tokens(self) -> bool {
        !self.is_trivia() && !self.span().is_empty()
    }

    fn is_written_token(self) -> bool {
        self.is_token() && !self.span().is_empty()
    }

    fn has_line_break(self) -> bool {
        self.text()
            .as_ref()
            .iter()
            .any(|byte| matches!(byte, b'\n' | b'\r'))
    }
}

/// `span` less the white space, and any byte-order mark, at its ends.
pub fn without_blanks(text: &[u8], span: Span) -> Span {
    let is_blank = |character: char| character.is_whitespace() || character == '\u{feff}';
    let Some(bytes) = text.get(span.range()) else {
        return span;
    };
    let (before, len) = match core::str::from_utf8(bytes) {
        Ok(text) => {
            let rest = text.trim_start_matches(is_blank);
            (
                text.len() - rest.len(),
                rest.trim_end_matches(is_blank).len(),
            )
        }
        Err(_) => (
            bytes.len() - bytes.trim_ascii_start().len(),
            bytes.trim_ascii().len(),
        ),
    };
    Span::new(span.start + before, span.start + before + len)
}
