//! Just enough of C, C++ and Go to find where their code ends.

use std::ops::Range;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Language {
    C,
    Go,
}

impl Language {
    pub fn of(text: &str) -> Self {
        if text.lines().any(is_go_package) {
            Self::Go
        } else {
            Self::C
        }
    }
}

fn is_go_package(line: &str) -> bool {
    let line = line
        .split("//")
        .next()
        .unwrap_or_default()
        .trim_start_matches("%{");
    let name = line.trim().strip_prefix("package ");
    name.is_some_and(|name| {
        name.chars()
            .all(|letter| letter.is_alphanumeric() || letter == '_')
    })
}

/// The first line that only a yacc file for another language would have.
pub fn foreign_marker(text: &str) -> Option<Range<usize>> {
    const MARKERS: &[&str] = &[
        "#include",
        "# include",
        "#define",
        "%union",
        "%skeleton",
        "%language",
        "%destructor",
        "%printer",
        "%lex-param",
        "%name-prefix",
        "%code requires",
        "%code top",
    ];
    let mut start = 0;
    text.split('\n').find_map(|line| {
        let range = start..start + line.len();
        start = range.end + 1;
        let marked = MARKERS
            .iter()
            .any(|marker| line.trim_start().starts_with(marker));
        (marked || is_go_package(line)).then_some(range)
    })
}

/// The length of the quoted text that `text` starts with, if it closes on its line.
pub(super) fn quoted_len(text: &str) -> Option<usize> {
    let bytes = text.as_bytes();
    let quote = *bytes
        .first()
        .filter(|first| matches!(first, b'"' | b'\''))?;
    let mut at = 1;
    loop {
        match *bytes.get(at)? {
            b'\n' => return None,
            b'\\' => at += 2,
            byte if byte == quote => return Some(at + 1),
            _ => at += 1,
        }
    }
}

/// The offsets of the bytes that could be a brace: not those of a string, character or comment.
fn code_offsets(text: &str, language: Language) -> impl Iterator<Item = usize> {
    let bytes = text.as_bytes();
    let until = move |from: usize, close: &str| {
        text[from..]
            .find(close)
            .map_or(text.len(), |len| from + len + close.len())
    };
    let mut at = 0;
    std::iter::from_fn(move || {
        loop {
            at = match bytes.get(at..)? {
                [] => return None,
                [b'/', b'*', ..] => until(at + 2, "*/"),
                [b'/', b'/', ..] => {
                    let mut end = until(at, "\n");
                    while language == Language::C
                        && end < text.len()
                        && text[..end].ends_with("\\\n")
                    {
                        end = until(end, "\n");
                    }
                    end
                }
                [b'`', ..] if language == Language::Go => until(at + 1, "`"),
                [b'R', b'"', ..] if language == Language::C => match raw_string_tag(text, at) {
                    Some(tag) => until(at + 2, &format!("){tag}\"")),
                    None => at + 1,
                },
                [b'\'', ..] if is_digit_separator(&bytes[..at]) => at + 1,
                // A shift is one token, so `a<<%b` holds no `<%`.
                [b'<', b'<', ..] => at + 2,
                // An apostrophe with no partner, as in `#error don't`, is only that.
                [b'"' | b'\'', ..] => at + quoted_len(&text[at..]).unwrap_or(1),
                _ => {
                    at += 1;
                    return Some(at - 1);
                }
            };
        }
    })
}

/// The word that `before` ends in.
fn last_word(before: &[u8]) -> &[u8] {
    let in_word = |byte: &&u8| byte.is_ascii_alphanumeric() || **byte == b'_';
    &before[before.len() - before.iter().rev().take_while(in_word).count()..]
}

/// C++'s `1'000`.
fn is_digit_separator(before: &[u8]) -> bool {
    last_word(before).first().is_some_and(u8::is_ascii_digit)
}

/// The `tag` of C++'s `R"tag(…)tag"`, whose `R` is at `at`.
fn raw_string_tag(text: &str, at: usize) -> Option<&str> {
    let prefixed = matches!(
        last_word(&text.as_bytes()[..at]),
        b"" | b"L" | b"u" | b"U" | b"u8"
    );
    let rest = &text[at + 2..];
    let len = rest
        .bytes()
        .take(17)
        .position(|byte| b"() \\\n".contains(&byte))?;
    (prefixed && rest[len..].starts_with('(')).then(|| &rest[..len])
}

/// The offset of the `}` that closes the `{` which `text` starts with. `<%` and `%>` are C's
/// digraphs.
pub(super) fn closing_brace(text: &str, language: Language) -> Option<usize> {
    let mut depth = 0;
    code_offsets(text, language).find(|&at| {
        match text.as_bytes()[at..] {
            [b'{', ..] | [b'<', b'%', ..] => depth += 1,
            [b'}', ..] | [b'%', b'>', ..] => depth -= 1,
            _ => {}
        }
        depth <= 0 && text.as_bytes()[at] == b'}'
    })
}

pub(super) fn prologue_end(text: &str, language: Language) -> Option<usize> {
    code_offsets(text, language).find(|&at| text.as_bytes()[at..].starts_with(b"%}"))
}

/// The offset of the `>` that closes the `<` which `text` starts with.
pub(super) fn closing_angle(text: &str) -> Option<usize> {
    let mut depth = 0;
    let (at, _) = text.char_indices().find(|&(at, character)| {
        match character {
            '<' => depth += 1,
            '>' if !text[..at].ends_with('-') => depth -= 1,
            _ => {}
        }
        depth == 0
    })?;
    Some(at)
}
