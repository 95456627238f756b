//! Functions in a small C-like language.

use fastrand::Rng;

use super::random::{fill, name, pick, several};

/// Of blocks, and separately of expressions.
const MAX_DEPTH: usize = 3;

/// The common ones are repeated.
const OPERATORS: &[&str] = &[
    "+", "+", "+", "-", "-", "*", "*", "/", "%", "<", ">", "<=", ">=", "==", "==", "!=", "&&",
    "&&", "||", "&", "|", "^", "<<", ">>",
];

pub fn program(rng: &mut Rng, bytes: usize) -> String {
    fill(bytes, "\n\n", || function(rng))
}

fn function(rng: &mut Rng) -> String {
    let function = name(rng);
    let parameters = several(rng, 3, ", ", name);
    format!("fn {function}({parameters}) {}", block(rng, 0))
}

fn block(rng: &mut Rng, depth: usize) -> String {
    let indent = "    ".repeat(depth);
    let line = |rng: &mut Rng| format!("{indent}    {}\n", statement(rng, depth));
    format!("{{\n{}{indent}}}", several(rng, 6, "", line))
}

fn statement(rng: &mut Rng, depth: usize) -> String {
    let body = |rng: &mut Rng| block(rng, depth + 1);
    let forms = if depth < MAX_DEPTH { 10 } else { 7 };
    match rng.u32(..forms) {
        0..3 => format!("let {} = {};", name(rng), expr(rng, 0)),
        3..5 => format!("{} = {};", name(rng), expr(rng, 0)),
        5 => format!("{}({});", name(rng), expr(rng, 1)),
        6 => format!("return {};", expr(rng, 0)),
        7 => format!("if ({}) {} else {}", expr(rng, 0), body(rng), body(rng)),
        _ => {
            let keyword = pick(rng, &["if", "while"]);
            format!("{keyword} ({}) {}", expr(rng, 0), body(rng))
        }
    }
}

fn expr(rng: &mut Rng, depth: usize) -> String {
    let operation = |rng: &mut Rng| format!(" {} {}", pick(rng, OPERATORS), operand(rng, depth));
    operand(rng, depth) + &several(rng, 2, "", operation)
}

fn operand(rng: &mut Rng, depth: usize) -> String {
    let inner = |rng: &mut Rng| expr(rng, depth + 1);
    let forms = if depth < MAX_DEPTH { 20 } else { 15 };
    match rng.u32(..forms) {
        0..9 => name(rng),
        9..13 => rng.u32(..1000).to_string(),
        13 => format!("{}{}", pick(rng, &["-", "!"]), name(rng)),
        14 => format!("{}.{}", name(rng), name(rng)),
        15..17 => format!("{}({})", name(rng), several(rng, 3, ", ", inner)),
        17 => format!("{}[{}]", name(rng), inner(rng)),
        18 => format!("({})", inner(rng)),
        _ => format!("({} ? {} : {})", name(rng), inner(rng), name(rng)),
    }
}
