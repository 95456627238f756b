//! Grammars from text, for the tests beside each pass.

use super::{Grammar, RuleId, TokenId};
use crate::lower::Lowered;
use crate::pipeline::Project;
use crate::source::{File, NoIncludes};
use crate::syntax::Dialect;

pub fn grammar(text: &str) -> Grammar {
    let (_, lowered) = read(text);
    lowered.grammar
}

pub fn read(text: &str) -> (Project, Lowered) {
    let file = File::in_memory("test.y", text);
    match Project::read(&file, Dialect::Parsegen, &mut NoIncludes) {
        (project, Some(lowered)) => (project, lowered),
        (project, None) => panic!("{}", project.render(false)),
    }
}

pub fn token(grammar: &Grammar, name: &str) -> TokenId {
    let mut ids = grammar.tokens.ids();
    ids.find(|&id| grammar.tokens[id].name == name).expect(name)
}

pub fn rule(grammar: &Grammar, name: &str) -> RuleId {
    let mut ids = grammar.rules.ids();
    ids.find(|&id| grammar.rules[id].name == name).expect(name)
}

/// `'a' 'b' $end`.
pub fn names(grammar: &Grammar, tokens: impl IntoIterator<Item = TokenId>) -> String {
    let name = |token| grammar.tokens[token].name.as_str();
    tokens.into_iter().map(name).collect::<Vec<_>>().join(" ")
}

pub fn lines(lines: impl IntoIterator<Item = String>) -> String {
    Vec::from_iter(lines).join("\n")
}
