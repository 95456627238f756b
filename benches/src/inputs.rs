//! Seeded inputs.

use fastrand::Rng;

use crate::parsers::{self, Parser};

pub struct Workload {
    pub name: &'static str,
    pub parsers: [Parser; 7],
    /// An input of at least this many bytes.
    pub generate: fn(&mut Rng, usize) -> String,
    pub count_tokens: fn(&str) -> usize,
    pub ten_tokens: &'static str,
}

pub const WORKLOADS: [Workload; 3] = [
    Workload {
        name: "json",
        parsers: parsers::json::PARSERS,
        generate: json,
        count_tokens: |it| parsers::json::tokens(it).count(),
        ten_tokens: r#"{"id": 17, "tags": []}"#,
    },
    Workload {
        name: "calc",
        parsers: parsers::calc::PARSERS,
        generate: calc,
        count_tokens: |it| parsers::calc::tokens(it).count(),
        ten_tokens: "12 + 345 * (6 - 78);",
    },
    Workload {
        name: "lang",
        parsers: parsers::lang::PARSERS,
        generate: lang,
        count_tokens: |it| parsers::lang::tokens(it).count(),
        ten_tokens: "fn same(x) { return x; }",
    },
];

fn pick<'a>(rng: &mut Rng, choices: &[&'a str]) -> &'a str {
    choices[rng.u32(..choices.len() as u32) as usize]
}

fn name(rng: &mut Rng) -> &'static str {
    pick(
        rng,
        &[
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
        ],
    )
}

fn several(
    rng: &mut Rng,
    most: u32,
    separator: &str,
    mut item: impl FnMut(&mut Rng) -> String,
) -> String {
    (0..rng.u32(..=most))
        .map(|_| item(rng))
        .collect::<Vec<_>>()
        .join(separator)
}

fn until(bytes: usize, separator: &str, mut item: impl FnMut() -> String) -> String {
    let mut text = item();
    while text.len() < bytes {
        text += separator;
        text += &item();
    }
    text
}

fn json(rng: &mut Rng, bytes: usize) -> String {
    fn object(rng: &mut Rng, depth: u32) -> String {
        format!(
            "{{{}}}",
            several(rng, 8, ", ", |rng| format!(
                "\"{}\": {}",
                name(rng),
                value(rng, depth + 1)
            ))
        )
    }
    fn value(rng: &mut Rng, depth: u32) -> String {
        match rng.u32(..if depth < 4 { 10 } else { 8 }) {
            0 => pick(rng, &["null", "true", "false"]).into(),
            1 | 2 => rng.i32(-99..100_000).to_string(),
            3 => format!("{}.{}", rng.u32(..1000), rng.u32(..1000)),
            4..8 => format!(
                "\"{}{}\"",
                several(rng, 4, " ", |rng| name(rng).into()),
                pick(rng, &["", "", "", "\\n"])
            ),
            8 => format!("[{}]", several(rng, 6, ", ", |rng| value(rng, depth + 1))),
            _ => object(rng, depth),
        }
    }
    format!("[{}]", until(bytes, ",\n", || object(rng, 0)))
}

fn calc(rng: &mut Rng, bytes: usize) -> String {
    fn expr(rng: &mut Rng, depth: u32) -> String {
        let operand = |rng: &mut Rng| match rng.u32(..10) {
            0 | 1 if depth < 4 => format!("({})", expr(rng, depth + 1)),
            2 => format!("-{}", rng.u32(..100)),
            _ => rng.u32(..10_000).to_string(),
        };
        operand(rng)
            + &several(rng, 4, "", |rng| {
                format!(" {} {}", pick(rng, &["+", "-", "*", "/"]), operand(rng))
            })
    }
    until(bytes, "\n", || expr(rng, 0) + ";")
}

fn lang_expr(rng: &mut Rng, depth: u32) -> String {
    const OPERATORS: &[&str] = &[
        "+", "+", "+", "-", "-", "*", "*", "/", "%", "<", ">", "<=", ">=", "==", "==", "!=", "&&",
        "&&", "||", "&", "|", "^", "<<", ">>",
    ];
    let operand = |rng: &mut Rng| match rng.u32(..if depth < 3 { 20 } else { 15 }) {
        0..9 => name(rng).into(),
        9..13 => rng.u32(..1000).to_string(),
        13 => format!("{}{}", pick(rng, &["-", "!"]), name(rng)),
        14 => format!("{}.{}", name(rng), name(rng)),
        15 | 16 => format!(
            "{}({})",
            name(rng),
            several(rng, 3, ", ", |rng| lang_expr(rng, depth + 1))
        ),
        17 => format!("{}[{}]", name(rng), lang_expr(rng, depth + 1)),
        18 => format!("({})", lang_expr(rng, depth + 1)),
        _ => format!(
            "({} ? {} : {})",
            name(rng),
            lang_expr(rng, depth + 1),
            name(rng)
        ),
    };
    operand(rng)
        + &several(rng, 2, "", |rng| {
            format!(" {} {}", pick(rng, OPERATORS), operand(rng))
        })
}

fn lang_block(rng: &mut Rng, depth: usize) -> String {
    let statement = |rng: &mut Rng| match rng.u32(..if depth < 3 { 10 } else { 7 }) {
        0..3 => format!("let {} = {};", name(rng), lang_expr(rng, 0)),
        3..5 => format!("{} = {};", name(rng), lang_expr(rng, 0)),
        5 => format!("{}({});", name(rng), lang_expr(rng, 1)),
        6 => format!("return {};", lang_expr(rng, 0)),
        7 => format!(
            "if ({}) {} else {}",
            lang_expr(rng, 0),
            lang_block(rng, depth + 1),
            lang_block(rng, depth + 1)
        ),
        _ => format!(
            "{} ({}) {}",
            pick(rng, &["if", "while"]),
            lang_expr(rng, 0),
            lang_block(rng, depth + 1)
        ),
    };
    let indent = "    ".repeat(depth);
    format!(
        "{{\n{}{indent}}}",
        several(rng, 6, "", |rng| format!(
            "{indent}    {}\n",
            statement(rng)
        ))
    )
}

pub fn lang(rng: &mut Rng, bytes: usize) -> String {
    until(bytes, "\n\n", || {
        format!(
            "fn {}({}) {}",
            name(rng),
            several(rng, 3, ", ", |rng| name(rng).into()),
            lang_block(rng, 0)
        )
    })
}
