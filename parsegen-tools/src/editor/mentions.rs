//! Uses of names that make no difference to a parser's tables, so core does not index them, but
//! which a rename must follow.

use std::collections::HashMap;

use parsegen_core::resolve::{Definition, Occurrence, Role};
use parsegen_core::rust::{self, Target};
use parsegen_core::source::Loc;
use parsegen_core::syntax::ast::{Alternative, DeclarationKind, Element, ElementKind, Rule, Text};
use parsegen_core::syntax::{Dialect, TokenKind, tokens_in};

use super::snapshot::Snapshot;

pub fn find(snapshot: &Snapshot) -> Vec<Occurrence> {
    let mut finder = Finder {
        snapshot,
        globals: HashMap::new(),
        found: Vec::new(),
    };
    for (id, facts) in snapshot.symbols.tokens.enumerate() {
        finder
            .globals
            .insert(&facts.token.name, Definition::Token(id));
    }
    for (id, facts) in snapshot.symbols.rules.enumerate() {
        finder.globals.insert(&facts.name, Definition::Rule(id));
    }
    finder.parameters_in_types();
    finder.in_unread_text();
    finder.in_message_examples();
    if snapshot.dialect() == Dialect::Bison {
        finder.in_bisons_declarations();
        for (rule, alternative) in snapshot.alternatives() {
            finder.in_foreign_actions(rule, alternative);
        }
    }
    finder.found
}

struct Finder<'a> {
    snapshot: &'a Snapshot,
    globals: HashMap<&'a str, Definition>,
    found: Vec<Occurrence>,
}

impl Finder<'_> {
    fn record(&mut self, loc: Loc, definition: Option<Definition>) {
        self.found.extend(definition.map(|definition| Occurrence {
            loc,
            definition,
            role: Role::Use,
            extent: None,
        }));
    }

    fn record_global(&mut self, loc: Loc) {
        self.record(loc, self.globals.get(self.snapshot.text(loc)).copied());
    }

    /// `list(x) -> Vec<x>`.
    fn parameters_in_types(&mut self) {
        let snapshot = self.snapshot;
        for rule in snapshot
            .ast
            .rules
            .iter()
            .filter(|rule| !rule.parameters.is_empty())
        {
            let Some(&Definition::Rule(id)) = self.globals.get(rule.name.text.as_str()) else {
                continue;
            };
            let elements = rule
                .alternatives
                .iter()
                .flat_map(|alternative| &alternative.elements);
            let of_actions = elements.filter_map(|element| match &element.kind {
                ElementKind::MidRule(action) => action.ty.as_ref(),
                ElementKind::Term(_) => None,
            });
            for ty in snapshot.symbols.rules[id].types.iter().chain(of_actions) {
                for word in rust::code_tokens(&ty.text) {
                    let is_in_path = ty.text[..word.start].ends_with("::");
                    let named = rule
                        .parameters
                        .iter()
                        .find(|name| name.text == word.text && !is_in_path);
                    self.record(
                        ty.loc.part(word.range()),
                        named.map(|name| Definition::Parameter(name.loc)),
                    );
                }
            }
        }
    }

    /// On a line with a syntax error, a word outside braces is taken at face value, and so is a `$name`.
    fn in_unread_text(&mut self) {
        let snapshot = self.snapshot;
        for &unread in &snapshot.ast.unread {
            let text = snapshot.text(unread);
            let mut braces = 0;
            for word in rust::code_tokens(text) {
                braces += i32::from(word.text == "{") - i32::from(word.text == "}");
                let before = &text[..word.start];
                let is_symbol = braces <= 0 && !before.ends_with(['%', '-', '.']);
                let is_whole = !text[word.end()..].starts_with('-');
                if before.ends_with(['$', '@']) || is_symbol && is_whole {
                    self.record_global(unread.part(word.range()));
                }
            }
        }
    }

    /// Under `%extern`, the example of a `%message` is tokens by name.
    fn in_message_examples(&mut self) {
        let snapshot = self.snapshot;
        let kinds = || snapshot.ast.declarations.iter().map(|it| &it.kind);
        if !kinds().any(|kind| matches!(kind, DeclarationKind::Extern(_))) {
            return;
        }
        for kind in kinds() {
            let DeclarationKind::Message { example, .. } = kind else {
                continue;
            };
            let quoted = snapshot.text(example.loc);
            let mut start = 1;
            for word in quoted[start..quoted.len() - 1].split([' ', '\t']) {
                let token = self
                    .globals
                    .get(word)
                    .filter(|it| matches!(it, Definition::Token(_)));
                self.record(example.loc.part(start..start + word.len()), token.copied());
                start += word.len() + 1;
            }
        }
    }

    /// `%destructor { … } expr`.
    fn in_bisons_declarations(&mut self) {
        let snapshot = self.snapshot;
        for declaration in &snapshot.ast.declarations {
            let text = snapshot.text(declaration.loc);
            let lists_symbols = text.starts_with("%destructor") || text.starts_with("%printer");
            if matches!(declaration.kind, DeclarationKind::Ignored) && lists_symbols {
                for token in tokens_in(&snapshot.ast.tokens[declaration.loc.file], declaration.loc)
                {
                    if token.kind == TokenKind::Name {
                        self.record_global(token.loc);
                    }
                }
            }
        }
    }

    fn in_foreign_actions(&mut self, rule: &Rule, alternative: &Alternative) {
        let elements = &alternative.elements;
        for (index, element) in elements.iter().enumerate() {
            if let ElementKind::MidRule(action) = &element.kind {
                self.in_foreign_code(&action.code, rule, &elements[..index]);
            }
        }
        if let Some(action) = &alternative.action {
            self.in_foreign_code(&action.code, rule, elements);
        }
    }

    /// C's strings and comments are enough like Rust's to find its references the same way.
    fn in_foreign_code(&mut self, code: &Text, rule: &Rule, before: &[Element]) {
        for reference in rust::references(&code.text) {
            let written = &code.text[reference.range.clone()];
            let start = match reference.target {
                Target::Cast => written.find('>').map_or(1, |close| close + 1),
                _ => 1,
            };
            let name = written[start..].trim_matches(['[', ']']);
            let start = reference.range.start + start + usize::from(written.ends_with(']'));
            let definition = match name.parse::<usize>() {
                Ok(number) => {
                    let element = number.checked_sub(1).and_then(|index| before.get(index));
                    element.map(|element| Definition::Element(element.loc()))
                }
                Err(_) => self.named(name, rule, before),
            };
            self.record(code.loc.part(start..start + name.len()), definition);
        }
    }

    fn named(&self, name: &str, rule: &Rule, before: &[Element]) -> Option<Definition> {
        let labels = before
            .iter()
            .map(|element| &element.label)
            .chain([&rule.label]);
        if let Some(label) = labels.flatten().find(|label| label.text == name) {
            return Some(Definition::Label(label.loc));
        }
        let mut in_scope = before.iter().filter_map(Element::name).chain([&rule.name]);
        in_scope.find(|symbol| symbol.text == name)?;
        self.globals.get(name).copied()
    }
}
