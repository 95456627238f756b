//! Which grammar each parser of this run of the build script came from, so that no second grammar
//! can replace it in silence.

use std::path::{Path, PathBuf};

use parsegen_core::Algorithm;

use crate::error::Error;
use crate::files::{absolute, identity, is_same_file};

/// A grammar, as far as is needed to tell it from another.
pub struct Origin {
    /// As the script wrote it, for messages.
    shown: PathBuf,
    path: PathBuf,
    includes: Vec<PathBuf>,
}

impl Origin {
    pub fn new(path: &Path, includes: &[PathBuf]) -> Self {
        Self {
            shown: path.to_owned(),
            path: absolute(path),
            includes: includes.iter().map(|path| identity(path)).collect(),
        }
    }

    /// An `%include` starts from a link's own folder, so two links to one file can be two grammars.
    fn is_same_grammar(&self, other: &Self) -> bool {
        self.path == other.path
            || is_same_file(&self.path, &other.path) && self.includes == other.includes
    }
}

/// A parser that this process has written.
pub struct Claim {
    /// By its identity.
    pub output: PathBuf,
    pub origin: Origin,
    pub algorithm: Algorithm,
}

impl Claim {
    /// Whether it is `output`, or would be on a file system that ignores letter case.
    fn is_named_like(&self, output: &Path) -> bool {
        let folded = |path: &Path| path.to_string_lossy().to_lowercase();
        folded(&self.output) == folded(output)
    }

    /// Not so if the script has since moved the output away, to make room for the next.
    fn is_on(&self, output: &Path) -> bool {
        self.is_named_like(output) && is_same_file(&self.output, output)
    }
}

pub struct Claims {
    all: Vec<Claim>,
}

impl Claims {
    pub const NONE: Self = Self { all: Vec::new() };

    /// Fails if `output` holds the parser of another grammar, unless that has since been moved.
    pub fn check(&self, output: &Path, origin: &Origin) -> Result<(), Error> {
        let real_output = identity(output);
        let mut holders = self.all.iter().filter(|claim| claim.is_on(&real_output));
        let is_rival =
            |claim: &&Claim| claim.origin.path.exists() && !claim.origin.is_same_grammar(origin);
        let Some(rival) = holders.find(is_rival) else {
            return Ok(());
        };
        Err(Error::new(format!(
            "{} and {} would both be compiled to {}\n\
             help: rename one of them; or compile a folder that holds both, so that each keeps its \
             relative path; or give each a `Config::out_dir` of its own",
            rival.origin.shown.display(),
            origin.shown.display(),
            output.display(),
        )))
    }

    /// Notes that `claim.output` has been written, and returns a warning if that may be a mistake.
    pub fn add(&mut self, claim: Claim) -> Option<String> {
        let mut namesakes = self
            .all
            .iter()
            .filter(|earlier| earlier.is_named_like(&claim.output));
        let warning = namesakes.find_map(|earlier| doubt(earlier, &claim));
        self.all.retain(|earlier| !earlier.is_on(&claim.output));
        self.all.push(claim);
        warning
    }
}

fn doubt(earlier: &Claim, later: &Claim) -> Option<String> {
    let first = earlier.origin.shown.display();
    let second = later.origin.shown.display();
    if !earlier.is_on(&later.output) {
        return Some(format!(
            "the parsers of {first} and {second} differ only in letter case, \
             so they would be one file on Windows and macOS; rename one of them"
        ));
    }
    if earlier.origin.is_same_grammar(&later.origin) && earlier.algorithm != later.algorithm {
        return Some(format!(
            "the {} parser of {second} replaces its {} parser; \
             to keep both, give each a `Config::out_dir` of its own",
            later.algorithm, earlier.algorithm
        ));
    }
    None
}
