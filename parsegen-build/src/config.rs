//! The options, and the steps of one call.

use std::path::{Path, PathBuf};

use parsegen_core::pipeline::{Request, with_large_stack};
use parsegen_core::{Algorithm, Backend};

use crate::error::Error;
use crate::grammar::{self, Source};
use crate::outputs::Outputs;
use crate::{cargo, folder};

/// Options for compiling grammars.
///
/// ```
/// use parsegen_build::{Algorithm, Config};
///
/// # let folder = std::env::temp_dir().join(format!("parsegen-doc-{}", std::process::id()));
/// # std::fs::create_dir_all(&folder)?;
/// let grammar = folder.join("pairs.y");
/// std::fs::write(&grammar, "%% pairs : '(' pairs ')' pairs | %empty ;")?;
///
/// Config::new().algorithm(Algorithm::Ll1).out_dir(&folder).report(true).compile(&grammar)?;
///
/// assert!(folder.join("pairs.rs").exists());
/// assert!(folder.join("pairs.output").exists());
/// # std::fs::remove_dir_all(&folder)?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Config {
    algorithm: Option<Algorithm>,
    backend: Option<Backend>,
    out_dir: Option<PathBuf>,
    report: bool,
}

impl Config {
    /// The defaults: each grammar's own algorithm, output in `OUT_DIR`, and no report.
    pub fn new() -> Self {
        Self::default()
    }

    /// Overrides the grammar's `%algorithm`.
    pub fn algorithm(mut self, algorithm: Algorithm) -> Self {
        self.algorithm = Some(algorithm);
        self
    }

    /// Overrides the grammar's `%backend`. An LL parser is not affected.
    pub fn backend(mut self, backend: Backend) -> Self {
        self.backend = Some(backend);
        self
    }

    /// Writes into `folder`, which is made if need be, and not into `OUT_DIR`.
    pub fn out_dir(mut self, folder: impl AsRef<Path>) -> Self {
        self.out_dir = Some(folder.as_ref().to_owned());
        self
    }

    /// Also writes `NAME.output` beside `NAME.rs`: the productions, the states and the conflicts, as
    /// plain text. It is written even if conflicts fail the build.
    pub fn report(mut self, report: bool) -> Self {
        self.report = report;
        self
    }

    /// Compiles `NAME.y` into `NAME.rs`. For a folder, it compiles every `.y` file under it that no
    /// other includes, and keeps their relative paths.
    ///
    /// It tells cargo which files to watch, and passes warnings on. A file is replaced in one step,
    /// and only if it changes. Under `OUT_DIR`, the outputs of a grammar that is gone are removed.
    ///
    /// # Errors
    ///
    /// All the errors of all the grammars. A grammar that has any gets a `compile_error!` for its
    /// parser, so that an earlier one cannot stay in use.
    ///
    /// It is also an error if this process has already compiled another grammar to the same file,
    /// as `sql/expr.y` and `lua/expr.y` would be. The first parser is then left as it is.
    pub fn compile(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        let path = path.as_ref();
        let Some(out_dir) = self.out_dir.clone().or_else(cargo::out_dir) else {
            return Err(Error::new(
                "OUT_DIR is not set: call this from build.rs, or give `Config::out_dir`",
            ));
        };
        cargo::watch(path);
        with_large_stack(|| {
            let sources = if path.is_dir() {
                folder::grammars(path)?
            } else {
                vec![Source::file(path)]
            };
            let outputs = Outputs::open(out_dir, path)?;
            outputs.remove_stale(&sources)?;
            if sources.is_empty() {
                let folder = path.display();
                return Err(Error::new(format!("there is no .y file in {folder}")));
            }
            Error::collect(
                sources
                    .iter()
                    .map(|source| self.compile_one(source, &outputs)),
            )
        })
    }

    fn compile_one(&self, source: &Source, outputs: &Outputs) -> Result<(), Error> {
        let request = Request {
            algorithm: self.algorithm,
            backend: self.backend,
            ..Request::default()
        };
        let compiled = grammar::compile(&source.path, request, self.report);
        for included in &compiled.includes {
            cargo::watch(included);
        }
        let written = outputs.write(source, &compiled);
        let parsed = compiled.parser.map(|parser| cargo::warn(&parser.warnings));
        Error::collect([parsed, written])
    }
}
