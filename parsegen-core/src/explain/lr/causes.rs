//! Groups LR conflicts by what the author would change to be rid of them.

use std::collections::HashMap;

use crate::base::order::Order;
use crate::explain::conflict::{ConflictId, ConflictKind, Conflicts, ExplainedConflict};
use crate::grammar::{Grammar, ProductionId, TokenId, TokenSet};

#[derive(PartialEq, Eq, Hash)]
enum Cause<'a> {
    /// An operator with no precedence clashes with every other, both before and after it.
    Operator(TokenId),
    Productions(ConflictKind, &'a [ProductionId]),
}

/// Groups of `open`, in source order. Each starts with the conflict that shows its cause best.
pub(super) fn group(
    grammar: &Grammar,
    conflicts: &Conflicts,
    open: &[ConflictId],
) -> Vec<Vec<ConflictId>> {
    let mut shifted = grammar.empty_token_set();
    for conflict in open.iter().map(|&id| &conflicts[id]) {
        if conflict.kind == ConflictKind::ShiftReduce {
            shifted.insert(conflict.token);
        }
    }
    let mut by_cause = HashMap::<_, Vec<ConflictId>>::new();
    for &id in open {
        let cause = cause(grammar, &conflicts[id], &shifted);
        by_cause.entry(cause).or_default().push(id);
    }
    let mut groups: Vec<_> = by_cause.into_values().collect();
    for group in &mut groups {
        // An operator against itself is the plainest example, and the end of input the least plain.
        group.order_by(|&id| {
            let ExplainedConflict {
                token, productions, ..
            } = &conflicts[id];
            let is_against_itself =
                grammar.productions[productions[0]].precedence_token == Some(*token);
            (!is_against_itself, *token == TokenId::END, id)
        });
    }
    groups.order_by(|group| (conflicts[group[0]].productions[0], group[0]));
    groups
}

/// `shifted` are the tokens of all the shift/reduce conflicts.
fn cause<'a>(grammar: &Grammar, conflict: &'a ExplainedConflict, shifted: &TokenSet) -> Cause<'a> {
    if conflict.kind == ConflictKind::ShiftReduce {
        if grammar.precedence(conflict.productions[0]).is_some() {
            // The production is ranked, so the token is to blame.
            return Cause::Operator(conflict.token);
        }
        let reduced = &grammar.productions[conflict.productions[0]];
        if let Some(own) = reduced.precedence_token
            && reduced.ends_in_rule()
            && shifted.contains(own)
        {
            return Cause::Operator(own);
        }
    }
    Cause::Productions(conflict.kind, &conflict.productions)
}

#[cfg(test)]
mod tests {
    use insta::assert_snapshot;

    use super::*;
    use crate::Algorithm::Lalr1;
    use crate::explain::list;
    use crate::grammar::testing::{grammar, lines};
    use crate::tables::lr::testing::automaton;

    #[test]
    fn an_operator_without_precedence_is_one_cause_on_both_of_its_sides() {
        let grammar = grammar("%left '+' %% e : e '+' e | e '*' e | 'n' ;");
        let conflicts = list::of_automaton(&automaton(&grammar, Lalr1));
        let groups = group(&grammar, &conflicts, &Vec::from_iter(conflicts.ids()));
        let show = |&id: &ConflictId| {
            let ExplainedConflict {
                token, productions, ..
            } = &conflicts[id];
            format!(
                "{} before {}",
                grammar.show(productions[0]),
                grammar.spelling(*token)
            )
        };
        assert_eq!(groups.len(), 1);
        assert_snapshot!(lines(groups[0].iter().map(show)), @r"
        e: e '*' e before '*'
        e: e '+' e before '*'
        e: e '*' e before '+'
        ");
    }
}
