//! Earley's algorithm, for any context-free grammar ("An Efficient Context-Free Parsing
//! Algorithm", 1970). Precedence plays no part.
//!
//! [`chart`] recognises the input, one set of items a token, and [`trees`] reads the parse out of it.

mod chart;
mod follower;
mod trees;

pub use follower::Follower;

use parsegen_core::grammar::{Grammar, TokenId};

use super::outcome::{Outcome, Reason, Refusal};
use super::stream::TokenStream;
use super::task::Task;
use super::trace::{Step, Tracer, first_few};
use chart::{Chart, EntryId, Lookahead};

pub fn parse(task: Task<'_>) -> Outcome {
    let mut recogniser = Recogniser::new(task);
    let result = recogniser.run();
    let result = result.map(|accepted| trees::read(task.grammar, &recogniser.chart, accepted));
    Outcome {
        productions: result.as_ref().map(trees::reductions).unwrap_or_default(),
        result,
        trace: recogniser.tracer.steps,
        undone: None,
    }
}

/// The task's tokens, with each soft keyword that is not expected turned into its fallback, as far
/// as the first error.
pub fn settle_soft_keywords(task: Task<'_>) -> TokenStream<'_> {
    let trace = false;
    let mut recogniser = Recogniser::new(Task { trace, ..task });
    _ = recogniser.run();
    recogniser.tokens.rewind(0);
    recogniser.tokens
}

struct Recogniser<'a> {
    grammar: &'a Grammar,
    tokens: TokenStream<'a>,
    chart: Chart<'a>,
    tracer: Tracer,
}

impl<'a> Recogniser<'a> {
    fn new(task: Task<'a>) -> Self {
        Self {
            grammar: task.grammar,
            tokens: TokenStream::new(task),
            chart: Chart::new(task.grammar, task.start.production(task.grammar)),
            tracer: Tracer::new(task.trace),
        }
    }

    /// Fills the chart, and returns its entry for `$accept: start •`.
    fn run(&mut self) -> Result<EntryId, Refusal> {
        let grammar = self.grammar;
        while !self.tokens.is_overrun() {
            let written = self.tokens.peek();
            let frontier = self.chart.close(Lookahead::Token(written));
            if self.chart.is_too_large() {
                return Err(self.tokens.refusal(Reason::ChartTooLarge));
            }
            self.tokens.fall_back(|token| frontier.accepts(token));
            let token = self.tokens.peek();

            if let (TokenId::END, Some(accepted)) = (token, frontier.accepted) {
                self.record(|| "accept".into());
                return Ok(accepted);
            }
            if !frontier.accepts(token) {
                self.record(|| "error".into());
                // The lookahead kept items out of the set, and they tell what else could come.
                let frontier = self.chart.close_again(Lookahead::Any);
                let reason = Reason::unexpected(grammar, |token| frontier.accepts(token));
                return Err(self.tokens.refusal(reason));
            }
            self.record(|| format!("scan {}", grammar.tokens[token].name));
            self.chart.scan(&frontier, token);
            self.tokens.advance();
        }
        Err(self.tokens.refusal(Reason::Endless))
    }

    fn record(&mut self, action: impl FnOnce() -> String) {
        self.tracer.record(|| {
            let items = self.chart.kernel();
            let shown = items.map(|entry| {
                let item = entry.item.show(self.grammar);
                format!("[{item}, {}]", entry.origin)
            });
            Step {
                stack: first_few(shown),
                prefix: None,
                input: self.tokens.upcoming(),
                action: action(),
            }
        });
    }
}

#[cfg(test)]
mod tests {
    use insta::assert_snapshot;

    use super::parse;
    use crate::interpret::testing::{result, traced};

    const SUM: &str = "%%\ne : e '+' e | 'n' ;";

    #[test]
    fn each_token_has_a_set_of_items() {
        assert_snapshot!(traced(SUM, "n +", parse), @r"
        stack                                              input         action
        ─────────────────────────────────────────────────  ────────────  ────────
        [$accept: • e, 0] [e: • e '+' e, 0] [e: • 'n', 0]  'n' '+' $end  scan 'n'
        [e: 'n' •, 0] [$accept: e •, 0] [e: e • '+' e, 0]  '+' $end      scan '+'
        [e: e '+' • e, 0]                                  $end          error

        at 2: unexpected end of input, expected 'n'
        ");
    }

    #[test]
    fn an_ambiguous_input_has_two_trees() {
        assert_snapshot!(result("%%\ns : a | b ; a : 'x' ; b : 'x' ;", "x", parse), @r"
        The input is ambiguous. One tree:

        s
        └─ a
           └─ 'x'

        Another:

        s
        └─ b
           └─ 'x'
        ");
    }

    #[test]
    fn an_empty_rule_serves_items_that_come_after_it_was_completed() {
        assert_snapshot!(result("%%\ns : a a 'x' ; a : %empty ;", "x", parse), @r"
        s
        ├─ a (empty)
        ├─ a (empty)
        └─ 'x'
        ");
    }

    #[test]
    fn an_error_lists_what_the_lookahead_had_ruled_out() {
        assert_snapshot!(
            result(SUM, "n n", parse),
            @"at 1: unexpected 'n', expected '+' or end of input"
        );
    }
}
