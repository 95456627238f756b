//! Standard input, however the program at the other end encodes its text and ends its lines.

use std::io::{self, BufRead, IsTerminal, Read};

/// Windows programs often pipe and save text as UTF-16.
pub fn as_utf8() -> io::Result<Box<dyn BufRead>> {
    let mut stdin = io::stdin().lock();
    // Looking ahead would wait for the first line before the first prompt.
    if stdin.is_terminal() {
        return Ok(Box::new(stdin));
    }
    let code_unit = match stdin.fill_buf()? {
        [0xFF, 0xFE, ..] | [1..=127, 0, ..] => u16::from_le_bytes,
        [0xFE, 0xFF, ..] | [0, 1..=127, ..] => u16::from_be_bytes,
        _ => return Ok(Box::new(stdin)),
    };
    let mut bytes = Vec::new();
    stdin.read_to_end(&mut bytes)?;
    let (pairs, _odd_byte) = bytes.as_chunks();
    let units: Vec<_> = pairs.iter().copied().map(code_unit).collect();
    Ok(Box::new(io::Cursor::new(String::from_utf16_lossy(&units))))
}

/// Those that are not blank, without a byte-order mark.
pub fn lines(text: &str) -> impl Iterator<Item = &str> {
    text.trim_start_matches('\u{feff}')
        .split(['\r', '\n'])
        .filter(|line| !line.trim().is_empty())
}
