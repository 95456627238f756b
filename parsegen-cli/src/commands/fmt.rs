//! `fmt`.

use std::io::{self, Read, Write};
use std::path::Path;

use parsegen_build::files::{self, Disk};
use parsegen_core::base::limits::FILE_BYTES;
use parsegen_core::diagnostic::render_all;
use parsegen_core::source::File;
use parsegen_tools::format;

use crate::args::Fmt;
use crate::exit::{Failure, Verdict};
use crate::stderr;

/// Trouble with one file does not hold up the others.
pub fn run(args: &Fmt, out: &mut dyn Write) -> Result<Verdict, Failure> {
    let mut verdict = Verdict::Fine;
    let mut failures = Vec::new();
    for path in &args.files {
        match one_file(path, args, out) {
            Ok(Verdict::Fine) => {}
            Ok(Verdict::HasErrors) => verdict = Verdict::HasErrors,
            Err(Failure::Usage(message)) => failures.push(message),
            Err(failure) => return Err(failure),
        }
    }
    if failures.is_empty() {
        Ok(verdict)
    } else {
        Err(Failure::usage(failures.join("\nerror: ")))
    }
}

fn one_file(path: &Path, args: &Fmt, out: &mut dyn Write) -> Result<Verdict, Failure> {
    let is_piped = path == Path::new("-");
    let cannot = |what, error| Failure::usage(format!("cannot {what} {}: {error}", path.display()));
    let file = if is_piped {
        standard_input()
    } else {
        Disk::default().open(path)
    };
    let file = file.map_err(|error| cannot("read", error))?;
    let formatted = match format::file(&file, args.dialect.into()) {
        Ok(formatted) => formatted,
        Err(refusal) => {
            stderr::print(&render_all(
                &refusal.errors,
                &refusal.sources,
                stderr::has_colour(),
            ));
            return Ok(Verdict::HasErrors);
        }
    };
    match formatted.first_changed_line {
        Some(line) if args.check => {
            stderr::print(&format!("{}:{line}: not formatted\n", file.name));
            return Ok(Verdict::HasErrors);
        }
        _ if args.check => {}
        _ if is_piped => out.write_all(&formatted.bytes)?,
        Some(_) => rewrite(path, &formatted.bytes).map_err(|error| cannot("write", error))?,
        None => {}
    }
    Ok(Verdict::Fine)
}

fn standard_input() -> io::Result<File> {
    let mut bytes = Vec::new();
    io::stdin()
        .take(FILE_BYTES as u64 + 1)
        .read_to_end(&mut bytes)?;
    Ok(File::in_memory("<stdin>", bytes))
}

fn rewrite(path: &Path, bytes: &[u8]) -> io::Result<()> {
    // Replacing a file asks only its folder's permission.
    if std::fs::metadata(path)?.permissions().readonly() {
        return Err(io::Error::other("it is read-only"));
    }
    files::write(path, bytes)
}
