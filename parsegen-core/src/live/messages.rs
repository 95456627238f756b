//! Finds the states that each `%message` is for, by parsing its example.

use std::collections::HashMap;

use parsegen_runtime::__private as rt;
use parsegen_runtime::Span;

use super::parser::{Family, Job, Wording};
use super::scanner::LiveScanner;
use super::source::{Endless, NoActions, TextSource};
use super::words::WordSource;
use crate::base::ids::Id;
use crate::diagnostic::{Code, Diagnostic};
use crate::grammar::Grammar;
use crate::grammar::lexicon::Lexicon;
use crate::grammar::semantics::{Message, Semantics};
use crate::optimise::StateNumber;
use crate::optimise::endings::Site;
use crate::optimise::language::Language;
use crate::scanner::Scanner;

pub struct Examples<'a> {
    pub grammar: &'a Grammar,
    pub semantics: &'a Semantics,
    pub lexicon: &'a Lexicon,
    pub scanner: &'a Scanner,
}

#[derive(Default)]
pub struct Placed<'a> {
    pub messages: Vec<(StateNumber, &'a str)>,
    pub errors: Vec<Diagnostic>,
}

/// What became of an example under one start symbol. Of several, the greatest counts.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Outcome {
    /// The parse stopped short of any token's being wrong, or at text that is no token.
    Unlexed {
        offset: usize,
    },
    Refused {
        offset: usize,
        state: rt::State,
    },
    Parses,
}

impl<'a> Examples<'a> {
    pub fn place(&self, machine: Family<'_>, language: &Language) -> Placed<'a> {
        let mut placed = Placed::default();
        let messages = &self.semantics.settings.messages;
        if messages.is_empty() {
            return placed;
        }
        let is_extern = self.semantics.settings.extern_type.is_some();
        let scanner =
            (!is_extern).then(|| LiveScanner::new(self.grammar, self.lexicon, self.scanner));
        let mut owners = HashMap::<Site, &Message>::new();
        for message in messages {
            let attempt = || Attempt {
                grammar: self.grammar,
                scanner: scanner.as_ref(),
                text: &message.example,
            };
            let starts = 0..self.grammar.starts().count();
            let error = |text: &str| Diagnostic::error(Code::MessageExample, message.loc, text);
            match starts
                .map(|start| machine.run(language, Wording::default(), start, attempt()))
                .max()
            {
                Some(Outcome::Refused { state, .. }) => {
                    let owner = *owners
                        .entry(machine.sites()[StateNumber::new(state.index())])
                        .or_insert(message);
                    if owner.loc != message.loc {
                        let error = error(
                            "this example goes wrong in the same place as an earlier one, so only one message can be given",
                        );
                        placed
                            .errors
                            .push(error.related(owner.loc, "the earlier one"));
                    }
                }
                Some(Outcome::Unlexed { offset }) => {
                    let rest = message.example.get(offset..).unwrap_or_default();
                    let error = error("this example has text that is no token")
                        .label(format!("from {rest:?} on"));
                    placed.errors.push(error.help("a `%message` is for a token in the wrong place; under `%extern`, write tokens by name, with blanks between"));
                }
                Some(Outcome::Parses) | None => placed.errors.push(
                    error("this example parses, so it shows no error")
                        .help("a `%message` takes a wrong input"),
                ),
            }
        }
        let text = |(state, site)| Some((state, owners.get(site)?.text.as_str()));
        placed.messages = machine.sites().enumerate().filter_map(text).collect();
        placed
    }
}

struct Attempt<'a> {
    grammar: &'a Grammar,
    scanner: Option<&'a LiveScanner>,
    text: &'a str,
}

impl Job for Attempt<'_> {
    type Output = Outcome;

    fn run<T: rt::Tables<Automaton: rt::HotLoop>>(self, tables: &T, start: rt::State) -> Outcome {
        match self.scanner {
            Some(live) => live.lend(|scanner| {
                attempt(
                    tables,
                    &mut TextSource::new(scanner, self.text.as_bytes()),
                    start,
                )
            }),
            None => attempt(tables, &mut WordSource::new(self.grammar, self.text), start),
        }
    }
}

fn attempt<T: rt::Tables<Automaton: rt::HotLoop>, S: rt::Source<Error = Endless, Value = ()>>(
    tables: &T,
    source: &mut S,
    start: rt::State,
) -> Outcome {
    let mut sink = NoActions::new(tables.language());
    sink.backlog.ambiguities = Some(Vec::new());
    let paused = rt::run_to_error(tables, source, &mut sink, start, &mut Careful);
    let Span { start: offset, .. } = source.span();
    match paused {
        Ok(None) => Outcome::Parses,
        Ok(Some(pause)) if pause.token != rt::Token::INVALID => {
            let state = rt::StateStack::of(pause.below, pause.top)
                .simulate(tables)
                .site(pause.token);
            Outcome::Refused { offset, state }
        }
        _ => Outcome::Unlexed { offset },
    }
}

struct Careful;

impl<S: rt::Source> rt::Pace<S> for Careful {
    const IS_CAREFUL: bool = true;

    fn lex(&mut self, source: &mut S, parser: &mut impl rt::Oracle) -> rt::Token {
        source.lex(parser)
    }
}
