//! Random sentences. Each is derived from the grammar, spelled out, and kept only if the grammar's
//! own lexer and tables read it back, since keywords, `%nonassoc` and resolved conflicts can all say no.

mod derive;
mod spell;

use std::ops::Range;

use derive::Deriver;
use fastrand::Rng;
use parsegen_core::base::ids::IdSet;
use parsegen_core::grammar::{Grammar, ProductionId, RuleId, TokenId};
use parsegen_core::pipeline::Tables;

use crate::interpret::lexer::Lexer;
use crate::interpret::{Lexeme, Run};

const TRIES: u64 = 200;

pub struct Sampler<'a> {
    grammar: &'a Grammar,
    tables: Option<&'a Tables>,
    /// `None` for token names.
    lexer: Option<&'a Lexer>,
    deriver: Deriver,
    rng: Rng,
    max_tokens: u64,
}

impl<'a> Sampler<'a> {
    pub fn new(
        grammar: &'a Grammar,
        tables: Option<&'a Tables>,
        lexer: Option<&'a Lexer>,
        seed: u64,
        max_tokens: u64,
    ) -> Self {
        let mut writable = grammar.empty_token_set();
        match lexer {
            Some(lexer) => writable.extend(lexer.lexicon.patterns.iter().filter_map(|it| it.token)),
            None => writable.extend(grammar.tokens.ids().filter(|it| it.is_ordinary())),
        }
        writable.insert(TokenId::END);
        Self {
            grammar,
            tables,
            lexer,
            deriver: Deriver::new(grammar, &writable),
            rng: Rng::with_seed(seed),
            max_tokens,
        }
    }

    pub fn random(&mut self, entry: usize) -> Option<Vec<u8>> {
        (0..TRIES).find_map(|attempt| {
            // A long sentence has more chances to go wrong.
            let size = self.rng.u64(0..=self.max_tokens >> (attempt / 20));
            let derived = self.deriver.derive(
                &mut self.rng,
                &[(self.grammar.entries()[entry], 0)],
                size,
                None,
            )?;
            Some(self.read_back(entry, derived)?.0)
        })
    }

    /// The sentences, and the productions that none of them uses. Those with `error` are not counted.
    pub fn cover(&mut self, entries: Range<usize>) -> (Vec<Vec<u8>>, Vec<ProductionId>) {
        let grammar = self.grammar;
        let recovers = |id: ProductionId| {
            grammar.productions[id]
                .symbols
                .iter()
                .any(|it| it.token() == Some(TokenId::ERROR))
        };
        let mut unused = IdSet::new(grammar.productions.len());
        unused.extend(
            grammar
                .useful_productions()
                .filter(|(id, it)| it.rule != RuleId::ACCEPT && !recovers(*id))
                .map(|it| it.0),
        );
        let mut sentences = Vec::new();
        for entry in entries {
            let routes = self.deriver.routes(grammar.entries()[entry]);
            // The furthest first, as the way to them uses many others.
            let mut targets: Vec<_> = unused.iter().collect();
            targets.sort_by_key(|&it| {
                std::cmp::Reverse(routes.distance(grammar.productions[it].rule))
            });
            for target in targets {
                for attempt in 0..TRIES / 4 {
                    let Some(path) = unused
                        .contains(target)
                        .then(|| routes.path(&mut self.rng, grammar, target, attempt > 2))
                        .flatten()
                    else {
                        break;
                    };
                    let (size, wanted) = if attempt == 0 {
                        (self.max_tokens, Some(&unused))
                    } else {
                        (self.rng.u64(0..attempt), None)
                    };
                    let read = self
                        .deriver
                        .derive(&mut self.rng, &path, size, wanted)
                        .and_then(|it| self.read_back(entry, it));
                    if let Some((sentence, used)) = read.filter(|it| it.1.contains(&target)) {
                        used.into_iter().for_each(|it| unused.remove(it));
                        sentences.push(sentence);
                    }
                }
            }
        }
        (sentences, unused.iter().collect())
    }

    /// The sentence as it is printed, and the productions that its parse uses.
    fn read_back(
        &mut self,
        entry: usize,
        (mut tokens, productions): (Vec<TokenId>, Vec<ProductionId>),
    ) -> Option<(Vec<u8>, Vec<ProductionId>)> {
        tokens.retain(|&it| it != TokenId::END);
        let (text, lexemes) = match self.lexer {
            Some(lexer) => {
                let text = spell::sentence(&mut self.rng, lexer, &tokens)?;
                let lexemes = lexer.lex(&text);
                lexemes
                    .iter()
                    .map(|it| it.token)
                    .eq(tokens.iter().copied().chain([TokenId::END]))
                    .then_some((text, lexemes))?
            }
            None => {
                let lexemes = tokens
                    .iter()
                    .chain([&TokenId::END])
                    .map(|&token| Lexeme { token, range: 0..0 })
                    .collect();
                (
                    crate::text::token_names(self.grammar, tokens)
                        .join(" ")
                        .into(),
                    lexemes,
                )
            }
        };
        let Some(tables) = self.tables else {
            return Some((text, productions));
        };
        let mut run = Run::new(self.grammar, lexemes, entry, false);
        tables
            .ll
            .as_ref()
            .map(|table| run.ll(table))
            .unwrap_or_else(|| run.lr(&tables.automaton))
            .ok()?;
        Some((text, run.productions))
    }
}
