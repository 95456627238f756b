//! Rewrites a grammar for reading or for another tool, where no action has to keep its place.
//!
//! Markers would only stand in the way of factoring here, so they are kept just where precedence
//! needs them. Left recursion behind an empty rule cannot be removed with markers in place; then it
//! is precedence that is given up.

use super::draft::Draft;
use super::left_corners::left_recursive_rules;
use super::plain::Plain;
use super::sets::Sets;
use super::{empty_prefixes, factor, left_recursion, operands};
use crate::diagnostic::Diagnostic;
use crate::grammar::Grammar;
use crate::grammar::analysis::Analysis;

/// The rewritings to make.
#[derive(Clone, Copy, Debug)]
pub struct Transform {
    pub left_recursion: bool,
    pub left_factor: bool,
}

/// A grammar with the same sentences. Its tokens keep their precedence, and its productions get the
/// `%prec` that makes it choose as before, unless that cannot be done.
pub fn transform(grammar: &Grammar, what: Transform) -> Result<Grammar, Box<Diagnostic>> {
    let uses_precedence = grammar
        .useful_productions()
        .any(|(id, _)| grammar.precedence(id).is_some());
    let mut draft = if uses_precedence {
        Draft::with_markers(grammar)
    } else {
        Draft::without_markers(grammar)
    };

    if what.left_recursion {
        left_recursion::remove(&mut draft)?;
        if !left_recursive_rules(&Plain::new(&draft).grammar).is_empty() {
            draft = Draft::without_markers(grammar);
            empty_prefixes::remove(&mut draft)?;
            left_recursion::remove(&mut draft)?;
        }
    }

    let mut sets = None;
    if what.left_factor {
        sets = Some(factor::common_prefixes(&mut draft)?);
    }
    if draft.has_markers {
        let sets = match sets {
            Some(sets) => sets,
            None => Sets::new(&draft)?,
        };
        operands::specialise(&mut draft, &Analysis::new(grammar), &sets)?;
    }

    let mut plain = Plain::new(&draft).grammar;
    if !draft.has_markers {
        for token in plain.tokens.iter_mut() {
            token.precedence = None;
        }
    }
    Ok(plain)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::grammar::testing::grammar;
    use crate::tables::ll::testing::show_grammar;

    const BOTH: Transform = Transform {
        left_recursion: true,
        left_factor: true,
    };

    #[test]
    fn without_markers_factoring_passes_reductions() {
        let grammar = grammar("%% s : a 'x' 'y' | b 'x' 'z' ; a : 'n' ; b : 'n' ;");
        insta::assert_snapshot!(show_grammar(&transform(&grammar, BOTH).unwrap()), @r"
        0 $accept: s
        1 s: 'n' 'x' s_rest
        2 s_rest: 'y'
        3 s_rest: 'z'
        ");
    }

    #[test]
    fn hidden_left_recursion_goes_at_the_cost_of_precedence() {
        let grammar = grammar("%left '+' %% e : sign e '+' 'n' | 'n' ; sign : %empty | '-' ;");
        let result = transform(&grammar, BOTH).unwrap();
        assert!(left_recursive_rules(&result).is_empty());
        assert!(result.tokens.iter().all(|token| token.precedence.is_none()));
    }
}
