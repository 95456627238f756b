//! A parser for Lua 5.4. The grammar is in `lua.y`.

pub mod ast;
mod literal;
mod outline;

pub use grammar::{parse, recover};
pub use outline::outline;

mod grammar {
    parsegen_runtime::include_parser!("lua");
}

/// A file's bytes as Lua reads them: with no byte-order mark, and a first `#` line blanked out.
pub fn source(mut bytes: Vec<u8>) -> Vec<u8> {
    if bytes.starts_with(b"\xEF\xBB\xBF") {
        bytes.drain(..3);
    }
    if bytes.starts_with(b"#") {
        let line_end = bytes.iter().position(|byte| matches!(byte, b'\n' | b'\r'));
        let line_end = line_end.unwrap_or(bytes.len());
        bytes[..line_end].fill(b' ');
    }
    bytes
}
