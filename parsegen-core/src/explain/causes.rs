//! Groups LR conflicts by what the author would change to be rid of them.

use std::collections::{HashMap, HashSet};

use super::{ConflictKind, ExplainedConflict};
use crate::grammar::{Grammar, ProductionId, TokenId};

#[derive(PartialEq, Eq, Hash)]
enum Cause<'a> {
    /// An operator with no precedence clashes with every other, both before and after it.
    Operator(TokenId),
    Productions(ConflictKind, &'a [ProductionId]),
}

/// Groups of `open`, in source order. Each starts with the conflict that shows its cause best.
pub(super) fn group(
    grammar: &Grammar,
    conflicts: &[ExplainedConflict],
    open: &[usize],
) -> Vec<Vec<usize>> {
    let is_shift = |it: &&ExplainedConflict| it.kind == ConflictKind::ShiftReduce;
    let shifted: HashSet<_> = open
        .iter()
        .map(|&at| &conflicts[at])
        .filter(is_shift)
        .map(|it| it.token)
        .collect();
    let own_token =
        |it: &ExplainedConflict| grammar.productions[it.productions[0]].precedence_token;
    let mut groups = HashMap::<_, Vec<usize>>::new();
    for &at in open {
        let conflict = &conflicts[at];
        let production = conflict.productions[0];
        let ends_in_rule = grammar.productions[production]
            .symbols
            .last()
            .is_some_and(|it| it.rule().is_some());
        let operator = match grammar.precedence(production) {
            _ if !is_shift(&conflict) => None,
            Some(_) => Some(conflict.token),
            None => own_token(conflict).filter(|token| ends_in_rule && shifted.contains(token)),
        };
        let cause = operator.map_or(
            Cause::Productions(conflict.kind, &conflict.productions),
            Cause::Operator,
        );
        groups.entry(cause).or_default().push(at);
    }
    let mut groups: Vec<_> = groups.into_values().collect();
    for group in &mut groups {
        group.sort_by_key(|&at| {
            (
                own_token(&conflicts[at]) != Some(conflicts[at].token),
                conflicts[at].token == TokenId::END,
                at,
            )
        });
    }
    groups.sort_by_key(|group| (conflicts[group[0]].productions[0], group[0]));
    groups
}
