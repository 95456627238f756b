//! Tells each operand which production it ends, so that the table can apply precedence.
//!
//! After `a + b`, an LR parser compares that production with the next token. Top-down, the same
//! choice falls to the tail of `b`: go on, or end so that the production's marker can fire. But one
//! tail serves every operand, so such an operand gets a copy of its rule, tail included:
//!
//! ```text
//! e      : 'n' #2 e_tail ;                        e_tail        : '+' e_level1 #1 e_tail | %empty ;
//! e_tail : '+' e #1 e_tail | %empty ;     gives   e_level1      : 'n' #2 e_tail_level1 ;
//!                                                 e_tail_level1 : '+' e_level1 #1 e_tail_level1 | %empty ;
//! ```
//!
//! Invariant: a copy derives what its original does, and wherever it ends, the next step is the marker
//! of one of its `reduced_after`. So the empty branch of `e_tail_level1` means "reduce `e '+' e`".

use std::collections::HashMap;

use super::branch::{Branch, ChoiceId, Step};
use super::draft::Draft;
use super::sets::Sets;
use crate::base::ids::{Id, IdVec};
use crate::diagnostic::Diagnostic;
use crate::grammar::analysis::Analysis;
use crate::grammar::{Precedence, ProductionId, RuleId};

/// What is reduced when an operand ends.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Context {
    /// Productions of one rule and precedence that end in one operand choose alike, so they
    /// share their copies.
    Level {
        rule: RuleId,
        precedence: Precedence,
        operand: ChoiceId,
    },
    /// A production without precedence, whose copies let a conflict name it.
    Unranked(ProductionId),
}

/// Where a choice's branches come from.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Source {
    original: ChoiceId,
    /// `None` for the original itself.
    context: Option<Context>,
}

pub(super) fn specialise(
    draft: &mut Draft<'_>,
    analysis: &Analysis,
    sets: &Sets,
) -> Result<(), Box<Diagnostic>> {
    let itself = |original| Source {
        original,
        context: None,
    };
    let specialiser = Specialiser {
        originals: draft.branches(),
        sources: draft.choices.ids().map(itself).collect(),
        copies: HashMap::new(),
        productions: HashMap::new(),
        draft,
        analysis,
        sets,
    };
    specialiser.run()
}

struct Specialiser<'d, 'a> {
    draft: &'d mut Draft<'a>,
    analysis: &'d Analysis,
    sets: &'d Sets,
    originals: IdVec<ChoiceId, Vec<Branch>>,
    sources: IdVec<ChoiceId, Source>,
    copies: HashMap<Source, ChoiceId>,
    /// The productions that each context stands for.
    productions: HashMap<Context, Vec<ProductionId>>,
}

impl Specialiser<'_, '_> {
    fn run(mut self) -> Result<(), Box<Diagnostic>> {
        // Copies are added on the way, and have operands of their own.
        let mut done = 0;
        while let Some(&source) = self.sources.as_slice().get(done) {
            let mut branches = self.originals[source.original].clone();
            for branch in &mut branches {
                self.replace_operands(&mut branch.steps, source.context);
            }
            self.draft.set(ChoiceId::new(done), branches)?;
            done += 1;
        }
        for (choice, source) in self.sources.enumerate() {
            if let Some(context) = source.context {
                self.draft.choices[choice].reduced_after = self.productions[&context].clone();
            }
        }
        Ok(())
    }

    /// `outer` is the context of the choice that these steps are a branch of.
    fn replace_operands(&mut self, steps: &mut [Step], outer: Option<Context>) {
        for at in 0..steps.len() {
            let Step::Choice(operand) = steps[at] else {
                continue;
            };
            // What cannot go on once it could end has nothing to decide.
            if self.sets.of[operand].continuations.is_empty() {
                continue;
            }
            let context = match &steps[at + 1..] {
                [] => outer,
                rest => self.context(operand, rest),
            };
            if let Some(context) = context {
                steps[at] = Step::Choice(self.copy(operand, context));
            }
        }
    }

    /// The context of an operand before `rest`, if ending it means a reduction that competes with going on.
    fn context(&mut self, operand: ChoiceId, rest: &[Step]) -> Option<Context> {
        let grammar = self.draft.grammar;
        let production = self.sole_reduction(rest[0])?;
        let rule = grammar.productions[production].rule;
        let competes = self.sets.of[operand].can_continue_with(&self.analysis.follow[rule]);
        // An operand that runs into `rest` itself has a conflict that is not about this reduction.
        if !competes || self.sets.runs_into(operand, rest) {
            return None;
        }
        let context = match grammar.precedence(production) {
            Some(precedence) => Context::Level {
                rule,
                precedence,
                operand,
            },
            None => Context::Unranked(production),
        };
        let productions = self.productions.entry(context).or_default();
        if !productions.contains(&production) {
            productions.push(production);
        }
        Some(context)
    }

    /// The production that `step` can begin by reducing, if there is just one. Factoring may have
    /// moved its marker into a choice, as it does for an `if` that can have an `else`.
    fn sole_reduction(&self, step: Step) -> Option<ProductionId> {
        let Step::Choice(choice) = step else {
            return step.marker();
        };
        let mut markers = self.originals[choice]
            .iter()
            .filter_map(|branch| branch.steps.first()?.marker());
        let first = markers.next()?;
        markers.next().is_none().then_some(first)
    }

    fn copy(&mut self, original: ChoiceId, context: Context) -> ChoiceId {
        let source = Source {
            original,
            context: Some(context),
        };
        *self.copies.entry(source).or_insert_with(|| {
            let suffix = match context {
                Context::Level { precedence, .. } => format!("level{}", precedence.level),
                Context::Unranked(production) => format!("in{production}"),
            };
            self.sources.push(source);
            self.draft.add_copy(original, &suffix)
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::grammar::testing::grammar;
    use crate::tables::ll::testing::show_draft;
    use crate::tables::ll::{factor, left_recursion};

    fn specialised(text: &str) -> String {
        let grammar = grammar(text);
        let mut draft = Draft::with_markers(&grammar);
        left_recursion::remove(&mut draft).unwrap();
        let sets = factor::common_prefixes(&mut draft).unwrap();
        specialise(&mut draft, &Analysis::new(&grammar), &sets).unwrap();
        show_draft(&draft)
    }

    #[test]
    fn operators_of_one_level_share_a_copy() {
        insta::assert_snapshot!(specialised("%left '+' '-' %% e : e '+' e | e '-' e | 'n' ;"), @r"
        e : 'n' #3 e_tail
        e_tail : '+' e_level1 #1 e_tail | '-' e_level1 #2 e_tail | %empty
        e_level1 : 'n' #3 e_tail_level1  (before #1)  (before #2)
        e_tail_level1 : '+' e_level1 #1 e_tail_level1 | '-' e_level1 #2 e_tail_level1 | %empty  (before #1)  (before #2)
        ");
    }

    #[test]
    fn layered_rules_need_no_copies() {
        let text = "%% sum : sum '+' term | term ; term : term '*' 'n' | 'n' ;";
        insta::assert_snapshot!(specialised(text), @r"
        sum : term #2 sum_tail
        term : 'n' #4 term_tail
        sum_tail : '+' term #1 sum_tail | %empty
        term_tail : '*' 'n' #3 term_tail | %empty
        ");
    }
}
