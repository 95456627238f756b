//! The `parsegen` command: arguments, files and printing. The work itself is done by
//! `parsegen-core` and `parsegen-tools`.

mod args;
mod commands;
mod exit;
mod job;
mod lsp;
mod stderr;

use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

use clap::Parser;
use parsegen_core::pipeline::with_large_stack;

fn main() -> ExitCode {
    let command = args::Cli::parse().command;
    exit::status(with_large_stack(|| {
        command.check_usage()?;
        let mut out = BufWriter::new(io::stdout().lock());
        let verdict = commands::run(command, &mut out)?;
        out.flush()?;
        Ok(verdict)
    }))
}
