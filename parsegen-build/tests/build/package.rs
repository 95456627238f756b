//! A folder of grammars, and a build script to run in it.

use std::path::PathBuf;
use std::process::Command;
use std::{env, fs};

use parsegen_build::Config;

/// Set in a process that is to be a build script, to the script's text.
const SCRIPT: &str = "PARSEGEN_TEST_SCRIPT";

pub const GOOD: &str = "%%\ns : 'a' ;\n";

pub struct Package {
    root: tempfile::TempDir,
}

impl Package {
    /// Every test starts with this, which is how [`build`](Self::build) takes a process over.
    pub fn new(files: &[(&str, &str)]) -> Self {
        if let Ok(script) = env::var(SCRIPT) {
            run_script(&script);
        }
        let root = tempfile::TempDir::with_prefix("my grammärs ").unwrap();
        let package = Self { root };
        for (name, text) in files {
            package.write(name, text);
        }
        package
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.root.path().join(name)
    }

    pub fn write(&self, name: &str, text: &str) {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn rename(&self, from: &str, to: &str) {
        fs::rename(self.path(from), self.path(to)).unwrap();
    }

    #[cfg(unix)]
    pub fn link(&self, name: &str, target: &str) {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::os::unix::fs::symlink(self.path(target), path).unwrap();
    }

    /// The visible files under `out`, in order.
    pub fn outputs(&self) -> Vec<String> {
        let mut files = Vec::new();
        let mut folders = vec![String::new()];
        while let Some(folder) = folders.pop() {
            for entry in fs::read_dir(self.path("out").join(&folder)).unwrap() {
                let entry = entry.unwrap();
                let name = entry.file_name().into_string().unwrap();
                if entry.path().is_dir() {
                    folders.push(format!("{folder}{name}/"));
                } else if !name.starts_with('.') {
                    files.push(format!("{folder}{name}"));
                }
            }
        }
        files.sort();
        files
    }

    /// Runs `script` as cargo would: in a process of its own, with `out` for `OUT_DIR`. The result
    /// is its directives without their `cargo:`, or its error.
    ///
    /// That process is this test binary, told to run the current test again.
    pub fn build(&self, script: &str) -> Result<Vec<String>, String> {
        fs::create_dir_all(self.path("out")).unwrap();
        let output = Command::new(env::current_exe().unwrap())
            .args([
                std::thread::current().name().unwrap(),
                "--exact",
                "--nocapture",
                "--quiet",
            ])
            .env(SCRIPT, script)
            .env("OUT_DIR", self.path("out"))
            .env("CARGO_MANIFEST_DIR", self.root.path())
            .current_dir(&self.root)
            .output()
            .unwrap();
        if !output.status.success() {
            return Err(String::from_utf8(output.stderr).unwrap());
        }
        let stdout = String::from_utf8(output.stdout).unwrap();
        let directives = stdout
            .lines()
            .filter_map(|line| line.strip_prefix("cargo:"));
        Ok(directives.map(String::from).collect())
    }
}

/// A script is commands with `; ` between them.
fn run_script(script: &str) -> ! {
    for command in script.split("; ") {
        match command.split(' ').collect::<Vec<_>>()[..] {
            ["compile", path, ref options @ ..] => {
                if let Err(error) = config(options).compile(path) {
                    eprint!("{error:?}");
                    std::process::exit(1);
                }
            }
            ["cd", folder] => env::set_current_dir(folder).unwrap(),
            ["mv", from, to] => fs::rename(from, to).unwrap(),
            ["rm", path] => fs::remove_file(path).unwrap(),
            _ => panic!("unknown command: {command}"),
        }
    }
    std::process::exit(0)
}

fn config(options: &[&str]) -> Config {
    match options {
        [] => Config::new(),
        ["report", rest @ ..] => config(rest).report(true),
        ["into", folder, rest @ ..] => config(rest).out_dir(folder),
        [algorithm, rest @ ..] => {
            config(rest).algorithm(parsegen_build::Algorithm::from_name(algorithm).unwrap())
        }
    }
}

pub fn warnings(directives: &[String]) -> Vec<&str> {
    let all = directives.iter();
    all.filter_map(|directive| directive.strip_prefix("warning="))
        .collect()
}
