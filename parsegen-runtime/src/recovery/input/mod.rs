//! The tokens that are still to come, as recovery reads them: in their turn, and ahead of it.

mod explorer;
mod queue;
mod scout;
mod upcoming;

pub use explorer::{Explorer, Trial};
pub use queue::Queue;
pub use scout::Scout;
pub use upcoming::{Glimpse, Upcoming};
