//! A refusal in words, placed in the input.

use std::collections::HashSet;
use std::ops::Range;

use parsegen_core::diagnostic::{Code, Diagnostic, counted};
use parsegen_core::grammar::{Grammar, TokenId};
use parsegen_core::source::{Loc, Sources};
use serde_json::{Value, json};

use crate::interpret::input::Input;
use crate::interpret::outcome::{Reason, Refusal};
use crate::interpret::task::Lexeme;
use crate::render::text::token_names;

/// A message counts the expected tokens after this many.
const MOST_NAMED: usize = 12;
/// Characters of invalid text that a message quotes.
const MOST_QUOTED: usize = 20;

pub struct SyntaxError {
    pub diagnostic: Diagnostic,
    /// Just the input, which is what the diagnostic points into.
    pub sources: Sources,
    pub expected: Vec<TokenId>,
    /// The lexeme's index, and its first byte.
    pub index: usize,
    pub offset: usize,
}

impl SyntaxError {
    pub(super) fn new(grammar: &Grammar, input: &Input, refusal: &Refusal) -> Self {
        let lexeme = &input.lexemes[refusal.index];
        let message = (input.message.clone())
            .unwrap_or_else(|| message(grammar, input, lexeme, &refusal.reason));
        let last = match refusal.reason {
            Reason::Ambiguous { len } => &input.lexemes[refusal.index + len.saturating_sub(1)],
            _ => lexeme,
        };
        let (sources, loc) = locate(input, lexeme.range.start..last.range.end);
        let expected = match &refusal.reason {
            Reason::Unexpected { expected } => expected.clone(),
            _ => Vec::new(),
        };
        Self {
            diagnostic: Diagnostic::error(Code::InputRefused, loc, message),
            sources,
            expected,
            index: refusal.index,
            offset: lexeme.range.start,
        }
    }

    pub(super) fn json(&self, grammar: &Grammar) -> Value {
        let (line, column) = self.sources.line_column(self.diagnostic.loc);
        json!({
            "message": self.diagnostic.message,
            "expected": token_names(grammar, self.expected.iter().copied()),
            "line": line,
            "column": column,
            "offset": self.offset,
            "index": self.index,
        })
    }
}

fn message(grammar: &Grammar, input: &Input, lexeme: &Lexeme, reason: &Reason) -> String {
    match reason {
        Reason::Unexpected { expected } => {
            let found = match (lexeme.token, &input.why_invalid) {
                (TokenId::INVALID, Some(why)) => return why.clone(),
                (TokenId::INVALID, None) => {
                    let text: String = input.text(lexeme).chars().take(MOST_QUOTED).collect();
                    format!("text {text:?}")
                }
                (token, _) => name(grammar, token).into(),
            };
            format!("unexpected {found}, expected {}", any_of(grammar, expected))
        }
        Reason::Endless => {
            "the parser goes round for ever here, because of how a conflict was resolved".into()
        }
        Reason::Ambiguous { .. } => "ambiguous input: it has two readings".into(),
        Reason::TooAmbiguous => "from here on the input has too many readings to follow".into(),
        Reason::ChartTooLarge => "Earley's chart grows too large here; try a shorter input".into(),
        Reason::LeftRecursive(rule) => format!(
            "rule `{}` is left-recursive, so backtracking would never end; see `parsegen transform`",
            grammar.rules[*rule].name
        ),
        Reason::StepLimit(limit) => format!(
            "backtracking reached its step limit of {limit}; raise --max-steps, or use earley"
        ),
    }
}

fn name(grammar: &Grammar, token: TokenId) -> &str {
    match token {
        TokenId::END => "end of input",
        _ => &grammar.tokens[token].name,
    }
}

/// `A, B or C`, with no name twice.
fn any_of(grammar: &Grammar, tokens: &[TokenId]) -> String {
    let mut seen = HashSet::new();
    let names = tokens.iter().map(|&token| name(grammar, token));
    let distinct = names.filter(|&name| seen.insert(name));
    let mut names: Vec<_> = distinct.map(String::from).collect();
    if names.len() > MOST_NAMED {
        let others = names.split_off(MOST_NAMED);
        names.push(counted(others.len(), "other"));
    }
    match &names[..] {
        [] => "nothing".into(),
        [only] => only.clone(),
        [most @ .., last] => format!("{} or {last}", most.join(", ")),
    }
}

/// The input as a source file, and the place of `range` in it.
fn locate(input: &Input, range: Range<usize>) -> (Sources, Loc) {
    // The byte-order mark keeps `Sources` from guessing at an encoding a second time.
    let marked = format!("\u{feff}{}", String::from_utf8_lossy(&input.bytes));
    let mut sources = Sources::default();
    let file = sources.add(&input.name, marked.as_bytes());

    // A source is Unicode with LF line ends, so offsets are measured again in that form.
    let text = &sources.files[file].text;
    let convert = |offset: usize| {
        let before = String::from_utf8_lossy(&input.bytes[..offset]).replace("\r\n", "\n");
        let mut offset = before.len().min(text.len());
        while !text.is_char_boundary(offset) {
            offset -= 1;
        }
        offset
    };
    let loc = Loc::new(file, convert(range.start), convert(range.end));
    (sources, loc)
}
