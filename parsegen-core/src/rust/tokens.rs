//! A forgiving Rust tokenizer. Unlike a real one it can start anywhere, stop anywhere, and takes `$`.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// An identifier, a keyword, or a run of digits and letters.
    Word,
    Lifetime,
    /// A string or character, with its prefix.
    Literal,
    Comment,
    Open,
    Close,
    /// Any other single character.
    Punct,
    /// A string or comment that runs to the end of the text.
    Unterminated,
}

#[derive(Clone, Copy, Debug)]
pub struct Token<'a> {
    pub kind: Kind,
    pub start: usize,
    pub text: &'a str,
}

impl Token<'_> {
    pub fn end(&self) -> usize {
        self.start + self.text.len()
    }
}

pub fn tokens(text: &str) -> impl Iterator<Item = Token<'_>> + Clone {
    let mut at = 0;
    std::iter::from_fn(move || {
        let rest = text[at..].trim_start_matches(['\t', '\n', '\x0b', '\x0c', '\r', ' ']);
        let (kind, len) = measure(rest)?;
        let start = text.len() - rest.len();
        at = start + len;
        let text = &rest[..len];
        Some(Token { kind, start, text })
    })
}

fn measure(text: &str) -> Option<(Kind, usize)> {
    let first = text.chars().next()?;
    let closed =
        |kind, len: Option<usize>| len.map_or((Kind::Unterminated, text.len()), |len| (kind, len));
    Some(match first {
        '(' | '[' | '{' => (Kind::Open, 1),
        ')' | ']' | '}' => (Kind::Close, 1),
        '/' if text.starts_with("//") => (Kind::Comment, text.find('\n').unwrap_or(text.len())),
        '/' if text.starts_with("/*") => closed(Kind::Comment, block_comment(text)),
        '"' => closed(Kind::Literal, string(text)),
        '\'' => match (character(text), word(&text[1..])) {
            (Some(len), _) => (Kind::Literal, len),
            (None, 0) => (Kind::Punct, 1),
            (None, len) => (Kind::Lifetime, 1 + len),
        },
        _ => {
            let (prefix, rest) = text.split_at(word(text));
            let hashes = rest.len() - rest.trim_start_matches('#').len();
            let with_prefix = |len: Option<usize>| len.map(|len| prefix.len() + len);
            match prefix {
                "" => (Kind::Punct, first.len_utf8()),
                "r" | "br" | "cr" if rest[hashes..].starts_with('"') => {
                    let close = format!("\"{}", &rest[..hashes]);
                    let body = rest[hashes + 1..].find(&close);
                    closed(
                        Kind::Literal,
                        with_prefix(body.map(|body| body + 2 * close.len())),
                    )
                }
                "r" if hashes == 1 => (Kind::Word, 2 + word(&rest[1..])),
                "b" | "c" if rest.starts_with('"') => {
                    closed(Kind::Literal, with_prefix(string(rest)))
                }
                "b" => {
                    with_prefix(character(rest)).map_or((Kind::Word, 1), |len| (Kind::Literal, len))
                }
                _ => (Kind::Word, prefix.len()),
            }
        }
    })
}

fn word(text: &str) -> usize {
    let end = text.find(|it: char| !it.is_alphanumeric() && it != '_');
    end.unwrap_or(text.len())
}

fn block_comment(text: &str) -> Option<usize> {
    let (mut at, mut depth) = (0, 0);
    loop {
        match text.as_bytes().get(at..at + 2)? {
            b"/*" => (at, depth) = (at + 2, depth + 1),
            b"*/" if depth == 1 => return Some(at + 2),
            b"*/" => (at, depth) = (at + 2, depth - 1),
            _ => at += 1,
        }
    }
}

fn string(text: &str) -> Option<usize> {
    let mut at = 1;
    loop {
        match text.as_bytes().get(at)? {
            b'"' => return Some(at + 1),
            b'\\' => at += 2,
            _ => at += 1,
        }
    }
}

fn character(text: &str) -> Option<usize> {
    const LONGEST_ESCAPE: usize = r"u{10FFFF}'".len();
    let mut rest = text.strip_prefix('\'')?.char_indices();
    let (close, _) = match rest.next()?.1 {
        '\\' => rest.skip(1).take(LONGEST_ESCAPE).find(|it| it.1 == '\'')?,
        _ => rest.next().filter(|it| it.1 == '\'')?,
    };
    Some(close + 2)
}
