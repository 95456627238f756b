//! The Rust inside a grammar: finding where it ends, and checking that it is Rust.

mod check;
mod tokens;

pub use check::{Fragment, Invalid, check};
pub use tokens::{Kind, Token, tokens};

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
    name.replace(|it: char| !it.is_ascii_alphanumeric(), "_")
}

/// Whether `word` stands in `text` on its own, be it in a format string.
pub fn mentions(text: &str, word: &str) -> bool {
    let words = text.split(|it: char| !it.is_alphanumeric() && it != '_');
    words.into_iter().any(|it| it == word)
}

/// Splits at the commas outside brackets, angle brackets included. Blank parts are left out.
pub fn split_list(text: &str) -> Vec<std::ops::Range<usize>> {
    let (mut parts, mut part, mut nesting) =
        (Vec::new(), None::<(usize, usize)>, Nesting::default());
    for token in tokens(text).filter(|it| it.kind != Kind::Comment) {
        if token.text == "," && nesting.is_outside() {
            parts.extend(part.take());
        } else {
            part = Some((part.map_or(token.start, |part| part.0), token.end()));
            nesting.step(text, token);
        }
    }
    parts.extend(part);
    parts.into_iter().map(|(start, end)| start..end).collect()
}

/// The length of `text` up to the first of `stops` that is outside brackets, angle brackets included.
pub fn until_outside(text: &str, stops: &[&str]) -> usize {
    let mut nesting = Nesting::default();
    let stop = tokens(text).find(|&token| {
        let found = nesting.is_outside()
            && stops.contains(&token.text)
            && !text[..token.start].ends_with('-');
        nesting.step(text, token);
        found
    });
    stop.map_or(text.len(), |it| it.start)
}

/// How deep a walk over a type is, counting `<` and `>` as brackets.
#[derive(Default)]
pub struct Nesting {
    brackets: usize,
    angles: usize,
}

impl Nesting {
    pub fn is_outside(&self) -> bool {
        self.brackets == 0 && self.angles == 0
    }

    pub fn step(&mut self, text: &str, token: Token<'_>) {
        match (token.kind, token.text) {
            (Kind::Open, _) => self.brackets += 1,
            (Kind::Close, _) => self.brackets = self.brackets.saturating_sub(1),
            (_, "<") if self.brackets == 0 => self.angles += 1,
            (_, ">") if self.brackets == 0 && !text[..token.start].ends_with('-') => {
                self.angles = self.angles.saturating_sub(1);
            }
            _ => {}
        }
    }
}

/// One spelling for a type or pattern however it was spaced: a single line without comments.
pub fn normalise(text: &str) -> String {
    let mut line = String::new();
    let mut previous: Option<Token<'_>> = None;
    for token in tokens(text).filter(|it| it.kind != Kind::Comment) {
        if let Some(previous) = previous {
            let wordy =
                |it: Token<'_>| matches!(it.kind, Kind::Word | Kind::Lifetime | Kind::Literal);
            let apart = previous.end() < token.start;
            let would_fuse = apart
                && matches!(
                    (previous.text, token.text),
                    (":", ":") | ("/", "/" | "*") | (">", "=")
                );
            let after_prefix = previous.kind == Kind::Lifetime || previous.text == "mut";
            let lone_colon = previous.text == ":" && !line.ends_with("::") && token.text != ":";
            if wordy(previous) && wordy(token)
                || would_fuse
                || lone_colon
                || after_prefix && token.kind == Kind::Open
                || matches!(previous.text, "," | ";") && token.kind != Kind::Close
                || previous.text == "+"
                || token.text == "+"
            {
                line.push(' ');
            }
        }
        line += token.text;
        previous = Some(token);
    }
    line
}
