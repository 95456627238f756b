//! The textbooks' table of steps. Long stacks and inputs are cut short, so that it grows linearly.

use crate::render::text::abridged;

const MOST_SYMBOLS: usize = 24;

/// The parser as it stands, and what it does next.
pub struct Step {
    pub stack: Vec<String>,
    /// For LR: the viable prefix, with the handle in brackets.
    pub prefix: Option<String>,
    pub input: Vec<String>,
    pub action: String,
}

/// Collects steps, if they are wanted.
pub(super) struct Tracer {
    pub steps: Option<Vec<Step>>,
}

impl Tracer {
    pub fn new(enabled: bool) -> Self {
        let steps = enabled.then(Vec::new);
        Self { steps }
    }

    /// Calls `step` only when tracing, as describing a step costs far more than taking it.
    pub fn record(&mut self, step: impl FnOnce() -> Step) {
        if let Some(steps) = &mut self.steps {
            steps.push(step());
        }
    }
}

pub(super) fn first_few(symbols: impl Iterator<Item = String>) -> Vec<String> {
    abridged(symbols, MOST_SYMBOLS)
}

pub(super) fn last_few(symbols: impl DoubleEndedIterator<Item = String>) -> Vec<String> {
    let mut few = first_few(symbols.rev());
    few.reverse();
    few
}
