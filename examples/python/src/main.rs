//! `python FILE...` prints the first syntax error of each file. With `--nodes`, it also prints a
//! line `Kind START END` for each statement and expression, in bytes of the text as UTF-8.

mod encoding;

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use python::ast::Module;
use python::nodes::{Node, nodes};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Status {
    Fine = 0,
    HasErrors = 1,
    Failed = 2,
}

fn main() -> ExitCode {
    let (flags, paths): (Vec<_>, Vec<_>) = std::env::args_os()
        .skip(1)
        .map(PathBuf::from)
        .partition(|word| word == Path::new("--nodes"));
    let Some(worst) = paths
        .iter()
        .map(|path| check(path, !flags.is_empty()))
        .max()
    else {
        eprintln!("usage: python [--nodes] FILE...");
        return ExitCode::from(2);
    };
    ExitCode::from(worst as u8)
}

fn check(path: &Path, prints_nodes: bool) -> Status {
    let complain = |status, why: &dyn std::fmt::Display| {
        eprintln!("error: {}: {why}", path.display());
        status
    };
    let bytes = match std::fs::read(path) {
        Ok(bytes) => bytes,
        Err(error) => return complain(Status::Failed, &error),
    };
    let source = match encoding::decode(&bytes) {
        Ok(source) => source,
        Err(why) => return complain(Status::HasErrors, &why),
    };
    match python::parse(&source) {
        Ok(module) if prints_nodes => match print_nodes(&module) {
            Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
                complain(Status::Failed, &error)
            }
            _ => Status::Fine,
        },
        Ok(_) => Status::Fine,
        Err(error) => {
            eprintln!("{}", error.render(&*source, path.display()));
            Status::HasErrors
        }
    }
}

fn print_nodes(module: &Module<'_>) -> io::Result<()> {
    let mut out = io::BufWriter::new(io::stdout().lock());
    for Node { class, span, .. } in nodes(module) {
        writeln!(out, "{class} {} {}", span.start, span.end)?;
    }
    out.flush()
}
