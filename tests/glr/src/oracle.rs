//! Derivations, counted plainly: no automaton, and no stack.

use std::collections::{HashMap, HashSet};

use crate::model::{Model, Production, Symbol, mix, product};

/// A rule, and the part of the input from one offset to another.
type Phrase = (usize, usize, usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// `count` is of the derivations that no `%dprec` beats.
    Parses {
        value: u64,
        count: u64,
    },
    Ambiguous,
    Refused,
}

pub struct Oracle<'a> {
    model: &'a Model,
    input: &'a [u8],
    phrases: HashSet<Phrase>,
    known: HashMap<Phrase, Verdict>,
}

impl<'a> Oracle<'a> {
    pub fn new(model: &'a Model, input: &'a str) -> Self {
        let mut oracle = Self {
            model,
            input: input.as_bytes(),
            phrases: HashSet::new(),
            known: HashMap::new(),
        };
        loop {
            let before = oracle.phrases.len();
            for production in &model.productions {
                for start in 0..=input.len() {
                    let ends = oracle.ends(&production.symbols, start);
                    oracle
                        .phrases
                        .extend(ends.into_iter().map(|end| (production.rule, start, end)));
                }
            }
            if oracle.phrases.len() == before {
                return oracle;
            }
        }
    }

    fn derives(&self, symbol: Symbol, start: usize, end: usize) -> bool {
        match symbol {
            Symbol::Token(letter) => self.input[start..end] == [letter],
            Symbol::Rule(rule) => self.phrases.contains(&(rule, start, end)),
        }
    }

    fn ends(&self, symbols: &[Symbol], start: usize) -> Vec<usize> {
        symbols.iter().fold(vec![start], |starts, &symbol| {
            let is_end = |&end: &usize| {
                starts
                    .iter()
                    .any(|&start| start <= end && self.derives(symbol, start, end))
            };
            (0..=self.input.len()).filter(is_end).collect()
        })
    }

    /// Each way to cut `start..end` among `symbols`, as the phrases of their rules.
    fn cuts(&self, symbols: &[Symbol], start: usize, end: usize) -> Vec<Vec<Phrase>> {
        let Some((&first, rest)) = symbols.split_first() else {
            return Vec::from_iter((start == end).then(Vec::new));
        };
        let mut cuts = Vec::new();
        for middle in (start..=end).filter(|&middle| self.derives(first, start, middle)) {
            for mut cut in self.cuts(rest, middle, end) {
                if let Symbol::Rule(rule) = first {
                    cut.insert(0, (rule, start, middle));
                }
                cuts.push(cut);
            }
        }
        cuts
    }

    pub fn verdict(&mut self) -> Verdict {
        self.of((0, 0, self.input.len()))
    }

    fn of(&mut self, phrase: Phrase) -> Verdict {
        if !self.known.contains_key(&phrase) {
            let verdict = self.judge(phrase);
            self.known.insert(phrase, verdict);
        }
        self.known[&phrase]
    }

    fn judge(&mut self, (rule, start, end): Phrase) -> Verdict {
        let mut readings: Vec<(usize, &Production, Vec<Phrase>)> = Vec::new();
        for (number, production) in self
            .model
            .productions
            .iter()
            .enumerate()
            .filter(|(_, it)| it.rule == rule)
        {
            let cuts = self.cuts(&production.symbols, start, end);
            readings.extend(cuts.into_iter().map(|cut| (number, production, cut)));
        }
        let Some(highest) = readings
            .iter()
            .map(|(_, production, _)| production.dprec)
            .max()
        else {
            return Verdict::Refused;
        };
        readings
            .retain(|(_, production, _)| production.dprec.is_none() || production.dprec == highest);
        if readings.len() > 1
            && !readings
                .iter()
                .all(|(_, it, _)| it.merges && it.dprec == highest)
        {
            return Verdict::Ambiguous;
        }
        let (mut sum, mut total) = (0u64, 0u64);
        for (number, _, cut) in readings {
            let mut parts = vec![number as u64];
            parts.extend(
                [start as u64, end as u64]
                    .into_iter()
                    .filter(|_| self.model.has_spans),
            );
            let mut ways = 1u64;
            for phrase in cut {
                let Verdict::Parses { value, count } = self.of(phrase) else {
                    return Verdict::Ambiguous;
                };
                parts.push(value);
                ways = ways.wrapping_mul(count);
            }
            (sum, total) = (
                sum.wrapping_add(if self.model.has_spans {
                    mix(&parts)
                } else {
                    product(&parts)
                }),
                total.wrapping_add(ways),
            );
        }
        Verdict::Parses {
            value: sum,
            count: total,
        }
    }

    /// Whether some sentence starts with the input. Every rule must derive some sentence.
    pub fn is_a_start(&self) -> bool {
        let len = self.input.len();
        // Each rule that can start with the rest of the input from an offset.
        let mut open = HashSet::new();
        loop {
            let before = open.len();
            for Production { rule, symbols, .. } in &self.model.productions {
                for start in 0..=len {
                    let is_open = (0..=symbols.len()).any(|count| {
                        let goes_on = |at| matches!(symbols.get(count), Some(&Symbol::Rule(next)) if open.contains(&(next, at)));
                        self.ends(&symbols[..count], start).into_iter().any(|at| at == len || goes_on(at))
                    });
                    open.extend(is_open.then_some((*rule, start)));
                }
            }
            if open.len() == before {
                return open.contains(&(0, 0));
            }
        }
    }
}
