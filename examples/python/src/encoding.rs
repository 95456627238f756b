//! From a file's bytes to its text.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8};

/// A file is UTF-8, unless it has a byte-order mark, or names another encoding in its first two lines.
pub fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, String> {
    let encoding = match (Encoding::for_bom(bytes), declared(bytes)) {
        (Some((marked, _)), Some(name)) if named(name) != Some(marked) => {
            return Err(format!(
                "the file's byte-order mark says {}, not {name}",
                marked.name()
            ));
        }
        (Some((marked, _)), _) => marked,
        (None, Some(name)) => named(name).ok_or_else(|| format!("unknown encoding {name}"))?,
        (None, None) => UTF_8,
    };
    encoding.decode_without_bom_handling_and_without_replacement(bytes).ok_or_else(|| {
        let name = encoding.name();
        format!("the file is not {name}; name its encoding in a first line such as `# coding: latin-1`")
    })
}

fn declared(bytes: &[u8]) -> Option<&str> {
    let bytes = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
    let lines = bytes
        .split(|&byte| byte == b'\n')
        .take(2)
        .map(<[u8]>::trim_ascii_start);
    lines
        .take_while(|line| line.is_empty() || line.starts_with(b"#"))
        .find_map(|line| {
            let key = line
                .windows(7)
                .position(|key| matches!(key, b"coding:" | b"coding="))?;
            let rest = line[key + 7..].trim_ascii_start();
            let len = rest
                .iter()
                .take_while(|byte| byte.is_ascii_alphanumeric() || b"-_.".contains(byte))
                .count();
            str::from_utf8(&rest[..len])
                .ok()
                .filter(|name| !name.is_empty())
        })
}

/// Python spells names more freely than the web does.
fn named(name: &str) -> Option<&'static Encoding> {
    let name = name.to_ascii_lowercase().replace('_', "-");
    if name.starts_with("utf-8") {
        return Some(UTF_8);
    }
    let spellings = [
        name.replace('-', ""),
        name.replace('-', "_"),
        name.replace("cp", "windows-"),
        name,
    ];
    spellings
        .iter()
        .find_map(|name| Encoding::for_label_no_replacement(name.as_bytes()))
}
