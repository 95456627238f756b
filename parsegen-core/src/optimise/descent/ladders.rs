//! Turns layers of expression rules into precedence climbing.
//!
//! A *layer* is a function that calls the next one and then takes operators, if any come. Plain
//! descent calls every layer and tests every layer's operators, for each operand. A *ladder* of
//! layers does the same with one call and one test:
//!
//! ```text
//! sum  : sum '+' term | term ;        fn climb(lowest) {     // `sum` is climb(0), `term` is climb(1)
//! term : term '*' atom | atom ;           atom();
//! atom : 'n' ;                            let mut above = 2;
//!                                         loop { match peek() {
//!                                             '+' if (lowest..above).contains(0) => { …; above = 1 }
//!                                             '*' if (lowest..above).contains(1) => { …; above = 2 }
//!                                             _ => break,
//!                                         } }
//!                                     }
//! ```
//!
//! Invariant: `lowest..above` are the layers in which plain descent could still take an operator
//! before this call returned. No token is an operator of two levels, so the level that takes one is
//! the one that plain descent would have come to.

use super::program::{Decision, Ladder, Level, Program};
use super::statement::{DecisionId, Statement};
use crate::base::graph::components;
use crate::base::ids::{IdSet, IdVec};
use crate::grammar::Grammar;
use crate::tables::ll::ChoiceId;

/// A function that could be a ladder's level.
struct Layer {
    level: Level,
    /// What it calls first.
    operand: ChoiceId,
}

pub(super) fn find(program: &mut Program, grammar: &Grammar) {
    let mut in_cycle = IdSet::new(program.bodies.len());
    in_cycle.extend(program.cycles.iter().flatten().copied());
    let choices = program.bodies.ids();
    let mut layers: IdVec<ChoiceId, _> = choices
        .map(|choice| layer(program, &in_cycle, choice))
        .collect();

    let operands = |layer: &Option<Layer>| layer.iter().map(|layer| layer.operand).collect();
    let operands = layers.iter().map(operands).collect();
    let inner_first: Vec<ChoiceId> = components(&operands).concat();
    // Outer layers go first, so that each ladder is as tall as it can be.
    for &top in inner_first.iter().rev() {
        if let Some(ladder) = take_ladder(grammar, top, &mut layers, &mut program.decisions) {
            program.ladders.push(ladder);
        }
    }
}

fn layer(program: &Program, in_cycle: &IdSet<ChoiceId>, choice: ChoiceId) -> Option<Layer> {
    let body = |choice: ChoiceId| {
        program.bodies[choice]
            .as_deref()
            .filter(|_| !in_cycle.contains(choice))
    };
    let [Statement::Call(operand), tail] = body(choice)? else {
        return None;
    };
    // A tail that has other callers too was not inlined.
    let tail = match tail {
        Statement::Call(shared) => body(*shared)?,
        _ => std::slice::from_ref(tail),
    };
    let (label, tail) = match tail {
        [Statement::Loop { label, body }] => (Some(*label), &body[..]),
        _ => (None, tail),
    };
    let [Statement::Match(operators)] = tail else {
        return None;
    };
    // The ladder passes several levels in one test, so passing one must have no effect.
    let passes_freely = operators.default.as_ref().is_some_and(Vec::is_empty)
        && program.decisions[operators.decision].refuses.is_empty();
    passes_freely.then(|| Layer {
        level: Level {
            choice,
            label,
            operators: operators.clone(),
        },
        operand: *operand,
    })
}

/// Takes layers from `top` inwards, for as long as their operators are new.
fn take_ladder(
    grammar: &Grammar,
    top: ChoiceId,
    layers: &mut IdVec<ChoiceId, Option<Layer>>,
    decisions: &mut IdVec<DecisionId, Decision>,
) -> Option<Ladder> {
    let operators = |layer: &Layer| &decisions[layer.level.operators.decision].shifts;
    let mut levels = Vec::new();
    let mut operand = top;
    let mut seen = grammar.empty_token_set();
    // The operators of the first level, of the first two, and so on.
    let mut totals = Vec::new();
    while let Some(layer) = layers[operand].take_if(|layer| !operators(layer).intersects(&seen)) {
        seen.union_with(operators(&layer));
        totals.push(seen.clone());
        levels.push(layer.level);
        operand = layer.operand;
    }
    if levels.len() < 2 {
        return None;
    }

    let decision = |shifts| Decision {
        shifts,
        refuses: grammar.empty_token_set(),
    };
    let first_decision = decisions.push(decision(grammar.empty_token_set()));
    for total in totals {
        decisions.push(decision(total));
    }
    Some(Ladder {
        levels,
        operand,
        first_decision,
    })
}

#[cfg(test)]
mod tests {
    use crate::optimise::descent::testing::show;

    #[test]
    fn layers_share_one_loop() {
        let text = "%% sum : sum '+' term | term ; term : term '*' atom | atom ; atom : 'n' ;";
        insta::assert_snapshot!(show(text), @r"
        ladder on atom
          level sum
            on '+'
              take '+'
              term()
              continue
            else
          level term
            on '*'
              take '*'
              atom()
              continue
            else
        fn atom
          expect 'n'
        ");
    }

    #[test]
    fn a_layer_that_reduces_when_passed_is_no_level() {
        let text =
            "%% sum : sum '+' term | term { act() } ; term : term '*' atom | atom ; atom : 'n' ;";
        assert!(!show(text).contains("ladder"));
    }
}
