//! Puts two readings of one text in words: `sum[sum[1 + 2] + 3]` and `sum[1 + sum[2 + 3]]`.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

use super::arena::Id;
use super::choice::Reading;
use super::graph::{Edge, Grammar, Graph};
use crate::contract::{Stretch, Symbol, Undecided};
use crate::{ErrorKind, Span};

/// A longer text is shown by its two ends.
const LONGEST_TEXT: usize = 48;
const MOST_NAMES: usize = 12;

pub struct Describer<'a> {
    pub grammar: Grammar<'a>,
    pub graph: &'a Graph,
    pub input: &'a Stretch<'a>,
    /// The position of the first token of `input`.
    pub depth: usize,
}

impl Describer<'_> {
    pub fn of_readings(&self, edge: Id<Edge>, first: &Reading, second: &Reading) -> Undecided {
        let graph = self.graph;
        // The tables skip reductions that run no code, so two parts may differ with no edge to meet in.
        if first.reduction == second.reduction
            && let Some(index) = (0..first.ways.len())
                .find(|&index| first.child(graph, index) != second.child(graph, index))
            && let (one, other) = (first.child(graph, index), second.child(graph, index))
            && graph.extent(one) == graph.extent(other)
        {
            return self.of_edges(one, other);
        }
        self.error(
            edge,
            &self.reading(edge, first),
            &self.reading(edge, second),
        )
    }

    /// The two cover the same text.
    pub fn of_edges(&self, one: Id<Edge>, other: Id<Edge>) -> Undecided {
        let show = |edge: Id<Edge>| match self.graph.edges[edge].makers {
            Some(maker) => self.reading(edge, &Reading::first(self.graph, maker)),
            None => self.text(edge),
        };
        self.error(one, &show(one), &show(other))
    }

    fn error(&self, edge: Id<Edge>, first: &str, second: &str) -> Undecided {
        Undecided {
            kind: ErrorKind::Ambiguous,
            span: self.span(self.graph.extent(edge)),
            message: format!("ambiguous input: it can be read as `{first}` or as `{second}`"),
        }
    }

    pub fn span(&self, Range { start, end }: Range<usize>) -> Span {
        let Stretch {
            extents, tokens, ..
        } = self.input;
        let end = match end.checked_sub(self.depth) {
            None => extents.start(end),
            Some(0) => extents.end,
            Some(read) => tokens[read - 1].span.end,
        };
        let start = match start.checked_sub(self.depth) {
            None => extents.start(start),
            Some(read) => tokens.get(read).map_or(end, |token| token.span.start),
        };
        Span::new(start.min(end), end)
    }

    fn reading(&self, edge: Id<Edge>, reading: &Reading) -> String {
        let mut parts = Vec::new();
        for index in 0..reading.ways.len() {
            let child = reading.child(self.graph, index);
            let Edge { symbol, makers, .. } = self.graph.edges[child];
            // The name of what is one token says little, unless it is all that there is to say.
            let is_named = makers.is_some()
                && (self.graph.extent(child).len() != 1 || reading.ways.len() == 1);
            let text = self.text(child);
            if is_named {
                parts.push(format!("{}[{text}]", self.name(symbol)));
            } else if !text.is_empty() {
                parts.push(text);
            }
        }
        format!(
            "{}[{}]",
            self.name(self.graph.edges[edge].symbol),
            parts.join(" ")
        )
    }

    fn name(&self, symbol: Symbol) -> &str {
        let names = self.grammar.language.vocabulary.tokens;
        match symbol {
            Symbol::Token(token) => names.get(token.index()).map_or("", |name| name.text),
            Symbol::Rule(rule) => self.grammar.rivals.rule_names[rule.index()],
        }
    }

    fn text(&self, edge: Id<Edge>) -> String {
        let Some(text) = self.input.text else {
            return self.names(edge);
        };
        let text = text
            .get(self.span(self.graph.extent(edge)).range())
            .unwrap_or_default()
            .trim_ascii();
        if text.len() <= LONGEST_TEXT {
            return one_line(text);
        }
        let half = LONGEST_TEXT / 2;
        format!(
            "{} ... {}",
            one_line(&text[..half]),
            one_line(&text[text.len() - half..])
        )
    }

    /// Those of the first few leaves, for a parser that sees no text.
    fn names(&self, edge: Id<Edge>) -> String {
        let mut names = Vec::new();
        let mut edges = Vec::from([edge]);
        while let Some(edge) = edges.pop() {
            match self.graph.edges[edge].makers {
                _ if self.graph.extent(edge).is_empty() => {}
                _ if names.len() == MOST_NAMES => return names.join(" ") + " ...",
                None => names.push(self.name(self.graph.edges[edge].symbol)),
                Some(maker) => {
                    let reading = Reading::first(self.graph, maker);
                    for index in (0..reading.ways.len()).rev() {
                        edges.push(reading.child(self.graph, index));
                    }
                }
            }
        }
        names.join(" ")
    }
}

/// With one space for each run of blanks and control characters, and no half of a character.
fn one_line(text: &[u8]) -> String {
    let mut line = String::new();
    for character in text.utf8_chunks().flat_map(|chunk| chunk.valid().chars()) {
        if !character.is_whitespace() && !character.is_control() {
            line.push(character);
        } else if !line.ends_with(' ') {
            line.push(' ');
        }
    }
    line
}
