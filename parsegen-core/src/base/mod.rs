//! What every stage uses: typed indices, walks over graphs, and the bounds on a grammar's size.

pub mod graph;
pub mod ids;
pub mod limits;
