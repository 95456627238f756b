//! What cargo tells a build script, and what a build script tells cargo.

use std::env;
use std::path::{Path, PathBuf};

use crate::files::{absolute, identity};

pub fn out_dir() -> Option<PathBuf> {
    env::var_os("OUT_DIR").map(PathBuf::from)
}

/// Has the script run again when `path`, or anything under it, changes.
pub fn watch(path: &Path) {
    // Cargo starts a relative path at the package, even if the script has moved elsewhere.
    let path = if is_in_package_root() {
        path.to_owned()
    } else {
        absolute(path)
    };
    // A line break would start a directive of the file name's choosing. Cargo finds no file by
    // the altered name, and so runs the script every time, which is safe.
    let path = path.to_string_lossy().replace(['\n', '\r'], " ");
    println!("cargo:rerun-if-changed={path}");
}

fn is_in_package_root() -> bool {
    let package = env::var_os("CARGO_MANIFEST_DIR");
    package.is_none_or(|package| identity(package.as_ref()) == identity(".".as_ref()))
}

pub fn warn(text: &str) {
    for line in text.trim_end().lines() {
        // Cargo starts each line with that word itself.
        let line = line.strip_prefix("warning: ").unwrap_or(line);
        println!("cargo:warning={line}");
    }
}
