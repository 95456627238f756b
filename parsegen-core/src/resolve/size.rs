//! The limits that a grammar can be over as it is written. Past one, lowering it would only cost time.

use super::ast::Ast;
use super::resolved::TokenInfo;
use crate::base::ids::IdVec;
use crate::base::limits::{PRODUCTIONS, SYMBOLS, TOKENS};
use crate::diagnostic::{Code, Diagnostic};
use crate::grammar::TokenId;
use crate::source::Loc;

/// Whether the rules are within the limits. Those with parameters count only once they are used.
pub(super) fn check_rules(ast: &Ast, diagnostics: &mut Vec<Diagnostic>) -> bool {
    let plain_rules = ast.rules.iter().filter(|rule| rule.parameters.is_empty());
    let mut symbols = 0;
    for (count, alternative) in plain_rules.flat_map(|rule| &rule.alternatives).enumerate() {
        symbols += 1 + alternative.elements.len();
        if count == PRODUCTIONS {
            diagnostics.push(too_many(alternative.loc, PRODUCTIONS, "productions"));
            return false;
        }
        if symbols > SYMBOLS {
            diagnostics.push(too_many(
                alternative.loc,
                SYMBOLS,
                "symbols in its productions",
            ));
            return false;
        }
    }
    true
}

/// Whether the tokens are within the limit.
pub(super) fn check_tokens(
    tokens: &IdVec<TokenId, TokenInfo<'_>>,
    diagnostics: &mut Vec<Diagnostic>,
) -> bool {
    let Some(first_over) = tokens.as_slice().get(TOKENS) else {
        return true;
    };
    diagnostics.push(too_many(first_over.token.loc, TOKENS, "tokens"));
    false
}

fn too_many(loc: Loc, limit: usize, things: &str) -> Diagnostic {
    Diagnostic::error(
        Code::TooLarge,
        loc,
        format!("a grammar can have at most {limit} {things}"),
    )
}
