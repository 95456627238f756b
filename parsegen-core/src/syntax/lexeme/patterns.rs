// Not a module: `generated.rs` is made of this.

/// Every user compiles this automaton, so its classes are ASCII and callbacks do the rest.
#[derive(Logos)]
pub(super) enum Lexeme {
    /// Ctrl-Z is how DOS editors ended a file.
    #[regex(r"[ \t\r\n\x0b\x0c\x1a]+")]
    Blank,
    #[token("//", rest_of_line)]
    #[token("/*", rest_of_comment)]
    Comment,
    #[token("#line ", rest_of_line)]
    LineMarker,
    #[regex(r"[A-Za-z_.][A-Za-z0-9_.\-]*", rest_of_name)]
    #[regex(r"[^\x00-\x7F]", rest_of_name)]
    Name,
    #[regex(r"%[A-Za-z0-9_\-]+")]
    Directive,
    #[regex(r"[0-9][A-Za-z0-9_]*")]
    Number,
    #[regex(r#"['"]"#, rest_of_literal)]
    Literal,
    #[regex(r#"r#*""#)]
    RegexOpener,
    #[token("%%")]
    Separator,
    #[token(",")]
    Comma,
    #[regex(r"[:;|=?*+<>(){}\[\]%]|->|=>|%[{?]")]
    Punctuation,
}
