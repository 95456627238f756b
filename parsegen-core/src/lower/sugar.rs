//! The rules behind `x?`, `x*`, `x+`, groups and the built-in lists.

use super::expand::Expander;
use super::flat::{FlatAlternative, FlatId, FlatRule, FlatSymbol, Part};
use super::types::{spelling, wrapped};
use crate::diagnostic::Diagnostic;
use crate::grammar::RuleKind;
use crate::grammar::semantics::{Recipe, Type};
use crate::source::Loc;
use crate::syntax::ast::Repeat;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum List {
    Separated,
    Separated1,
    Trailing,
}

pub(super) const BUILT_IN: [(&str, List); 3] = [
    ("separated", List::Separated),
    ("separated1", List::Separated1),
    ("trailing", List::Trailing),
];

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Sugar {
    Repeat(FlatSymbol, Repeat),
    Group(Vec<Vec<FlatSymbol>>),
    /// The item, then the separator.
    List(List, FlatSymbol, FlatSymbol),
}

impl Expander<'_, '_> {
    /// Equal sugar is one rule wherever it stands, or two alternatives that start with it would conflict.
    pub(super) fn desugar(&mut self, sugar: Sugar, loc: Loc) -> Option<FlatId> {
        if let Some(&rule) = self.sugar.get(&sugar) {
            return Some(rule);
        }
        let (name, ty) = (self.sugar_name(&sugar), self.sugar_type(&sugar, loc));
        let rule = FlatRule {
            name,
            kind: RuleKind::Sugar,
            ty,
            inline: false,
            description: None,
            loc,
        };
        let rule = self.add_rule(rule, loc)?;
        self.sugar.insert(sugar.clone(), rule);
        for (symbols, recipe) in self.sugar_productions(sugar, FlatSymbol::Rule(rule), loc)? {
            let parts = symbols.into_iter().map(Part::Symbol).collect();
            self.made.push(FlatAlternative {
                rule,
                parts,
                recipe,
                prec: None,
                expect: Default::default(),
                loc,
            });
        }
        Some(rule)
    }

    fn sugar_name(&self, sugar: &Sugar) -> String {
        match sugar {
            Sugar::Repeat(item, repeat) => format!("{}{}", self.name(*item), repeat.sign()),
            Sugar::List(list, item, separator) => {
                self.call_name(BUILT_IN[*list as usize].0, &[*item, *separator])
            }
            Sugar::Group(alternatives) => {
                let sequence = |symbols: &Vec<_>| {
                    symbols
                        .iter()
                        .map(|&it| self.name(it))
                        .collect::<Vec<_>>()
                        .join(" ")
                };
                format!(
                    "({})",
                    alternatives
                        .iter()
                        .map(sequence)
                        .collect::<Vec<_>>()
                        .join(" | ")
                )
            }
        }
    }

    fn sugar_type(&mut self, sugar: &Sugar, loc: Loc) -> Option<Type> {
        match sugar {
            Sugar::Repeat(item, Repeat::Optional) => wrapped("Option", self.type_of(*item), loc),
            Sugar::Repeat(item, _) | Sugar::List(_, item, _) => {
                wrapped("Vec", self.type_of(*item), loc)
            }
            Sugar::Group(alternatives) => {
                let types: Vec<_> = alternatives
                    .iter()
                    .map(|it| self.sequence_type(it, loc))
                    .collect();
                let shown = |ty: &Option<Type>| spelling(ty.as_ref()).replace("__rt::", "");
                let first = shown(&types[0]);
                if let Some(other) = types.iter().map(shown).find(|other| *other != first) {
                    let error = Diagnostic::error(
                        crate::diagnostic::Code::Grammar,
                        loc,
                        "the alternatives of this group have different types",
                    );
                    let error = error.label(format!("`{first}` and `{other}`"));
                    self.context
                        .report(error.help("name a rule for it, with actions that make one type"));
                }
                types.into_iter().next().flatten()
            }
        }
    }

    fn sequence_type(&self, symbols: &[FlatSymbol], loc: Loc) -> Option<Type> {
        let types: Vec<_> = symbols
            .iter()
            .filter_map(|&it| self.type_of(it))
            .map(|ty| ty.text.as_str())
            .collect();
        let text = match types[..] {
            [] => return None,
            [only] => only.to_owned(),
            _ => format!("({})", types.join(", ")),
        };
        Some(Type::new(text, loc))
    }

    /// A list that may be empty is "nothing, or a list that may not". Unlike `x* : | x* x`, that
    /// decides nothing before the first item, so `x* y | x z` has no conflict.
    fn sugar_productions(
        &mut self,
        sugar: Sugar,
        this: FlatSymbol,
        loc: Loc,
    ) -> Option<Vec<(Vec<FlatSymbol>, Recipe)>> {
        let mut or_empty = |sugar| {
            let list = FlatSymbol::Rule(self.desugar(sugar, loc)?);
            Some((
                list,
                vec![(vec![], Recipe::EmptyList), (vec![list], Recipe::Pass(0))],
            ))
        };
        Some(match sugar {
            Sugar::Repeat(item, Repeat::Optional) => {
                vec![(vec![], Recipe::None), (vec![item], Recipe::Some)]
            }
            Sugar::Repeat(item, Repeat::Any) => or_empty(Sugar::Repeat(item, Repeat::Many))?.1,
            Sugar::Repeat(item, Repeat::Many) => vec![
                (vec![item], Recipe::OneItem),
                (vec![this, item], Recipe::Append),
            ],
            Sugar::List(List::Separated1, item, separator) => {
                vec![
                    (vec![item], Recipe::OneItem),
                    (vec![this, separator, item], Recipe::Append),
                ]
            }
            Sugar::List(kind, item, separator) => {
                let (list, mut productions) =
                    or_empty(Sugar::List(List::Separated1, item, separator))?;
                productions.extend(
                    (kind == List::Trailing).then(|| (vec![list, separator], Recipe::Pass(0))),
                );
                productions
            }
            Sugar::Group(alternatives) => {
                let with_recipe = |symbols: Vec<_>| {
                    let mut valued =
                        (0..symbols.len()).filter(|&at| self.type_of(symbols[at]).is_some());
                    let recipe = match (valued.next(), valued.next()) {
                        (None, _) => Recipe::Unit,
                        (Some(only), None) => Recipe::Pass(only),
                        _ => Recipe::Tuple,
                    };
                    (symbols, recipe)
                };
                alternatives.into_iter().map(with_recipe).collect()
            }
        })
    }
}
