//! Puts the choices that rewriting made back inside the rules that use them, tails as loops.
//!
//! ```text
//! sum      : 'n' sum_tail ;          fn sum() {
//! sum_tail : '+' 'n' sum_tail            expect('n');
//!          | %empty ;                    loop { match peek() {
//!                                            '+' => { take('+'); expect('n'); continue }
//!                                            _ => break,
//!                                        } }
//!                                    }
//! ```
//!
//! Only a part with a single call is inlined, so no code is ever copied.

use super::program::Program;
use super::statement::{Block, Statement, calls, nesting, replace_last_calls};
use crate::base::ids::IdVec;
use crate::tables::ll::{ChoiceId, Table};

/// Inlining stops at this nesting, for the reader's sake and the compiler's.
const DEEPEST: usize = 10;

pub(super) fn parts(program: &mut Program, table: &Table) {
    // For each function, the caller in each call of it.
    let mut callers = IdVec::<ChoiceId, Vec<ChoiceId>>::filled(Vec::new(), program.bodies.len());
    for (caller, callees) in program.call_graph().enumerate() {
        for &callee in callees {
            callers[callee].push(caller);
        }
    }

    let is_part = |choice: ChoiceId| table.choices[choice].is_part;
    let mut work: Vec<_> = program
        .bodies
        .ids()
        .filter(|&choice| is_part(choice))
        .collect();
    while let Some(part) = work.pop() {
        let Some(body) = program.bodies[part].take() else {
            continue;
        };
        let mut body = recursion_as_loop(part, body, &mut callers[part]);
        if let [caller] = callers[part][..]
            && let Some(outer) = &mut program.bodies[caller]
            && nesting(outer) + nesting(&body) <= DEEPEST
        {
            for callee in calls(&body) {
                for site in callers[callee].iter_mut().filter(|site| **site == part) {
                    *site = caller;
                }
            }
            splice(outer, part, &mut body);
            // The caller may now end in a call of itself.
            if is_part(caller) {
                work.push(caller);
            }
        } else {
            program.bodies[part] = Some(body);
        }
    }
}

/// Turns the calls of `part` that end its own body into turns of a loop, and strikes them from `callers`.
fn recursion_as_loop(part: ChoiceId, mut body: Block, callers: &mut Vec<ChoiceId>) -> Block {
    let mut loops = false;
    replace_last_calls(&mut body, |call| {
        if call.callee != part || !call.reductions.is_empty() {
            return None;
        }
        let site = callers.iter().position(|&caller| caller == part)?;
        callers.remove(site);
        loops = true;
        Some(Statement::Continue(part))
    });
    let has_loop = matches!(body[..], [Statement::Loop { label, .. }] if label == part);
    if loops && !has_loop {
        vec![Statement::Loop { label: part, body }]
    } else {
        body
    }
}

/// Moves `body` into the place of the one call of `callee` in `block`.
fn splice(block: &mut Block, callee: ChoiceId, body: &mut Block) {
    let is_call =
        |statement: &Statement| matches!(*statement, Statement::Call(called) if called == callee);
    if let Some(at) = block.iter().position(is_call) {
        block.splice(at..=at, body.drain(..));
    } else {
        for inner in block.iter_mut().flat_map(Statement::blocks_mut) {
            splice(inner, callee, body);
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::optimise::descent::testing::show;

    #[test]
    fn a_tail_becomes_a_loop_in_its_rule() {
        insta::assert_snapshot!(show("%% sum : sum '+' 'n' { add() } | 'n' | '-' 'n' ;"), @r"
        fn sum
          on 'n'
            take 'n'
          on '-'
            take '-'
            expect 'n'
          loop
            on '+'
              take '+'
              expect 'n'
              reduce 1
              continue
            else
        ");
    }
}
