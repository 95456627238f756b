//! Reading a finished tree.

mod comments;
mod node;
mod outline;
mod shape;
#[allow(missing_docs)]
pub mod view;
mod walk;
mod whole;

pub(super) use comments::without_blanks;
pub use node::Node;
pub use view::View;
pub use walk::{Visit, Walk};
pub use whole::Tree;
