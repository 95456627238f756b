//! The classic table of steps. Long stacks and inputs are cut short, so that it grows linearly.

use super::Run;

const SHOWN: usize = 24;

pub struct Step {
    pub stack: Vec<String>,
    /// For LR: the viable prefix, with the handle in brackets.
    pub prefix: Option<String>,
    pub input: Vec<String>,
    pub action: String,
}

#[derive(Default)]
pub struct Trace {
    pub steps: Vec<Step>,
}

/// The first few of `items`, and a mark if there are more.
pub fn first_few(items: impl Iterator<Item = String>) -> Vec<String> {
    let mut few: Vec<_> = items.take(SHOWN + 1).collect();
    few.iter_mut().skip(SHOWN).for_each(|it| *it = "…".into());
    few
}

pub fn last_few(items: impl DoubleEndedIterator<Item = String>) -> Vec<String> {
    first_few(items.rev()).into_iter().rev().collect()
}

impl Run<'_> {
    /// `describe` gives the stack, the prefix and the action, and is called only when tracing.
    pub(super) fn record(
        &mut self,
        at: usize,
        describe: impl FnOnce() -> (Vec<String>, Option<String>, String),
    ) {
        if let Some(trace) = &mut self.trace {
            let (stack, prefix, action) = describe();
            let input = first_few(
                self.lexemes[at..]
                    .iter()
                    .map(|it| self.grammar.tokens[it.token].name.clone()),
            );
            trace.steps.push(Step {
                stack,
                prefix,
                input,
                action,
            });
        }
    }
}
