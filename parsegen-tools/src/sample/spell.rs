//! Text for tokens, from their patterns.

use std::ops::RangeInclusive;

use fastrand::Rng;
use parsegen_core::grammar::TokenId;
use parsegen_core::grammar::lexicon::{ModeId, Pattern};
use regex_syntax::hir::{Class, Hir, HirKind};

use super::random;
use crate::interpret::lexer::{Lexer, Modes};

/// A random name may be a keyword, so a token can take several tries.
const TRIES: usize = 30;
/// Repeats are short, so that a number fits its type.
const MOST_EXTRA_REPEATS: u32 = 2;
const PRINTABLE: RangeInclusive<u32> = 0x20..=0x7E;

/// The tokens' texts, with white space between them where the lexer skips it.
pub fn sentence(rng: &mut Rng, lexer: &Lexer, tokens: &[TokenId]) -> Option<Vec<u8>> {
    let mut text = Vec::new();
    let mut modes = Modes::default();
    for &token in tokens {
        if !text.is_empty() {
            text.extend(separator(lexer, modes.current()));
        }
        let word = word(rng, lexer, modes.current(), token)?;
        text.extend(word.text);
        modes.apply(word.pattern);
    }
    Some(text)
}

fn separator(lexer: &Lexer, mode: ModeId) -> Option<u8> {
    let is_skipped = |&byte: &u8| {
        whole_match(lexer, mode, &[byte]).is_some_and(|pattern| pattern.token.is_none())
    };
    [b' ', b'\t'].into_iter().find(is_skipped)
}

/// The pattern by which the lexer reads all of `text` at once.
fn whole_match<'a>(lexer: &'a Lexer, mode: ModeId, text: &[u8]) -> Option<&'a Pattern> {
    Some(&lexer.lexicon.patterns[lexer.whole_match(mode, text)?])
}

/// Text that the lexer reads as one token, and the pattern by which it does.
struct Word<'a> {
    text: Vec<u8>,
    pattern: &'a Pattern,
}

fn word<'a>(rng: &mut Rng, lexer: &'a Lexer, mode: ModeId, token: TokenId) -> Option<Word<'a>> {
    let patterns = patterns_of(lexer, mode, token);
    for attempt in 1..=TRIES {
        // A makeshift lexer has a token's name first and its literal last, which reads better.
        let pattern = if lexer.is_makeshift && attempt == 1 {
            patterns.last()?
        } else {
            random::pick(rng, &patterns)?
        };
        let mut text = Vec::new();
        if write_match(rng, &pattern.hir, &mut text).is_none() {
            continue;
        }
        // Sentences are printed one a line, so a line break is a last resort.
        if attempt < TRIES && (text.contains(&b'\n') || text.contains(&b'\r')) {
            continue;
        }
        if let Some(pattern) = whole_match(lexer, mode, &text)
            && pattern.token == Some(token)
        {
            return Some(Word { text, pattern });
        }
    }
    None
}

fn patterns_of(lexer: &Lexer, mode: ModeId, token: TokenId) -> Vec<&Pattern> {
    let ids = lexer.lexicon.modes[mode].patterns.iter();
    let mut patterns: Vec<_> = ids.map(|&id| &lexer.lexicon.patterns[id]).collect();
    patterns.retain(|pattern| pattern.token == Some(token));
    // What an action would take after the match cannot be known, so other patterns are better.
    if patterns.iter().any(|pattern| !pattern.steered_by_action) {
        patterns.retain(|pattern| !pattern.steered_by_action);
    }
    patterns
}

/// Appends a random match of `regex`. Fails on a class that matches nothing.
fn write_match(rng: &mut Rng, regex: &Hir, text: &mut Vec<u8>) -> Option<()> {
    match regex.kind() {
        HirKind::Empty | HirKind::Look(_) => {}
        HirKind::Literal(literal) => text.extend(&literal.0),
        HirKind::Class(Class::Unicode(class)) => {
            let ranges = class
                .iter()
                .map(|range| range.start().into()..=range.end().into());
            let character = char::from_u32(member(rng, ranges.collect())?)?;
            text.extend(character.to_string().bytes());
        }
        HirKind::Class(Class::Bytes(class)) => {
            let ranges = class
                .iter()
                .map(|range| range.start().into()..=range.end().into());
            text.push(member(rng, ranges.collect())?.try_into().ok()?);
        }
        HirKind::Repetition(repeat) => {
            let most = repeat.max.unwrap_or(u32::MAX);
            let most = most.min(repeat.min + MOST_EXTRA_REPEATS);
            for _ in 0..rng.u32(repeat.min..=most) {
                write_match(rng, &repeat.sub, text)?;
            }
        }
        HirKind::Capture(group) => write_match(rng, &group.sub, text)?,
        HirKind::Concat(parts) => {
            for part in parts {
                write_match(rng, part, text)?;
            }
        }
        HirKind::Alternation(choices) => {
            let choice = random::pick(rng, choices)?;
            write_match(rng, choice, text)?;
        }
    }
    Some(())
}

/// A code in one of the `ranges`: printable ASCII if there is any, else the start of a range.
fn member(rng: &mut Rng, ranges: Vec<RangeInclusive<u32>>) -> Option<u32> {
    let mut printable = Vec::new();
    for range in &ranges {
        printable.extend(*range.start().max(PRINTABLE.start())..=*range.end().min(PRINTABLE.end()));
    }
    match random::pick(rng, &printable) {
        Some(&code) => Some(code),
        None => Some(*random::pick(rng, &ranges)?.start()),
    }
}
