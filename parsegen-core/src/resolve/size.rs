//! The limits that a grammar can be over as it is written. Past one, going on would only cost time.

use super::ast::Ast;
use super::resolved::TokenInfo;
use crate::base::ids::IdVec;
use crate::base::limits::{PRODUCTIONS, SYMBOLS, TOKENS};
use crate::diagnostic::{Code, Diagnostic};
use crate::grammar::TokenId;
use crate::source::Loc;

/// Rules with parameters count only once they are used, which lowering sees to.
pub(super) fn check_rules(ast: &Ast) -> Result<(), Box<Diagnostic>> {
    let plain_rules = ast.rules.iter().filter(|rule| rule.parameters.is_empty());
    let mut symbols = 0;
    for (count, alternative) in plain_rules.flat_map(|rule| &rule.alternatives).enumerate() {
        symbols += 1 + alternative.elements.len();
        if count == PRODUCTIONS {
            return Err(too_many(alternative.loc, PRODUCTIONS, "productions"));
        }
        if symbols > SYMBOLS {
            return Err(too_many(
                alternative.loc,
                SYMBOLS,
                "symbols in its productions",
            ));
        }
    }
    Ok(())
}

pub(super) fn check_tokens(tokens: &IdVec<TokenId, TokenInfo<'_>>) -> Result<(), Box<Diagnostic>> {
    match tokens.as_slice().get(TOKENS) {
        Some(first_over) => Err(too_many(first_over.token.loc, TOKENS, "tokens")),
        None => Ok(()),
    }
}

fn too_many(loc: Loc, limit: usize, things: &str) -> Box<Diagnostic> {
    let message = format!("a grammar can have at most {limit} {things}");
    Diagnostic::error(Code::TooLarge, loc, message).into()
}
