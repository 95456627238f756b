//! What every stage uses, and what knows nothing of grammars.

pub mod graph;
pub mod ids;
pub mod limits;
