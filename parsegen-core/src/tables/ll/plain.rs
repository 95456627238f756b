//! Turns a draft into a plain grammar, which the usual analyses and printers can take.

use std::collections::{HashMap, HashSet};

use super::branch::{Branch, BranchId, ChoiceId};
use super::draft::{Draft, DraftChoice};
use crate::base::graph::reachable;
use crate::base::ids::{IdSet, IdVec};
use crate::base::order::Order;
use crate::grammar::{
    Expectations, Grammar, Preference, Production, ProductionId, Rule, RuleId, RuleKind,
};

pub(super) struct Plain {
    /// A rule for each choice, and a production for each branch, without markers.
    pub grammar: Grammar,
    pub branches: IdVec<BranchId, Branch>,
}

/// What gets the next number.
#[derive(Clone, Copy)]
enum Entry<'d> {
    Branch {
        choice: ChoiceId,
        branch: &'d Branch,
    },
    /// It only holds the place of one of the author's productions.
    Useless(ProductionId),
}

impl Plain {
    /// Numbers the branches that are still in use. If nothing changed, they keep the author's numbers.
    pub fn new(draft: &Draft<'_>) -> Self {
        let used = reachable(&draft.uses(), [ChoiceId::of(RuleId::ACCEPT)]);
        let mut grammar = Grammar {
            rules: rules(draft, &used),
            productions: IdVec::new(),
            glr: None,
            ..draft.grammar.clone()
        };
        let mut branches = IdVec::new();
        for entry in entries(draft, &used) {
            match entry {
                Entry::Branch { choice, branch } => {
                    let id = grammar.productions.push(production(draft, choice, branch));
                    grammar.rules[choice.rule()].productions.push(id);
                    branches.push(branch.clone());
                }
                Entry::Useless(id) => {
                    grammar.productions.push(Production {
                        precedence_token: None,
                        prec_loc: None,
                        expect: Expectations::default(),
                        ..draft.grammar.productions[id].clone()
                    });
                    branches.push(Branch::empty(Some(id)));
                }
            }
        }
        Self { grammar, branches }
    }
}

fn entries<'d>(draft: &'d Draft<'_>, used: &IdSet<ChoiceId>) -> Vec<Entry<'d>> {
    let grammar = draft.grammar;
    // A rule's parts and copies come right after it.
    let mut choices: Vec<_> = used.iter().collect();
    choices.order_by(|&choice| draft.choices[choice].origin);
    let mut entries = Vec::new();
    let mut all_as_written = true;
    for choice in choices {
        for branch in &draft.choices[choice].branches {
            entries.push(Entry::Branch { choice, branch });
            all_as_written &= is_as_written(grammar, choice, branch);
        }
    }

    if all_as_written && entries.len() == grammar.useful_productions().count() {
        let useless = grammar
            .productions
            .ids()
            .filter(|&id| !grammar.productions[id].useful);
        entries.extend(useless.map(Entry::Useless));
        entries.order_by(|entry| match *entry {
            Entry::Branch { branch, .. } => branch.source,
            Entry::Useless(id) => Some(id),
        });
    }
    entries
}

fn is_as_written(grammar: &Grammar, choice: ChoiceId, branch: &Branch) -> bool {
    branch.source.is_some_and(|source| {
        let written = &grammar.productions[source];
        written.rule == choice.rule() && branch.symbols().eq(written.symbols.iter().copied())
    })
}

fn production(draft: &Draft<'_>, id: ChoiceId, branch: &Branch) -> Production {
    let grammar = draft.grammar;
    let choice = &draft.choices[id];
    // The branch has the precedence of what is reduced when it ends.
    let reduced = match branch.steps.last() {
        Some(last) => last.marker(),
        None => choice.reduced_after.first().copied(),
    };
    Production {
        rule: id.rule(),
        symbols: branch.symbols().collect(),
        precedence_token: reduced.and_then(|reduced| grammar.productions[reduced].precedence_token),
        prec_loc: None,
        expect: Expectations::default(),
        preference: Preference::default(),
        useful: true,
        loc: match branch.source {
            Some(source) => grammar.productions[source].loc,
            None => grammar.rules[choice.origin].loc,
        },
    }
}

/// A rule for each choice, with no productions yet.
fn rules(draft: &Draft<'_>, used: &IdSet<ChoiceId>) -> IdVec<RuleId, Rule> {
    let mut names = Names::new(draft.grammar);
    let rule = |(id, choice): (ChoiceId, &DraftChoice)| {
        let origin = &draft.grammar.rules[choice.origin];
        let is_new = id.rule() != choice.origin;
        Rule {
            name: if is_new && used.contains(id) {
                names.fresh(&choice.name)
            } else {
                choice.name.clone()
            },
            kind: if is_new { RuleKind::Sugar } else { origin.kind },
            productions: Vec::new(),
            description: None,
            loc: origin.loc,
        }
    };
    draft.choices.enumerate().map(rule).collect()
}

/// Hands out names that no other rule or token has.
struct Names {
    taken: HashSet<String>,
    /// The last number tried after each name.
    numbers: HashMap<String, usize>,
}

impl Names {
    fn new(grammar: &Grammar) -> Self {
        let rules = grammar.rules.iter().map(|rule| rule.name.clone());
        let tokens = grammar.tokens.iter().map(|token| token.name.clone());
        Self {
            taken: rules.chain(tokens).collect(),
            numbers: HashMap::new(),
        }
    }

    /// `wanted`, else `wanted2`, else `wanted3`, and so on.
    fn fresh(&mut self, wanted: &str) -> String {
        let mut name = wanted.to_owned();
        while !self.taken.insert(name.clone()) {
            let number = self.numbers.entry(wanted.to_owned()).or_insert(1);
            *number += 1;
            name = format!("{wanted}{number}");
        }
        name
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::grammar::testing::grammar;
    use crate::tables::ll::left_recursion;
    use crate::tables::ll::testing::show_grammar;

    #[test]
    fn an_unchanged_grammar_keeps_its_numbers() {
        let grammar = grammar("%% s : a ; unused : 'u' ; a : 'x' ; s : 'y' ;");
        let plain = Plain::new(&Draft::with_markers(&grammar));
        insta::assert_snapshot!(show_grammar(&plain.grammar), @r"
        0 $accept: s
        1 s: a
        3 a: 'x'
        4 s: 'y'
        ");
    }

    #[test]
    fn a_new_choice_follows_its_rule_under_a_free_name() {
        let grammar = grammar("%% s : s 'x' | s_tail ; s_tail : 'y' ;");
        let mut draft = Draft::with_markers(&grammar);
        left_recursion::remove(&mut draft).unwrap();
        insta::assert_snapshot!(show_grammar(&Plain::new(&draft).grammar), @r"
        0 $accept: s
        1 s: s_tail s_tail2
        2 s_tail2: 'x' s_tail2
        3 s_tail2: %empty
        4 s_tail: 'y'
        ");
    }
}
