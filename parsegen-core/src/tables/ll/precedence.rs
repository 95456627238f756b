//! Gives each operand the precedence of the production that it ends.
//!
//! After `a + b`, an LR parser compares that production with the next token. Top-down, the same
//! choice falls to the tail of `b`: go on, or end so that the production's marker can fire. So such
//! an operand gets a copy of its rule whose tail knows the production, and the table compares.

use std::collections::HashMap;

use super::draft::Draft;
use super::moves::AllMoves;
use super::{ChoiceId, Step};
use crate::base::ids::{Id, IdVec};
use crate::diagnostic::Diagnostic;
use crate::grammar::analysis::Analysis;
use crate::grammar::{Precedence, ProductionId, RuleId};

/// Productions of one rule and precedence that end in one operand choose alike, so they share their copies.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Context {
    Level(RuleId, Precedence, ChoiceId),
    Unranked(ProductionId),
}

pub(super) fn specialise(
    draft: &mut Draft<'_>,
    analysis: &Analysis,
    moves: &AllMoves,
) -> Result<(), Box<Diagnostic>> {
    let grammar = draft.grammar;
    let mut copies = HashMap::<(ChoiceId, Context), ChoiceId>::new();
    let mut ends = HashMap::<Context, Vec<ProductionId>>::new();
    // For each choice, the one that it copies and the context that it copies it for.
    let mut originals: IdVec<ChoiceId, (ChoiceId, Option<Context>)> =
        draft.choices.ids().map(|it| (it, None)).collect();
    let plain: IdVec<ChoiceId, _> = draft.choices.iter().map(|it| it.branches.clone()).collect();
    let reduced_first = |step: Step| -> Vec<ProductionId> {
        let firsts = step.choice().map_or(vec![step], |it| {
            plain[it]
                .iter()
                .filter_map(|it| it.steps.first().copied())
                .collect()
        });
        firsts
            .into_iter()
            .filter_map(|it| {
                if let Step::Reduce(production) = it {
                    Some(production)
                } else {
                    None
                }
            })
            .collect()
    };
    let mut next = 0;
    while next < draft.choices.len() {
        let (id, (original, inherited)) = (ChoiceId::new(next), originals[ChoiceId::new(next)]);
        let mut branches = plain[original].clone();
        for steps in branches.iter_mut().map(|branch| &mut branch.steps) {
            for at in 0..steps.len() {
                let Some(operand) = steps[at]
                    .choice()
                    .filter(|&it| !moves.of[it].open.is_empty())
                else {
                    continue;
                };
                let context = match steps
                    .get(at + 1)
                    .map(|&after| reduced_first(after))
                    .as_deref()
                {
                    None => inherited,
                    Some(&[production]) => {
                        let rule = grammar.productions[production].rule;
                        let context = grammar
                            .precedence(production)
                            .map_or(Context::Unranked(production), |it| {
                                Context::Level(rule, it, operand)
                            });
                        let contested = moves.of[operand].is_open_on(&analysis.follow[rule])
                            && !moves.of[operand]
                                .open
                                .intersects(&moves.first(&steps[at + 1..]));
                        let all = ends.entry(context).or_default();
                        all.extend((contested && !all.contains(&production)).then_some(production));
                        contested.then_some(context)
                    }
                    Some(_) => None,
                };
                let Some(context) = context else { continue };
                steps[at] = Step::Choice(*copies.entry((operand, context)).or_insert_with(|| {
                    let copy = draft.add(operand, "");
                    draft.choices[copy].name = match context {
                        Context::Level(_, precedence, _) => {
                            format!("{}_level{}", draft.choices[operand].name, precedence.level)
                        }
                        Context::Unranked(production) => {
                            format!("{}_in{production}", draft.choices[operand].name)
                        }
                    };
                    draft.choices[copy].is_part = draft.choices[operand].is_part;
                    originals.push((operand, Some(context)));
                    copy
                }));
            }
        }
        draft.set(id, branches)?;
        next += 1;
    }
    for (id, (_, context)) in originals.enumerate() {
        draft.choices[id].ends = context.map(|it| ends[&it].clone()).unwrap_or_default();
    }
    Ok(())
}
