//! Substitutes `%inline` rules. Afterwards each alternative is a list of symbols and a tree of
//! values.
//!
//! An alternative has one *reading* for each choice among the alternatives of the `%inline` rules
//! in it. A reading keeps one value for each part as it was written, so the author's `$2` still
//! finds its own, however many symbols that now covers:
//!
//! ```text
//! e : e op e { … } ;                   e '+' e       with the values  e, op('+'), e
//! %inline op : '+' | '<' '<' ;    →    e '<' '<' e   with the values  e, op('<', '<'), e
//! ```

use std::rc::Rc;

use super::flat::{
    Flat, FlatAlternative, FlatId, FlatRule, FlatSymbol, MidRule, Part, PartKind, Place,
};
use crate::base::graph::{components, cycle_through};
use crate::base::ids::IdVec;
use crate::base::limits::{INLINE_EXPANSION, PRODUCTIONS, RULE_NESTING, SYMBOLS};
use crate::diagnostic::{Code, Diagnostic};
use crate::grammar::semantics::{Action, ActionId, Argument, Recipe, Value};
use crate::grammar::{RuleKind, TokenId};
use crate::resolve::resolved::Prec;
use crate::source::Loc;

#[derive(Clone, Default)]
pub(super) struct Reading {
    pub parts: Vec<PartKind>,
    /// Where each of `parts` is written.
    pub places: Vec<Place>,
    /// One for each part of the alternative as written.
    pub values: Vec<Value>,
    /// For each mid-rule action in `parts`, the values before it in its own alternative.
    pub mid_rules: Vec<Vec<Value>>,
    pub prec: Option<Prec>,
    /// Tokens inside sugar do not count, so an alternative's precedence is the same if that is inlined.
    pub last_token: Option<TokenId>,
}

/// One reading of an alternative of an `%inline` rule.
#[derive(Clone)]
struct Substitute {
    reading: Reading,
    recipe: Recipe,
}

type Inlined<T> = Result<T, Box<Diagnostic>>;

/// The readings of each alternative; none for those of `%inline` rules.
pub(super) fn substitute(
    flat: &Flat,
    actions: &IdVec<ActionId, Action>,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Vec<Vec<Reading>>> {
    let inliner = Inliner {
        flat,
        actions,
        substitutes: IdVec::filled(Vec::new(), flat.rules.len()),
        size: 0,
        productions: 0,
    };
    inliner.run().map_err(|error| diagnostics.push(*error)).ok()
}

/// The `%inline` rules, each after those that it uses.
fn innermost_first(flat: &Flat) -> Inlined<Vec<FlatId>> {
    let mut uses = IdVec::filled(Vec::new(), flat.rules.len());
    for alternative in flat
        .alternatives
        .iter()
        .filter(|alternative| flat.rules[alternative.rule].inline)
    {
        uses[alternative.rule].extend(
            alternative
                .parts
                .iter()
                .filter_map(|part| flat.inline_rule(part)),
        );
    }
    let mut order = Vec::new();
    let mut depths = IdVec::<FlatId, usize>::filled(0, flat.rules.len());
    for component in components(&uses) {
        let id = component[0];
        let rule = &flat.rules[id];
        if (component.len() > 1 || uses[id].contains(&id))
            && let Some(cycle) = cycle_through(&uses, id)
        {
            let names: Vec<_> = cycle
                .iter()
                .chain([&id])
                .map(|&step| flat.rules[step].name.as_str())
                .collect();
            let message = format!("`%inline` rule `{}` uses itself", rule.name);
            let error =
                Diagnostic::error(Code::InlineCycle, rule.loc, message).note(names.join(" → "));
            return Err(error.help("take `%inline` off one of these rules").into());
        }
        depths[id] = uses[id]
            .iter()
            .map(|&used| depths[used] + 1)
            .max()
            .unwrap_or(0);
        if depths[id] > RULE_NESTING {
            let message = format!("`%inline` rules nest more than {RULE_NESTING} deep here");
            return Err(Diagnostic::error(Code::TooLarge, rule.loc, message).into());
        }
        if rule.inline {
            order.push(id);
        }
    }
    Ok(order)
}

struct Inliner<'i> {
    flat: &'i Flat,
    actions: &'i IdVec<ActionId, Action>,
    substitutes: IdVec<FlatId, Vec<Substitute>>,
    /// The values made so far, which stand for the symbols in the limit on those.
    size: usize,
    productions: usize,
}

impl Inliner<'_> {
    fn run(mut self) -> Inlined<Vec<Vec<Reading>>> {
        let flat = self.flat;
        let mut alternatives = IdVec::<FlatId, _>::filled(Vec::new(), flat.rules.len());
        for alternative in &flat.alternatives {
            alternatives[alternative.rule].push(alternative);
        }
        for rule in innermost_first(flat)? {
            for &alternative in &alternatives[rule] {
                for reading in self.readings(alternative)? {
                    self.substitutes[rule].push(Substitute {
                        reading,
                        recipe: alternative.recipe,
                    });
                }
            }
        }
        let outer_readings = |alternative: &FlatAlternative| {
            if flat.rules[alternative.rule].inline {
                Ok(Vec::new())
            } else {
                self.readings(alternative)
            }
        };
        flat.alternatives.iter().map(outer_readings).collect()
    }

    fn readings(&mut self, alternative: &FlatAlternative) -> Inlined<Vec<Reading>> {
        let mut readings = vec![Reading::default()];
        for (index, part) in alternative.parts.iter().enumerate() {
            if let Some(rule) = self.flat.inline_rule(part) {
                readings =
                    self.multiply(readings, rule, self.label(part, rule), alternative.loc)?;
                continue;
            }
            for reading in &mut readings {
                self.append(reading, part, alternative.loc)?;
                reading.places.push(alternative.place(index));
            }
        }
        for reading in &mut readings {
            reading.prec = alternative.prec.or(reading.prec);
            self.productions += 1 + reading.mid_rules.len();
        }
        if self.productions > PRODUCTIONS {
            return Err(too_large(
                alternative.loc,
                &format!("{PRODUCTIONS} productions"),
            ));
        }
        Ok(readings)
    }

    fn spend(&mut self, size: usize, loc: Loc) -> Inlined<()> {
        self.size += size;
        if self.size > SYMBOLS {
            return Err(too_large(loc, &format!("{SYMBOLS} symbols")));
        }
        Ok(())
    }

    fn append(&mut self, reading: &mut Reading, part: &Part, loc: Loc) -> Inlined<()> {
        if let PartKind::MidRule(mid_rule) = part.kind {
            self.check_mid_rule(mid_rule, reading)?;
            self.spend(count(&reading.values), mid_rule.loc)?;
            reading.mid_rules.push(reading.values.clone());
        }
        if let PartKind::Symbol(FlatSymbol::Token(token)) = part.kind {
            reading.last_token = Some(token);
        }
        let at = reading.parts.len();
        reading.parts.push(part.kind);
        reading.values.push(Value {
            symbols: at..at + 1,
            ty: part.ty.clone(),
            recipe: None,
            parts: Vec::new(),
            label: part.label.clone(),
        });
        self.spend(1, loc)
    }

    fn check_mid_rule(&self, mid_rule: MidRule, before: &Reading) -> Inlined<()> {
        let is_inlined = |argument: &Argument| match argument {
            Argument::Value(index, _) => before.values[*index].recipe.is_some(),
            _ => false,
        };
        if mid_rule
            .action
            .is_some_and(|action| self.actions[action].arguments.iter().any(is_inlined))
        {
            let message = "a mid-rule action cannot read the value of an `%inline` rule";
            let error = Diagnostic::error(Code::InvalidReference, mid_rule.loc, message);
            return Err(error
                .note("that value is made only when the whole alternative is reduced")
                .into());
        }
        Ok(())
    }

    /// An `%inline` rule that only chooses a token, as one for operators does, is a name for that token.
    fn label(&self, part: &Part, rule: FlatId) -> Option<Rc<str>> {
        let is_token = |choice: &Substitute| {
            matches!(
                choice.reading.parts[..],
                [PartKind::Symbol(FlatSymbol::Token(_))]
            )
        };
        let FlatRule { name, kind, .. } = &self.flat.rules[rule];
        if part.label.is_none()
            && *kind == RuleKind::Written
            && self.substitutes[rule].iter().all(is_token)
        {
            return Some(name.as_str().into());
        }
        part.label.clone()
    }

    /// Each of `readings` followed by each substitute of `rule`.
    fn multiply(
        &mut self,
        readings: Vec<Reading>,
        rule: FlatId,
        label: Option<Rc<str>>,
        loc: Loc,
    ) -> Inlined<Vec<Reading>> {
        let choices = self.substitutes[rule].len();
        if readings.len() * choices > INLINE_EXPANSION {
            let message = format!(
                "`%inline` makes more than {INLINE_EXPANSION} productions of this alternative"
            );
            let help = format!("take `%inline` off `{}`", self.flat.rules[rule].name);
            return Err(Diagnostic::error(Code::TooLarge, loc, message)
                .help(help)
                .into());
        }
        let outer_size: usize = if choices > 1 {
            readings.iter().map(Reading::size).sum()
        } else {
            0
        };
        let inner_size: usize = self.substitutes[rule]
            .iter()
            .map(|inner| inner.reading.size())
            .sum();
        self.spend(
            outer_size * choices.saturating_sub(1) + inner_size * readings.len(),
            loc,
        )?;

        let mut longer = Vec::new();
        for outer in readings {
            // The last copy is `outer` itself, so a rule with one alternative costs no copy.
            let copies = std::iter::repeat_n(outer, choices);
            for (
                mut reading,
                Substitute {
                    reading: inner,
                    recipe,
                },
            ) in copies.zip(&self.substitutes[rule])
            {
                let at = reading.parts.len();
                reading.parts.extend(&inner.parts);
                reading.places.extend(&inner.places);
                reading.values.push(Value {
                    symbols: at..reading.parts.len(),
                    ty: self.flat.rules[rule].ty.clone(),
                    recipe: Some(*recipe),
                    parts: shifted(&inner.values, at),
                    label: label.clone(),
                });
                reading
                    .mid_rules
                    .extend(inner.mid_rules.iter().map(|values| shifted(values, at)));
                reading.prec = inner.prec.or(reading.prec);
                if self.flat.rules[rule].kind != RuleKind::Sugar {
                    reading.last_token = inner.last_token.or(reading.last_token);
                }
                longer.push(reading);
            }
        }
        Ok(longer)
    }
}

impl Reading {
    fn size(&self) -> usize {
        let before_mid_rules: usize = self.mid_rules.iter().map(|values| count(values)).sum();
        1 + count(&self.values) + before_mid_rules
    }
}

fn count(values: &[Value]) -> usize {
    values.iter().map(|value| 1 + count(&value.parts)).sum()
}

fn shifted(values: &[Value], by: usize) -> Vec<Value> {
    let shift = |value: &Value| Value {
        symbols: value.symbols.start + by..value.symbols.end + by,
        ty: value.ty.clone(),
        recipe: value.recipe,
        parts: shifted(&value.parts, by),
        label: value.label.clone(),
    };
    values.iter().map(shift).collect()
}

fn too_large(loc: Loc, limit: &str) -> Box<Diagnostic> {
    let error = Diagnostic::error(Code::TooLarge, loc, "the grammar grows too large here");
    let note = format!(
        "the limit is {limit}, after `%inline`; a mid-rule action is a production, and counts the symbols before it"
    );
    error.note(note).into()
}

#[cfg(test)]
mod tests {
    use crate::lower::testing::recipes;

    #[test]
    fn an_inline_rule_keeps_its_own_value() {
        let text = "%% e : e op e { f() } | 'x' ; %inline op -> u8 : '+' { 1 } | less less { 2 } ; %inline less : '<' ;";
        insta::assert_snapshot!(recipes(text), @r"
        e: e '+' e => action0(e, action1('+'), e)
        e: e '<' '<' e => action0(e, action2(unit('<'), unit('<')), e)
        e: 'x' => unit('x')
        ");
    }
}
