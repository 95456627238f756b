//! The columns that LR and LL tables have in common.

use parsegen_core::grammar::{Grammar, TokenId};

/// A wider table than this is listed by row, as it would not fit any screen.
pub const MOST_COLUMNS: usize = 64;

/// The tokens that rules use, and then `$end`.
pub fn token_columns(grammar: &Grammar) -> Vec<TokenId> {
    let mut used = grammar.used_tokens();
    used.remove(TokenId::END);
    used.iter().chain([TokenId::END]).collect()
}
