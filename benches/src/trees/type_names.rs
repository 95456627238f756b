//! Which words of a C file name types, at the place that the parser has reached.

use rustc_hash::FxHashSet;

pub struct TypeNames<'input> {
    types: FxHashSet<&'input str>,
    /// The words that the open blocks have made types, or made not to be.
    changed: Vec<&'input str>,
}

impl<'input> TypeNames<'input> {
    pub fn new() -> Self {
        let types = [
            "__builtin_va_list",
            "__int128_t",
            "__uint128_t",
            "__float128",
            "__bf16",
        ]
        .into_iter()
        .collect();
        Self {
            types,
            changed: Vec::new(),
        }
    }

    pub fn is_type(&self, word: &str) -> bool {
        self.types.contains(word)
    }

    /// Gives `is_type` back, for the next declarator.
    pub fn declare(&mut self, word: &'input str, is_type: bool) -> bool {
        if self.is_type(word) != is_type {
            self.toggle(word);
            self.changed.push(word);
        }
        is_type
    }

    pub fn mark(&self) -> usize {
        self.changed.len()
    }

    pub fn leave(&mut self, mark: usize) {
        for word in self.changed.split_off(mark) {
            self.toggle(word);
        }
    }

    fn toggle(&mut self, word: &'input str) {
        if !self.types.remove(word) {
            self.types.insert(word);
        }
    }
}
