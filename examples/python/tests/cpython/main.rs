//! Against CPython 3.12, which `PARSEGEN_PYTHON` names. The files are those of its standard library,
//! or of the folder `PARSEGEN_PYTHON_FILES`.

mod mutation;

use std::io::{BufRead, BufReader, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, ChildStdout, Command, Stdio};

use python::ast::{Constant, Conversion, ExprKind, Number};
use python::nodes::{Node, nodes};

fn interpreter() -> Command {
    Command::new(std::env::var("PARSEGEN_PYTHON").unwrap_or("python3.12".into()))
}

struct CPython(Child, BufReader<ChildStdout>);

impl CPython {
    fn start() -> Self {
        let mut command = interpreter();
        command
            .args(["-c", include_str!("nodes.py")])
            .stdin(Stdio::piped())
            .stdout(Stdio::piped());
        let mut child = command.spawn().expect("Python 3.12 runs");
        let answers = BufReader::new(child.stdout.take().unwrap());
        Self(child, answers)
    }

    /// Sorted. `None` if it refuses the source.
    fn nodes(&mut self, source: &str) -> Option<Vec<String>> {
        write!(self.0.stdin.as_mut().unwrap(), "{}\n{source}", source.len()).unwrap();
        let mut answer = String::new();
        self.1.read_line(&mut answer).unwrap();
        let answer = answer.strip_suffix('\n').expect("CPython answers");
        (answer != "refused").then(|| sorted(answer.split_terminator('|').map(String::from)))
    }

    /// How the two differ on `source`, if they do.
    fn difference(&mut self, source: &str) -> Option<String> {
        let ours = python::parse(source).map(|module| sorted(nodes(&module).map(line)));
        match (self.nodes(source), ours) {
            (None, Err(_)) => None,
            (None, Ok(_)) => Some("only CPython refuses it".into()),
            (Some(_), Err(error)) => Some(error.to_string()),
            (Some(theirs), Ok(ours)) => {
                let only = |one: &[String], other: &[String]| {
                    one.iter()
                        .find(|node| other.binary_search(node).is_err())
                        .cloned()
                };
                (theirs != ours).then(|| {
                    format!(
                        "CPython has {:?}, not {:?}",
                        only(&theirs, &ours),
                        only(&ours, &theirs)
                    )
                })
            }
        }
    }
}

impl Drop for CPython {
    fn drop(&mut self) {
        self.0.stdin = None;
        _ = self.0.wait();
    }
}

fn sorted(lines: impl Iterator<Item = String>) -> Vec<String> {
    let mut lines: Vec<_> = lines.collect();
    lines.sort();
    lines
}

/// As `nodes.py` writes it.
fn line(
    Node {
        class,
        span,
        expression,
    }: Node<'_>,
) -> String {
    let hex = |bytes: &[u8]| {
        bytes
            .iter()
            .map(|byte| format!("{byte:02x}"))
            .collect::<String>()
    };
    let detail = match expression {
        Some(ExprKind::Constant(constant)) => match constant {
            Constant::None => "none".into(),
            Constant::Ellipsis => "...".into(),
            Constant::Bool(value) => value.to_string(),
            Constant::Number(Number::Int(value)) => value.to_string(),
            Constant::Number(Number::BigInt(_)) => "big".into(),
            Constant::Number(Number::Float(value)) => format!("f{:016x}", value.to_bits()),
            Constant::Number(Number::Imaginary(value)) => format!("j{:016x}", value.to_bits()),
            Constant::Str(text) => format!("s{}", hex(text.as_bytes())),
            Constant::Bytes(bytes) => format!("b{}", hex(bytes)),
        },
        Some(ExprKind::FormattedValue(_, Some(conversion), _)) => match conversion {
            Conversion::Str => "s".into(),
            Conversion::Repr => "r".into(),
            Conversion::Ascii => "a".into(),
        },
        Some(ExprKind::Compare(_, rest)) => rest
            .iter()
            .map(|(comparator, _)| format!("{comparator:?}"))
            .collect(),
        Some(ExprKind::BoolOp(operator, _)) => format!("{operator:?}"),
        Some(ExprKind::BinOp(_, operator, _)) => format!("{operator:?}"),
        Some(ExprKind::UnaryOp(operator, _)) => format!("{operator:?}"),
        Some(
            ExprKind::Name(_, context)
            | ExprKind::Attribute(.., context)
            | ExprKind::Subscript(.., context)
            | ExprKind::Starred(_, context)
            | ExprKind::List(_, context)
            | ExprKind::Tuple(_, context),
        ) => format!("{context:?}"),
        _ => String::new(),
    };
    format!("{class} {} {} {detail}", span.start, span.end)
}

/// Those that are UTF-8, each less any byte-order mark.
fn files() -> Vec<(PathBuf, String)> {
    fn add(folder: &Path, files: &mut Vec<(PathBuf, String)>) {
        for path in std::fs::read_dir(folder)
            .unwrap()
            .map(|entry| entry.unwrap().path())
        {
            if path.is_dir() {
                add(&path, files);
            } else if path.extension().is_some_and(|extension| extension == "py")
                && let Ok(source) = std::fs::read_to_string(&path)
            {
                files.push((path, source.trim_start_matches('\u{feff}').into()));
            }
        }
    }
    let folder = std::env::var("PARSEGEN_PYTHON_FILES").unwrap_or_else(|_| {
        let output = interpreter()
            .args([
                "-c",
                "import sysconfig; print(sysconfig.get_path('stdlib'))",
            ])
            .output();
        String::from_utf8(output.expect("Python 3.12 runs").stdout)
            .unwrap()
            .trim()
            .into()
    });
    let mut files = Vec::new();
    add(Path::new(&folder), &mut files);
    files.sort();
    assert!(!files.is_empty(), "{folder}");
    files
}

fn assert_none(differences: Vec<String>) {
    assert!(
        differences.is_empty(),
        "{} differ:\n{}",
        differences.len(),
        differences.join("\n")
    );
}

#[test]
#[ignore = "needs Python 3.12"]
fn real_files_have_cpythons_nodes() {
    let mut cpython = CPython::start();
    let differ = |(path, source): (PathBuf, String)| {
        Some(format!(
            "{}: {}",
            path.display(),
            cpython.difference(&source)?
        ))
    };
    assert_none(files().into_iter().filter_map(differ).collect());
}

#[test]
#[ignore = "needs Python 3.12"]
fn real_files_with_mistakes_get_cpythons_verdicts() {
    let setting =
        |name, default| std::env::var(name).map_or(default, |value| value.parse().unwrap());
    let files = files();
    let statements: Vec<_> = files
        .iter()
        .map(|(_, source)| mutation::statements(source))
        .filter(|all| !all.is_empty())
        .collect();
    let (mut cpython, rng) = (
        CPython::start(),
        &mut fastrand::Rng::with_seed(setting("PARSEGEN_SEED", 0)),
    );
    let mut differences = Vec::new();
    for _ in 0..setting("PARSEGEN_MUTATIONS", 100_000) {
        let of_one_file = rng.choice(&statements).unwrap();
        let source = mutation::mutate(rng.choice(of_one_file).unwrap(), rng);
        differences.extend(
            cpython
                .difference(&source)
                .map(|how| format!("{source:?}: {how}")),
        );
    }
    assert_none(differences);
}
