//! The struct of one alternative, with an accessor for each label and each other symbol.

use std::mem::take;

use super::census::Part;
use super::names::{Names, plural, snake_case};
use super::writer::{Alternative, NODE, Writer, code};
use crate::optimise::tree::FormId;
use crate::rust;

impl Writer<'_> {
    /// `forms` is a pattern for those of its nodes.
    pub fn structure(&mut self, name: &str, forms: &str, alternative: &Alternative) {
        self.lines.push(format!(
            "{{ {:?} struct {name} = {forms},",
            self.doc(alternative)
        ));
        let parts = self.census.of_any(&alternative.productions);
        let mut taken = Names::default();
        for all in parts.iter().filter(|part| part.symbol.is_none()) {
            if let Some(label) = &all.label {
                let mut members = Vec::from_iter(
                    parts
                        .iter()
                        .filter(|part| part.label == all.label && part.symbol.is_some()),
                );
                if members.iter().any(|part| !part.is_punctuation) {
                    members.retain(|part| !part.is_punctuation);
                }
                let is_many = if let [only] = members[..] {
                    only.is_many
                } else {
                    all.is_many
                };
                self.accessor(taken.claim(snake_case(label), "_"), &members, is_many);
            }
        }
        let mut unlabelled = Vec::from_iter(
            parts
                .iter()
                .filter(|part| part.label.is_none() && part.symbol.is_some()),
        );
        while let Some(&first) = unlabelled.first() {
            // The instances of a rule share an accessor.
            let name = self.name_of(first.symbol);
            let is_same = |part: &&Part| {
                part.symbol == first.symbol
                    || self
                        .kind_of(part.symbol)
                        .is_some_and(|kind| Some(kind) == self.kind_of(first.symbol))
            };
            let (members, rest): (Vec<_>, _) = take(&mut unlabelled).into_iter().partition(is_same);
            unlabelled = rest;
            let is_many = first.is_many || members.len() > 1;
            let is_literal = first
                .symbol
                .is_some_and(|symbol| self.census.is_literal(symbol));
            let name = snake_case(&name) + if is_literal { "_token" } else { "" };
            let name = taken.claim(if is_many { plural(&name) } else { name }, "_child");
            self.accessor(name, &members, is_many);
        }
        self.lines.push("}".into());
    }

    fn accessor(&mut self, name: String, members: &[&Part], is_many: bool) {
        let symbols = Vec::from_iter(members.iter().filter_map(|part| part.symbol));
        let (mut tokens, mut shown) = (Vec::new(), Vec::new());
        let mut ty = self.type_of(symbols[0]);
        for &symbol in &symbols {
            tokens.extend(symbol.token().map(|token| FormId::of(token).to_string()));
            shown.push(code(self.plan.grammar.name(symbol)));
            if self.type_of(symbol) != ty {
                ty = NODE;
            }
        }
        let (count, article) = if is_many {
            ("many", "Each")
        } else {
            ("one", "The")
        };
        let doc = format!("{article} {}.", shown.join(" or "));
        let (name, field) = (
            rust::unreserved(&name),
            self.schema.field(members[0].label.as_ref(), symbols[0]),
        );
        let line = format!(
            "    {doc:?} {name}: {count} {ty} = {field} [{}],",
            tokens.join(", ")
        );
        self.lines.push(line);
    }
}
