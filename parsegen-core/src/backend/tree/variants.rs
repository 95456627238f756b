//! Names the alternatives of a rule, each by as little as tells it from the others.
//!
//! ```text
//! "while" expr stmt              While
//! "if" expr stmt                 If
//! "if" expr stmt "else" stmt     IfElse
//! '-' expr                       MinusExpr       these two have the same words
//! expr '-' expr                  ExprMinusExpr
//! ```

use super::names::{Names, camel_case, snake_case};
use super::writer::{Alternative, Shape, Writer};
use crate::grammar::Symbol;
use crate::optimise::tree::labels;

/// One for each symbol of an alternative, in camel case.
#[derive(Clone)]
pub struct Word {
    pub text: String,
    /// It is a literal that is always there, and says more than a `;` does.
    pub is_key: bool,
}

pub fn names(alternatives: &[Vec<Word>]) -> Vec<String> {
    let mut heads = Vec::new();
    for words in alternatives {
        let head = words.iter().find(|word| word.is_key).or(words.first());
        heads.push(head.map_or("Empty", |word| &word.text).to_owned());
    }
    let mut names = heads.clone();
    for most_words in [1, usize::MAX] {
        rename_twins(&mut names, &|own| {
            let is_telling = |word: &&Word| {
                let lacks_it = |other: usize| {
                    heads[other] == heads[own] && !has(&alternatives[other], &word.text)
                };
                (0..heads.len()).any(lacks_it)
            };
            let mut name = heads[own].clone();
            name.extend(
                alternatives[own]
                    .iter()
                    .filter(is_telling)
                    .take(most_words)
                    .map(|word| word.text.as_str()),
            );
            name
        });
    }
    rename_twins(&mut names, &|own| match &alternatives[own][..] {
        [] => heads[own].clone(),
        words => words.iter().map(|word| word.text.as_str()).collect(),
    });
    let mut taken = Names::without(&["Self", "Target"]);
    for name in &mut names {
        *name = taken.claim(name.clone(), "Form");
    }
    names
}

/// The `#[allow]` for an enum that clippy finds repetitive, such as `Statement { IfStatement, .. }`.
/// The names are the grammar's, so that lint sees through the runtime's macro.
pub fn allow_repetition(name: &str, variants: &[String]) -> Option<&'static str> {
    const FEWEST_LINTED: usize = 3;
    if variants.len() < FEWEST_LINTED {
        return None;
    }
    let words = |name: &str| Vec::from_iter(snake_case(name).split('_').map(String::from));
    let name = words(name);
    let variants = Vec::from_iter(variants.iter().map(|variant| words(variant)));
    let repeats_name = variants
        .iter()
        .any(|variant| variant.starts_with(&name) || variant.ends_with(&name));
    let all_are_compound = variants.iter().all(|variant| variant.len() > 1);
    let start_alike = variants
        .iter()
        .all(|variant| variant.first() == variants[0].first());
    let end_alike = variants
        .iter()
        .all(|variant| variant.last() == variants[0].last());
    let is_linted = repeats_name || all_are_compound && (start_alike || end_alike);
    is_linted.then_some("#[allow(clippy::enum_variant_names)]")
}

fn has(words: &[Word], text: &str) -> bool {
    words.iter().any(|word| word.text == text)
}

fn rename_twins(names: &mut [String], longer: &dyn Fn(usize) -> String) {
    let before = names.to_vec();
    for (own, name) in names.iter_mut().enumerate() {
        if before.iter().filter(|other| *other == name).count() > 1 {
            *name = longer(own);
        }
    }
}

impl Writer<'_> {
    /// Those of its longest production.
    pub fn words(&mut self, alternative: &Alternative) -> Vec<Word> {
        let mut each = Vec::new();
        for &id in &alternative.productions {
            let mut words = Vec::new();
            let labels = labels(self.plan.grammar, self.plan.semantics, id);
            for (&symbol, label) in self.plan.grammar.productions[id].symbols.iter().zip(labels) {
                let names_it = matches!(alternative.shape, Shape::JustRule(_));
                words.extend(self.word(symbol, label.as_deref(), names_it));
            }
            each.push(words);
        }
        let mut longest = each
            .iter()
            .max_by_key(|words| words.len())
            .cloned()
            .unwrap_or_default();
        for word in &mut longest {
            word.is_key &= each.iter().all(|words| has(words, &word.text));
        }
        longest
    }

    /// A label stands for literals, and for anything if it `names_it`.
    fn word(&mut self, symbol: Symbol, label: Option<&str>, names_it: bool) -> Option<Word> {
        let mut parts = self.census.of_symbol(symbol);
        parts.retain(|part| part.symbol.is_some() && !part.is_punctuation);
        let is_literal = parts
            .iter()
            .filter_map(|part| part.symbol)
            .all(|symbol| self.census.is_literal(symbol));
        let text = match (label, &parts[..]) {
            (_, []) => symbol.token().map(|_| "Error".into())?,
            (Some(label), _) if is_literal || names_it => camel_case(label),
            (_, [first, second]) if is_literal => format!(
                "{}Or{}",
                self.word_of(first.symbol),
                self.word_of(second.symbol)
            ),
            (_, [first, ..]) => self.word_of(first.symbol),
        };
        let can_be_empty = symbol
            .rule()
            .is_some_and(|rule| self.plan.analysis.nullable.contains(rule));
        Some(Word {
            is_key: is_literal && !can_be_empty && text != "Semi",
            text,
        })
    }

    fn word_of(&self, symbol: Option<Symbol>) -> String {
        let name = self.name_of(symbol);
        let is_opener = ["LPAREN", "LBRACKET", "LBRACE"].contains(&name.as_str());
        camel_case(&name[usize::from(is_opener)..])
    }
}

#[cfg(test)]
mod tests {
    use super::allow_repetition;

    fn is_allowed(name: &str, variants: &str) -> bool {
        let variants = Vec::from_iter(variants.split(' ').map(String::from));
        allow_repetition(name, &variants).is_some()
    }

    #[test]
    fn only_a_repetitive_enum_gets_an_allow() {
        assert!(is_allowed("Statement", "Block IfStatement Return"));
        assert!(is_allowed("Type", "TypeName Pointer Array"));
        assert!(is_allowed("List", "WithOne WithTwo WithMore"));
        assert!(is_allowed("Item", "FnDef TypeDef ConstDef"));
        assert!(!is_allowed("Statement", "IfStatement WhileStatement"));
        assert!(!is_allowed("Term", "Terms Subterm If IfElse"));
    }
}
