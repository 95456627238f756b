//! Errors and warnings as data, and the one place that renders them.

mod code;
mod data;
mod render;
mod spelling;

pub use code::Code;
pub use data::{
    Diagnostic, Edit, Fix, Footer, Severity, apply_edits, has_errors, in_order_of_place,
};
pub use render::render_all;
pub(crate) use spelling::Speller;
pub use spelling::{closest, counted, lookalike};
