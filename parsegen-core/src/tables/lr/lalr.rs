//! LALR(1) lookaheads, after DeRemer and Pennello, "Efficient Computation of LALR(1) Look-Ahead
//! Sets" (1982). The *reads* relation is taken over states, since it depends only on a goto's target.

use super::{StateId, States, position};
use crate::base::graph::propagate;
use crate::base::ids::{Id, IdVec};
use crate::grammar::analysis::Analysis;
use crate::grammar::{Grammar, ProductionId, RuleId, Symbol, TokenId, TokenSet};
use crate::id_type;

id_type!(
    /// A transition on a rule.
    GotoId
);

/// Replaces the lookahead of every reduction. The states may be cores, or cores that were split.
pub(super) fn add_lookaheads(grammar: &Grammar, analysis: &Analysis, states: &mut States) {
    let read = read_sets(grammar, analysis, states);
    let mut first_goto = IdVec::<StateId, usize>::new();
    let mut follow = IdVec::<GotoId, TokenSet>::new();
    for state in states.iter() {
        first_goto.push(follow.len());
        state
            .gotos
            .iter()
            .for_each(|&(_, to)| _ = follow.push(read[to].clone()));
    }

    let mut includes = IdVec::filled(Vec::new(), follow.len());
    let mut lookback: Vec<(StateId, ProductionId, GotoId)> = Vec::new();
    let nullable_from: IdVec<ProductionId, usize> = (grammar.productions.iter())
        .map(|it| {
            it.symbols
                .iter()
                .rposition(|&symbol| !analysis.is_nullable(symbol))
                .unwrap_or(0)
        })
        .collect();
    for (from, state) in states.enumerate() {
        for (index, &(rule, _)) in state.gotos.iter().enumerate() {
            let goto = GotoId::new(first_goto[from] + index);
            for &production in &grammar.rules[rule].productions {
                let symbols = grammar.productions[production].symbols.as_slice();
                let (mut at, mut dot) = (from, 0);
                while dot < symbols.len() {
                    if let Symbol::Rule(inner) = symbols[dot]
                        && dot >= nullable_from[production]
                        && let Some(index) = position(&states[at].gotos, inner)
                    {
                        includes[GotoId::new(first_goto[at] + index)].push(goto);
                    }
                    at = states[at]
                        .next(symbols[dot])
                        .expect("a state reads what its items predict");
                    dot += 1;
                }
                lookback.push((at, production, goto));
            }
        }
    }
    propagate(&includes, &mut follow);

    for reduction in states.iter_mut().flat_map(|state| &mut state.reductions) {
        reduction.lookahead.clear();
        if grammar.productions[reduction.production].rule == RuleId::ACCEPT {
            reduction.lookahead.insert(TokenId::END);
        }
    }
    for (state, production, goto) in lookback {
        let reductions = states[state].reductions.as_mut_slice();
        let index = match reductions {
            [_] => 0,
            _ => reductions.partition_point(|it| it.production < production),
        };
        reductions[index].lookahead.union_with(&follow[goto]);
    }
}

/// The tokens that each state can shift next, at once or after empty rules.
fn read_sets(grammar: &Grammar, analysis: &Analysis, states: &States) -> IdVec<StateId, TokenSet> {
    let (mut sets, mut reads) = (IdVec::new(), IdVec::new());
    for state in states.iter() {
        let mut set = grammar.empty_token_set();
        set.extend(state.shifts.iter().map(|it| it.0));
        if state
            .reductions
            .iter()
            .any(|it| grammar.productions[it.production].rule == RuleId::ACCEPT)
        {
            set.insert(TokenId::END);
        }
        sets.push(set);
        reads.push(
            state
                .gotos
                .iter()
                .filter(|it| analysis.nullable.contains(it.0))
                .map(|it| it.1)
                .collect(),
        );
    }
    propagate(&reads, &mut sets);
    sets
}
