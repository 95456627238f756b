//! Which automata a parser has, and the one numbering of reductions that its sink sees.

use std::collections::HashMap;

use super::layout::Layout;
use super::numbering::{NoOps, Reductions};
use super::{coded, ll, lr};
use crate::base::ids::IdVec;
use crate::grammar::analysis::Analysis;
use crate::grammar::{Grammar, Symbol};
use crate::tables::ll::{Conflict, Step, Table};
use crate::tables::lr::Automaton;
use crate::{Algorithm, Backend};

pub struct Machines {
    /// With an LL machine beside it, it is for `recover` alone.
    pub lr: Option<lr::Machine>,
    pub ll: Option<ll::Machine>,
    /// `lr` again, for `parse`.
    pub coded: Option<Coded>,
    pub reductions: Reductions,
}

pub struct Coded {
    pub graph: lr::Graph,
    pub program: coded::Program,
}

impl Coded {
    fn new(grammar: &Grammar, layout: &Layout, graph: lr::Graph) -> Option<Self> {
        let is_kept = |token| {
            let symbol = Symbol::Token(token);
            layout.stack(symbol).is_some() || layout.is_spanned(symbol)
        };
        let program = coded::program(grammar, &graph, &is_kept)?;
        Some(Self { graph, program })
    }
}

impl Machines {
    /// Which `error` rule catches an error depends on the default reductions of LR states. An LL
    /// table has none, and each kind of LR table has its own. So that every algorithm recovers as
    /// yacc does, a grammar with `error` rules gets yacc's tables wherever those parse alike.
    ///
    /// Under an LL algorithm, `automaton` is the LALR(1) one.
    pub fn new(
        grammar: &Grammar,
        layout: &Layout,
        automaton: &Automaton,
        table: Option<&Table>,
        backend: Backend,
    ) -> Self {
        let no_ops = &layout.no_ops;
        let needs_lr = table.is_none_or(|table| {
            grammar.uses_error() && grammar.glr.is_none() && parse_alike(table, automaton)
        });
        let graph = needs_lr.then(|| lr::graph(grammar, no_ops, automaton));
        let lr = graph.as_ref().map(|graph| lr::Machine::new(grammar, graph));
        let coded = graph
            .filter(|_| backend == Backend::Code && table.is_none() && grammar.glr.is_none())
            .and_then(|graph| Coded::new(grammar, layout, graph));
        let mut reductions = lr
            .as_ref()
            .map(|lr| lr.reductions.clone())
            .unwrap_or_default();
        let ll = table.map(|table| {
            let mut ll = ll::machine(grammar, &ll_no_ops(grammar, layout), table);
            renumber(&mut ll, &mut reductions);
            ll
        });
        Self {
            lr,
            ll,
            coded,
            reductions,
        }
    }
}

/// Without its marker, the rest of one production is the same state as the like rest of another.
fn ll_no_ops(grammar: &Grammar, layout: &Layout) -> NoOps {
    let mut no_ops = layout.no_ops.clone();
    for (id, production) in grammar.productions.enumerate() {
        if layout.keeps_places && production.symbols.len() > 1 {
            no_ops.remove(id);
        }
    }
    no_ops
}

/// Has `ll` use the numbers of `shared`, which gains the reductions that it lacks.
fn renumber(ll: &mut ll::Machine, shared: &mut Reductions) {
    let known: HashMap<_, _> = shared
        .enumerate()
        .map(|(id, &production)| (production, id))
        .collect();
    let number = |production| {
        known
            .get(production)
            .copied()
            .unwrap_or_else(|| shared.push(*production))
    };
    let numbers: IdVec<_, _> = ll.reductions.iter().map(number).collect();
    for marker in &mut ll.markers {
        marker.reduction = numbers[marker.reduction];
    }
}

/// Whether the two are sure to take the same inputs with the same trees. They are if all their
/// conflicts are those of a dangling `else`, where both shift.
fn parse_alike(table: &Table, lalr: &Automaton) -> bool {
    let shifts_where_rivals_reduce = |conflict: &Conflict| {
        let mut first_steps =
            (conflict.claims.iter()).map(|claim| table.branches[claim.branch].steps.first());
        matches!(first_steps.next(), Some(Some(Step::Token(_))))
            && first_steps.all(|step| matches!(step, Some(Step::Reduce(_))))
    };
    lalr.reduce_reduce() == 0 && table.conflicts.iter().all(shifts_where_rivals_reduce)
}

/// For a grammar with `error` rules under `lr0`, `slr1` or `lr1`: an automaton that parses as
/// `automaton` does, and recovers as LALR(1) would. See [`Machines::new`].
pub fn yacc_like(
    grammar: &Grammar,
    analysis: &Analysis,
    algorithm: Algorithm,
    automaton: &Automaton,
) -> Option<Automaton> {
    if !grammar.uses_error() || grammar.glr.is_some() {
        return None;
    }
    match algorithm {
        // IELR(1) is LALR(1), but for the states that must be split to act as LR(1) does.
        Algorithm::Lr1 => Automaton::new(grammar, analysis, Algorithm::Ielr1).ok(),
        // Their lookaheads hold LALR(1)'s, so if they make no more choices they make the same ones.
        Algorithm::Lr0 | Algorithm::Slr1 => {
            let choices = |automaton: &Automaton| {
                (
                    automaton.shift_reduce(),
                    automaton.reduce_reduce(),
                    automaton.resolved.len(),
                )
            };
            let lalr = Automaton::new(grammar, analysis, Algorithm::Lalr1).ok();
            lalr.filter(|lalr| choices(lalr) == choices(automaton))
        }
        _ => None,
    }
}
