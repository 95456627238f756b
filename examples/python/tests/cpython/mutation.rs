//! Small changes to real statements.

use fastrand::Rng;
use python::nodes::nodes;

const LONGEST: usize = 400;

const WORDS: &str = r#"( ) [ ] { } , : ; . ... = := == != ! -> * ** / // @ | - ~ < += \ # _ x 0 1 1. 1j 0x 09 e ' " ''' """ f' f" rb' b"
    {{ }} {x} \N \x !r and as async await case class def del elif else except finally for from if import in is
    lambda match None not or return type with yield é"#;

/// The short ones, at any depth, each moved to the margin.
pub fn statements(source: &str) -> Vec<String> {
    let Ok(module) = python::parse(source) else {
        return Vec::new();
    };
    let short =
        nodes(&module).filter(|node| node.expression.is_none() && node.span.len() <= LONGEST);
    short
        .map(|node| {
            let margin = source[..node.span.start].rfind('\n').map_or(0, |at| at + 1);
            let indent = &source[margin..node.span.start];
            source[node.span.range()].replace(&format!("\n{indent}"), "\n") + "\n"
        })
        .collect()
}

/// Drops, adds, replaces or swaps a word or a sign, once or twice.
pub fn mutate(source: &str, rng: &mut Rng) -> String {
    let words: Vec<_> = WORDS
        .split_whitespace()
        .chain(["\n", " ", "\t", "\r\n", "\\\n", "\n    "])
        .collect();
    let characters: Vec<_> = source.chars().collect();
    let mut pieces: Vec<String> = characters
        .chunk_by(|a, b| a.is_alphanumeric() && b.is_alphanumeric())
        .map(String::from_iter)
        .collect();
    for _ in 0..rng.usize(1..=2) {
        let (at, other) = (rng.usize(..pieces.len()), rng.usize(..pieces.len()));
        let word = *rng.choice(&words).unwrap();
        match rng.u8(..6) {
            0 => pieces[at].clear(),
            1 => pieces[at] += word,
            2 => pieces[at] += &format!(" {word} "),
            3 => pieces[at] = word.into(),
            4 => pieces[at] = pieces[other].clone(),
            _ => pieces.swap(at, other),
        }
    }
    pieces.concat()
}
