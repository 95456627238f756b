//! An array of small objects, one a line.

use fastrand::Rng;

use super::random::{fill, name, pick, several};

const MAX_DEPTH: u32 = 4;

pub fn document(rng: &mut Rng, bytes: usize) -> String {
    format!("[{}]", fill(bytes, ",\n", || object(rng, 0)))
}

fn object(rng: &mut Rng, depth: u32) -> String {
    let member = |rng: &mut Rng| format!("\"{}\": {}", name(rng), value(rng, depth + 1));
    format!("{{{}}}", several(rng, 8, ", ", member))
}

fn value(rng: &mut Rng, depth: u32) -> String {
    let forms = if depth < MAX_DEPTH { 10 } else { 8 };
    match rng.u32(..forms) {
        0 => pick(rng, &["null", "true", "false"]).to_string(),
        1..3 => rng.i32(-99..100_000).to_string(),
        3 => format!("{}.{}", rng.u32(..1000), rng.u32(..1000)),
        4..8 => {
            let words = several(rng, 4, " ", name);
            let escape = pick(rng, &["", "", "", "\\n"]);
            format!("\"{words}{escape}\"")
        }
        8 => format!("[{}]", several(rng, 6, ", ", |rng| value(rng, depth + 1))),
        _ => object(rng, depth),
    }
}
