//! Text for tokens, from their patterns.

use std::ops::RangeInclusive;

use fastrand::Rng;
use parsegen_core::grammar::TokenId;
use parsegen_core::grammar::lexicon::{ModeChange, ModeId, Pattern};
use regex_syntax::hir::{Class, Hir, HirKind};

use super::random;
use crate::interpret::lexer::Lexer;

/// A random name may be a keyword, so a token can take several tries.
const TRIES: usize = 30;
/// Repeats are short, so that a number fits its type.
const MOST_EXTRA_REPEATS: u32 = 2;
const PRINTABLE: RangeInclusive<u32> = 0x20..=0x7E;

/// The tokens' texts, with white space between them where the lexer skips it.
pub fn sentence(rng: &mut Rng, lexer: &Lexer, tokens: &[TokenId]) -> Option<Vec<u8>> {
    let mut writer = Writer {
        lexer,
        text: Vec::new(),
        modes: Vec::new(),
        indents: 0,
        starts_line: true,
        is_conditional: false,
    };
    let layout = lexer.lexicon.lines.as_ref().and_then(|lines| lines.layout);
    for (index, &token) in tokens.iter().enumerate() {
        match layout {
            Some(layout) if token == layout.indent => writer.indents += 1,
            Some(layout) if token == layout.dedent => {
                writer.indents = writer.indents.checked_sub(1)?
            }
            // A `%line-end` that has a text of its own is written both ways.
            _ if lexer.lexicon.is_of_lines(token)
                && (patterns_of(lexer, writer.mode(), token).is_empty() || rng.bool()) =>
            {
                writer.starts_line = index > 0;
            }
            _ => writer.token(rng, token)?,
        }
    }
    Some(writer.text)
}

struct Writer<'a> {
    lexer: &'a Lexer,
    text: Vec<u8>,
    /// Those that the text has entered.
    modes: Vec<ModeId>,
    indents: usize,
    /// The next token does.
    starts_line: bool,
    /// The last token cares what follows it.
    is_conditional: bool,
}

impl Writer<'_> {
    fn mode(&self) -> ModeId {
        self.modes.last().copied().unwrap_or(ModeId::DEFAULT)
    }

    fn change_mode(&mut self, change: ModeChange) {
        if let ModeChange::Pop | ModeChange::Switch(_) = change {
            self.modes.pop();
        }
        if let ModeChange::Push(mode) | ModeChange::Switch(mode) = change {
            self.modes.push(mode);
        }
    }

    fn token(&mut self, rng: &mut Rng, token: TokenId) -> Option<()> {
        let lexer = self.lexer;
        // A rule's action may have changed the mode. Reading the sentence back will tell.
        if patterns_of(lexer, self.mode(), token).is_empty() {
            let mode = lexer
                .lexicon
                .modes
                .ids()
                .find(|&mode| !patterns_of(lexer, mode, token).is_empty())?;
            self.change_mode(ModeChange::Switch(mode));
        }
        let word = word(rng, lexer, self.mode(), token)?;
        let is_first = self.text.is_empty();
        if !is_first
            && (self.starts_line || word.pattern.starts_line && !self.text.ends_with(b"\n"))
        {
            self.text.push(b'\n');
        }
        if self.starts_line {
            self.text.extend(b"  ".repeat(self.indents));
        } else if !is_first && !word.pattern.starts_line && (!self.is_conditional || rng.bool()) {
            self.text.extend(self.separator());
        }
        self.text.extend(word.text);
        for change in word.pattern.changes() {
            self.change_mode(change);
        }
        self.starts_line = false;
        self.is_conditional = !word.pattern.conditions.is_empty();
        Some(())
    }

    fn separator(&self) -> Option<u8> {
        let is_skipped = |&byte: &u8| {
            self.lexer
                .whole_match(self.mode(), &[byte], None)
                .is_some_and(|pattern| pattern.token.is_none())
        };
        [b' ', b'\t'].into_iter().find(is_skipped)
    }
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
        if let Some(pattern) = lexer.whole_match(mode, &text, Some(token))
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
