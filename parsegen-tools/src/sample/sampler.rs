//! Derives, spells and reads back, until a sentence survives.

use std::cmp::Reverse;

use fastrand::Rng;
use parsegen_core::base::ids::IdSet;
use parsegen_core::diagnostic::{Code, Diagnostic};
use parsegen_core::grammar::{Grammar, ProductionId, RuleId, Symbol, TokenId};
use parsegen_core::live::LiveParser;
use parsegen_core::lower::Lowered;
use parsegen_core::pipeline::Tables;

use super::derive::{Derivation, Deriver};
use super::routes::{Path, Routes, Way};
use super::spell;
use crate::interpret::{self, Guide, Lexeme, Lexer, Method, Start, TableParser, Task};
use crate::render::text::token_names;

const TRIES_AT_A_SENTENCE: u64 = 200;
/// A long sentence has more chances to go wrong, so the size is halved after this many failures.
const TRIES_AT_A_SIZE: u64 = 20;
const TRIES_AT_A_PRODUCTION: u64 = 50;
const TRIES_THE_SHORTEST_WAY: u64 = 3;

#[derive(Clone, Copy)]
pub struct Options<'a> {
    /// With none, any derivation is a sentence.
    pub tables: Option<&'a Tables>,
    /// With none, a sentence is its tokens' names.
    pub lexer: Option<&'a Lexer>,
    pub seed: u64,
    /// Passed only if the grammar has no sentence so short.
    pub max_tokens: u64,
}

pub struct Sampler<'a> {
    lowered: &'a Lowered,
    grammar: &'a Grammar,
    options: Options<'a>,
    parser: Option<TableParser<'a>>,
    /// If the lexer needs it.
    live: Option<LiveParser>,
    deriver: Deriver,
    rng: Rng,
}

/// Sentences that between them use every production, but for those with `error`.
pub struct Cover {
    pub sentences: Vec<Vec<u8>>,
    /// One for each production that no sentence was found for.
    pub warnings: Vec<Diagnostic>,
}

struct Sentence {
    text: Vec<u8>,
    /// Those of its parse, which need not be those that derived it.
    productions: Vec<ProductionId>,
}

impl<'a> Sampler<'a> {
    pub fn new(lowered: &'a Lowered, options: Options<'a>) -> Self {
        let grammar = &lowered.grammar;
        let mut writable = grammar.empty_token_set();
        writable.insert(TokenId::END);
        if let Some(lexer) = options.lexer {
            let patterns = lexer.lexicon.patterns.iter();
            writable.extend(patterns.filter_map(|pattern| pattern.token));
            writable.extend(lexer.lexicon.lines.iter().flat_map(|lines| lines.tokens()));
        } else {
            writable.extend(grammar.tokens.ids().filter(|token| token.is_ordinary()));
        }
        Self {
            lowered,
            live: options
                .tables
                .filter(|_| Guide::is_needed(lowered))
                .map(|tables| tables.live(lowered)),
            grammar,
            options,
            parser: options
                .tables
                .map(|tables| TableParser::new(grammar, tables)),
            deriver: Deriver::new(grammar, &writable),
            rng: Rng::with_seed(options.seed),
        }
    }

    pub fn random(&mut self, start: Start) -> Result<Vec<u8>, Box<Diagnostic>> {
        let path = Path {
            turns: Vec::new(),
            target: start.production(self.grammar),
        };
        for attempt in 0..TRIES_AT_A_SENTENCE {
            let largest = self.options.max_tokens >> (attempt / TRIES_AT_A_SIZE);
            let size = self.rng.u64(0..=largest);
            let derivation = self.deriver.derive(&mut self.rng, &path, size, None);
            if let Some(sentence) = derivation.and_then(|found| self.read_back(start, found)) {
                return Ok(sentence.text);
            }
        }
        let loc = self.grammar.rules[RuleId::ACCEPT].loc;
        let message = "no sentence was found that this grammar's own lexer and parser take";
        let mut error = Diagnostic::error(Code::NoSample, loc, message);
        if self.grammar.glr.is_some() {
            error = error.note("a GLR parser refuses an ambiguous sentence, unless `%dprec` or `%merge` settles it");
        }
        if self.options.lexer.is_some() {
            error = error.help("`--tokens` leaves the lexer out");
        }
        Err(Box::new(error))
    }

    pub fn cover(&mut self, starts: &[Start]) -> Cover {
        let grammar = self.grammar;
        let mut unused = productions_to_cover(grammar);
        let mut sentences = Vec::new();
        for &start in starts {
            let routes = self.deriver.routes(start.production(grammar));
            // The furthest first, as the way to them uses many others.
            let mut targets: Vec<_> = unused.iter().collect();
            targets.sort_by_key(|&id| Reverse(routes.distance(grammar.productions[id].rule)));
            for target in targets {
                if unused.contains(target)
                    && let Some(sentence) = self.sentence_using(target, start, &routes, &unused)
                {
                    for production in sentence.productions {
                        unused.remove(production);
                    }
                    sentences.push(sentence.text);
                }
            }
        }
        let warnings = unused.iter().map(|id| not_covered(grammar, id)).collect();
        Cover {
            sentences,
            warnings,
        }
    }

    fn sentence_using(
        &mut self,
        target: ProductionId,
        start: Start,
        routes: &Routes,
        unused: &IdSet<ProductionId>,
    ) -> Option<Sentence> {
        for attempt in 0..TRIES_AT_A_PRODUCTION {
            let way = if attempt < TRIES_THE_SHORTEST_WAY {
                Way::Shortest
            } else {
                Way::Wandering
            };
            let path = routes.path(&mut self.rng, self.grammar, target, way)?;
            // The first try takes in all the unused productions that fit; the rest start small.
            let (size, wanted) = match attempt {
                0 => (self.options.max_tokens, Some(unused.clone())),
                _ => (self.rng.u64(0..attempt), None),
            };
            if let Some(derivation) = self.deriver.derive(&mut self.rng, &path, size, wanted)
                && let Some(sentence) = self.read_back(start, derivation)
                && sentence.productions.contains(&target)
            {
                return Some(sentence);
            }
        }
        None
    }

    /// Spells the derivation out, unless the lexer or the tables would not take the result.
    fn read_back(&mut self, start: Start, derivation: Derivation) -> Option<Sentence> {
        let Derivation {
            mut tokens,
            mut productions,
        } = derivation;
        tokens.retain(|&token| token != TokenId::END);
        let text = match self.options.lexer {
            Some(lexer) => spell::sentence(&mut self.rng, lexer, &tokens)?,
            None => token_names(self.grammar, tokens.clone()).join(" ").into(),
        };
        tokens.push(TokenId::END);

        if let Some(lexer) = self.options.lexer {
            let guide = match &self.live {
                Some(live) => Guide::Tables(live, start),
                None if Guide::is_needed(self.lowered) => Guide::Earley(self.lowered, start),
                None => Guide::Nobody,
            };
            let lexed = lexer
                .lex(&text, guide)
                .lexemes
                .into_iter()
                .map(|lexeme| lexeme.token);
            if !lexed.eq(tokens.iter().copied()) {
                return None;
            }
        }
        if let Some(parser) = &self.parser {
            let unplaced = |token| Lexeme { token, range: 0..0 };
            let task = Task {
                grammar: self.grammar,
                lexemes: &Vec::from_iter(tokens.into_iter().map(unplaced)),
                start,
                trace: false,
            };
            let outcome = interpret::parse(task, Method::Tables(parser));
            outcome.result.ok()?;
            productions = outcome.productions;
        }
        Some(Sentence { text, productions })
    }
}

fn productions_to_cover(grammar: &Grammar) -> IdSet<ProductionId> {
    let mut wanted = IdSet::new(grammar.productions.len());
    for (id, production) in grammar.useful_productions() {
        let recovers = production.symbols.contains(&Symbol::Token(TokenId::ERROR));
        if production.rule != RuleId::ACCEPT && !recovers {
            wanted.insert(id);
        }
    }
    wanted
}

fn not_covered(grammar: &Grammar, production: ProductionId) -> Diagnostic {
    let shown = grammar.show(production);
    let message = format!("no sentence was found that uses `{shown}`");
    let loc = grammar.productions[production].loc;
    Diagnostic::warning(Code::NotCovered, loc, message)
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use parsegen_core::Algorithm;

    use super::*;
    use crate::testing::Fixture;

    fn with_sampler<T>(grammar: &str, max_tokens: u64, run: fn(Sampler<'_>) -> T) -> T {
        let mut fixture = Fixture::new(grammar);
        let tables = fixture.tables(Algorithm::Lalr1);
        let lexer = Lexer::new(&fixture.lowered);
        let options = Options {
            tables: Some(&tables),
            lexer: lexer.as_ref(),
            seed: 0,
            max_tokens,
        };
        run(Sampler::new(&fixture.lowered, options))
    }

    /// Draws enough sentences to see every one that a small grammar has.
    fn language(mut sampler: Sampler<'_>) -> String {
        let draw = |_| String::from_utf8(sampler.random(Start::FIRST).unwrap()).unwrap();
        let sentences: BTreeSet<_> = (0..300).map(draw).collect();
        Vec::from_iter(sentences).join(" | ")
    }

    #[test]
    fn sentences_keep_to_their_size() {
        let grammar = "%%\ns : '(' s ')' | 'x' ;";
        insta::assert_snapshot!(with_sampler(grammar, 6, language), @"((x)) | (x) | x");
    }

    #[test]
    fn what_the_tables_refuse_is_no_sentence() {
        let grammar = "%nonassoc '<'\n%%\ne : e '<' e | 'n' ;";
        insta::assert_snapshot!(with_sampler(grammar, 9, language), @"n | n<n");
    }

    #[test]
    fn a_cover_warns_of_a_production_that_always_loses_its_conflict() {
        let grammar = "%%\ns : a | b | 'y' ; a : 'x' ; b : 'x' ;";
        let cover = with_sampler(grammar, 9, |mut sampler| sampler.cover(&[Start::FIRST]));
        assert_eq!(cover.sentences, [b"x", b"y"]);
        let messages = cover.warnings.into_iter().map(|warning| warning.message);
        insta::assert_snapshot!(Vec::from_iter(messages).join("\n"), @r"
        no sentence was found that uses `s: b`
        no sentence was found that uses `b: 'x'`
        ");
    }
}
