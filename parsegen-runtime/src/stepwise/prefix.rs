//! Parsing one start symbol from the front of the input.

use super::session::{Halt, Session};
use super::stepper::Stepper;
use crate::ParseError;
use crate::contract::{Oracle, Sink, Source, State, Tables, Token};
use crate::report::{Refusal, Reporter};
use crate::simulate::Simulation;

/// Reads tokens for as long as they fit, and ends the input there. Gives the end of the last one.
pub fn parse_prefix<T: Tables, S: Source, K: Sink<S>>(
    tables: &T,
    source: &mut S,
    sink: &mut K,
    start: State,
) -> Result<usize, ParseError<S::Error>> {
    let stepper = Stepper {
        tables,
        source,
        sink,
        session: &mut Session::new(start),
    };
    run(stepper).map_err(|refusal| {
        Reporter::new(tables.language().vocabulary).error(source.text(), refusal)
    })
}

fn run<T: Tables, S: Source, K: Sink<S>>(
    mut stepper: Stepper<'_, T, S, K>,
) -> Result<usize, Refusal<S::Error>> {
    let mut end = 0;
    loop {
        let last = stepper.source.span();
        stepper.settle().map_err(|halt| halt.into_refusal(last))?;
        // Where nothing more could come, no token is lexed, so that the caller loses none.
        if stepper.can_end() && !takes_more(&mut stepper.simulate()) {
            break;
        }
        let mut lexeme = stepper.lex();
        if !stepper.admits(&mut lexeme) {
            // A token that fits but has a bad value is a mistake in the prefix, not its end.
            if stepper.can_end() && !stepper.simulate().takes(lexeme.intended()) {
                break;
            }
            return Err(stepper.refuse(&mut lexeme));
        }
        if lexeme.token == Token::END && stepper.can_end() {
            break;
        }
        let span = lexeme.span;
        let halted = |halt: Halt<S::Error>| halt.into_refusal(span);
        stepper.advance(lexeme.token).map_err(halted)?;
        stepper.shift(lexeme).map_err(halted)?;
        end = span.end;
    }
    let last = stepper.source.span();
    stepper
        .finish(end)
        .map_err(|halt| halt.into_refusal(last))?;
    Ok(end)
}

fn takes_more(parser: &mut Simulation<'_, impl Tables>) -> bool {
    parser
        .language()
        .ordinary_tokens()
        .any(|token| parser.takes(token))
}
