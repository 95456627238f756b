//! The commands. Each reads its grammar, calls the libraries, and prints in the format asked for.

mod documents;
mod fmt;
mod inspect;
mod parse;
mod sample;

use std::io::Write;

use clap::CommandFactory;
use clap_complete::Shell;

use crate::args::{Cli, Command};
use crate::exit::{Failure, Verdict};
use crate::lsp;

pub fn run(command: Command, out: &mut dyn Write) -> Result<Verdict, Failure> {
    match command {
        Command::Check(args) => inspect::check(&args, out),
        Command::Table(args) => inspect::table(&args, out),
        Command::Sets(args) => inspect::sets(&args, out),
        Command::Classify(args) => inspect::classify(&args, out),
        Command::Parse(args) => parse::run(&args, out),
        Command::Sample(args) => sample::run(&args, out),
        Command::Generate(args) => documents::generate(&args, out),
        Command::Import(args) => documents::import(args, out),
        Command::Transform(args) => documents::transform(&args, out),
        Command::Report(args) => documents::report(&args, out),
        Command::Fmt(args) => fmt::run(&args, out),
        Command::Lsp(args) => lsp::serve(args.dialect.map(Into::into), out),
        Command::Completions { shell } => completions(shell, out),
    }
}

fn completions(shell: Shell, out: &mut dyn Write) -> Result<Verdict, Failure> {
    // clap_complete panics if it cannot write, so it gets a buffer.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "parsegen", &mut script);
    out.write_all(&script)?;
    Ok(Verdict::Fine)
}
