//! Random inputs. A seed always gives the same text, so the order of the draws matters.
//!
//! A form is chosen by matching on a draw, and the width of its range is its weight. The forms
//! that nest are left out once the text is deep enough.

pub mod calc;
pub mod json;
pub mod lang;
pub mod random;
