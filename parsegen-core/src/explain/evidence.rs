//! The example inputs that come with a conflict.

use crate::grammar::{Grammar, TokenId};

#[derive(Clone, Debug, Default)]
pub struct Evidence {
    /// Both derivations are of one input.
    pub ambiguous: bool,
    /// One for each side of the conflict. `None` where no input goes on that way, as is usual for
    /// LR(0) and SLR(1) conflicts.
    pub derivations: [Option<Derivation>; 2],
    /// For when neither side has a derivation: a wrong input that meets the conflict.
    pub dead_end: Option<Example>,
}

/// One side of a conflict, carried through to a whole input.
#[derive(Clone, Debug)]
pub struct Derivation {
    pub example: Example,
    /// The part of its tree that matters, drawn.
    pub tree: String,
}

/// An input, with the conflict's token at `position`. It is `$end` if that is past the last.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Example {
    pub tokens: Vec<TokenId>,
    pub position: usize,
}

impl Evidence {
    /// The one input to show, where there is room for only one.
    pub fn example(&self) -> Option<&Example> {
        match &self.derivations {
            [_, Some(derivation)] | [Some(derivation), None] => Some(&derivation.example),
            [None, None] => self.dead_end.as_ref(),
        }
    }
}

impl Example {
    /// `NUM '+' NUM • '+' NUM`.
    pub fn show(&self, grammar: &Grammar) -> String {
        let name = |&token: &TokenId| grammar.tokens[token].name.as_str();
        let mut names: Vec<_> = self.tokens.iter().map(name).collect();
        names.insert(self.position, "•");
        names.join(" ")
    }
}
