//! Default reductions, as yacc has them: a state makes its commonest reduction on every token for
//! which it lists nothing else.
//!
//! ```text
//! s : a 'x' | a 'y' | b 'z' ;       after 'n':   'x' 'y'  reduce a    becomes    'z'   reduce b
//! a : 'n' ;                                      'z'      reduce b               else  reduce a
//! b : 'n' ;                                      else     error
//! ```
//!
//! Invariant: a wrong token may now cause reductions, but is still never shifted. The errors that
//! `%nonassoc` made keep their cells, since a reduction there could lead on to a shift.

use crate::base::order::Order;
use crate::grammar::{Grammar, ProductionId, RuleId, Symbol, TokenId, TokenSet};
use crate::optimise::row::Row;
use crate::tables::lr::{Action, State};

pub(super) type ActionRow = Row<TokenId, Action>;

/// A reduction, with the tokens on which no other action comes before it.
struct Winner {
    production: ProductionId,
    tokens: TokenSet,
}

/// The one action that `state` takes on each token. Conflicts go as in yacc.
pub(super) fn action_row(grammar: &Grammar, state: &State) -> ActionRow {
    let mut row = Row::uniform(Action::Error);
    for &(token, target) in &state.shifts {
        row.push(token, Action::Shift(target));
    }
    if state.reductions.is_empty() && state.errors.is_empty() {
        return row;
    }
    for &token in &state.errors {
        row.push(token, Action::Error);
    }

    let mut taken = grammar.empty_token_set();
    taken.extend(row.cells.iter().map(|cell| cell.column));
    let accepts = state
        .reductions
        .iter()
        .any(|reduction| is_accept(grammar, reduction.production));
    if accepts && taken.insert(TokenId::END) {
        row.push(TokenId::END, Action::Accept);
    }

    let mut winners = winners(grammar, state, taken);
    // Reversed, so that the earliest production wins a tie.
    let commonest = (0..winners.len())
        .rev()
        .max_by_key(|&at| winners[at].tokens.len());
    // A state that shifts `error` must find the error itself, before a reduction pops it.
    let shifts_error = state.next(Symbol::Token(TokenId::ERROR)).is_some();
    if let Some(at) = commonest.filter(|_| !shifts_error) {
        row.default = Action::Reduce(winners.remove(at).production);
    }
    for winner in winners {
        for token in winner.tokens.iter() {
            row.push(token, Action::Reduce(winner.production));
        }
    }
    row.cells.order_by(|cell| cell.column);
    row
}

/// Gives each token that is not yet `taken` to the earliest reduction that wants it.
fn winners(grammar: &Grammar, state: &State, mut taken: TokenSet) -> Vec<Winner> {
    let mut winners = Vec::new();
    for reduction in &state.reductions {
        let production = reduction.production;
        let mut tokens = reduction.lookahead.clone();
        tokens.subtract(&taken);
        if !tokens.is_empty() && !is_accept(grammar, production) {
            taken.union_with(&tokens);
            winners.push(Winner { production, tokens });
        }
    }
    winners
}

fn is_accept(grammar: &Grammar, production: ProductionId) -> bool {
    grammar.productions[production].rule == RuleId::ACCEPT
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::optimise::testing::Example;

    /// The rows of the states that have both a default reduction and cells.
    fn mixed_rows(text: &str) -> String {
        let example = Example::new(text);
        let grammar = example.grammar();
        let show = |action: &Action| match *action {
            Action::Shift(_) => "shift".into(),
            Action::Reduce(production) => format!("reduce {}", grammar.show(production)),
            Action::Accept => "accept".into(),
            Action::Error => "error".into(),
        };
        let automaton = example.lalr();
        let rows = automaton
            .states
            .iter()
            .map(|state| action_row(grammar, state));
        rows.filter(|row| row.default != Action::Error && !row.cells.is_empty())
            .map(|row| example.show_row(&row, show))
            .collect()
    }

    #[test]
    fn the_commonest_reduction_is_the_default() {
        let text = "%% s : a 'x' | a 'y' | b 'z' ; a : 'n' ; b : 'n' ;";
        insta::assert_snapshot!(mixed_rows(text), @"'z' reduce b: 'n'; else reduce a: 'n'");
    }

    #[test]
    fn nonassoc_keeps_its_error() {
        insta::assert_snapshot!(mixed_rows("%nonassoc '<' %% e : e '<' e | 'n' ;"), @"'<' error; else reduce e: e '<' e");
    }
}
