//! The part of a parser that decides.

use super::endings::{Ending, Endings};
use super::hints::out_of_step;
use super::ids::{Reduction, State, Token};
use super::language::Language;
use super::rivals::Rivals;
use super::splits::Splits;
use super::stack::Stack;

/// One parser's tables.
///
/// A generated parser implements this for a unit struct, and gives constants. Drivers are generic
/// over it and come back to it for each look-up, so each is compiled with its parser's numbers.
pub trait Tables {
    type Automaton: Automaton;

    fn automaton(&self) -> &Self::Automaton;
    fn language(&self) -> &Language<'_>;

    /// A parser that is never to `recover` needs none.
    fn endings(&self) -> Endings<'_> {
        Endings::NONE
    }

    /// The text of each `%message`, by the states in which its error shows.
    fn messages(&self) -> &[(State, &'static str)] {
        &[]
    }

    fn rivals(&self) -> Rivals<'_> {
        Rivals::NONE
    }
}

pub trait Automaton {
    /// On a wrong token it makes just the reductions that yacc would.
    const REDUCES_AS_YACC: bool;

    /// It is a GLR automaton. Only then is anything compiled that deals with a split stack.
    const CAN_SPLIT: bool = false;

    /// Makes one move. With no `token` it makes only a move that any token would cause.
    fn step(&self, language: &Language<'_>, stack: &mut impl Stack, token: Option<Token>) -> Step;

    /// Whether a stack with this `top`, which waits for a token, takes it, if one cell tells.
    fn takes_at_once(&self, top: State, token: Token) -> Option<bool>;

    /// Moves to where reading the word of an ending of the top state would lead.
    fn leave(&self, stack: &mut impl Stack, ending: Ending);

    /// Makes a split stack one of those that it stands for.
    fn narrow(&self, _stack: &mut impl Stack) {}

    /// The work of splits since this was last asked, as one move can hold any amount.
    fn take_work(&self) -> usize {
        0
    }

    fn splits(&self) -> &dyn Splits {
        out_of_step()
    }
}

/// What one move did.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    Shift,
    Reduce(Reduction),
    /// A top-down parser chose among productions, which is nothing to a sink.
    Expand,
    /// A split stack became the one that was left of it.
    Join,
    Accept,
    Error,
    /// Nothing, as it depends on the token and none was given.
    Wait,
}
