//! The mistakes that people make, at seeded places.

use std::ops::Range;

use fastrand::Rng;

use super::words::{Language, Word};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Semicolon,
    Parenthesis,
    Closer,
    Quote,
    ExtraCloser,
    CutLine,
    Keyword,
}

pub const KINDS: [(Kind, &str); 7] = [
    (Kind::Semicolon, "`;` missing"),
    (Kind::Parenthesis, "`)` missing"),
    (Kind::Closer, "Closer of a block missing"),
    (Kind::Quote, "Closing quote missing"),
    (Kind::ExtraCloser, "One closer too many"),
    (Kind::CutLine, "A line cut short"),
    (Kind::Keyword, "A keyword misspelt"),
];

const C_KEYWORDS: &str = "break case char const continue default double else enum extern float for goto int long \
    return short sizeof static struct switch typedef union unsigned void while";
const LUA_KEYWORDS: &str =
    "and break else elseif end for function local not repeat return then until while";

/// It keeps every line where it was.
pub struct Mistake {
    pub range: Range<usize>,
    pub replacement: String,
    pub line: usize,
}

/// One at the word `index`, if that word allows it.
pub fn mistake(
    kind: Kind,
    language: Language,
    words: &[Word<'_>],
    index: usize,
    rng: &mut Rng,
) -> Option<Mistake> {
    let Word {
        text,
        ref range,
        line,
    } = words[index];
    let (closer, keywords) = match language {
        Language::C => ("}", C_KEYWORDS),
        Language::Lua => ("end", LUA_KEYWORDS),
    };
    let last_of_line = words[index..]
        .iter()
        .take_while(|word| word.line == line)
        .last()?;
    let ends_line = last_of_line.range == *range;
    let (range, replacement) = match kind {
        Kind::Semicolon if text == ";" && language == Language::C => (range.clone(), String::new()),
        Kind::Parenthesis if text == ")" => (range.clone(), String::new()),
        Kind::Closer if text == closer => (range.clone(), String::new()),
        Kind::Quote if text.starts_with(['"', '\'']) && !text.contains('\n') => {
            (range.end - 1..range.end, String::new())
        }
        Kind::ExtraCloser if ends_line && !text.contains('\n') => {
            (range.end..range.end, format!(" {closer}"))
        }
        Kind::CutLine if !ends_line && !last_of_line.text.contains('\n') => {
            let cut = text.floor_char_boundary(rng.usize(1..=text.len()));
            (range.start + cut..last_of_line.range.end, String::new())
        }
        Kind::Keyword if keywords.split(' ').any(|keyword| keyword == text) => {
            (range.clone(), misspelt(text, rng))
        }
        _ => return None,
    };
    Some(Mistake {
        range,
        replacement,
        line,
    })
}

fn misspelt(word: &str, rng: &mut Rng) -> String {
    let mut letters: Vec<_> = word.chars().collect();
    let at = rng.usize(1..letters.len());
    match rng.u8(..3) {
        0 => letters.swap(at - 1, at),
        1 => _ = letters.remove(at),
        _ => letters.insert(at, letters[at]),
    }
    letters.into_iter().collect()
}

/// `mistakes` are in the order of the text, and do not overlap.
pub fn apply(source: &str, mistakes: &[&Mistake]) -> String {
    let mut text = source.to_owned();
    for mistake in mistakes.iter().rev() {
        text.replace_range(mistake.range.clone(), &mistake.replacement);
    }
    text
}
