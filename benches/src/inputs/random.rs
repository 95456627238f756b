//! What the generators are made of.

use fastrand::Rng;

/// Draws a `u32`, since a `usize` would differ between machines.
pub fn pick<'a, T>(rng: &mut Rng, choices: &'a [T]) -> &'a T {
    &choices[rng.u32(..choices.len() as u32) as usize]
}

pub fn name(rng: &mut Rng) -> String {
    const NAMES: &[&str] = &[
        "i",
        "n",
        "x",
        "id",
        "len",
        "node",
        "left",
        "count",
        "index",
        "value",
        "buffer",
        "result",
        "total_size",
        "is_ready",
    ];
    pick(rng, NAMES).to_string()
}

/// From none to `most` items, joined.
pub fn several(
    rng: &mut Rng,
    most: u32,
    separator: &str,
    mut item: impl FnMut(&mut Rng) -> String,
) -> String {
    let count = rng.u32(..=most);
    let items: Vec<String> = (0..count).map(|_| item(rng)).collect();
    items.join(separator)
}

/// Enough items to fill `bytes`, joined.
pub fn fill(bytes: usize, separator: &str, mut item: impl FnMut() -> String) -> String {
    let mut text = item();
    while text.len() < bytes {
        text += separator;
        text += &item();
    }
    text
}
