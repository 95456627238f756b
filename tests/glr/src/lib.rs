//! Random GLR grammars, and what they mean by brute force.

pub mod model;
pub mod oracle;
