//! A parser as it would be generated, but for its actions.
//!
//! It reads a token at the same moments, which one on the textbook's tables does not. That matters
//! where the lexer listens to the parser, and to recovery.

use parsegen_runtime::__private as rt;

use super::messages::Examples;
use super::parser::{Family, Job, Wording, state};
use crate::diagnostic::Diagnostic;
use crate::grammar::analysis::Analysis;
use crate::lower::Lowered;
use crate::optimise::Reductions;
use crate::optimise::language::{Description, Language, Name};
use crate::optimise::layout::Layout;
use crate::optimise::machines::{Machines, yacc_like};
use crate::tables::ll::Table;
use crate::tables::lr::Automaton;
use crate::{Algorithm, Backend};

pub struct LiveParser {
    machines: Machines,
    language: Language,
    messages: Vec<(rt::State, String)>,
    /// What is wrong with the grammar's `%message`s.
    pub errors: Vec<Diagnostic>,
}

/// The one that `recover` runs on.
fn family(machines: &Machines) -> Family<'_> {
    let lr = machines.lr.as_ref().map(Family::Lr);
    lr.or(machines.ll.as_ref().map(Family::Ll))
        .expect("a parser has an automaton")
}

impl LiveParser {
    pub fn new(
        lowered: &Lowered,
        analysis: &Analysis,
        algorithm: Algorithm,
        automaton: &Automaton,
        ll: Option<&Table>,
    ) -> Self {
        let Lowered {
            grammar,
            semantics,
            lexicon,
            scanner,
            ..
        } = lowered;
        let layout = Layout::new(grammar, semantics, analysis);
        let yacc_like = yacc_like(grammar, analysis, algorithm, automaton);
        let automaton = yacc_like.as_ref().unwrap_or(automaton);
        let machines = Machines::new(grammar, &layout, automaton, ll, Backend::Tables);
        let language = Language::new(grammar, semantics, lexicon, analysis, &machines.reductions);
        let placed = Examples {
            grammar,
            semantics,
            lexicon,
            scanner,
        }
        .place(family(&machines), &language);
        let messages = placed
            .messages
            .iter()
            .map(|&(number, text)| (state(number), text.to_owned()));
        Self {
            machines,
            language,
            messages: messages.collect(),
            errors: placed.errors,
        }
    }

    pub fn reductions(&self) -> &Reductions {
        &self.machines.reductions
    }

    /// `start` counts the start symbols.
    pub fn run<J: Job>(&self, start: usize, job: J) -> J::Output {
        family(&self.machines).run(&self.language, Wording::default(), start, job)
    }

    /// As [`run`](Self::run), with the words for messages. Errors borrow those for ever, so they are leaked.
    pub fn run_worded<J: Job>(&self, start: usize, job: J) -> J::Output {
        let leak = |text: &String| &*text.clone().leak();
        let name = |Name { text, spelling }: &Name| rt::TokenName {
            text: leak(text),
            spelling: *spelling,
        };
        let description = |Description { text, first, after }: &Description| rt::Description {
            text: leak(text),
            first: first.clone().leak(),
            after: after.clone().leak(),
        };
        let wording = Wording {
            vocabulary: rt::Vocabulary {
                tokens: Vec::from_iter(self.language.names.iter().map(name)).leak(),
                descriptions: Vec::from_iter(self.language.descriptions.iter().map(description))
                    .leak(),
            },
            messages: &Vec::from_iter(
                self.messages
                    .iter()
                    .map(|(state, text)| (*state, leak(text))),
            ),
        };
        family(&self.machines).run(&self.language, wording, start, job)
    }
}
