//! Looks for a mistake before the place where the parser noticed it, with the clues that a person
//! would use: indentation, line ends, quotes and spelling.
//!
//! ```text
//! 1  int f(void) {
//! 2    if (x) {
//! 3      g();
//! 4    return 1;
//! 5  }
//! 6  int h(void) {        the parser stops at this `{`
//! ```
//!
//! 1. The text is parsed again, with no actions, from the start or from the last repair. That
//!    leaves a [`trail`], with the stack before each token.
//! 2. Its [`outline`] compares each line's indentation with its nesting. Lines 4 and 5 are nested
//!    more deeply than the earlier lines in their columns.
//! 3. Each of the [`suspects`] is an edit that would explain the error: a `}` after line 3, 4 or 5,
//!    or the `;` that the search finds for line 6.
//! 4. In a [`race`] the `;` drops out at the end of the file. The others finish, and only the first
//!    leaves no line at odds with its indentation.
//! 5. The real parser has run the actions of lines 4 to 6, and cannot go back. It crosses a
//!    [`bridge`] of made-up tokens to the stack that the winner has at the error.
//!
//! Invariant: no text is on two trails, so the time stays linear.

mod bridge;
mod diagnose;
mod hypothesis;
mod misreading;
mod outline;
mod race;
mod spelling;
mod suspects;
mod trail;

pub use bridge::Bridge;
pub use diagnose::{Case, Diagnosis, Remedy, diagnose};
pub use hypothesis::Cause;
pub use outline::is_line_break;
pub use race::CONVINCING;
pub use suspects::is_quote;
pub use trail::Anchor;
