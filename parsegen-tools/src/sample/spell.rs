//! Text for tokens, from their patterns.

use fastrand::Rng;
use parsegen_core::grammar::TokenId;
use parsegen_core::grammar::lexicon::{ModeId, Pattern};
use regex_syntax::hir::{Class, Hir, HirKind};

use crate::interpret::lexer::{Lexer, Modes};

/// Tries at one token, as a random name may be a keyword.
const TRIES: usize = 30;

fn below(rng: &mut Rng, len: usize) -> usize {
    // `usize` would draw differently on 32-bit machines.
    rng.u32(..len as u32) as usize
}

pub fn sentence(rng: &mut Rng, lexer: &Lexer, tokens: &[TokenId]) -> Option<Vec<u8>> {
    let (mut text, mut modes) = (Vec::new(), Modes::default());
    for &token in tokens {
        if !text.is_empty() {
            text.extend(separator(lexer, modes.current()));
        }
        let (pattern, spelled) = one_token(rng, lexer, modes.current(), token)?;
        text.extend(spelled);
        modes.apply(pattern);
    }
    Some(text)
}

fn separator(lexer: &Lexer, mode: ModeId) -> Option<u8> {
    let is_skipped = |byte: &u8| {
        lexer
            .longest(mode, &[*byte])
            .is_ok_and(|it| lexer.lexicon.patterns[it.0].token.is_none())
    };
    [b' ', b'\t'].into_iter().find(is_skipped)
}

fn one_token<'l>(
    rng: &mut Rng,
    lexer: &'l Lexer,
    mode: ModeId,
    token: TokenId,
) -> Option<(&'l Pattern, Vec<u8>)> {
    let all = lexer.lexicon.modes[mode]
        .patterns
        .iter()
        .map(|&it| &lexer.lexicon.patterns[it]);
    let mut patterns: Vec<_> = all.filter(|it| it.token == Some(token)).collect();
    // What an action would take after the match cannot be known.
    if patterns.iter().any(|it| !it.steered_by_action) {
        patterns.retain(|it| !it.steered_by_action);
    }
    (0..TRIES)
        .filter(|_| !patterns.is_empty())
        .find_map(|attempt| {
            // A makeshift lexer has the name first and the literal last. The literal reads better, unless it breaks the line.
            let pattern = patterns[if lexer.is_makeshift && attempt == 0 {
                patterns.len() - 1
            } else {
                below(rng, patterns.len())
            }];
            let mut text = Vec::new();
            spell(rng, &pattern.hir, &mut text)?;
            let breaks_line =
                attempt + 1 < TRIES && text.iter().any(|it| matches!(it, b'\n' | b'\r'));
            let (winner, len) = lexer.longest(mode, &text).ok().filter(|_| !breaks_line)?;
            let winner = &lexer.lexicon.patterns[winner];
            (winner.token == Some(token) && len == text.len()).then_some((winner, text))
        })
}

/// Repeats are short, so that a number fits its type; characters are printable ASCII where they can be.
fn spell(rng: &mut Rng, hir: &Hir, text: &mut Vec<u8>) -> Option<()> {
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => {}
        HirKind::Literal(literal) => text.extend(&literal.0),
        HirKind::Class(class) => {
            let ranges: Vec<(u32, u32)> = match class {
                Class::Unicode(class) => class
                    .iter()
                    .map(|it| (it.start().into(), it.end().into()))
                    .collect(),
                Class::Bytes(class) => class
                    .iter()
                    .map(|it| (it.start().into(), it.end().into()))
                    .collect(),
            };
            let printable: Vec<_> = ranges
                .iter()
                .flat_map(|&(start, end)| start.max(0x20)..=end.min(0x7E))
                .collect();
            let code = match (printable.len(), ranges.len()) {
                (0, 0) => return None,
                (0, count) => ranges[below(rng, count)].0,
                (count, _) => printable[below(rng, count)],
            };
            match class {
                Class::Unicode(_) => text.extend(char::from_u32(code)?.to_string().bytes()),
                Class::Bytes(_) => text.push(code as u8),
            }
        }
        HirKind::Repetition(it) => {
            for _ in 0..rng.u32(it.min..=it.max.unwrap_or(u32::MAX).min(it.min + 2)) {
                spell(rng, &it.sub, text)?;
            }
        }
        HirKind::Capture(it) => spell(rng, &it.sub, text)?,
        HirKind::Concat(parts) => parts.iter().try_for_each(|it| spell(rng, it, text))?,
        HirKind::Alternation(choices) => {
            let choice = below(rng, choices.len());
            spell(rng, &choices[choice], text)?;
        }
    }
    Some(())
}
