//! What every stage uses: typed indices, sorting, walks over graphs, and the bounds on a grammar's size.

pub mod graph;
pub mod ids;
pub mod limits;
pub mod order;
pub mod sorted;
