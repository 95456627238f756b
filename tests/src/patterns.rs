//! Seeded random sets of patterns, and inputs for them.

use fastrand::Rng;

/// Few, so that patterns overlap, and of each length in UTF-8.
const LETTERS: &[&str] = &["a", "a", "b", "b", "c", "0", "-", "é", "語", "🦀"];
const CLASSES: &[&str] = &[
    "[ab]", "[a-c0]", "[^a]", "[^b -]", "[aé]", "[é語]", "[0-9]", r"\p{Ll}",
];

/// It matches no empty text.
fn solid(rng: &mut Rng, depth: usize) -> String {
    let kinds = if depth == 0 { 3 } else { 8 };
    let part = |rng: &mut Rng| solid(rng, depth - 1);
    match rng.usize(..kinds) {
        0 => LETTERS[rng.usize(..LETTERS.len())].into(),
        1 => (0..rng.usize(2..5))
            .map(|_| LETTERS[rng.usize(..LETTERS.len())])
            .collect(),
        2 => CLASSES[rng.usize(..CLASSES.len())].into(),
        3 => format!("(?:{}|{})", part(rng), part(rng)),
        4 => format!("(?:{})+", part(rng)),
        5 => format!("(?:{})?{}", part(rng), part(rng)),
        6 => format!("{}(?:{})*{}", part(rng), part(rng), part(rng)),
        _ => {
            let repeat = ["*", "?", "{0,2}"][rng.usize(..3)];
            format!("{}(?:{}){repeat}", part(rng), part(rng))
        }
    }
}

/// An earlier one wins a tie. The last is skipped.
pub fn random(seed: u64) -> Vec<String> {
    let mut rng = Rng::with_seed(seed);
    let mut patterns: Vec<_> = (0..rng.usize(3..7)).map(|_| solid(&mut rng, 2)).collect();
    let letters = ["a", "b", "c", "0", "-", "é"].into_iter();
    patterns.extend(letters.filter(|_| rng.usize(..4) > 0).map(String::from));
    patterns.push([" +", " ", " +c?"][rng.usize(..3)].into());
    patterns
}

/// With runs that are long enough to be read a word at a time.
pub fn input(rng: &mut Rng) -> String {
    let piece = |rng: &mut Rng| {
        let letter = LETTERS.get(rng.usize(..=LETTERS.len())).unwrap_or(&" ");
        letter.repeat(if rng.usize(..8) == 0 {
            rng.usize(2..20)
        } else {
            1
        })
    };
    (0..rng.usize(..12)).map(|_| piece(rng)).collect()
}
