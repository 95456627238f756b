//! Seeded random grammars. They are small and dense, so most are ambiguous and many have empty rules.

use std::fmt::Write;

use fastrand::Rng;

pub const LETTERS: [u8; 3] = *b"abc";

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Symbol {
    Token(u8),
    Rule(usize),
}

pub struct Production {
    pub rule: usize,
    pub symbols: Vec<Symbol>,
    pub dprec: Option<u8>,
    pub merges: bool,
}

pub struct Model {
    pub rules: usize,
    pub productions: Vec<Production>,
    /// Its values are made by [`mix`], and not by [`product`].
    pub has_spans: bool,
}

/// The value of a production, from its number, its span, and the values of its rules.
pub fn mix(parts: &[u64]) -> u64 {
    parts.iter().fold(1, |hash, part| {
        (hash ^ hash >> 29)
            .wrapping_mul(1_000_003)
            .wrapping_add(*part)
    })
}

/// The same, with no span. It distributes over sums, so it does not matter where readings are merged.
pub fn product(parts: &[u64]) -> u64 {
    parts[1..].iter().fold(2 * parts[0] + 3, |product, part| {
        product.wrapping_mul(*part)
    })
}

impl Model {
    pub fn random(seed: u64) -> Self {
        let rng = &mut Rng::with_seed(seed);
        let below = |rng: &mut Rng, len: usize| rng.u32(..len as u32) as usize;
        let rules = 1 + below(rng, 4);
        // Out of 8, how many alternatives have each.
        let (merging, ranked) = [(8, 0), (8, 0), (0, 0), (0, 8), (7, 6), (4, 0)][below(rng, 6)];
        let mut productions = Vec::new();
        for rule in 0..rules {
            for _ in 0..1 + below(rng, 3) + usize::from(rule == 0) {
                let len = [0, 1, 1, 1, 2, 2, 2, 3, 3, 4][below(rng, 10)];
                let mut symbol = || match below(rng, 9) {
                    letter @ 0..4 => Symbol::Token(LETTERS[letter % 3]),
                    _ => Symbol::Rule(below(rng, rules)),
                };
                productions.push(Production {
                    rule,
                    symbols: (0..len).map(|_| symbol()).collect(),
                    dprec: (rng.u8(..8) < ranked).then(|| rng.u8(1..4)),
                    merges: rng.u8(..8) < merging,
                });
            }
        }
        Self {
            rules,
            productions,
            has_spans: seed % 2 == 1,
        }
    }

    /// Its rules, each alternative with what `action` makes of its number and its rules' `$n`.
    pub fn rules(&self, action: impl Fn(usize, &str) -> String) -> String {
        let mut text = String::from("%%\n");
        for (number, production) in self.productions.iter().enumerate() {
            let mut values = String::new();
            _ = write!(text, "r{} :", production.rule);
            for (symbol, place) in production.symbols.iter().zip(1..) {
                _ = match *symbol {
                    Symbol::Token(letter) => write!(text, " '{}'", char::from(letter)),
                    Symbol::Rule(rule) => {
                        write!(text, " r{rule}").and(write!(values, ", ${place}"))
                    }
                };
            }
            if let Some(rank) = production.dprec {
                _ = write!(text, " %dprec {rank}");
            }
            let merge = if production.merges {
                " %merge <add>"
            } else {
                ""
            };
            _ = writeln!(text, "{merge} {} ;", action(number, &values));
        }
        text
    }

    pub fn bare(&self) -> String {
        format!("%glr-parser\n{}", self.rules(|_, _| String::new()))
    }

    /// A sentence, unless it grew too long, and now and then with a token changed.
    pub fn input(&self, rng: &mut Rng) -> String {
        const LONGEST: usize = 9;
        let (mut letters, mut work) = (Vec::new(), vec![Symbol::Rule(0)]);
        for _ in 0..40 {
            match work.pop() {
                Some(Symbol::Token(letter)) => letters.push(letter),
                Some(Symbol::Rule(rule)) => {
                    let own: Vec<_> = self
                        .productions
                        .iter()
                        .filter(|it| it.rule == rule)
                        .collect();
                    work.extend(
                        own[rng.u32(..own.len() as u32) as usize]
                            .symbols
                            .iter()
                            .rev(),
                    );
                }
                None => break,
            }
        }
        letters.truncate(LONGEST);
        if rng.u8(..4) == 0 {
            let at = rng.u32(..=letters.len() as u32) as usize;
            letters.insert(at, LETTERS[usize::from(rng.u8(..3))]);
        }
        letters.into_iter().map(char::from).collect()
    }
}
