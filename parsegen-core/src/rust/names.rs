//! What Rust takes as a name.

const KEYWORDS: &[&str] = &[
    "Self", "abstract", "as", "async", "await", "become", "box", "break", "const", "continue",
    "crate", "do", "dyn", "else", "enum", "extern", "false", "final", "fn", "for", "gen", "if",
    "impl", "in", "let", "loop", "macro", "match", "mod", "move", "mut", "override", "priv", "pub",
    "ref", "return", "self", "static", "struct", "super", "trait", "true", "try", "type", "typeof",
    "unsafe", "unsized", "use", "virtual", "where", "while", "yield",
];

pub fn is_keyword(word: &str) -> bool {
    KEYWORDS.binary_search(&word).is_ok()
}

/// `name` with all that cannot be in an ASCII identifier turned into `_`.
pub fn identifier_part(name: &str) -> String {
    name.replace(|character: char| !character.is_ascii_alphanumeric(), "_")
}

/// Whether `word` stands in `text` on its own, be it in a format string.
pub fn mentions(text: &str, word: &str) -> bool {
    text.split(|character| !continues_word(character))
        .any(|each| each == word)
}

pub fn continues_word(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

/// A rule's name as the end of an identifier, as in `parse_NAME`.
pub fn identifier_suffix(name: &str) -> String {
    let plain = name.replace(['.', '-'], "_");
    if syn::parse_str::<syn::Ident>(&format!("x_{plain}")).is_ok() {
        plain
    } else {
        identifier_part(name)
    }
}

/// The keywords that cannot be written as `r#name`.
pub fn is_path_keyword(word: &str) -> bool {
    matches!(word, "self" | "Self" | "super" | "crate")
}

/// An identifier for `name`, even if that is a keyword.
pub fn unreserved(name: &str) -> String {
    if is_path_keyword(name) {
        format!("__{name}")
    } else if is_keyword(name) {
        format!("r#{name}")
    } else {
        name.to_owned()
    }
}
