//! What could be typed at the cursor. The editor filters by what has been typed so far.

use parsegen_core::grammar::TokenId;
use parsegen_core::resolve::resolved::List;
use parsegen_core::rust;
use parsegen_core::source::Loc;
use parsegen_core::syntax::ast::{DeclarationKind, Element, ElementKind};
use parsegen_core::syntax::{Dialect, TokenKind, continues_name};

use super::directives;
use super::snapshot::{Place, Snapshot, SymbolKind};

pub struct Completions {
    /// What has been typed of the word, with its `%`, `$` or `@`.
    pub typed: Loc,
    pub items: Vec<Item>,
}

pub struct Item {
    pub text: String,
    /// `None` for a directive, or a keyword after one.
    pub kind: Option<SymbolKind>,
    pub detail: Option<String>,
}

impl Item {
    fn new(kind: SymbolKind, text: impl Into<String>, detail: Option<&str>) -> Self {
        Self {
            text: text.into(),
            kind: Some(kind),
            detail: detail.map(str::to_owned),
        }
    }
}

pub fn at(snapshot: &Snapshot, place: Place) -> Completions {
    let before = &snapshot.sources.files[place.file].text[..place.offset];
    let from = |start: usize, items| Completions {
        typed: Loc::new(place.file, start, place.offset),
        items,
    };
    let token = snapshot.token_before(place);
    let kind = token.map_or(TokenKind::Blank, |token| token.kind);
    let before_word = before.trim_end_matches(rust::continues_word);
    if let (TokenKind::Code | TokenKind::Skipped, Some(sigil @ ('$' | '@'))) =
        (kind, before_word.chars().last())
    {
        return from(before_word.len() - 1, references(snapshot, place, sigil));
    }

    let before_name = before.trim_end_matches(continues_name);
    let line = before_name.rsplit('\n').next().unwrap_or_default();
    let ends_in = |words: &[&str]| words.iter().any(|word| line.trim_end().ends_with(word));
    // What is left of a line with an error is code from its `{` on.
    let is_in_open_action = token.is_some_and(|token| {
        kind == TokenKind::Skipped && snapshot.text(token.loc).starts_with('{')
    });
    let items = match kind {
        TokenKind::Regex if line.ends_with('{') => patterns(snapshot),
        TokenKind::Code if ends_in(&["$push("]) => modes(snapshot),
        TokenKind::Code if ends_in(&["$become("]) => tokens(snapshot),
        TokenKind::Code
        | TokenKind::Comment
        | TokenKind::Literal
        | TokenKind::Regex
        | TokenKind::Separator => Vec::new(),
        _ if is_in_open_action || line.ends_with(['{', '[']) => Vec::new(),
        _ if line.ends_with('%') => {
            return from(before_name.len() - 1, directives(snapshot.dialect()));
        }
        _ if ends_in(&["%push", "%switch", "%mode"]) => modes(snapshot),
        _ if ends_in(&["%prec"]) => tokens(snapshot),
        _ if ends_in(&["%recover"]) => keywords(["repair", "error"]),
        _ if ends_in(&["%insert"]) => keywords(["auto"])
            .into_iter()
            .chain(tokens(snapshot))
            .collect(),
        _ => symbols(snapshot, place),
    };
    from(before_name.len(), items)
}

fn directives(dialect: Dialect) -> Vec<Item> {
    let item = |(name, summary): (&str, &str)| Item {
        text: format!("%{name}"),
        kind: None,
        detail: Some(summary.to_owned()),
    };
    directives::of_dialect(dialect).map(item).collect()
}

fn keywords<const N: usize>(words: [&str; N]) -> Vec<Item> {
    let item = |word: &str| Item {
        text: word.into(),
        kind: None,
        detail: None,
    };
    words.map(item).into()
}

fn modes(snapshot: &Snapshot) -> Vec<Item> {
    let names = snapshot.symbols.modes.iter();
    names
        .map(|name| Item::new(SymbolKind::Mode, name, None))
        .collect()
}

fn patterns(snapshot: &Snapshot) -> Vec<Item> {
    let mut items = Vec::new();
    for declaration in &snapshot.ast.declarations {
        if let DeclarationKind::Piece { name, regex } = &declaration.kind {
            items.push(Item::new(
                SymbolKind::Pattern,
                &name.text,
                Some(&regex.text),
            ));
        }
    }
    items
}

/// Those that have names.
fn tokens(snapshot: &Snapshot) -> Vec<Item> {
    let mut items = Vec::new();
    for (id, facts) in snapshot.symbols.tokens.enumerate() {
        let token = &facts.token;
        if (id.is_ordinary() || id == TokenId::ERROR) && token.unnamed_literal().is_none() {
            let alias = Some(token.display.as_str()).filter(|&alias| alias != token.name);
            items.push(Item::new(SymbolKind::Token, &token.name, alias));
        }
    }
    items
}

fn symbols(snapshot: &Snapshot, place: Place) -> Vec<Item> {
    let mut items = tokens(snapshot);
    for rule in snapshot.symbols.rules.iter() {
        let ty = rule.types.first().map(|ty| ty.text.as_str());
        items.push(Item::new(SymbolKind::Rule, &rule.name, ty));
    }
    if snapshot.dialect() == Dialect::Parsegen {
        for list in List::ALL {
            if !items.iter().any(|item| item.text == list.name()) {
                items.push(Item::new(
                    SymbolKind::Rule,
                    list.name(),
                    Some("(item, separator)"),
                ));
            }
        }
    }
    // A rule that is being typed ends at its last word, which may be before the cursor.
    let offset = snapshot.sources.files[place.file].text[..place.offset]
        .trim_end()
        .len();
    if let Some(rule) = snapshot.rule_at(Place { offset, ..place }) {
        for parameter in &rule.parameters {
            items.push(Item::new(SymbolKind::Parameter, &parameter.text, None));
        }
    }
    items
}

/// What can follow a `$` or an `@`.
fn references(snapshot: &Snapshot, place: Place, sigil: char) -> Vec<Item> {
    let item =
        |name: &str, detail| Item::new(SymbolKind::Value, format!("{sigil}{name}"), Some(detail));
    let mut items = vec![item("$", "the result")];
    let Some(elements) = elements_before(snapshot, place) else {
        if sigil == '$' && snapshot.dialect() == Dialect::Parsegen {
            items.extend([
                item("text", "what the pattern matched"),
                item("rest", "the input after the match"),
                item("take", "(n): makes the token longer"),
                item("become", "(NAME): makes it another token"),
                item("push", "(NAME): enters a mode"),
                item("pop", "(): leaves the mode"),
            ]);
        }
        return items;
    };
    let names: Vec<_> = elements
        .iter()
        .filter_map(Element::name)
        .map(|name| &name.text)
        .collect();
    for (index, element) in elements.iter().enumerate() {
        let symbol = snapshot.text(element.loc());
        items.push(item(&(index + 1).to_string(), symbol));
        let Some(name) = element.name().map(|name| &name.text) else {
            continue;
        };
        if names.iter().filter(|&&other| other == name).count() > 1 {
            continue;
        }
        items.push(if name.chars().all(rust::continues_word) {
            item(name, symbol)
        } else {
            item(&format!("[{name}]"), symbol)
        });
    }
    items
}

/// Those before the action that the cursor is in, if that is in a rule.
fn elements_before(snapshot: &Snapshot, place: Place) -> Option<&[Element]> {
    snapshot.rule_at(place)?.alternatives.iter().find_map(|alternative| {
        let elements = &alternative.elements[..];
        let holds_cursor =
            |element: &Element| matches!(&element.kind, ElementKind::MidRule(action) if place.is_in(action.loc));
        if let Some(index) = elements.iter().position(holds_cursor) {
            return Some(&elements[..index]);
        }
        let last = alternative.action.as_ref().map(|action| action.loc).or(alternative.unread)?;
        place.is_in(last).then_some(elements)
    })
}
