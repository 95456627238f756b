//! The grammar while it is being rewritten.

use std::collections::HashSet;

use super::{Branch, BranchId, ChoiceId, Step};
use crate::base::graph::reachable;
use crate::base::ids::IdVec;
use crate::base::limits;
use crate::diagnostic::{Code, Diagnostic};
use crate::grammar::{Grammar, Production, ProductionId, Rule, RuleId, RuleKind, Symbol};

#[derive(Clone)]
pub(super) struct DraftChoice {
    pub origin: RuleId,
    pub is_part: bool,
    /// Not yet unique.
    pub name: String,
    pub branches: Vec<Branch>,
    /// The productions, all of one precedence, that are reduced as soon as this choice ends.
    pub ends: Vec<ProductionId>,
}

pub(super) struct Draft<'a> {
    pub grammar: &'a Grammar,
    pub choices: IdVec<ChoiceId, DraftChoice>,
    pub has_markers: bool,
    steps_made: usize,
}

impl Branch {
    pub(super) fn joined(first: &[Step], second: &[Step], source: Option<ProductionId>) -> Self {
        Self {
            steps: [first, second].concat(),
            source,
        }
    }
}

impl<'a> Draft<'a> {
    pub fn new(grammar: &'a Grammar) -> Self {
        let step = |&symbol: &Symbol| match symbol {
            Symbol::Token(token) => Step::Token(token),
            Symbol::Rule(rule) => Step::Choice(ChoiceId::of(rule)),
        };
        let branch = |&id: &ProductionId| Branch {
            steps: grammar.productions[id].symbols.iter().map(step).collect(),
            source: Some(id),
        };
        let choice = |(origin, rule): (RuleId, &Rule)| DraftChoice {
            origin,
            is_part: false,
            name: rule.name.clone(),
            branches: rule.productions.iter().map(branch).collect(),
            ends: Vec::new(),
        };
        Self {
            grammar,
            choices: grammar.rules.enumerate().map(choice).collect(),
            has_markers: false,
            steps_made: 0,
        }
    }

    pub fn with_markers(grammar: &'a Grammar) -> Self {
        let mut draft = Self {
            has_markers: true,
            ..Self::new(grammar)
        };
        for branch in draft
            .choices
            .iter_mut()
            .skip(1)
            .flat_map(|choice| &mut choice.branches)
        {
            branch.steps.extend(branch.source.map(Step::Reduce));
        }
        draft
    }

    /// A new choice with no branches yet, named after the rule that `part_of` belongs to.
    pub fn add(&mut self, part_of: ChoiceId, suffix: &str) -> ChoiceId {
        let origin = self.choices[part_of].origin;
        let name = format!("{}_{suffix}", self.grammar.rules[origin].name);
        self.choices.push(DraftChoice {
            origin,
            is_part: true,
            name,
            branches: Vec::new(),
            ends: Vec::new(),
        })
    }

    pub fn set(&mut self, choice: ChoiceId, branches: Vec<Branch>) -> Result<(), Box<Diagnostic>> {
        self.steps_made += branches
            .iter()
            .map(|branch| 1 + branch.steps.len())
            .sum::<usize>();
        self.choices[choice].branches = branches;
        let fits = self.steps_made <= 2 * limits::SYMBOLS
            && limits::sets_fit(4 * self.choices.len(), self.grammar.tokens.len());
        if fits {
            Ok(())
        } else {
            Err(self.too_large(choice))
        }
    }

    pub fn too_large(&self, choice: ChoiceId) -> Box<Diagnostic> {
        let rule = &self.grammar.rules[self.choices[choice].origin];
        Diagnostic::error(
            Code::TooLarge,
            rule.loc,
            format!(
                "rewriting `{}` for LL(1) makes the grammar too large",
                rule.name
            ),
        )
        .into()
    }

    /// For each choice, the choices that its branches mention.
    pub fn uses(&self) -> IdVec<ChoiceId, Vec<ChoiceId>> {
        let uses = |choice: &DraftChoice| {
            choice
                .branches
                .iter()
                .flat_map(|it| &it.steps)
                .filter_map(|it| it.choice())
                .collect()
        };
        self.choices.iter().map(uses).collect()
    }

    /// Numbers the branches that are still in use. If nothing changed, they keep the author's numbers.
    pub fn finish(&self) -> (Grammar, IdVec<BranchId, Branch>) {
        let grammar = self.grammar;
        let reached = reachable(&self.uses(), [ChoiceId::of(RuleId::ACCEPT)]);
        let mut all: Vec<_> = reached
            .iter()
            .flat_map(|id| {
                self.choices[id]
                    .branches
                    .iter()
                    .map(move |it| (id, Some(it), it.source))
            })
            .collect();
        let is_original =
            |&(id, branch, source): &(ChoiceId, Option<&Branch>, Option<ProductionId>)| {
                let symbols = branch.into_iter().flat_map(symbols);
                source.is_some_and(|it| {
                    grammar.productions[it].rule == id.rule()
                        && symbols.eq(grammar.productions[it].symbols.iter().copied())
                })
            };
        if all.len() == grammar.useful_productions().count() && all.iter().all(is_original) {
            let useless = grammar.productions.enumerate().filter(|(_, it)| !it.useful);
            all.extend(useless.map(|(id, it)| (ChoiceId::of(it.rule), None, Some(id))));
            all.sort_by_key(|it| it.2);
        } else {
            all.sort_by_key(|it| self.choices[it.0].origin);
        }
        let mut plain = Grammar {
            rules: self.rules(&reached),
            productions: IdVec::new(),
            ..grammar.clone()
        };
        let mut branches = IdVec::new();
        for (choice, branch, source) in all {
            let written = source.map(|it| &grammar.productions[it]);
            let symbols: Vec<_> = match branch {
                Some(branch) => symbols(branch).collect(),
                None => written.map(|it| it.symbols.clone()).unwrap_or_default(),
            };
            // What is reduced when the branch ends, and so what lends it a precedence.
            let ended = branch.and_then(|it| match it.steps.last() {
                Some(&Step::Reduce(production)) => Some(production),
                Some(_) => None,
                None => self.choices[choice].ends.first().copied(),
            });
            let id = plain.productions.push(Production {
                rule: choice.rule(),
                symbols,
                precedence_token: ended.and_then(|it| grammar.productions[it].precedence_token),
                prec_loc: None,
                expect: Default::default(),
                useful: branch.is_some(),
                loc: written.map_or(plain.rules[choice.rule()].loc, |it| it.loc),
            });
            plain.rules[choice.rule()]
                .productions
                .extend(branch.map(|_| id));
            branches.push(branch.cloned().unwrap_or(Branch {
                steps: Vec::new(),
                source,
            }));
        }
        (plain, branches)
    }

    fn rules(&self, reached: &crate::base::ids::IdSet<ChoiceId>) -> IdVec<RuleId, Rule> {
        let grammar = self.grammar;
        let written = grammar
            .rules
            .iter()
            .map(|it| &it.name)
            .chain(grammar.tokens.iter().map(|it| &it.name));
        let mut taken: HashSet<String> = written.cloned().collect();
        let mut counts = std::collections::HashMap::new();
        let rule = |(id, choice): (ChoiceId, &DraftChoice)| {
            let origin = &grammar.rules[choice.origin];
            let (mut name, is_ours) = (choice.name.clone(), id.rule() != choice.origin);
            while is_ours && reached.contains(id) && !taken.insert(name.clone()) {
                name = format!(
                    "{}{}",
                    choice.name,
                    counts
                        .entry(choice.name.clone())
                        .and_modify(|it| *it += 1)
                        .or_insert(2)
                );
            }
            let kind = if is_ours {
                RuleKind::Sugar
            } else {
                origin.kind
            };
            Rule {
                name,
                kind,
                productions: Vec::new(),
                description: None,
                loc: origin.loc,
            }
        };
        self.choices.enumerate().map(rule).collect()
    }
}

fn symbols(branch: &Branch) -> impl Iterator<Item = Symbol> + '_ {
    branch.steps.iter().filter_map(|&step| match step {
        Step::Token(token) => Some(Symbol::Token(token)),
        Step::Choice(choice) => Some(Symbol::Rule(choice.rule())),
        Step::Reduce(_) => None,
    })
}
