//! Makes several patterns of the alternatives of one, where they must be treated differently.

use regex_syntax::hir::{Hir, HirKind};

use super::regexes::is_lazy;
use crate::grammar::lexicon::{Pattern, is_only_blanks};

/// In `//.*|/\*.*?\*/` only the second alternative is to end as soon as it can. And of
/// `\s+|#.*` a tree need hear only of the second, which leaves blanks as fast as they were.
pub(super) fn apart(pattern: Pattern, has_tree: bool) -> Vec<Pattern> {
    let mut all = if pattern.is_lazy {
        branches(&pattern.hir)
    } else {
        vec![pattern.hir.clone()]
    };
    if has_tree
        && pattern.token.is_none()
        && pattern.skip_name.is_none()
        && let HirKind::Alternation(choices) = all[0].kind()
        && let (blanks, others) = choices
            .iter()
            .cloned()
            .partition::<Vec<_>, _>(is_only_blanks)
        && !blanks.is_empty()
        && !others.is_empty()
    {
        all[0] = Hir::alternation(blanks);
        all.push(Hir::alternation(others));
    }
    let mut patterns = Vec::new();
    for hir in all {
        patterns.push(Pattern {
            is_lazy: is_lazy(&hir),
            hir,
            ..pattern.clone()
        });
    }
    patterns
}

/// Those that are greedy, as one, and then each that is lazy.
fn branches(hir: &Hir) -> Vec<Hir> {
    let parts = hir.kind().subs();
    let (mut lazy, mut greedy) = (Vec::new(), Vec::new());
    for (index, part) in parts.iter().enumerate() {
        if is_lazy(part) {
            lazy.push(index)
        } else {
            greedy.push(part.clone())
        }
    }
    let mut all = Vec::new();
    match (hir.kind(), &lazy[..]) {
        (HirKind::Alternation(_) | HirKind::Capture(_), [_, ..]) => {
            all.extend((!greedy.is_empty()).then(|| Hir::alternation(greedy)));
            for index in lazy {
                all.append(&mut branches(&parts[index]));
            }
        }
        (HirKind::Concat(_), &[only]) => {
            for branch in branches(&parts[only]) {
                all.push(Hir::concat(
                    [&parts[..only], &[branch], &parts[only + 1..]].concat(),
                ));
            }
        }
        _ => all.push(hir.clone()),
    }
    all
}
