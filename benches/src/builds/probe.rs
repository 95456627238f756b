//! A crate in a temporary folder, made only to be built.

use std::ffi::OsStr;
use std::fs;
use std::path::Path;
use std::process::Command;

use tempfile::TempDir;

use crate::system::{checkout, run};

const MANIFEST: &str = r#"
[package]
name = "probe"
edition = "2024"

[workspace]

# Cargo compiles a `path` dependency incrementally, at a cost that a fetched one does not have.
[profile.dev.package."*"]
incremental = false

[dependencies]
"#;

pub struct Probe {
    folder: TempDir,
}

impl Probe {
    /// `dependencies` is the manifest's text after `[dependencies]`. They are fetched at once, so
    /// that no build is timed on the network.
    pub fn new(dependencies: &str, main: &str) -> Self {
        let probe = Self {
            folder: tempfile::tempdir().unwrap(),
        };
        probe.write("Cargo.toml", format!("{MANIFEST}{dependencies}"));
        probe.write("src/main.rs", main);
        run(&mut probe.command("cargo", &["fetch"]));
        probe
    }

    pub fn folder(&self) -> &Path {
        self.folder.path()
    }

    pub fn write(&self, file: &str, contents: impl AsRef<[u8]>) {
        let path = self.folder().join(file);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, contents).unwrap();
    }

    /// A command that runs in the crate's folder.
    pub fn command(&self, program: impl AsRef<OsStr>, arguments: &[&str]) -> Command {
        let mut command = Command::new(program);
        command.args(arguments).current_dir(self.folder());
        command
    }

    pub fn cargo(&self, arguments: &[&str]) -> Command {
        let mut command = self.command("cargo", arguments);
        command.args(["--offline", "--target-dir", "target"]);
        command
    }

    pub fn clean(&self) {
        let target = self.folder().join("target");
        if target.exists() {
            fs::remove_dir_all(target).unwrap();
        }
    }
}

/// The line of a manifest for one of the repository's crates.
pub fn dependency(name: &str) -> String {
    format!("{name}.path = {:?}\n", checkout().join(name))
}
