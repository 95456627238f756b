//! What an edit does to a tree, and how long it takes to have the new one.

use std::collections::HashSet;

use fastrand::Rng;
use tree_sitter::{InputEdit, Point};

use super::languages::{Key, Language, Syntax, TreeSitter};
use crate::markdown::{header, labelled_row};
use crate::measure::{interleaved, median, seconds};

const CASES: usize = 200;
/// In a smaller tree, one node is already more than a hundredth.
const LEAST_NODES: usize = 100;

type Corpora<'a> = [(&'a Language, Vec<String>)];

/// A blank takes the place of one bracket or comma, so that all else stays at its offset.
pub fn lost_tokens(corpora: &Corpora<'_>) {
    header(
        "After a lost bracket or comma: cases that keep 99% of their nodes",
        &["", "tree-sitter", "parsegen"],
    );
    for (language, texts) in corpora {
        let (mut theirs, mut rng) = (TreeSitter::new(language), Rng::with_seed(0));
        let (mut cases, mut kept) = (0, [0; 2]);
        for text in texts.iter().cycle().take(10 * CASES) {
            let tree = (language.ours)(text);
            let nodes = tree.nodes();
            let signs = Vec::from_iter(
                nodes
                    .iter()
                    .filter(|(name, ..)| name.len() == 1 && "()[]{},".contains(name)),
            );
            let Some(&(_, start, end)) = rng
                .choice(signs)
                .filter(|_| cases < CASES && nodes.len() >= LEAST_NODES)
            else {
                continue;
            };
            let broken = format!("{} {}", &text[..start], &text[end..]);
            kept[0] += usize::from(keeps(
                &theirs.parse(text, None).nodes(),
                &theirs.parse(&broken, None),
            ));
            kept[1] += usize::from(keeps(&nodes, &*(language.ours)(&broken)));
            cases += 1;
            if cases == CASES {
                break;
            }
        }
        labelled_row(
            language.name,
            &kept.map(|kept| format!("{:.1}%", 100.0 * kept as f64 / cases as f64)),
        );
    }
}

fn keeps(before: &[Key<'_>], after: &dyn Syntax) -> bool {
    let after: HashSet<Key<'_>> = after.nodes().into_iter().collect();
    100 * before.iter().filter(|node| after.contains(node)).count() >= 99 * before.len()
}

/// A space is typed after a comma near the middle of each file.
pub fn keystrokes(corpora: &Corpora<'_>) {
    const SIZES: [(&str, usize); 4] = [
        ("under 10 kB", 10_000),
        ("to 100 kB", 100_000),
        ("to 1 MB", 1_000_000),
        ("more", usize::MAX),
    ];
    let mut columns = vec![""];
    columns.extend(SIZES.map(|(name, _)| name));
    header(
        "Median ms after a keystroke: a whole parse, and tree-sitter's incremental one",
        &columns,
    );
    for (language, texts) in corpora {
        let mut theirs = TreeSitter::new(language);
        let mut by_size = SIZES.map(|_| Vec::new());
        for text in texts {
            let size = SIZES
                .iter()
                .take_while(|&&(_, most)| text.len() >= most)
                .count();
            by_size[size].extend(keystroke(language, &mut theirs, text));
        }
        let cells = by_size.map(|times| {
            let of = |index: usize| 1e3 * median(times.iter().map(|pair| pair[index]));
            if times.is_empty() {
                String::new()
            } else {
                format!("{:.2} and {:.2}", of(0), of(1))
            }
        });
        labelled_row(language.name, &cells);
    }
}

fn keystroke(language: &Language, theirs: &mut TreeSitter, text: &str) -> Option<[f64; 2]> {
    let tree = (language.ours)(text);
    let nodes = tree.nodes();
    let &(_, _, at) = nodes[nodes.len() / 2..]
        .iter()
        .find(|(name, ..)| *name == ",")?;
    let (before, typed) = (&text[..at], format!("{} {}", &text[..at], &text[at..]));
    let point = Point::new(
        before.matches('\n').count(),
        before.rsplit('\n').next()?.len(),
    );
    let edit = InputEdit {
        start_byte: at,
        old_end_byte: at,
        new_end_byte: at + 1,
        start_position: point,
        old_end_position: point,
        new_end_position: Point::new(point.row, point.column + 1),
    };
    let old = theirs.parse(text, None);
    let timings = interleaved(3, &[true, false], |&is_ours| match is_ours {
        true => seconds(|| (language.ours)(&typed)),
        false => seconds(|| {
            let mut old = old.clone();
            old.edit(&edit);
            theirs.parse(&typed, Some(&old))
        }),
    });
    Some([timings[0].seconds, timings[1].seconds])
}
