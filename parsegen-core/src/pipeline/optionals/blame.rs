//! Finds the uses of optionals that a conflict may come from.

use crate::base::ids::IdVec;
use crate::base::sorted::SortedSet;
use crate::explain::survey::Survey;
use crate::explain::{self, ExplainedConflict};
use crate::grammar::{ProductionId, RuleId, RuleKind, Symbol, TokenSet};
use crate::lower::{Place, Variant};
use crate::tables::lr::{StateId, predecessors};

/// One set for each of the survey's conflicts.
pub(super) fn blame(variant: &Variant, survey: &Survey) -> Vec<SortedSet<Place>> {
    let predecessors = predecessors(&survey.automaton.states);
    let uses = all_uses(variant, survey);
    let blame_one = |conflict: &ExplainedConflict| match conflict.place {
        explain::Place::State(state) => bottom_up(variant, survey, &predecessors, state, conflict),
        explain::Place::Rule(rule) => top_down(&uses, rule, conflict),
    };
    survey.conflicts.iter().map(blame_one).collect()
}

/// Inlining removes only the reductions of an optional itself. The uses that such a reduction is
/// for are the items that wait for the optional, in the states that it uncovers.
fn bottom_up(
    variant: &Variant,
    survey: &Survey,
    predecessors: &IdVec<StateId, Vec<StateId>>,
    state: StateId,
    conflict: &ExplainedConflict,
) -> SortedSet<Place> {
    let grammar = variant.grammar();
    let mut blamed = SortedSet::new();
    for &id in &conflict.productions {
        if grammar.rule_of(id).kind != RuleKind::Sugar {
            continue;
        }
        let reduced = &grammar.productions[id];
        let mut uncovered = SortedSet::from_iter([state]);
        for _ in &reduced.symbols {
            uncovered = uncovered
                .iter()
                .flat_map(|&state| &predecessors[state])
                .copied()
                .collect();
        }
        for state in uncovered {
            for item in survey.automaton.states[state].items(grammar) {
                if item.rest(grammar).first() == Some(&Symbol::Rule(reduced.rule)) {
                    blamed.extend(variant.use_at(item.production, item.dot as usize));
                }
            }
        }
    }
    blamed
}

struct Use {
    place: Place,
    optional: RuleId,
    host: ProductionId,
    /// The tokens that can come next when the parser is about to read it.
    next: TokenSet,
}

fn all_uses(variant: &Variant, survey: &Survey) -> Vec<Use> {
    let grammar = variant.grammar();
    let mut uses = Vec::new();
    for (host, production) in grammar.useful_productions() {
        for (position, &symbol) in production.symbols.iter().enumerate() {
            if let (Some(place), Symbol::Rule(optional)) = (variant.use_at(host, position), symbol)
            {
                let mut next = grammar.empty_token_set();
                if survey
                    .analysis
                    .add_first(&production.symbols[position..], &mut next)
                {
                    next.union_with(&survey.analysis.follow[production.rule]);
                }
                uses.push(Use {
                    place,
                    optional,
                    host,
                    next,
                });
            }
        }
    }
    uses
}

/// An optional keeps alternatives from being left-factored. An LL(1) conflict says less of where
/// that is, so the suspects are the uses that can meet its token: those in its own rule and
/// productions if there are any, else all.
fn top_down(uses: &[Use], rule: RuleId, conflict: &ExplainedConflict) -> SortedSet<Place> {
    let on_token = uses
        .iter()
        .filter(|candidate| candidate.next.contains(conflict.token));
    let is_near = |candidate: &&Use| {
        candidate.optional == rule || conflict.productions.contains(&candidate.host)
    };
    let near: SortedSet<_> = on_token
        .clone()
        .filter(is_near)
        .map(|near| near.place)
        .collect();
    if near.is_empty() {
        on_token.map(|far| far.place).collect()
    } else {
        near
    }
}
