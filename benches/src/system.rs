//! Files and other programs. A program that fails ends the benchmark, with what it said.

use std::path::{Path, PathBuf};
use std::process::{Command, Output};
use std::{fs, io};

/// The root of the repository.
pub fn checkout() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).with_file_name("")
}

/// Runs a command that may report failure.
pub fn output(command: &mut Command) -> Output {
    command
        .output()
        .unwrap_or_else(|error| panic!("{command:?}: {error}"))
}

/// Runs a command that must succeed.
pub fn run(command: &mut Command) -> Output {
    let output = output(command);
    assert!(
        output.status.success(),
        "{command:?}: {}",
        String::from_utf8_lossy(&output.stderr)
    );
    output
}

/// What a command and its children used.
pub struct Usage {
    pub cpu_seconds: f64,
    pub peak_megabytes: f64,
}

/// Runs a command under GNU time.
pub fn usage(command: &Command) -> Usage {
    let mut time = Command::new("/usr/bin/time");
    time.args(["-f", "%U %S %M"])
        .arg(command.get_program())
        .args(command.get_args());
    if let Some(folder) = command.get_current_dir() {
        time.current_dir(folder);
    }
    let stderr = run(&mut time).stderr;
    let stderr = String::from_utf8_lossy(&stderr);
    let report = stderr.lines().last().unwrap_or_default();
    let numbers: Vec<f64> = report.split(' ').flat_map(str::parse).collect();
    let [user, system, kilobytes] = numbers[..] else {
        panic!("GNU time said {report:?}");
    };
    Usage {
        cpu_seconds: user + system,
        peak_megabytes: kilobytes / 1000.0,
    }
}

#[derive(Clone, Copy)]
pub enum Profile {
    Dev,
    Release,
}

/// Builds a package of the repository, and gives the folder that has its programs.
pub fn build(package: &str, profile: Profile) -> PathBuf {
    let (profile, folder) = match profile {
        Profile::Dev => ("dev", "debug"),
        Profile::Release => ("release", "release"),
    };
    let target = checkout().join("target");
    run(Command::new("cargo")
        .args(["build", "-p", package, "--profile", profile, "--target-dir"])
        .arg(&target)
        .current_dir(checkout()));
    target.join(folder)
}

/// Builds the `parsegen` command, and tells where it is.
pub fn parsegen(profile: Profile) -> PathBuf {
    build("parsegen-cli", profile).join("parsegen")
}

/// The files under `folder` with one of these extensions, sorted. There must be some.
pub fn files(folder: &Path, extensions: &[&str]) -> Result<Vec<PathBuf>, String> {
    let mut paths = all_files(folder).map_err(|error| format!("{}: {error}", folder.display()))?;
    paths.retain(|path| {
        let extension = path.extension().unwrap_or_default();
        extensions.iter().any(|&wanted| extension == wanted)
    });
    if paths.is_empty() {
        return Err(format!(
            "{}: no .{} file",
            folder.display(),
            extensions.join(" or .")
        ));
    }
    paths.sort();
    Ok(paths)
}

fn all_files(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let mut paths = Vec::new();
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let kind = entry.file_type()?;
        if kind.is_dir() {
            paths.extend(all_files(&entry.path())?);
        } else if kind.is_file() {
            paths.push(entry.path());
        }
    }
    Ok(paths)
}

/// A file's name, without its folder or its extension.
pub fn stem(path: &Path) -> String {
    path.file_stem().unwrap_or_default().display().to_string()
}
