//! What a generated `recover` would report, from the same tables and the same runtime.

use parsegen_core::grammar::Grammar;
use parsegen_core::live::{Endless, Job, LiveParser, NoActions, TextSource, WordSource};
use parsegen_runtime::__private as rt;
use parsegen_runtime::{ParseError, Renderer, RepairKind, Span};
use serde_json::{Value, json};

use super::lexer::Lexer;
use super::task::Start;
use crate::render::json::Object;

/// What to parse.
#[derive(Clone, Copy)]
pub enum Subject<'a> {
    Text(&'a Lexer, &'a [u8]),
    /// Tokens by name.
    Words(&'a Grammar, &'a str),
}

pub struct Recovery<'a> {
    pub errors: Vec<ParseError<Endless>>,
    renderer: Renderer<'a>,
}

impl<'a> Recovery<'a> {
    pub fn new(parser: &LiveParser, start: Start, subject: Subject<'a>, file_name: &str) -> Self {
        let text = match subject {
            Subject::Text(_, bytes) => bytes,
            Subject::Words(_, words) => words.as_bytes(),
        };
        Self::of(parser.run_worded(start.index, subject), text, file_name)
    }

    pub(super) fn of(errors: Vec<ParseError<Endless>>, text: &'a [u8], file_name: &str) -> Self {
        Self {
            errors,
            renderer: Renderer::new(text, file_name),
        }
    }

    pub fn text(&self) -> String {
        let rendered: Vec<_> = self
            .errors
            .iter()
            .map(|error| self.renderer.error(error))
            .collect();
        rendered.join("\n")
    }

    pub fn json(&self) -> Object<'static> {
        let mut object = Object::new();
        object.insert("accepted", self.errors.is_empty());
        object.insert(
            "errors",
            Vec::from_iter(self.errors.iter().map(|error| self.error_json(error))),
        );
        object
    }

    fn error_json(&self, error: &ParseError<Endless>) -> Value {
        let repairs = error.repairs().iter().map(|repair| {
            let mut json = self.place(repair.span());
            json["kind"] = if repair.kind() == RepairKind::Insert {
                "insert"
            } else {
                "delete"
            }
            .into();
            json["token"] = repair.token().into();
            json
        });
        let mut json = self.place(error.span());
        json["message"] = error.message().into();
        json["expected"] = error.expected().into();
        json["repairs"] = repairs.collect();
        json
    }

    fn place(&self, span: Span) -> Value {
        let (line, column) = self.renderer.line_column(span.start);
        json!({ "line": line, "column": column, "offset": span.start, "end": span.end })
    }
}

impl Job for Subject<'_> {
    type Output = Vec<ParseError<Endless>>;

    fn run<T: rt::Tables<Automaton: rt::HotLoop>>(
        self,
        tables: &T,
        start: rt::State,
    ) -> Self::Output {
        let sink = &mut NoActions::new(tables.language());
        match self {
            Self::Text(lexer, text) => lexer.live.lend(|scanner| {
                let source = &mut TextSource::new(scanner, text);
                rt::recover(
                    tables,
                    source,
                    sink,
                    start,
                    rt::Scout::new(),
                    Some(text),
                    |_| (),
                )
                .errors
            }),
            Self::Words(grammar, words) => {
                let source = &mut WordSource::new(grammar, words);
                rt::recover(
                    tables,
                    source,
                    sink,
                    start,
                    rt::Queue::new(),
                    Some(words.as_bytes()),
                    |_| (),
                )
                .errors
            }
        }
    }
}

impl Subject<'_> {
    /// What a `%message` says of the first error, or a GLR parser of an ambiguity.
    pub fn message(self, parser: &LiveParser, start: Start) -> Option<String> {
        parser.run_worded(start.index, FirstMessage(self))
    }
}

struct FirstMessage<'a>(Subject<'a>);

impl Job for FirstMessage<'_> {
    type Output = Option<String>;

    fn run<T: rt::Tables<Automaton: rt::HotLoop>>(
        self,
        tables: &T,
        start: rt::State,
    ) -> Self::Output {
        let sink = &mut NoActions::new(tables.language());
        let result = match self.0 {
            Subject::Text(lexer, text) => lexer
                .live
                .lend(|scanner| rt::run(tables, &mut TextSource::new(scanner, text), sink, start)),
            Subject::Words(grammar, words) => {
                rt::run(tables, &mut WordSource::new(grammar, words), sink, start)
            }
        };
        match result {
            Err(rt::Refusal::Token(wrong)) if wrong.flaw.is_none() => {
                wrong.message.map(String::from)
            }
            Err(rt::Refusal::Undecided(why)) => Some(why.message),
            _ => None,
        }
    }
}
