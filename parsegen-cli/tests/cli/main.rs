//! The `parsegen` command, run as a user runs it.

mod agreement;
mod bison_files;
mod compat;
mod docs;
mod fmt;
mod glr;
mod harness;
mod lexing;
mod lossless;
mod lsp;
mod recover;
mod report;
mod textbook;
mod usage;
mod workbench;

use harness::{Grammar, counts, text};
