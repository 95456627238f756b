//! The lexer cuts a text where regex-automata's longest matches end.
//!
//! All before the first empty line are patterns, one a line, and the rest is the text. They run on the
//! scanner's tables. Where there are no patterns, the text goes to the generated code for `tokens.y`.

#![no_main]

use std::sync::LazyLock;

use parsegen_core::pipeline::{Project, with_large_stack};
use parsegen_core::source::{File, NoIncludes};
use parsegen_core::syntax::Dialect;
use parsegen_tools::interpret::{Guide, Lexer};
use regex_automata::hybrid::dfa::DFA;
use regex_automata::{Anchored, Input, MatchKind};
use regex_syntax::hir::{Hir, HirKind};

mod tokens {
    parsegen_runtime::include_parser!("tokens");
}

static OF_TOKENS: LazyLock<DFA> = LazyLock::new(|| {
    let lines = include_str!("../grammars/tokens.y").lines();
    let raw_strings = lines.filter_map(|line| line.strip_prefix("%token ")?.split_once(" r"));
    let quoted = raw_strings.map(|(_, raw)| raw.trim_matches('#'));
    let patterns: Vec<_> = quoted.map(|text| &text[1..text.len() - 1]).collect();
    oracle(&patterns).expect("they are regexes")
});

fn oracle(patterns: &[&str]) -> Option<DFA> {
    let config = DFA::config().match_kind(MatchKind::All);
    DFA::builder().configure(config).build_many(patterns).ok()
}

/// Of each token, up to the first text that is none.
fn expected_ends(oracle: &DFA, text: &str) -> Vec<usize> {
    let mut cache = oracle.create_cache();
    let next = |&start: &usize| {
        let input = Input::new(text).range(start..).anchored(Anchored::Yes);
        let found = oracle
            .try_search_fwd(&mut cache, &input)
            .expect("it never gives up")?;
        Some(found.offset())
    };
    std::iter::successors(Some(0), next).skip(1).collect()
}

/// Lazy repeats and `^` mean more in a grammar than they do to the oracle.
fn is_plain(regex: &Hir) -> bool {
    let is_special = match regex.kind() {
        HirKind::Look(_) => true,
        HirKind::Repetition(repeat) => !repeat.greedy,
        _ => false,
    };
    !is_special && regex.kind().subs().iter().all(is_plain)
}

fn on_tables(patterns: &[&str], text: &str) -> Option<()> {
    let mut grammar = String::new();
    for pattern in patterns {
        regex_syntax::parse(pattern)
            .ok()
            .filter(|regex| is_plain(regex) && !pattern.contains("\"#"))?;
        grammar += &format!("%token T r#\"{pattern}\"#\n");
    }
    let file = File::in_memory("fuzz.y", grammar + "%%\nall : T ;");
    let (_, lowered) = Project::read(&file, Dialect::Parsegen, &mut NoIncludes);
    let lexemes = Lexer::new(&lowered?)?
        .lex(text.as_bytes(), Guide::Nobody)
        .lexemes;
    let tokens = lexemes.iter().filter(|lexeme| lexeme.token.is_ordinary());
    let ends: Vec<_> = tokens.map(|lexeme| lexeme.range.end).collect();
    assert_eq!(ends, expected_ends(&oracle(patterns)?, text));
    Some(())
}

libfuzzer_sys::fuzz_target!(|data: &str| {
    let (patterns, text) = data.split_once("\n\n").unwrap_or(("", data));
    // The lexer passes over a byte-order mark, and a grammar's CR is a line end.
    if text.starts_with('\u{FEFF}') || patterns.contains('\r') {
        return;
    }
    if patterns.is_empty() {
        let mut ends = Vec::new();
        let is_accepted = tokens::parse(text, &mut ends).is_ok();
        assert_eq!(ends, expected_ends(&OF_TOKENS, text));
        assert_eq!(is_accepted, ends.last().copied().unwrap_or(0) == text.len());
    } else {
        with_large_stack(|| on_tables(&Vec::from_iter(patterns.lines()), text));
    }
});
