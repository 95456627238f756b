//! Runs the command on a grammar, and reads what it prints.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use serde_json::Value;

pub const PARSEGEN: &str = env!("CARGO_BIN_EXE_parsegen");

/// A grammar whose tokens need quoting in every format, and which has a conflict.
pub const AWKWARD: &str = r#"%%
s : "</script>" '"' s '\\' | "<b>&amp;" | '\n' | s s ;"#;

/// The file `g.y`, in a folder of its own.
///
/// Where a method runs the command, `line` is the subcommand and its options with spaces between
/// them, and `last` are further arguments, which may hold spaces.
pub struct Grammar {
    folder: tempfile::TempDir,
}

impl Grammar {
    pub fn new(text: impl AsRef<[u8]>) -> Self {
        let folder = tempfile::tempdir().unwrap();
        let grammar = Self { folder };
        grammar.file("g.y", text);
        grammar
    }

    pub fn from_checkout(path: &str) -> Self {
        Self::new(fs::read(in_checkout(path)).unwrap())
    }

    /// Writes a file beside the grammar.
    pub fn file(&self, name: &str, bytes: impl AsRef<[u8]>) {
        fs::write(self.path(name), bytes).unwrap();
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    pub fn command(&self, line: &str, last: &[&str]) -> Command {
        let mut words = line.split(' ');
        let subcommand = words.next().unwrap();
        let mut command = Command::new(PARSEGEN);
        command.args([subcommand, "g.y"]).args(words).args(last);
        command.current_dir(&self.folder);
        command
    }

    /// The command may fail, but must not crash.
    pub fn run(&self, line: &str, last: &[&str]) -> Output {
        let output = self.command(line, last).output().unwrap();
        let is_documented = matches!(output.status.code(), Some(0..=2));
        assert!(is_documented, "{line}: {}", text(&output.stderr));
        output
    }

    pub fn status(&self, line: &str, last: &[&str]) -> i32 {
        self.run(line, last).status.code().unwrap()
    }

    /// Standard output, of a command that must succeed.
    pub fn text(&self, line: &str, last: &[&str]) -> String {
        let output = self.run(line, last);
        assert!(output.status.success(), "{line}: {}", text(&output.stderr));
        text(&output.stdout)
    }

    pub fn stderr(&self, line: &str, last: &[&str]) -> String {
        text(&self.run(line, last).stderr)
    }

    pub fn json(&self, line: &str, last: &[&str]) -> Value {
        let output = self.run(&format!("{line} --format json"), last);
        serde_json::from_slice(&output.stdout).unwrap()
    }
}

pub fn in_checkout(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(path)
}

pub fn text(bytes: &[u8]) -> String {
    String::from_utf8_lossy(bytes).into_owned()
}

pub fn elements(array: &Value) -> &[Value] {
    array.as_array().unwrap()
}

/// An array of strings, sorted.
pub fn names(array: &Value) -> Vec<&str> {
    let strings = elements(array).iter().map(|name| name.as_str().unwrap());
    let mut names: Vec<_> = strings.collect();
    names.sort_unstable();
    names
}

/// The numbers that `check` gives: states, shift/reduce, reduce/reduce and resolved.
pub fn counts(report: &Value) -> [u64; 4] {
    ["states", "shift_reduce", "reduce_reduce", "resolved"].map(|key| report[key].as_u64().unwrap())
}
