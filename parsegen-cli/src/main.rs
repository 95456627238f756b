//! The `parsegen` command.

mod args;
mod commands;
mod job;
mod progress;

use std::io::{self, Write};
use std::process::ExitCode;

use args::{Cli, Command};
use clap::{CommandFactory, Parser};
use job::{Failure, Out, Verdict};

fn main() -> ExitCode {
    let command = Cli::parse().command;
    let result = parsegen_core::pipeline::with_large_stack(|| {
        let mut out = io::BufWriter::new(io::stdout().lock());
        let verdict = run(command, &mut out)?;
        Ok(out.flush().map(|()| verdict)?)
    });
    match result {
        Ok(Verdict::Fine) => ExitCode::SUCCESS,
        Ok(Verdict::HasErrors) => ExitCode::FAILURE,
        Err(Failure::Output(error)) if error.kind() == io::ErrorKind::BrokenPipe => {
            ExitCode::SUCCESS
        }
        Err(Failure::Output(error)) => fail(&format!("cannot write the output: {error}")),
        Err(Failure::Usage(message)) => fail(&message),
    }
}

fn fail(message: &str) -> ExitCode {
    _ = writeln!(io::stderr(), "error: {message}");
    ExitCode::from(2)
}

fn run(command: Command, out: Out<'_>) -> Result<Verdict, Failure> {
    match command {
        Command::Check(args) => commands::check::run(&args, out),
        Command::Table(args) => commands::table::run(&args, out),
        Command::Sets(args) => commands::sets::run(&args, out),
        Command::Classify(args) => commands::classify::run(&args, out),
        Command::Parse(args) => commands::parse::run(&args, out),
        Command::Sample(args) => commands::sample::run(&args, out),
        Command::Generate(args) => commands::documents::generate(&args, out),
        Command::Import(args) => commands::documents::import(&args, out),
        Command::Transform(args) => commands::documents::transform(&args, out),
        Command::Report(args) => commands::documents::report(&args, out),
        Command::Completions { shell } => {
            // clap_complete panics if it cannot write.
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "parsegen", &mut script);
            Ok(out.write_all(&script).map(|()| Verdict::Fine)?)
        }
    }
}
