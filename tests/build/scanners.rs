//! Scanners of random patterns, by parsegen and by logos, and those that are hard to get right.

use std::fmt::Write;
use std::path::Path;

use parsegen_core::Algorithm::Lalr1;

use crate::patterns;
use crate::random::setting;
use crate::read::lowered;

/// It logs each token's number and place.
fn grammar(patterns: &[String]) -> String {
    let (skipped, tokens) = patterns.split_last().unwrap();
    let mut head = "%param { log: &mut Vec<(usize, std::ops::Range<usize>)> }\n".to_owned();
    let mut rule = "s : %empty".to_owned();
    for (number, pattern) in tokens.iter().enumerate() {
        _ = writeln!(head, "%token T{number} r\"{pattern}\"");
        _ = write!(
            rule,
            " | s T{number} {{ log.push(({number}, @2.range())) }}"
        );
    }
    format!("{head}%skip r\"{skipped}\"\n%%\n{rule} ;")
}

fn logos(name: &str, patterns: &[String]) -> String {
    let variant = |(number, pattern)| {
        let priority = patterns.len() - number;
        format!("#[regex(r\"{pattern}\", priority = {priority}, allow_greedy = true)] T{number},\n")
    };
    let variants: String = patterns.iter().enumerate().map(variant).collect();
    format!("#[derive(logos::Logos, Clone, Copy)]\nenum {name} {{\n{variants}}}\n")
}

fn hard_grammars() -> Vec<(&'static str, String)> {
    let keywords: Vec<_> = (0..600).map(|at| format!("\"k{}w\"", at * 7919)).collect();
    let name = r#"%token NAME r"\p{XID_Start}\p{XID_Continue}*""#;
    vec![
        (
            "unterminated",
            r##"%token STR r#""[^"]*""#
            %skip r"\s+"
            %skip r"\(\*" %push comment
            %skip r"[#]" %push line
            %mode comment {
                %skip r"\(\*" %push comment
                %skip r"\*\)" %pop
                %skip r"(?s:.)"
            }
            %mode line { %skip r"\n" %pop  %skip r"." }
            %% s : 'a' STR* ;"##
                .into(),
        ),
        (
            "optional_ends",
            r#"%token T r"\(?&(?:[0-9]+)?" %% s : T ;"#.into(),
        ),
        (
            "mixed",
            r#"%input bytes %token T r"[aé][^b]" %% s : T ;"#.into(),
        ),
        (
            "counted",
            r#"%token W r"\w{1,30}" %% s -> usize : W+ { $1.len() } ;"#.into(),
        ),
        (
            "keywords",
            format!(
                "{name} %% s -> bool : NAME {{ false }} | k {{ true }} ; k : {} ;",
                keywords.join(" | ")
            ),
        ),
        (
            "rescans",
            r#"%backend code %skip r"/\*([^*]|\*+[^*/])*\*+/"
            %% s -> usize : %empty { 0 } | s ('/' | '*' | 'a') { $1 + 1 } ;"#
                .into(),
        ),
        (
            "own_mark",
            r#"%token MARK r"\x{FEFF}" %% s : MARK 'a' ;"#.into(),
        ),
    ]
}

pub fn write(out: &Path) {
    let mut text = String::new();
    for (name, grammar) in hard_grammars() {
        text += &crate::module(name, &grammar, Lalr1);
    }
    let mut cases = String::new();
    let seeds = setting("PARSEGEN_SEED", 0) << 32..;
    // A set with a pattern that can never win is refused.
    let is_taken = |&seed: &u64| lowered(&grammar(&patterns::random(seed))).is_some();
    for seed in seeds
        .filter(is_taken)
        .take(setting("PARSEGEN_SCANNERS", 16) as usize)
    {
        let patterns = patterns::random(seed);
        let grammar = grammar(&patterns);
        text += &crate::module(&format!("tables{seed}"), &grammar, Lalr1);
        text += &crate::module(
            &format!("code{seed}"),
            &format!("%backend code\n{grammar}"),
            Lalr1,
        );
        text += &logos(&format!("Logos{seed}"), &patterns);
        _ = writeln!(
            cases,
            "case!({seed}, tables{seed}, code{seed}, Logos{seed}),"
        );
    }
    _ = write!(text, "const CASES: &[Case] = &[\n{cases}];\n");
    std::fs::write(out.join("scanners.rs"), text).unwrap();
}
