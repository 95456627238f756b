use std::fs;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::path::{Path, PathBuf};

use parsegen_core::Algorithm;
use parsegen_core::pipeline::listing;
use parsegen_core::pipeline::{Project, Request, with_large_stack};
use parsegen_core::syntax::Dialect;

use crate::files::{self, Disk};
use crate::{Error, folder};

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
    /// and only if it changes.
    ///
    /// # Errors
    ///
    /// All the errors of all the grammars. A grammar that has any gets a `compile_error!` for its
    /// parser, so that an earlier one cannot stay in use.
    pub fn compile(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        let path = path.as_ref();
        let out_dir = self
            .out_dir
            .clone()
            .or_else(|| std::env::var_os("OUT_DIR").map(PathBuf::from));
        let out_dir = out_dir.ok_or_else(|| {
            Error::new("OUT_DIR is not set: call this from build.rs, or give `Config::out_dir`")
        })?;
        watch(path);
        with_large_stack(|| {
            if !path.is_dir() {
                return self.grammar(
                    path,
                    &out_dir.join(path.file_name().unwrap_or("parser".as_ref())),
                );
            }
            let grammars = folder::grammars(path);
            if self.out_dir.is_none() {
                remove_orphans(&out_dir, path, grammars.as_deref().unwrap_or_default())?;
            }
            let results = grammars?
                .into_iter()
                .map(|it| self.grammar(&path.join(&it), &out_dir.join(&it)));
            let rendered: String = results
                .filter_map(Result::err)
                .map(|it| it.rendered)
                .collect();
            if rendered.is_empty() {
                Ok(())
            } else {
                Err(Error { rendered })
            }
        })
    }

    /// The outputs are `target` with other extensions.
    fn grammar(&self, path: &Path, target: &Path) -> Result<(), Error> {
        let parser = self.generate(path, target);
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        let refusal = format!(
            "::core::compile_error!({:?});\n",
            format!("{name} has errors; the build script's output shows them")
        );
        let written = write(
            &target.with_extension("rs"),
            parser.as_ref().unwrap_or(&refusal),
        );
        parser.and(written)
    }

    fn generate(&self, path: &Path, target: &Path) -> Result<String, Error> {
        let file = files::read(path).map_err(|error| Error::io("read", path, &error))?;
        let mut disk = Disk::default();
        let (mut project, lowered) = Project::read(&file, Dialect::Parsegen, &mut disk);
        disk.requested.iter().for_each(|it| watch(it));
        let request = Request {
            algorithm: self.algorithm,
            ..Request::default()
        };
        let built = lowered
            .as_ref()
            .and_then(|lowered| Some((lowered, project.tables(lowered, request)?)));
        let parser = built
            .as_ref()
            .and_then(|(lowered, tables)| project.generate(lowered, tables));
        let rendered = project.render(false);
        if self.report {
            let tables = built.map(|(lowered, tables)| listing::report(&lowered.grammar, &tables));
            write(
                &target.with_extension("output"),
                &format!("{rendered}{}", tables.unwrap_or_default()),
            )?;
        }
        if parser.is_some() {
            rendered.trim_end().lines().for_each(|line| {
                println!(
                    "cargo:warning={}",
                    line.strip_prefix("warning: ").unwrap_or(line)
                )
            });
        }
        parser.ok_or(Error { rendered })
    }
}

fn watch(path: &Path) {
    // A line break would start a directive of the file name's choosing.
    println!(
        "cargo:rerun-if-changed={}",
        path.display().to_string().replace(['\n', '\r'], " ")
    );
}

fn write(path: &Path, text: &str) -> Result<(), Error> {
    let folder = path.parent().map_or(Ok(()), fs::create_dir_all);
    folder
        .and_then(|()| files::write(path, text))
        .map_err(|error| Error::io("write", path, &error))
}

/// Cargo keeps `OUT_DIR` between builds, so the parser of a grammar that left the folder would still be found.
fn remove_orphans(out_dir: &Path, folder: &Path, grammars: &[PathBuf]) -> Result<(), Error> {
    let list = out_dir.join(format!(
        ".parsegen-{:x}",
        BuildHasherDefault::<DefaultHasher>::new().hash_one(folder)
    ));
    for old in fs::read_to_string(&list)
        .unwrap_or_default()
        .lines()
        .map(PathBuf::from)
        .filter(|it| !grammars.contains(it))
    {
        _ = fs::remove_file(out_dir.join(old).with_extension("rs"));
    }
    write(
        &list,
        &grammars
            .iter()
            .map(|it| format!("{}\n", it.display()))
            .collect::<String>(),
    )
}
