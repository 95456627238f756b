//! Makes rules that end by calling one another share a loop, so that a right-recursive list takes
//! no more of the thread's stack than a left-recursive one.
//!
//! ```text
//! list : 'x' list { … }       before   'x' => { take('x'); list(); reduce() }
//!      | %empty ;             after    'x' => { take('x'); defer the reduction; go to list }
//! ```
//!
//! Invariant: the deferred reductions are those that the calls would have made on returning, and
//! once a function of the cycle ends without a tail call they are made in that order, latest first.

use super::program::Program;
use super::statement::{Statement, replace_last_calls};
use crate::base::graph::components;
use crate::base::ids::IdVec;
use crate::base::order::Order;

pub(super) fn find(program: &mut Program) {
    let mut last_calls = IdVec::filled(Vec::new(), program.bodies.len());
    for caller in program.bodies.ids() {
        if let Some(body) = &mut program.bodies[caller] {
            replace_last_calls(body, |call| {
                last_calls[caller].push(call.callee);
                None
            });
        }
    }

    for mut cycle in components(&last_calls) {
        if cycle.len() == 1 && !last_calls[cycle[0]].contains(&cycle[0]) {
            continue;
        }
        cycle.order();
        for &member in &cycle {
            let Some(body) = &mut program.bodies[member] else {
                continue;
            };
            replace_last_calls(body, |call| {
                let stays_inside = cycle.binary_search(&call.callee).is_ok();
                stays_inside.then(|| Statement::TailCall {
                    callee: call.callee,
                    deferred: call.reductions.to_vec(),
                })
            });
        }
        program.cycles.push(cycle);
    }
}

#[cfg(test)]
mod tests {
    use crate::optimise::descent::testing::show;

    #[test]
    fn right_recursion_defers_its_reductions() {
        let text = "%% even : 'x' odd { act() } | %empty ; odd : 'y' even | '(' even ')' ;";
        insta::assert_snapshot!(show(text), @r"
        fn even
          on 'x'
            take 'x'
            defer 1; go to odd
          else
        fn odd
          on 'y'
            take 'y'
            go to even
          on '('
            take '('
            even()
            expect ')'
        ");
    }
}
