//! From a file's bytes to its text.

/// What a file's bytes say, whichever way an editor saved them.
#[derive(Clone, Debug, Default)]
pub struct Decoded {
    /// The text without its byte-order mark.
    pub text: String,
    /// Offsets in `text` of characters that were not Unicode in the file. A stray byte is read as
    /// Windows-1252, which is a guess: fine in a comment, not where it would change the parser.
    pub guessed: Vec<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Encoding {
    Utf8,
    Utf16Le,
    Utf16Be,
}

impl Encoding {
    /// With the length of the byte-order mark. UTF-16 shows by that, or by its zero bytes.
    pub fn of(bytes: &[u8]) -> (Self, usize) {
        match bytes {
            [0xFF, 0xFE, ..] => (Self::Utf16Le, 2),
            [0xFE, 0xFF, ..] => (Self::Utf16Be, 2),
            [1..=0x7F, 0, 1..=0x7F, 0, ..] => (Self::Utf16Le, 0),
            [0, 1..=0x7F, 0, 1..=0x7F, ..] => (Self::Utf16Be, 0),
            [0xEF, 0xBB, 0xBF, ..] => (Self::Utf8, 3),
            _ => (Self::Utf8, 0),
        }
    }
}

impl Decoded {
    /// Line ends stay as they are.
    pub fn new(bytes: &[u8]) -> Self {
        match Encoding::of(bytes) {
            (Encoding::Utf8, mark) => Self::utf8(&bytes[mark..]),
            (Encoding::Utf16Le, mark) => Self::utf16(&bytes[mark..], u16::from_le_bytes),
            (Encoding::Utf16Be, mark) => Self::utf16(&bytes[mark..], u16::from_be_bytes),
        }
    }

    fn utf8(bytes: &[u8]) -> Self {
        const WINDOWS_1252: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";
        let mut decoded = Self::default();
        for chunk in bytes.utf8_chunks() {
            decoded.text.push_str(chunk.valid());
            for &byte in chunk.invalid() {
                let special = WINDOWS_1252.chars().nth(usize::from(byte & 0x7F));
                decoded.guess(special.unwrap_or(char::from(byte)));
            }
        }
        decoded
    }

    fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Self {
        let mut decoded = Self::default();
        let (pairs, odd) = bytes.as_chunks();
        for read in char::decode_utf16(pairs.iter().copied().map(unit)) {
            match read {
                Ok(character) => decoded.text.push(character),
                Err(_) => decoded.guess(char::REPLACEMENT_CHARACTER),
            }
        }
        if !odd.is_empty() {
            decoded.guess(char::REPLACEMENT_CHARACTER);
        }
        decoded
    }

    fn guess(&mut self, character: char) {
        self.guessed.push(self.text.len());
        self.text.push(character);
    }

    /// Turns CRLF and CR into LF.
    pub(super) fn with_unix_line_ends(self) -> Self {
        if !self.text.contains('\r') {
            return self;
        }
        let mut unix = Self::default();
        let mut guessed = self.guessed.iter().peekable();
        for (at, character) in self.text.char_indices() {
            match character {
                _ if guessed.next_if_eq(&&at).is_some() => unix.guess(character),
                '\r' if self.text[at + 1..].starts_with('\n') => {}
                '\r' => unix.text.push('\n'),
                _ => unix.text.push(character),
            }
        }
        unix
    }
}
