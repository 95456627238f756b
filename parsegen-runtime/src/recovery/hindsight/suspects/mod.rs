//! The edits that might explain an error. Most are wrong, and the race finds out which.

mod brackets;
mod cut_lines;
mod last_resorts;
mod list;
mod quotes;
mod words;

use alloc::vec::Vec;

pub use list::Suspects;
pub use quotes::is_quote;

use super::hypothesis::Hypothesis;
use crate::contract::Tables;
use crate::recovery::input::Place;

impl<T: Tables, Spot: Place> Suspects<'_, '_, T, Spot> {
    pub fn gather(mut self) -> Vec<Hypothesis> {
        self.misspellings();
        self.undeclared_names();
        self.quotes();
        self.cut_lines();
        self.cut_word();
        self.misaligned_lines();
        self.recent_brackets();
        self.jumps();
        self.lost_block();
        self.found
    }
}
