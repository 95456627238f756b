//! Substitutes `%inline` rules. Afterwards each alternative is a list of symbols and a tree of values.

use super::Context;
use super::flat::{Flat, FlatAlternative, FlatId, FlatSymbol, Part};
use crate::base::graph::{components, cycle_through};
use crate::base::ids::IdVec;
use crate::base::limits;
use crate::diagnostic::{Code, Diagnostic};
use crate::grammar::TokenId;
use crate::grammar::semantics::{Argument, Recipe, Value};
use crate::source::Loc;

/// One way to read an alternative, with a choice made for each `%inline` rule in it.
#[derive(Clone, Default)]
pub(super) struct Reading {
    pub parts: Vec<Part>,
    /// One for each part of the alternative as written.
    pub values: Vec<Value>,
    /// For each mid-rule action in `parts`, the values before it in its own alternative.
    pub mid_rules: Vec<Vec<Value>>,
    pub prec: Option<(TokenId, Loc)>,
}

struct Inliner<'a, 'c> {
    context: &'c mut Context<'a>,
    flat: &'c Flat,
    /// Every reading of each `%inline` rule, with its alternative's recipe.
    inlined: IdVec<FlatId, Vec<(Reading, Recipe)>>,
    size: usize,
    productions: usize,
}

/// The readings of each alternative; none for those of `%inline` rules.
pub(super) fn substitute(context: &mut Context<'_>, flat: &Flat) -> Option<Vec<Vec<Reading>>> {
    let mut alternatives = IdVec::<FlatId, _>::filled(Vec::new(), flat.rules.len());
    let mut uses = IdVec::filled(Vec::new(), flat.rules.len());
    for alternative in flat
        .alternatives
        .iter()
        .filter(|it| flat.rules[it.rule].inline)
    {
        alternatives[alternative.rule].push(alternative);
        uses[alternative.rule].extend(
            alternative
                .parts
                .iter()
                .filter_map(|&part| inline_rule(flat, part)),
        );
    }
    let inlined = IdVec::filled(Vec::new(), flat.rules.len());
    let mut inliner = Inliner {
        context,
        flat,
        inlined,
        size: 0,
        productions: 0,
    };
    let mut depths = IdVec::<FlatId, usize>::filled(0, flat.rules.len());
    for component in components(&uses) {
        let (id, rule) = (component[0], &flat.rules[component[0]]);
        depths[id] = uses[id]
            .iter()
            .map(|&used| depths[used] + 1)
            .max()
            .unwrap_or(0);
        if depths[id] > limits::RULE_NESTING {
            inliner.context.error(
                rule.loc,
                format!(
                    "`%inline` rules nest more than {} deep here",
                    limits::RULE_NESTING
                ),
            );
            return None;
        }
        if (component.len() > 1 || uses[id].contains(&id))
            && let Some(cycle) = cycle_through(&uses, id)
        {
            let names: Vec<_> = cycle
                .iter()
                .chain([&id])
                .map(|&it| flat.rules[it].name.as_str())
                .collect();
            let error = Diagnostic::error(
                Code::Grammar,
                rule.loc,
                format!("`%inline` rule `{}` uses itself", rule.name),
            );
            inliner.context.report(
                error
                    .note(names.join(" → "))
                    .help("take `%inline` off one of these rules"),
            );
            return None;
        }
        for alternative in &alternatives[id] {
            let readings = inliner.readings(alternative)?;
            inliner.inlined[id].extend(readings.into_iter().map(|it| (it, alternative.recipe)));
        }
    }
    inliner.warn_of_unused();
    let outer = |it: &FlatAlternative| {
        if flat.rules[it.rule].inline {
            Some(Vec::new())
        } else {
            inliner.readings(it)
        }
    };
    flat.alternatives.iter().map(outer).collect()
}

fn inline_rule(flat: &Flat, part: Part) -> Option<FlatId> {
    match part {
        Part::Symbol(FlatSymbol::Rule(rule)) if flat.rules[rule].inline => Some(rule),
        _ => None,
    }
}

fn shifted(values: &[Value], by: usize) -> Vec<Value> {
    let shift = |value: &Value| Value {
        symbols: value.symbols.start + by..value.symbols.end + by,
        ty: value.ty.clone(),
        recipe: value.recipe,
        parts: shifted(&value.parts, by),
    };
    values.iter().map(shift).collect()
}

fn count(values: &[Value]) -> usize {
    values.iter().map(|value| 1 + count(&value.parts)).sum()
}

impl Reading {
    fn size(&self) -> usize {
        1 + count(&self.values)
            + self
                .mid_rules
                .iter()
                .map(|values| count(values))
                .sum::<usize>()
    }
}

impl Inliner<'_, '_> {
    fn readings(&mut self, alternative: &FlatAlternative) -> Option<Vec<Reading>> {
        let mut readings = vec![Reading::default()];
        for &part in &alternative.parts {
            match inline_rule(self.flat, part) {
                Some(rule) => readings = self.with_inlined(&readings, rule, alternative.loc)?,
                None => {
                    for reading in &mut readings {
                        self.append(reading, part, alternative.loc)?;
                    }
                }
            }
        }
        for reading in &mut readings {
            reading.prec = alternative.prec.or(reading.prec);
            self.productions += 1 + reading.mid_rules.len();
        }
        self.spend(0, alternative.loc).map(|()| readings)
    }

    fn spend(&mut self, size: usize, loc: Loc) -> Option<()> {
        self.size += size;
        if self.size <= limits::SYMBOLS && self.productions <= limits::PRODUCTIONS {
            return Some(());
        }
        let note = format!(
            "the limits are {} productions and {} symbols, after `%inline`",
            limits::PRODUCTIONS,
            limits::SYMBOLS
        );
        self.context.report(
            Diagnostic::error(Code::Grammar, loc, "the grammar grows too large here").note(note),
        );
        None
    }

    fn append(&mut self, reading: &mut Reading, part: Part, loc: Loc) -> Option<()> {
        let semantics = &self.context.semantics;
        let ty = match part {
            Part::Symbol(FlatSymbol::Token(TokenId::ERROR)) => None,
            Part::Symbol(FlatSymbol::Token(token)) => semantics.token_types[token].clone(),
            Part::Symbol(FlatSymbol::Rule(rule)) => self.flat.rules[rule].ty.clone(),
            Part::MidRule(action, _) => action.and_then(|it| semantics.actions[it].result.clone()),
        };
        if let Part::MidRule(action, loc) = part {
            let is_inlined = |it: &Argument| matches!(it, Argument::Value(index, _) if reading.values[*index].recipe.is_some());
            if action.is_some_and(|it| semantics.actions[it].arguments.iter().any(is_inlined)) {
                let error = Diagnostic::error(
                    Code::Grammar,
                    loc,
                    "a mid-rule action cannot read the value of an `%inline` rule",
                );
                self.context.report(
                    error.note("that value is made only when the whole alternative is reduced"),
                );
                return None;
            }
            reading.mid_rules.push(reading.values.clone());
            self.spend(count(&reading.values), loc)?;
        }
        let at = reading.parts.len();
        reading.parts.push(part);
        reading.values.push(Value {
            symbols: at..at + 1,
            ty,
            recipe: None,
            parts: Vec::new(),
        });
        self.spend(1, loc)
    }

    fn with_inlined(
        &mut self,
        readings: &[Reading],
        rule: FlatId,
        loc: Loc,
    ) -> Option<Vec<Reading>> {
        let inner = &self.inlined[rule];
        if readings.len() * inner.len() > limits::INLINE_EXPANSION {
            let message = format!(
                "`%inline` makes more than {} productions of this alternative",
                limits::INLINE_EXPANSION
            );
            let help = format!("take `%inline` off `{}`", self.flat.rules[rule].name);
            self.context
                .report(Diagnostic::error(Code::Grammar, loc, message).help(help));
            return None;
        }
        let outer_size: usize = readings.iter().map(Reading::size).sum();
        let inner_size: usize = inner.iter().map(|it| it.0.size()).sum();
        self.spend(
            outer_size * inner.len().saturating_sub(1) + inner_size * readings.len(),
            loc,
        )?;
        let combine = |outer: &Reading, (inner, recipe): &(Reading, Recipe)| {
            let (mut reading, at) = (outer.clone(), outer.parts.len());
            reading.parts.extend(&inner.parts);
            reading.values.push(Value {
                symbols: at..reading.parts.len(),
                ty: self.flat.rules[rule].ty.clone(),
                recipe: Some(*recipe),
                parts: shifted(&inner.values, at),
            });
            reading
                .mid_rules
                .extend(inner.mid_rules.iter().map(|values| shifted(values, at)));
            reading.prec = inner.prec.or(outer.prec);
            reading
        };
        let pairs = readings
            .iter()
            .flat_map(|outer| self.inlined[rule].iter().map(move |inner| (outer, inner)));
        Some(pairs.map(|(outer, inner)| combine(outer, inner)).collect())
    }

    fn warn_of_unused(&mut self) {
        let parts = self.flat.alternatives.iter().flat_map(|it| &it.parts);
        let used: std::collections::HashSet<_> = parts
            .filter_map(|&part| inline_rule(self.flat, part))
            .collect();
        for (_, rule) in self
            .flat
            .rules
            .enumerate()
            .filter(|(id, rule)| rule.inline && !used.contains(id))
        {
            self.context.report(Diagnostic::warning(
                Code::Grammar,
                rule.loc,
                format!("rule `{}` is never used", rule.name),
            ));
        }
    }
}
