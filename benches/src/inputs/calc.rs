//! Integer expressions, one a line.

use fastrand::Rng;

use super::random::{fill, pick, several};

const MAX_DEPTH: u32 = 4;
const OPERATORS: &[&str] = &["+", "-", "*", "/"];

pub fn program(rng: &mut Rng, bytes: usize) -> String {
    fill(bytes, "\n", || expr(rng, 0) + ";")
}

fn expr(rng: &mut Rng, depth: u32) -> String {
    let operation = |rng: &mut Rng| format!(" {} {}", pick(rng, OPERATORS), operand(rng, depth));
    operand(rng, depth) + &several(rng, 4, "", operation)
}

fn operand(rng: &mut Rng, depth: u32) -> String {
    match rng.u32(..10) {
        0..2 if depth < MAX_DEPTH => format!("({})", expr(rng, depth + 1)),
        2 => format!("-{}", rng.u32(..100)),
        _ => rng.u32(..10_000).to_string(),
    }
}
