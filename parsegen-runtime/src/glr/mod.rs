//! GLR: at a conflict, the parser goes every way at once.
//!
//! Until a cell with rivals it is an LR parser. There the stack *splits*: it grows into a [`graph`]
//! whose paths are all the stacks that the input so far allows. Tokens wait in a backlog, and no
//! action runs. With `e : e '+' e | 'n'`, on `n + n + n`, the split is at the second `+`:
//!
//! ```text
//! position  0      1      2      3      4      5
//!           ● ─e── ● ─+── ● ─e── ● ─+── ● ─n── ●      it shifted the `+`
//!           └─────────e───────── ● ─+───┘             it reduced first
//! ```
//!
//! Positions 0 to 3 are those of the real stack. At the end of the input the [`reader`] reduces along
//! both paths, and they meet in one edge `e` from 0 to 5, which has two *readings*. Once one stack
//! is left, [`choice`] settles between readings by `%dprec` and `%merge`, and [`replay`] lists the
//! shifts and reductions that the sink has missed.
//!
//! To all else in the runtime this is an ordinary [`automaton`]: a graph's newest nodes count as one
//! state, on top of the stack that split. So expected sets, soft keywords and repairs need nothing
//! of their own. Invariant: reading a token never changes what that state stands for, so any number
//! of tokens can be tried on it.

mod ambiguity;
mod arena;
mod automaton;
mod catch_up;
mod choice;
mod graph;
mod reader;
mod replay;

pub use automaton::{Glr, Stacks};
pub use catch_up::{Listener, catch_up, exhausted, rejoin, witness};
