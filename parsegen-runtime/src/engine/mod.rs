//! The parsers' engines, written once. Generated code supplies tables and actions through [`contract`].

pub mod contract;
pub mod descent;
pub mod drive;
pub mod external;
#[cfg(feature = "lexer")]
pub mod lexer;
pub mod ll;
pub mod lr;
pub mod report;
pub mod simulate;
pub mod values;
pub mod wording;
