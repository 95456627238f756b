//! What to say of the thing under the cursor, in Markdown.

use parsegen_core::base::ids::Id;
use parsegen_core::grammar::TokenId;
use parsegen_core::resolve::{Definition, WrittenRuleId};
use parsegen_core::source::Loc;
use parsegen_core::syntax::TokenKind;
use parsegen_core::syntax::ast::{
    DeclarationKind, ElementKind, Symbol, TermKind, TokenDeclaration,
};

use super::check::Types;
use super::snapshot::{Place, Snapshot};
use super::{derive, directives};
use crate::render::text::abridged;

const MOST_TOKENS: usize = 40;
const MOST_DECLARATIONS: usize = 10;

pub struct Hover {
    pub loc: Loc,
    pub markdown: String,
}

/// `types` may be of an earlier text. They are asked only about what has no type written.
pub fn at(snapshot: &Snapshot, types: &Types, place: Place) -> Option<Hover> {
    let Some(occurrence) = snapshot.occurrence_at(place) else {
        return directive(snapshot, place);
    };
    let paragraphs = Writer { snapshot, types }.definition(occurrence.definition)?;
    Some(Hover {
        loc: occurrence.loc,
        markdown: paragraphs.join("\n\n"),
    })
}

fn directive(snapshot: &Snapshot, place: Place) -> Option<Hover> {
    let offset = place.offset + 1;
    let token = snapshot.token_before(Place { offset, ..place })?;
    let name = snapshot
        .text(token.loc)
        .strip_prefix('%')
        .filter(|_| token.kind == TokenKind::Directive)?;
    Some(Hover {
        loc: token.loc,
        markdown: directives::summary(name)?.to_owned(),
    })
}

struct Writer<'a> {
    snapshot: &'a Snapshot,
    types: &'a Types,
}

impl Writer<'_> {
    fn definition(&self, definition: Definition) -> Option<Vec<String>> {
        let snapshot = self.snapshot;
        Some(match definition {
            Definition::Token(token) => self.token(token),
            Definition::Rule(rule) => self.rule(rule),
            Definition::Mode(mode) => vec![block(&format!(
                "%mode {}",
                snapshot.symbols.modes.as_slice().get(mode.index())?
            ))],
            Definition::Piece(name) => {
                let mut declarations = snapshot.ast.declarations.iter();
                let declaration =
                    declarations.find(|declaration| declaration.loc.contains(name))?;
                vec![block(snapshot.text(declaration.loc))]
            }
            Definition::Parameter(name) => {
                let rule = snapshot.rule_at(Place::start_of(name))?;
                vec![format!("A parameter of {}", code(&rule.name.text))]
            }
            Definition::Label(loc) | Definition::Element(loc) => {
                return self.value(definition, loc);
            }
        })
    }

    /// What a `[name]` or a `$1` stands for.
    fn value(&self, definition: Definition, loc: Loc) -> Option<Vec<String>> {
        let snapshot = self.snapshot;
        let symbol = match snapshot.element(definition).map(|element| &element.kind) {
            None => snapshot.rule_at(Place::start_of(loc))?.name.loc,
            Some(ElementKind::MidRule(action)) => {
                let ty = action.ty.as_ref().map_or("()", |ty| &ty.text);
                return Some(vec![format!("A mid-rule action, of type {}", code(ty))]);
            }
            Some(ElementKind::Term(term)) => match &term.kind {
                TermKind::Symbol(symbol) => symbol.loc(),
                _ => {
                    let text = snapshot.text(term.loc);
                    return Some(vec![block(&with_type(text, self.types.of(text)))]);
                }
            },
        };
        self.definition(snapshot.index.definition_at(symbol)?)
    }

    fn rule(&self, id: WrittenRuleId) -> Vec<String> {
        let rule = &self.snapshot.symbols.rules[id];
        let mut head = format!(
            "{}{}",
            if rule.is_inline { "%inline " } else { "" },
            rule.name
        );
        if !rule.parameters.is_empty() {
            head += &format!("({})", rule.parameters.join(", "));
        }
        let written = rule.types.first().map(|ty| ty.text.as_str());
        let written = written.or_else(|| self.listed_type(Definition::Rule(id)));
        let ty = written
            .filter(|&ty| ty != "_")
            .or(self.types.of(&rule.name))
            .or(written);
        let mut paragraphs = vec![block(&with_type(&head, ty))];
        if let Some(description) = &rule.description {
            paragraphs.push(format!("In messages: {}", code(description)));
        }
        let Some(derived) = derive::of_rule(&self.snapshot.symbols, id) else {
            return paragraphs;
        };
        let mut first = abridged(derived.first, MOST_TOKENS);
        first.extend(derived.can_be_empty.then(|| "%empty".to_owned()));
        if !first.is_empty() {
            paragraphs.push(format!("FIRST: {}", code(&first.join(" "))));
        }
        if let Some(tokens) = derived.shortest {
            let example = abridged(tokens, MOST_TOKENS).join(" ");
            let example = if example.is_empty() {
                "%empty"
            } else {
                &example
            };
            paragraphs.push(format!("Shortest example: {}", code(example)));
        }
        paragraphs
    }

    fn token(&self, id: TokenId) -> Vec<String> {
        let snapshot = self.snapshot;
        let facts = &snapshot.symbols.tokens[id];
        let ty = self
            .listed_type(Definition::Token(id))
            .or(self.types.of(&facts.token.name));
        let head = match ty {
            Some(ty) => format!("%token <{}> {}", ty.trim(), facts.token.spelling()),
            None => format!("%token {}", facts.token.spelling()),
        };
        let mut lines = Vec::new();
        for declaration in snapshot.ast.token_declarations() {
            if snapshot.index.token_at(declaration.symbol.loc()) == Some(id) {
                lines.push(format!("{head}{}", self.pattern(declaration)));
            }
        }
        if lines.is_empty() {
            lines.push(head);
        }
        let mut paragraphs = vec![block(&abridged(lines, MOST_DECLARATIONS).join("\n"))];
        if let Some(precedence) = facts.token.precedence {
            let keyword = precedence.associativity.keyword();
            paragraphs.push(format!(
                "Precedence: `{keyword}`, level {}",
                precedence.level
            ));
        }
        if let Some(example) = facts.regex.as_deref().and_then(derive::of_regex) {
            let example = example.replace('\n', "\\n").replace('\r', "\\r");
            paragraphs.push(format!("Shortest example: {}", code(&example)));
        }
        paragraphs
    }

    /// What follows the token's name, up to any action.
    fn pattern(&self, declaration: &TokenDeclaration) -> String {
        let snapshot = self.snapshot;
        let mut text = String::new();
        if let Some(alias) = &declaration.alias {
            text += &format!(" {}", snapshot.text(alias.loc));
        }
        if let Some(regex) = &declaration.regex
            && let Some(whole) = snapshot.token_before(Place::start_of(regex.loc))
        {
            text += &format!(" {}", snapshot.text(whole.loc));
        }
        if let Some(pattern) = &declaration.extern_pattern {
            text += &format!(" => {}", pattern.text);
        }
        text
    }

    /// The `<T>` of a declaration that lists the symbol. In a Bison file it is a tag of the union.
    fn listed_type(&self, definition: Definition) -> Option<&str> {
        let ast = &self.snapshot.ast;
        let is_it =
            |symbol: &Symbol| self.snapshot.index.definition_at(symbol.loc()) == Some(definition);
        let lists = ast
            .declarations
            .iter()
            .flat_map(|declaration| match &declaration.kind {
                DeclarationKind::Types { symbols, .. }
                | DeclarationKind::Precedence { symbols, .. } => &symbols[..],
                _ => &[],
            });
        let tokens = ast
            .token_declarations()
            .map(|token| (&token.symbol, &token.ty));
        let mut all = tokens.chain(lists.map(|typed| (&typed.symbol, &typed.ty)));
        all.find_map(|(symbol, ty)| Some(ty.as_ref().filter(|_| is_it(symbol))?.text.as_str()))
    }
}

fn with_type(head: &str, ty: Option<&str>) -> String {
    ty.map_or(head.to_owned(), |ty| format!("{head} -> {}", ty.trim()))
}

/// More backticks than `text` has in a row, so that it cannot end its own quoting.
fn fence(text: &str, least: usize) -> String {
    let longest = text
        .split(|letter| letter != '`')
        .map(str::len)
        .max()
        .unwrap_or(0);
    "`".repeat(least.max(longest + 1))
}

fn block(text: &str) -> String {
    let fence = fence(text, 3);
    format!("{fence}parsegen\n{text}\n{fence}")
}

fn code(text: &str) -> String {
    let (fence, text) = (fence(text, 1), text.replace('\n', " "));
    let padding = if text.contains('`') { " " } else { "" };
    format!("{fence}{padding}{text}{padding}{fence}")
}
