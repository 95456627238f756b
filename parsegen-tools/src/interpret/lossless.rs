//! The tree that a generated `tree` would give, from the same tables and the same runtime.

use std::borrow::Cow;
use std::fmt::{self, Display, Formatter};

use parsegen_core::base::ids::Id;
use parsegen_core::live::{Endless, Job, LiveParser, NoActions, TextSource};
use parsegen_core::lower::Lowered;
use parsegen_core::optimise::tree::{FormId, Schema};
use parsegen_core::source::{Decoded, Encoding};
use parsegen_runtime::__private as rt;
use parsegen_runtime::tree::{Node, Tree, Visit};
use serde_json::Value;

use super::lexer::Lexer;
use super::recover::Recovery;
use super::task::Start;
use crate::render::json::Object;

/// It displays as its outline.
pub struct Lossless<'a> {
    pub tree: Tree<'a, (), Endless, [u8]>,
}

impl<'a> Lossless<'a> {
    /// A file's bytes as they are, unless the lexer is of text and they are in another encoding than UTF-8.
    pub fn text_of<'b>(file: &'b [u8], lexer: &Lexer) -> Cow<'b, [u8]> {
        let (encoding, _) = Encoding::of(file);
        if lexer.lexicon.bytes || encoding == Encoding::Utf8 && str::from_utf8(file).is_ok() {
            file.into()
        } else {
            Decoded::new(file).text.into_bytes().into()
        }
    }

    /// `parser` must be that of a grammar with `%tree`.
    pub fn new(
        lowered: &Lowered,
        parser: &LiveParser,
        lexer: &Lexer,
        start: Start,
        text: &'a [u8],
    ) -> Self {
        let grammar = &lowered.grammar;
        let schema = Schema::new(grammar, &lowered.semantics, &lexer.lexicon);
        let form = |form: FormId| rt::tree::Form(form.index() as u16);
        let fields = parser.reductions().iter().map(|&id| {
            let fields = schema.fields(id).into_iter();
            Vec::from_iter(
                fields.map(|(position, field)| (position, rt::tree::Field(field.index() as u16))),
            )
        });
        let fields = Vec::from_iter(fields);
        let makings = parser
            .reductions()
            .iter()
            .zip(&fields)
            .map(|(&id, fields)| rt::tree::Making {
                len: grammar.productions[id].symbols.len(),
                form: schema.made[id].map(form),
                fields,
            });
        let root = grammar
            .starts()
            .nth(start.index)
            .and_then(|rule| schema.written(rule));
        let root = root.expect("a start symbol is a rule of the author's");
        // Nodes borrow their names for ever, as errors do.
        let kinds = schema
            .forms
            .iter()
            .map(|&kind| ((), &*schema.kinds[kind].name.clone().leak()));
        let building = Building {
            lexer,
            text,
            schema: &rt::tree::Schema {
                makings: &Vec::from_iter(makings),
                first_pattern: grammar.tokens.len(),
                skips: &Vec::from_iter(schema.skips.iter().copied().map(form)),
            },
            root: rt::tree::Root {
                bare: form(root.bare),
                last: form(root.last),
            },
            kinds: Vec::from_iter(kinds).leak(),
        };
        Self {
            tree: parser.run_worded(start.index, building),
        }
    }

    pub fn recovery(&self, file_name: &str) -> Recovery<'_> {
        Recovery::of(
            self.tree.errors().into(),
            self.tree.root().text(),
            file_name,
        )
    }

    pub fn add_to<'s>(&'s self, object: &mut Object<'s>) {
        object.insert_streamed("tree", Json(self.tree.root()));
    }
}

impl Display for Lossless<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.tree.fmt(f)
    }
}

struct Building<'a, 'b> {
    lexer: &'b Lexer,
    text: &'a [u8],
    schema: &'b rt::tree::Schema<'b>,
    root: rt::tree::Root,
    kinds: &'static [((), &'static str)],
}

impl<'a> Job for Building<'a, '_> {
    type Output = Tree<'a, (), Endless, [u8]>;

    fn run<T: rt::Tables<Automaton: rt::HotLoop>>(
        self,
        tables: &T,
        start: rt::State,
    ) -> Self::Output {
        self.lexer.live.lend(|scanner| {
            let (source, sink) = (
                &mut TextSource::new(scanner, self.text),
                NoActions::new(tables.language()),
            );
            rt::tree::build(tables, source, sink, start, self.schema, self.root)
                .over(self.text, self.kinds)
        })
    }
}

/// Written as it is walked, since a [`Value`] would recurse.
struct Json<'a>(Node<'a, (), [u8]>);

impl Display for Json<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let mut separator = "";
        for visit in self.0.walk() {
            match visit {
                Visit::Enter(node) => {
                    let (name, span) = (Value::from(node.name()), node.span());
                    write!(
                        f,
                        r#"{separator}{{"name":{name},"type":"{}","offset":{},"end":{},"#,
                        type_of(node),
                        span.start,
                        span.end
                    )?;
                    if is_leaf(node) {
                        write!(
                            f,
                            r#""text":{}"#,
                            Value::from(String::from_utf8_lossy(node.text()))
                        )?;
                    } else {
                        f.write_str(r#""children":["#)?;
                    }
                    separator = "";
                }
                Visit::Leave(node) => {
                    f.write_str(if is_leaf(node) { "}" } else { "]}" })?;
                    separator = ",";
                }
            }
        }
        Ok(())
    }
}

fn is_leaf(node: Node<'_, (), [u8]>) -> bool {
    node.is_token() || node.is_trivia()
}

fn type_of(node: Node<'_, (), [u8]>) -> &'static str {
    match node {
        _ if node.is_missing() => "missing",
        _ if node.is_token() => "token",
        _ if node.is_trivia() => "trivia",
        _ if node.is_error() => "error",
        _ => "rule",
    }
}
