//! The bytes that a lexer can deal with from one table look-up, without entering logos.
//!
//! They are blanks that are skipped and one-character tokens that start no longer one. Together
//! they are most of what a lexer meets, and logos's set-up costs several times their matching.

use regex_syntax::hir::{Class, Hir, HirKind};

use crate::grammar::TokenId;
use crate::grammar::lexicon::{Lexicon, Mode, PatternId};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shortcut {
    None,
    Skip,
    Token(TokenId),
}

/// Inclusive ranges of characters. A byte above ASCII stands for all characters above it.
type Ranges = Vec<(u32, u32)>;

fn of_bytes(start: u8, end: u8) -> (u32, u32) {
    (
        start.min(0x80).into(),
        if end < 0x80 { end.into() } else { u32::MAX },
    )
}

/// Adds the characters that a match can start with.
fn add_starts(hir: &Hir, ranges: &mut Ranges) {
    match hir.kind() {
        HirKind::Literal(literal) => ranges.push(of_bytes(literal.0[0], literal.0[0])),
        HirKind::Class(Class::Unicode(class)) => ranges.extend(
            class
                .iter()
                .map(|it| (u32::from(it.start()), u32::from(it.end()))),
        ),
        HirKind::Class(Class::Bytes(class)) => {
            ranges.extend(class.iter().map(|it| of_bytes(it.start(), it.end())))
        }
        HirKind::Concat(parts) => {
            let solid = parts
                .iter()
                .position(|it| it.properties().minimum_len() != Some(0));
            parts
                .iter()
                .take(solid.map_or(parts.len(), |at| at + 1))
                .for_each(|it| add_starts(it, ranges));
        }
        other => other.subs().iter().for_each(|it| add_starts(it, ranges)),
    }
}

fn is_one_character(hir: &Hir) -> bool {
    matches!(hir.kind(), HirKind::Class(_))
        || matches!(hir.kind(), HirKind::Literal(it) if it.0.len() == 1)
}

/// One for each byte. `is_plain` says that matching a pattern runs no code and makes no value.
pub fn shortcuts(
    lexicon: &Lexicon,
    mode: &Mode,
    is_plain: impl Fn(PatternId) -> bool,
) -> [Shortcut; 256] {
    let mut parts = Vec::new();
    for &id in &mode.patterns {
        let pattern = &lexicon.patterns[id];
        let alternatives = if let HirKind::Alternation(all) = pattern.hir.kind() {
            &all[..]
        } else {
            std::slice::from_ref(&pattern.hir)
        };
        for hir in alternatives {
            let is_run = matches!(hir.kind(), HirKind::Repetition(it) if it.min == 1 && is_one_character(&it.sub));
            let shortcut = match pattern.token {
                _ if !is_plain(id) => Shortcut::None,
                Some(token) if is_one_character(hir) => Shortcut::Token(token),
                None if is_one_character(hir) || is_run => Shortcut::Skip,
                _ => Shortcut::None,
            };
            let mut starts = Vec::new();
            add_starts(hir, &mut starts);
            parts.push((shortcut, starts));
        }
    }
    let overlap =
        |a: &Ranges, b: &Ranges| a.iter().any(|a| b.iter().any(|b| a.0 <= b.1 && b.0 <= a.1));
    let mut table = [Shortcut::None; 256];
    for (index, (shortcut, starts)) in parts
        .iter()
        .enumerate()
        .filter(|it| it.1.0 != Shortcut::None && it.1.1.iter().any(|it| it.0 < 0x80))
    {
        // Skipping a run a byte at a time is the same only if nothing else can start in the middle of it.
        if parts
            .iter()
            .enumerate()
            .all(|(other, it)| other == index || !overlap(starts, &it.1))
        {
            starts
                .iter()
                .flat_map(|&(start, end)| start..=end.min(0x7F))
                .for_each(|byte| table[byte as usize] = *shortcut);
        }
    }
    table
}
