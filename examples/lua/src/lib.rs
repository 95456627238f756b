//! A parser for Lua 5.4. The grammar is in `lua.y`.

pub mod ast;
mod outline;
mod text;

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
        bytes
            .iter_mut()
            .take_while(|it| !matches!(it, b'\n' | b'\r'))
            .for_each(|it| *it = b' ');
    }
    bytes
}
