//! Which rules can begin with which, and so which are left-recursive.

use crate::base::graph::components;
use crate::base::ids::{Id, IdVec};
use crate::base::order::Order;
use crate::grammar::analysis::{Derives, deriving};
use crate::grammar::{Grammar, RuleId, Symbol};

/// For each rule, the rules that one of its productions can begin with.
pub(super) fn left_corners(grammar: &Grammar) -> IdVec<RuleId, Vec<RuleId>> {
    let nullable = deriving(grammar, Derives::Nothing);
    let mut corners = IdVec::filled(Vec::new(), grammar.rules.len());
    for (_, production) in grammar.useful_productions() {
        for &symbol in &production.symbols {
            let Symbol::Rule(rule) = symbol else { break };
            corners[production.rule].push(rule);
            if !nullable.contains(rule) {
                break;
            }
        }
    }
    corners
}

/// The rules that can begin with themselves, in order.
pub fn left_recursive_rules(grammar: &Grammar) -> Vec<RuleId> {
    let mut rules = recursive_groups(&left_corners(grammar)).concat();
    rules.order();
    rules
}

/// The groups in which each member can begin with each, itself included. All is sorted.
pub(super) fn recursive_groups<N: Id>(corners: &IdVec<N, Vec<N>>) -> Vec<Vec<N>> {
    let mut groups = components(corners);
    groups.retain(|group| group.len() > 1 || corners[group[0]].contains(&group[0]));
    for group in &mut groups {
        group.order();
    }
    groups.order();
    groups
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::grammar::testing::grammar;

    #[test]
    fn recursion_is_found_through_other_rules_and_behind_empty_ones() {
        let grammar =
            grammar("%% s : a 'x' s | 'y' ; a : o b 'x' | 'z' ; b : a 'y' ; o : %empty | 'o' ;");
        let rules = left_recursive_rules(&grammar);
        let names: Vec<_> = rules
            .iter()
            .map(|&rule| &grammar.rules[rule].name)
            .collect();
        assert_eq!(names, ["a", "b"]);
    }
}
