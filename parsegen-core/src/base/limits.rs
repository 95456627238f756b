//! The bounds on a grammar. Past one, parsegen refuses at the place that went over it.

/// Bytes in one grammar file.
pub const FILE_BYTES: usize = 16 << 20;
/// Files in one grammar, through `%include`.
pub const FILES: usize = 1_000;
/// Groups, arguments and `?`, `*`, `+` inside one another.
pub const RULE_NESTING: usize = 100;
/// Brackets inside one another in a piece of Rust.
pub const RUST_NESTING: usize = 200;
/// Operators and keywords in one unbroken Rust expression or type.
pub const RUST_CHAIN: usize = 2_000;
/// Instances of parameterised rules.
pub const INSTANCES: usize = 20_000;
/// Bytes in the name or type of one instance.
pub const INSTANCE_BYTES: usize = 10_000;
/// Productions after all expansion.
pub const PRODUCTIONS: usize = 200_000;
/// Productions that `%inline` makes of one alternative.
pub const INLINE_EXPANSION: usize = 10_000;
/// Symbols in all productions after expansion.
pub const SYMBOLS: usize = 2_000_000;
/// Tokens.
pub const TOKENS: usize = 100_000;
/// Bytes in one regex, with its `%pattern`s in place.
pub const REGEX_BYTES: usize = 1 << 20;
/// States of one lexer mode's automaton.
pub const LEXER_STATES: usize = 20_000;
/// Its states times the groups of characters that it tells apart.
pub const LEXER_CELLS: usize = 20_000_000;
/// Characters in the classes of all regexes that ignore letter case.
pub const FOLDED_CHARACTERS: usize = 100_000_000;
/// What a node of a syntax tree can be made by. The runtime stores that in 14 bits.
pub const TREE_FORMS: usize = 16_000;
/// States of an LR automaton.
pub const LR_STATES: usize = 250_000;
/// Shifts and gotos of an LR automaton, and items visited to find them.
pub const LR_WORK: usize = 40_000_000;
/// Tokens times the sets of tokens that one pass keeps, which is its memory in bits.
pub const SET_BITS: u64 = 5_000_000_000;

/// Whether this many sets of this many tokens stay within [`SET_BITS`].
pub fn sets_fit(sets: usize, tokens: usize) -> bool {
    sets as u64 * tokens as u64 <= SET_BITS
}
