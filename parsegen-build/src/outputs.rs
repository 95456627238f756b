//! Writes the outputs of one call of `compile`, and removes those that are stale.
//!
//! A build script may call `compile` many times, and no call knows which will follow. Whatever
//! their order, no call replaces or removes a parser that another call of the same run has made.
//! A call may remove an earlier run's parser that a later call wants, and that one writes it again.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use crate::cargo;
use crate::claims::{Claim, Claims, Origin};
use crate::error::Error;
use crate::files::{self, absolute, identity, is_same_file};
use crate::grammar::{Compiled, Source};
use crate::ledger::Ledger;

/// What all the calls of this process have done.
struct Run {
    claims: Claims,
    /// By their identities.
    written: BTreeSet<PathBuf>,
}

/// Holding this also keeps other threads away from the ledger.
fn lock_run() -> MutexGuard<'static, Run> {
    static RUN: Mutex<Run> = Mutex::new(Run {
        claims: Claims::NONE,
        written: BTreeSet::new(),
    });
    RUN.lock().unwrap_or_else(PoisonError::into_inner)
}

pub struct Outputs {
    folder: PathBuf,
    /// What `compile` was given.
    argument: PathBuf,
    /// `OUT_DIR`, if `folder` is in it. Any other folder is the user's, and is not tidied.
    ledger_folder: Option<PathBuf>,
}

impl Outputs {
    pub fn open(folder: PathBuf, argument: &Path) -> Result<Self, Error> {
        fs::create_dir_all(&folder).map_err(|error| Error::io("write", &folder, &error))?;
        let out_dir = cargo::out_dir().map(|out_dir| identity(&out_dir));
        Ok(Self {
            ledger_folder: out_dir.filter(|out_dir| identity(&folder).starts_with(out_dir)),
            argument: absolute(argument),
            folder,
        })
    }

    /// `sources` are all that this call will compile.
    pub fn remove_stale(&self, sources: &[Source]) -> Result<(), Error> {
        let Some(out_dir) = &self.ledger_folder else {
            return Ok(());
        };
        let current: BTreeSet<_> = sources
            .iter()
            .map(|source| absolute(&source.path))
            .collect();
        let run = lock_run();
        let mut ledger = Ledger::load(out_dir);
        ledger.remove(|output, entry| {
            // A script can make a grammar, compile it and delete it, and still want the parser.
            if run.written.contains(output) {
                return false;
            }
            // A grammar can leave its folder's list and still be there, as a part of another.
            let is_dropped = entry.argument == self.argument && !current.contains(&entry.grammar);
            is_dropped || !entry.grammar.exists()
        })?;
        ledger.save()
    }

    /// Writes the parser and the report, unless they would replace another grammar's.
    pub fn write(&self, source: &Source, compiled: &Compiled) -> Result<(), Error> {
        let stem = self.folder.join(&source.name);
        let output = stem.with_extension("rs");
        let origin = Origin::new(&source.path, &compiled.includes);
        let mut run = lock_run();
        run.claims.check(&output, &origin)?;

        if let Some(report) = &compiled.report {
            self.write_file(&mut run, source, &stem.with_extension("output"), report)?;
        }
        let Ok(parser) = &compiled.parser else {
            return self.write_file(&mut run, source, &output, &compile_error(source));
        };
        self.write_file(&mut run, source, &output, &parser.rust)?;
        let claim = Claim {
            output: identity(&output),
            origin,
            algorithm: parser.algorithm,
        };
        if let Some(warning) = run.claims.add(claim) {
            cargo::warn(&warning);
        }
        Ok(())
    }

    fn write_file(
        &self,
        run: &mut Run,
        source: &Source,
        path: &Path,
        text: &str,
    ) -> Result<(), Error> {
        if is_same_file(path, &source.path) {
            let path = path.display();
            return Err(Error::new(format!(
                "{path} would be replaced by its own output; give it the extension `.y`"
            )));
        }
        let failed = |error| Error::io("write", path, &error);
        if let Some(parent) = path.parent() {
            fs::create_dir_all(parent).map_err(failed)?;
        }
        files::write(path, text.as_bytes()).map_err(failed)?;

        let path = identity(path);
        if let Some(out_dir) = &self.ledger_folder {
            let mut ledger = Ledger::load(out_dir);
            ledger.record(&path, text, &absolute(&source.path), &self.argument);
            ledger.save()?;
        }
        run.written.insert(path);
        Ok(())
    }
}

/// What stands for the parser of a grammar that has errors.
fn compile_error(source: &Source) -> String {
    let name = source.path.file_name().unwrap_or_default().display();
    let message = format!("{name} has errors; the build script's output shows them");
    format!("::core::compile_error!({message:?});\n")
}
