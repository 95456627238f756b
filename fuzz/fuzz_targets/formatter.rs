//! Any file that can be read is formatted, loses nothing but blanks, and is then left as it is.

#![no_main]

use parsegen_core::diagnostic::{Code, render_all};
use parsegen_core::pipeline::with_large_stack;
use parsegen_core::source::{Decoded, File};
use parsegen_core::syntax::Dialect;
use parsegen_tools::format;

fn without_blanks(bytes: &[u8]) -> String {
    let is_blank = |letter: char| letter.is_whitespace() || letter == '\x1a';
    Decoded::new(bytes).text.replace(is_blank, "")
}

fn check(bytes: &[u8], dialect: Dialect) {
    let format = |bytes: &[u8]| format::file(&File::in_memory("fuzz.y", bytes), dialect);
    match format(bytes) {
        Ok(once) => {
            assert_eq!(without_blanks(&once.bytes), without_blanks(bytes));
            let twice = format(&once.bytes).ok().map(|twice| twice.bytes);
            assert_eq!(twice, Some(once.bytes));
        }
        Err(refusal) => {
            assert!(render_all(&refusal.errors, &refusal.sources, false).contains("error: "));
            // Bytes that are no text can come to look like UTF-16 when the blanks between them go.
            assert!(refusal.errors[0].code != Code::NotFormatted || bytes.contains(&0));
        }
    }
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    with_large_stack(|| {
        check(bytes, Dialect::Parsegen);
        check(bytes, Dialect::Bison);
    });
});
