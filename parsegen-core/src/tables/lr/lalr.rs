//! LALR(1) lookaheads, after DeRemer and Pennello, "Efficient Computation of LALR(1) Look-Ahead
//! Sets" (1982).
//!
//! The work is done on *gotos*, the transitions on rules. The invariant: a goto's follow set holds
//! exactly the tokens that can come next when that rule has been read from that state. It has two
//! parts, and a reduction's lookahead is the union over the gotos that it can lead to.
//!
//! ```text
//! s : '(' a b ')' ;
//! a : 'x' c ;
//! b : 'y' | %empty ;
//! c : 'z' ;
//! ```
//!
//! 1. *Reads.* After the goto on `a`, the parser can shift `'y'`, or pass the empty `b` and shift
//!    `')'`. So that goto is followed by `'y'` and `')'`.
//! 2. *Includes.* `c` ends `a`, so the goto on `c` includes whatever follows the goto on `a` that was
//!    open when `'x'` was read.
//! 3. *Lookback.* The state that reduces `c: 'z'` looks back to the goto on `c`, and so reduces on
//!    `'y'` and `')'`.
//!
//! Unlike the paper, *reads* is taken over states, since it depends only on a goto's target.

use super::state::{StateId, States, position};
use crate::base::graph::propagate;
use crate::base::ids::{Id, IdVec};
use crate::grammar::analysis::Analysis;
use crate::grammar::{Grammar, Production, ProductionId, RuleId, Symbol, TokenId, TokenSet};
use crate::id_type;

id_type!(
    /// A goto of any state. Those of one state are numbered in a row.
    GotoId
);

/// Replaces the lookahead of every reduction. The states may be cores, or cores that were split.
pub(super) fn set_lookaheads(grammar: &Grammar, analysis: &Analysis, states: &mut States) {
    let read = read_sets(grammar, analysis, states);
    let gotos = states.iter().flat_map(|state| &state.gotos);
    let mut follow: IdVec<GotoId, _> = gotos.map(|&(_, to)| read[to].clone()).collect();

    let Relations {
        includes,
        lookbacks,
        ..
    } = Relations::new(grammar, analysis, states);
    propagate(&includes, &mut follow);

    for reduction in states.iter_mut().flat_map(|state| &mut state.reductions) {
        reduction.lookahead.clear();
        if grammar.productions[reduction.production].is_entry() {
            reduction.lookahead.insert(TokenId::END);
        }
    }
    for Lookback {
        state,
        production,
        goto,
    } in lookbacks
    {
        let reductions = states[state].reductions.as_mut_slice();
        let index = match reductions {
            // Nearly always so, and the search is slow when unoptimised.
            [_] => 0,
            _ => reductions.partition_point(|reduction| reduction.production < production),
        };
        reductions[index].lookahead.union_with(&follow[goto]);
    }
}

/// The tokens that each state can shift next, at once or after empty rules.
fn read_sets(grammar: &Grammar, analysis: &Analysis, states: &States) -> IdVec<StateId, TokenSet> {
    let mut sets = IdVec::new();
    let mut reads = IdVec::filled(Vec::new(), states.len());
    for (id, state) in states.enumerate() {
        let mut direct = grammar.token_set(state.shifted_tokens());
        for reduction in &state.reductions {
            if grammar.productions[reduction.production].is_entry() {
                direct.insert(TokenId::END);
            }
        }
        sets.push(direct);
        for &(rule, to) in &state.gotos {
            if analysis.nullable.contains(rule) {
                reads[id].push(to);
            }
        }
    }
    propagate(&reads, &mut sets);
    sets
}

/// When `state` reduces `production`, the parser may go on by `goto`.
struct Lookback {
    state: StateId,
    production: ProductionId,
    goto: GotoId,
}

/// *Includes* and *lookback*, which one walk along each production from each goto finds together.
struct Relations<'a> {
    grammar: &'a Grammar,
    states: &'a States,
    first_goto: IdVec<StateId, usize>,
    /// For each production, the first position whose symbol can be the last that is not empty.
    can_end_from: IdVec<ProductionId, usize>,
    includes: IdVec<GotoId, Vec<GotoId>>,
    lookbacks: Vec<Lookback>,
}

impl<'a> Relations<'a> {
    fn new(grammar: &'a Grammar, analysis: &Analysis, states: &'a States) -> Self {
        let mut first_goto = IdVec::new();
        let mut gotos = 0;
        for state in states.iter() {
            first_goto.push(gotos);
            gotos += state.gotos.len();
        }
        let can_end_from = |production: &Production| {
            let mut symbols = production.symbols.iter();
            symbols
                .rposition(|&symbol| !analysis.is_nullable(symbol))
                .unwrap_or(0)
        };
        let mut relations = Self {
            grammar,
            states,
            first_goto,
            can_end_from: grammar.productions.iter().map(can_end_from).collect(),
            includes: IdVec::filled(Vec::new(), gotos),
            lookbacks: Vec::new(),
        };
        for (from, state) in states.enumerate() {
            for &(rule, _) in &state.gotos {
                let goto = relations.goto(from, rule);
                for &production in &grammar.rules[rule].productions {
                    relations.walk(from, production, goto);
                }
            }
        }
        relations
    }

    fn goto(&self, from: StateId, rule: RuleId) -> GotoId {
        let index = position(&self.states[from].gotos, rule).expect(READS_ITS_ITEMS);
        GotoId::new(self.first_goto[from] + index)
    }

    /// Reads `production` from `state`, where `goto` is the transition on its rule.
    fn walk(&mut self, mut state: StateId, production: ProductionId, goto: GotoId) {
        let symbols = self.grammar.productions[production].symbols.as_slice();
        // Not a `for`: this runs millions of times in an unoptimised build script.
        let mut dot = 0;
        while dot < symbols.len() {
            if let Symbol::Rule(inner) = symbols[dot]
                && dot >= self.can_end_from[production]
            {
                let inner = self.goto(state, inner);
                self.includes[inner].push(goto);
            }
            state = self.states[state]
                .next(symbols[dot])
                .expect(READS_ITS_ITEMS);
            dot += 1;
        }
        self.lookbacks.push(Lookback {
            state,
            production,
            goto,
        });
    }
}

const READS_ITS_ITEMS: &str = "a state has a transition for each of its items";

#[cfg(test)]
mod tests {
    use insta::assert_snapshot;

    use crate::Algorithm::Lalr1;
    use crate::tables::lr::testing::{NOT_LALR, reductions};

    #[test]
    fn lookaheads_pass_empty_rules_and_the_ends_of_productions() {
        let text = "%% s : '(' a b ')' ; a : 'x' c ; b : 'y' | %empty ; c : 'z' ;";
        assert_snapshot!(reductions(text, Lalr1, "c"), @"c: 'z' on ')' 'y'");
    }

    #[test]
    fn each_state_has_its_own_lookaheads() {
        let text = "%% s : l '=' r | r ; l : '*' r | 'x' ; r : l ;";
        assert_snapshot!(reductions(text, Lalr1, "r"), @r"
        r: l on $end
        r: l on $end '='
        ");
    }

    #[test]
    fn a_state_has_the_lookaheads_of_every_way_to_it() {
        assert_snapshot!(reductions(NOT_LALR, Lalr1, "x y"), @"x: 'e' on 'c' 'd', y: 'e' on 'c' 'd'");
    }
}
