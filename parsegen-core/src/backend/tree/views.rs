//! A typed view of each rule, as lines for the runtime's macro.

use super::census::{Census, Part};
use super::names::{Names, camel_case, snake_case};
use super::variants;
use super::writer::{Alternative, NODE, Shape, Writer, code};
use crate::backend::output::numbers_pattern;
use crate::backend::plan::Plan;
use crate::base::ids::{Id, IdSet, IdVec};
use crate::grammar::{RuleId, RuleKind, Symbol};
use crate::optimise::tree::{FormId, Kind, KindId, Origin, Schema, Written, passed_rule};
use crate::rust;

pub fn all(plan: &Plan<'_>, schema: &Schema<'_>) -> Vec<String> {
    let mut writer = Writer {
        plan,
        schema,
        census: Census::new(plan.grammar, plan.semantics),
        taken: Names::without(&["Self", "Kind", NODE, "Tree", "View", "Visit"]),
        types: IdVec::new(),
        lines: Vec::new(),
    };
    for Kind { name, origin } in schema.kinds.iter() {
        writer.types.push(match origin {
            Origin::Rule(_) => writer.taken.claim(camel_case(name), "Rule"),
            Origin::Skip | Origin::Token(_) => NODE.into(),
        });
    }
    for (id, kind) in schema.kinds.enumerate() {
        if let Origin::Rule(written) = &kind.origin {
            writer.rule(id, written);
        }
    }
    writer.lines
}

impl Writer<'_> {
    fn rule(&mut self, kind: KindId, written: &Written) {
        let (name, bare) = (self.types[kind].clone(), written.bare);
        let alternatives = self.alternatives(written);
        // A rule with parameters can be its own argument, and no type can hold itself.
        let is_plain = self.plan.grammar.rule_of(written.productions[0]).kind == RuleKind::Written;
        match &alternatives[..] {
            [
                only @ Alternative {
                    shape: Shape::Node(form),
                    ..
                },
            ] => self.structure(&name, &format!("{bare} | {form}"), only),
            [
                only @ Alternative {
                    shape: Shape::JustRule(rule),
                    ..
                },
            ] if is_plain => {
                let accessor = rust::unreserved(&snake_case(&self.words(only)[0].text));
                let (doc, ty) = (self.doc(only), self.type_of(Symbol::Rule(*rule)));
                self.lines.push(format!(
                    "{{ {doc:?} alias {name} = {bare}, \"That rule.\" {accessor}: {ty}, }}"
                ));
            }
            _ => {
                let words = Vec::from_iter(
                    alternatives
                        .iter()
                        .map(|alternative| self.words(alternative)),
                );
                let doc = format!("The rule {}.", code(&self.schema.kinds[kind].name));
                let variant_names = variants::names(&words);
                let allow = variants::allow_repetition(&name, &variant_names).unwrap_or_default();
                let mut lines = vec![format!("{{ {doc:?} {allow} enum {name} = {bare},")];
                for (alternative, variant) in alternatives.iter().zip(variant_names) {
                    let payload = self.payload(format!("{name}{variant}"), alternative, is_plain);
                    lines.push(format!(
                        "    {:?} {variant}{payload},",
                        self.doc(alternative)
                    ));
                }
                self.lines.append(&mut lines);
                self.lines.push("}".into());
            }
        }
    }

    fn alternatives(&self, written: &Written) -> Vec<Alternative> {
        let mut alternatives: Vec<Alternative> = Vec::new();
        for &id in &written.productions {
            let passed =
                passed_rule(self.plan.grammar, self.plan.semantics, id).map(Shape::JustRule);
            let shape = passed
                .or(self.schema.made[id].map(Shape::Node))
                .expect("it makes a node or passes one on");
            match alternatives.iter_mut().find(|known| known.shape == shape) {
                Some(known) => known.productions.push(id),
                None => alternatives.push(Alternative {
                    shape,
                    productions: vec![id],
                }),
            }
        }
        alternatives
    }

    /// What a variant holds, and the forms that it is for. It writes the struct `name` if it needs one.
    fn payload(&mut self, name: String, alternative: &Alternative, is_plain: bool) -> String {
        match alternative.shape {
            Shape::JustRule(rule) if is_plain => {
                format!("({}) = _", self.type_of(Symbol::Rule(rule)))
            }
            Shape::JustRule(rule) => format!("({NODE}) = {}", self.forms_of(rule)),
            Shape::Node(form) => match &self.census.of_any(&alternative.productions)[..] {
                []
                | [
                    Part {
                        label: None,
                        symbol: Some(Symbol::Token(_)),
                        is_many: false,
                        ..
                    },
                    _,
                ] => format!("({NODE}) = {form}"),
                _ => {
                    let name = self.taken.claim(name, "Form");
                    self.structure(&name, &form.to_string(), alternative);
                    format!("({name}) = {form}")
                }
            },
        }
    }

    /// A pattern for those of all the nodes that can stand for `rule`.
    fn forms_of(&self, rule: RuleId) -> String {
        let grammar = self.plan.grammar;
        let (mut seen, mut forms) = (
            IdSet::new(grammar.rules.len()),
            IdSet::new(self.schema.forms.len()),
        );
        let mut work = vec![rule];
        while let Some(rule) = work.pop() {
            for &id in &grammar.rules[rule].productions {
                forms.extend(self.schema.made[id]);
                work.extend(
                    passed_rule(grammar, self.plan.semantics, id)
                        .filter(|&inner| seen.insert(inner)),
                );
            }
        }
        numbers_pattern(&Vec::from_iter(forms.iter().map(FormId::index))).to_string()
    }
}
