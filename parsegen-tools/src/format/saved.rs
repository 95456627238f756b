//! Makes edits in a file's own bytes, so that all the rest stays as it was saved.

use parsegen_core::diagnostic::Edit;
use parsegen_core::source::{Decoded, Encoding};

/// `edits` are in order, hold ASCII, and are placed in the decoded text with LF line ends.
pub fn apply(bytes: &[u8], edits: &[Edit]) -> Vec<u8> {
    let (encoding, mark) = Encoding::of(bytes);
    let decoded = Decoded::new(bytes);
    let line_end = usual_line_end(&decoded.text);
    let mut walk = Walk {
        decoded: &decoded,
        encoding,
        in_text: 0,
        in_unix_text: 0,
        in_bytes: mark,
    };
    let mut edited = Vec::with_capacity(bytes.len());
    let mut done = 0;
    for edit in edits {
        // Half a character at the end of UTF-16 is counted as a whole one.
        edited.extend(&bytes[done..walk.to(edit.loc.start).min(bytes.len())]);
        for byte in edit.text.replace('\n', line_end).bytes() {
            match encoding {
                Encoding::Utf8 => edited.push(byte),
                Encoding::Utf16Le => edited.extend([byte, 0]),
                Encoding::Utf16Be => edited.extend([0, byte]),
            }
        }
        done = walk.to(edit.loc.end).min(bytes.len());
    }
    edited.extend(&bytes[done..]);
    edited
}

/// The one that `text` has most of.
pub fn usual_line_end(text: &str) -> &'static str {
    let both = text.matches("\r\n").count();
    let [feeds, returns] = ['\n', '\r'].map(|end| text.matches(end).count() - both);
    if feeds >= both.max(returns) {
        "\n"
    } else if both >= returns {
        "\r\n"
    } else {
        "\r"
    }
}

/// One place, in each of the file's three forms.
struct Walk<'a> {
    decoded: &'a Decoded,
    encoding: Encoding,
    in_text: usize,
    in_unix_text: usize,
    in_bytes: usize,
}

impl Walk<'_> {
    /// Goes on to an offset of the text with LF line ends, and gives it in bytes.
    fn to(&mut self, offset: usize) -> usize {
        let text = &self.decoded.text;
        while self.in_unix_text < offset
            && let Some(character) = text[self.in_text..].chars().next()
        {
            let is_guessed = self.decoded.guessed.binary_search(&self.in_text).is_ok();
            self.in_bytes += match self.encoding {
                Encoding::Utf8 if is_guessed => 1,
                Encoding::Utf8 => character.len_utf8(),
                Encoding::Utf16Le | Encoding::Utf16Be => 2 * character.len_utf16(),
            };
            if !text[self.in_text..].starts_with("\r\n") {
                self.in_unix_text += character.len_utf8();
            }
            self.in_text += character.len_utf8();
        }
        self.in_bytes
    }
}
