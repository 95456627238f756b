//! The `parsegen` command, run as a user runs it.

mod agreement;
mod bison_files;
mod compat;
mod docs;
mod report;
mod textbook;
mod usage;
mod workbench;

use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use serde_json::Value;

/// A grammar in a folder of its own.
pub struct Grammar {
    folder: tempfile::TempDir,
}

pub fn in_checkout(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(path)
}

impl Grammar {
    pub fn new(text: impl AsRef<[u8]>) -> Self {
        let grammar = Self {
            folder: tempfile::tempdir().unwrap(),
        };
        grammar.file("g.y", text);
        grammar
    }

    pub fn from_checkout(path: &str) -> Self {
        Self::new(std::fs::read(in_checkout(path)).unwrap())
    }

    pub fn file(&self, name: &str, bytes: impl AsRef<[u8]>) {
        std::fs::write(self.path(name), bytes).unwrap();
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    /// `line` is the command and its options; `last` are further arguments that may hold spaces.
    pub fn command(&self, line: &str, last: &[&str]) -> Command {
        let (mut command, mut words) = (
            Command::new(env!("CARGO_BIN_EXE_parsegen")),
            line.split(' '),
        );
        command
            .args(words.next())
            .arg("g.y")
            .args(words)
            .args(last)
            .current_dir(&self.folder);
        command
    }

    pub fn run(&self, line: &str, last: &[&str]) -> Output {
        let output = self.command(line, last).output().unwrap();
        assert!(
            matches!(output.status.code(), Some(0..=2)),
            "{}",
            text(&output.stderr)
        );
        output
    }

    /// Standard output, of a command that must succeed.
    pub fn text(&self, line: &str, last: &[&str]) -> String {
        let output = self.run(line, last);
        assert!(output.status.success(), "{line}: {}", text(&output.stderr));
        text(&output.stdout)
    }

    pub fn json(&self, line: &str, last: &[&str]) -> Value {
        serde_json::from_slice(&self.run(&format!("{line} --format json"), last).stdout).unwrap()
    }
}

pub fn text(bytes: &[u8]) -> String {
    String::from_utf8_lossy(bytes).into_owned()
}

/// An array of strings, sorted.
pub fn names(value: &Value) -> Vec<&str> {
    let mut names: Vec<_> = value
        .as_array()
        .unwrap()
        .iter()
        .map(|it| it.as_str().unwrap())
        .collect();
    names.sort_unstable();
    names
}

/// The numbers that `check` gives: states, shift/reduce, reduce/reduce and resolved.
pub fn counts(report: &Value) -> [u64; 4] {
    ["states", "shift_reduce", "reduce_reduce", "resolved"].map(|it| report[it].as_u64().unwrap())
}
