//! Fills the predict table from FIRST and FOLLOW.
//!
//! A branch claims each token that it can start with and, if it can be empty, each that can follow
//! its choice. A cell that still has several claims once precedence has had its say is a conflict:
//!
//! ```text
//! s      : 'i' s s_rest | 'x' ;        row of s_rest     'e'     'e' s, or else %empty
//! s_rest : %empty | 'e' s ;                              $end    %empty
//! ```

use super::branch::{BranchId, ChoiceId};
use super::draft::{Draft, DraftChoice};
use super::left_corners::{left_corners, left_recursive_rules};
use super::plain::Plain;
use super::precedence::Resolver;
use super::table::{Cell, Choice, Claim, Conflict, Table};
use crate::base::graph::components;
use crate::base::ids::IdVec;
use crate::base::order::Order;
use crate::base::sorted::SortedMap;
use crate::grammar::analysis::Analysis;
use crate::grammar::{Grammar, ProductionId, RuleId, TokenId};
use crate::tables::lr::Automaton;

/// Precedence is applied as it is in `lalr`, and without that not at all.
pub(super) fn table(draft: &Draft<'_>, lalr: Option<&Automaton>) -> Table {
    let plain = Plain::new(draft);
    let mut filler = Filler {
        draft,
        plain: &plain,
        analysis: Analysis::new(&plain.grammar),
        resolver: Resolver::new(draft, &plain.branches, lalr),
        conflicts: Vec::new(),
    };
    let empty_row = |(id, choice)| empty_row(&plain.grammar, id, choice);
    let mut choices: IdVec<ChoiceId, Choice> = draft.choices.enumerate().map(empty_row).collect();
    // Inner choices first, since what a branch does first can lie in one.
    for rule in components(&left_corners(&plain.grammar)).concat() {
        let id = ChoiceId::of(rule);
        filler.fill(id, &mut choices[id]);
    }

    let resolved = filler.resolver.resolved;
    let mut conflicts = filler.conflicts;
    conflicts.order_by(|conflict| {
        (
            choices[conflict.choice].origin,
            conflict.choice,
            conflict.token,
        )
    });
    Table {
        choices,
        entries: draft.grammar.starts().map(ChoiceId::of).collect(),
        conflicts,
        resolved,
        left_recursive: left_recursive_origins(draft, &plain.grammar),
        branches: plain.branches,
        plain: plain.grammar,
    }
}

fn empty_row(plain: &Grammar, id: ChoiceId, choice: &DraftChoice) -> Choice {
    let productions = &plain.rules[id.rule()].productions;
    Choice {
        origin: choice.origin,
        is_part: choice.is_part,
        branches: productions.iter().copied().map(BranchId::of).collect(),
        cells: Vec::new(),
        empty_branch: None,
    }
}

fn left_recursive_origins(draft: &Draft<'_>, plain: &Grammar) -> Vec<RuleId> {
    let origin = |rule| draft.choices[ChoiceId::of(rule)].origin;
    let mut origins: Vec<_> = left_recursive_rules(plain)
        .into_iter()
        .map(origin)
        .collect();
    origins.order();
    origins.dedup();
    origins
}

struct Filler<'a> {
    draft: &'a Draft<'a>,
    plain: &'a Plain,
    /// Of the plain grammar.
    analysis: Analysis,
    resolver: Resolver<'a>,
    conflicts: Vec<Conflict>,
}

impl Filler<'_> {
    fn fill(&mut self, choice: ChoiceId, row: &mut Choice) {
        let grammar = &self.plain.grammar;
        let mut claims_on = SortedMap::<TokenId, Vec<Claim>>::new();
        for &branch in &row.branches {
            let symbols = &grammar.productions[branch.production()].symbols;
            let mut first = grammar.empty_token_set();
            let nullable = self.analysis.add_first(symbols, &mut first);
            if nullable && row.empty_branch.is_none() {
                row.empty_branch = Some(branch);
            }
            for token in self.analysis.predict(grammar, branch.production()).iter() {
                claims_on.or_default(token).push(Claim {
                    branch,
                    production: self.plain.branches[branch].source,
                    consumes: first.contains(token),
                });
            }
        }

        self.resolver.begin_row(choice, &row.branches);
        for (token, mut claims) in claims_on {
            self.resolver.resolve(choice, token, &mut claims);
            let mut branches = claims.iter().map(|claim| claim.branch);
            row.cells.push(Cell {
                token,
                taken: branches.next(),
                rivals: branches.collect(),
            });
            // Each start symbol has its own entry point, so they are no rivals.
            if claims.len() > 1 && choice.rule() != RuleId::ACCEPT {
                self.report(choice, token, claims);
            }
        }
    }

    fn report(&mut self, choice: ChoiceId, token: TokenId, claims: Vec<Claim>) {
        let reduced_after = &self.draft.choices[choice].reduced_after;
        let just_ends = claims.iter().any(|claim| claim.production.is_none());
        if !just_ends || reduced_after.is_empty() {
            self.conflicts.push(Conflict {
                choice,
                token,
                claims,
            });
            return;
        }
        // Where an operand just ends, the rival is each production that is then reduced.
        for &reduced in reduced_after {
            let claims = claims.iter().map(|&claim| blame(claim, reduced)).collect();
            self.conflicts.push(Conflict {
                choice,
                token,
                claims,
            });
        }
    }
}

/// Gives `production` to a claim that has none of its own.
fn blame(mut claim: Claim, production: ProductionId) -> Claim {
    claim.production.get_or_insert(production);
    claim
}

#[cfg(test)]
mod tests {
    use crate::grammar::testing::grammar;
    use crate::tables::ll::Table;
    use crate::tables::ll::testing::{rewritten, show_row};

    #[test]
    fn a_dangling_else_goes_to_the_nearest_if() {
        let table = rewritten("%% s : 'i' s | 'i' s 'e' s | 'x' ;");
        insta::assert_snapshot!(show_row(&table, "s_rest"), @r"
        $end  s_rest: %empty
        'e'  s_rest: 'e' s  (not s_rest: %empty)
        ");
    }

    #[test]
    fn a_conflict_at_the_end_of_an_operand_blames_the_operator() {
        let text = "%% e : '-' e | e '!' | 'n' ;";
        let grammar = grammar(text);
        let table = rewritten(text);
        let [conflict] = &table.conflicts[..] else {
            panic!("{:?}", table.conflicts);
        };
        let blamed = conflict
            .claims
            .iter()
            .map(|claim| grammar.show(claim.production.unwrap()));
        assert_eq!(blamed.collect::<Vec<_>>(), ["e: e '!'", "e: '-' e"]);
    }

    #[test]
    fn start_symbols_are_no_rivals() {
        let grammar = grammar("%start a b %% a : 'x' ; b : 'x' 'y' ;");
        assert!(Table::as_written(&grammar).is_ll1());
    }
}
