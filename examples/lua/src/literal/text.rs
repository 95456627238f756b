//! What numerals and strings have in common.

/// Why a token has no value. It becomes the message of the syntax error.
pub type Problem = &'static str;

pub fn ascii(text: &[u8]) -> &str {
    str::from_utf8(text).expect("the pattern matches only ASCII")
}
