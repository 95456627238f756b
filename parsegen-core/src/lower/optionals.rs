//! Lowers a grammar again, with chosen uses of *optionals* inlined. An optional is sugar that can be
//! empty: `x?`, `x*`, `separated(…)` or `trailing(…)`.
//!
//! Each chosen use is pointed at a copy of its rule that is marked `%inline`, and the usual passes do
//! the rest. So an action gets the same values and spans as before, and the other uses are untouched.

use super::flat::{Flat, FlatAlternative, FlatId, FlatRule, FlatSymbol, MidRule, PartKind, Place};
use super::lowered::Lowered;
use super::number::Numbered;
use super::options::Options;
use super::{inline, number, useless};
use crate::base::ids::{IdSet, IdVec};
use crate::base::sorted::{SortedMap, SortedSet};
use crate::grammar::semantics::{Action, ActionId, Argument};
use crate::grammar::{Grammar, ProductionId, RuleKind};
use crate::resolve::Resolved;

/// What the first lowering leaves for a second, which need not check any Rust again.
pub struct Relowering<'a> {
    resolved: &'a Resolved<'a>,
    options: Options,
    flat: Flat,
    actions: IdVec<ActionId, Action>,
    /// The uses of optionals that can be inlined.
    uses: SortedSet<Place>,
}

/// The grammar with some uses inlined.
pub struct Variant {
    numbered: Numbered,
    /// The uses that could still be, by production and position.
    uses: SortedMap<(ProductionId, usize), Place>,
}

impl<'a> Relowering<'a> {
    /// `None` if there is nothing that could be inlined.
    pub(super) fn new(
        resolved: &'a Resolved<'a>,
        options: Options,
        flat: Flat,
        actions: &IdVec<ActionId, Action>,
    ) -> Option<Self> {
        let uses = inlinable_uses(&flat, actions);
        if uses.is_empty() {
            return None;
        }
        Some(Self {
            resolved,
            options,
            flat,
            actions: actions.clone(),
            uses,
        })
    }

    /// `None` if that passes a limit, or makes an `%inline` rule use itself.
    pub fn inlining(&self, chosen: &SortedSet<Place>) -> Option<Variant> {
        // The first lowering has given all the warnings.
        let unheard = &mut Vec::new();
        let flat = with_inline_copies(&self.flat, chosen);
        let readings = inline::substitute(&flat, &self.actions, unheard)?;
        let places: Vec<_> = readings
            .iter()
            .flatten()
            .map(|reading| reading.places.clone())
            .collect();
        let mut numbered =
            number::grammar(self.resolved, &flat, readings, &self.actions, &self.options);
        useless::mark(&mut numbered.grammar, self.resolved, unheard);

        // Each reading became a production, in order, among those of `$accept` and mid-rule actions.
        let grammar = &numbered.grammar;
        let is_reading = |&id: &ProductionId| {
            !grammar.productions[id].is_entry() && grammar.rule_of(id).kind != RuleKind::MidRule
        };
        let mut uses = SortedMap::new();
        for (production, places) in grammar.productions.ids().filter(is_reading).zip(places) {
            for (position, place) in places.into_iter().enumerate() {
                if self.uses.contains(&place) {
                    uses.insert((production, position), place);
                }
            }
        }
        Some(Variant { numbered, uses })
    }
}

impl Variant {
    pub fn grammar(&self) -> &Grammar {
        &self.numbered.grammar
    }

    /// Where the symbol at this position is written, if it is an optional that can be inlined.
    pub fn use_at(&self, production: ProductionId, position: usize) -> Option<Place> {
        self.uses.get(&(production, position)).copied()
    }

    pub fn replace_rules_of(self, lowered: &mut Lowered) {
        lowered.grammar = self.numbered.grammar;
        lowered.semantics.rule_types = self.numbered.rule_types;
        lowered.semantics.reductions = self.numbered.reductions;
    }
}

/// All uses but those whose value a mid-rule action reads: an inlined value is made too late for that.
fn inlinable_uses(flat: &Flat, actions: &IdVec<ActionId, Action>) -> SortedSet<Place> {
    let mut optionals = IdSet::new(flat.rules.len());
    for alternative in &flat.alternatives {
        if alternative.parts.is_empty() && flat.rules[alternative.rule].kind == RuleKind::Sugar {
            optionals.insert(alternative.rule);
        }
    }
    let mut uses = SortedSet::new();
    for alternative in &flat.alternatives {
        for (index, part) in alternative.parts.iter().enumerate() {
            match part.kind {
                PartKind::Symbol(FlatSymbol::Rule(rule)) if optionals.contains(rule) => {
                    uses.insert(alternative.place(index));
                }
                PartKind::MidRule(MidRule {
                    action: Some(action),
                    ..
                }) => {
                    for argument in &actions[action].arguments {
                        if let Argument::Value(read, _) = *argument {
                            uses.remove(&alternative.place(read));
                        }
                    }
                }
                _ => {}
            }
        }
    }
    uses
}

fn with_inline_copies(original: &Flat, chosen: &SortedSet<Place>) -> Flat {
    let mut flat = original.clone();
    let mut copies = SortedMap::<FlatId, FlatId>::new();
    let mut still_used = IdSet::new(original.rules.len());
    for alternative in &mut flat.alternatives {
        for index in 0..alternative.parts.len() {
            let is_chosen = chosen.contains(&alternative.place(index));
            let PartKind::Symbol(FlatSymbol::Rule(rule)) = &mut alternative.parts[index].kind
            else {
                continue;
            };
            if is_chosen {
                let copy = FlatRule {
                    inline: true,
                    ..original.rules[*rule].clone()
                };
                *rule = *copies.or_insert_with(*rule, || flat.rules.push(copy));
            } else {
                still_used.insert(*rule);
            }
        }
    }
    for alternative in &original.alternatives {
        if let Some(&copy) = copies.get(&alternative.rule) {
            flat.alternatives.push(FlatAlternative {
                rule: copy,
                ..alternative.clone()
            });
            // An `%inline` rule that nothing uses leaves no productions behind.
            flat.rules[alternative.rule].inline = !still_used.contains(alternative.rule);
        }
    }
    flat
}
