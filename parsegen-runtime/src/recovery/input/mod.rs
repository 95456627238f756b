//! The tokens that are still to come, as recovery reads them: in their turn, and ahead of it.

mod edit;
mod explorer;
mod journal;
mod lookahead;
mod queue;
mod scout;
mod upcoming;

pub use edit::Edit;
pub use explorer::{Explorer, Trial};
pub use lookahead::{Input, Lookahead, SharedTables};
pub use queue::Queue;
pub use scout::Scout;
pub use upcoming::{Glimpse, Place, Upcoming};
