//! What parsegen costs at build time.

use std::fs;
use std::path::Path;
use std::process::Command;

use crate::measure::{checkout, files, header, interleaved, parsegen, row, run, seconds, usage};

/// Cargo compiles a `path` dependency incrementally, at a cost that one from git or a registry does not have.
const AS_IF_FETCHED: &str = "[profile.dev.package.\"*\"]\nincremental = false\n";

/// Writes a crate with these dependencies and files.
fn scaffold(folder: &Path, dependencies: &str, files: &[(&str, &str)]) {
    fs::create_dir_all(folder.join("src")).unwrap();
    let manifest = format!(
        "[package]\nname = \"probe\"\nedition = \"2024\"\n[workspace]\n{AS_IF_FETCHED}[dependencies]\n{dependencies}"
    );
    files
        .iter()
        .chain([&("Cargo.toml", manifest.as_str())])
        .for_each(|(name, text)| fs::write(folder.join(name), text).unwrap());
    run(Command::new("cargo").arg("fetch").current_dir(folder));
}

fn cargo(folder: &Path, arguments: &[&str]) -> Command {
    let mut command = Command::new("cargo");
    command
        .args(arguments)
        .args(["--offline", "--target-dir", "target"])
        .current_dir(folder);
    command
}

fn dependency(name: &str) -> String {
    format!("{name} = {{ path = {:?} }}\n", checkout().join(name))
}

/// The first code block of the README that has `marker` in it.
fn from_readme(marker: &str) -> String {
    let readme = fs::read_to_string(checkout().join("README.md")).unwrap();
    let block = readme
        .split("```")
        .skip(1)
        .step_by(2)
        .find(|it| it.contains(marker))
        .unwrap();
    block.split_once('\n').unwrap().1.to_owned()
}

pub fn cold() {
    let scratch = tempfile::tempdir().unwrap();
    let names = [
        "logos alone",
        "parsegen, the README's calculator",
        "LALRPOP with logos",
    ];
    let [logos, ours, lalrpop] = ["logos", "parsegen", "lalrpop"].map(|it| scratch.path().join(it));
    let (tokens, values) = (include_str!("tokens.rs"), include_str!("values.rs"));
    let tokens =
        &tokens[tokens.find("pub mod calc").unwrap()..tokens.find("pub mod lang").unwrap()];
    let lex = "mod tokens; use logos::Logos; fn main() { let input = \"1 + 2;\"; let tokens = tokens::calc::Token::lexer(input).spanned();";
    scaffold(
        &logos,
        "logos = \"0.16.2\"",
        &[
            ("src/tokens.rs", tokens),
            (
                "src/main.rs",
                &format!("{lex} println!(\"{{}}\", tokens.count()) }}"),
            ),
        ],
    );
    scaffold(
        &ours,
        &format!(
            "{}[build-dependencies]\n{}",
            dependency("parsegen-runtime"),
            dependency("parsegen-build")
        ),
        &[
            ("build.rs", &from_readme("// build.rs")),
            ("src/calc.y", &from_readme("// src/calc.y")),
            ("src/main.rs", &from_readme("// src/main.rs")),
        ],
    );
    let parse = "let tokens = tokens.map(|(token, at)| Ok((at.start, token?, at.end))); println!(\"{:?}\", calc::ProgramParser::new().parse(input, tokens)) }";
    scaffold(
        &lalrpop,
        "logos = \"0.16.2\"\nlalrpop-util = \"0.23\"\n[build-dependencies]\nlalrpop = { version = \"0.23\", default-features = false }",
        &[
            ("build.rs", "fn main() { lalrpop::process_src().unwrap() }"),
            (
                "src/calc.lalrpop",
                include_str!("../grammars/lalrpop/calc.lalrpop"),
            ),
            ("src/tokens.rs", tokens),
            ("src/values.rs", values),
            (
                "src/main.rs",
                &format!("mod values; lalrpop_util::lalrpop_mod!(calc); {lex} {parse}"),
            ),
        ],
    );
    let times = interleaved(3, 3, |at| {
        let folder = [&logos, &ours, &lalrpop][at];
        _ = fs::remove_dir_all(folder.join("target"));
        usage(&cargo(folder, &["build"])).0
    });
    header("A cold debug build", &["", "CPU time", "relative"]);
    names.iter().zip(times).for_each(|(name, (time, ratio))| {
        row([
            name.to_string(),
            format!("{time:.1} s"),
            format!("{ratio:.2}"),
        ])
    });
}

/// The bytes of the integer arrays in a generated file.
fn table_bytes(source: &str) -> usize {
    let bytes = |line: &str| {
        let (bits, len) = line
            .split_once(": [u")?
            .1
            .split_once(']')?
            .0
            .split_once("; ")?;
        Some(bits.parse::<usize>().ok()? / 8 * len.parse::<usize>().ok()?)
    };
    source
        .lines()
        .filter(|it| it.ends_with("= ["))
        .filter_map(bytes)
        .sum()
}

/// Imports a Bison grammar, generates its parser, compiles it, and has it parse sentences from `sample`.
pub fn large(bison_file: &Path) {
    let (scratch, release, debug) = (
        tempfile::tempdir().unwrap(),
        parsegen("release"),
        parsegen("dev"),
    );
    let folder = scratch.path();
    let grammar =
        String::from_utf8(run(Command::new(&release).arg("import").arg(bison_file)).stdout)
            .unwrap();
    let arms = grammar
        .lines()
        .filter_map(|it| it.strip_prefix("%token ")?.split_once(" => "));
    let arms: String = arms
        .map(|(name, variant)| {
            format!(
                "({:?}, {}),",
                name.split(' ').next().unwrap(),
                variant.split([' ', ';']).next().unwrap()
            )
        })
        .collect();
    let main = format!(
        "mod parser; use parser::Token; const TOKENS: &[(&str, Token)] = &[{arms}];
        fn main() {{ for line in std::fs::read_to_string(\"sentences\").unwrap().lines() {{
            let token = |name| TOKENS.iter().find(|it| it.0 == name).map(|it| it.1).ok_or(());
            parser::parse(line.split_whitespace().map(|name| (token(name), 0..0))).unwrap();
        }} }}"
    );
    let runtime = dependency("parsegen-runtime").replace(" }", ", default-features = false }");
    scaffold(
        folder,
        &runtime,
        &[("grammar.y", &grammar), ("src/main.rs", &main)],
    );

    let mut commands = [
        Command::new("bison"),
        Command::new(&release),
        Command::new(debug),
    ];
    commands[0]
        .args(["-o", "parser.c"])
        .arg(fs::canonicalize(bison_file).unwrap());
    commands[1..]
        .iter_mut()
        .for_each(|it| _ = it.args(["generate", "grammar.y", "-o", "src/parser.rs"]));
    commands
        .iter_mut()
        .for_each(|it| _ = it.current_dir(folder));
    let times = interleaved(5, 3, |at| seconds(|| run(&mut commands[at])));
    header(
        &format!("Generating from {}", bison_file.display()),
        &["", "time", "relative", "memory"],
    );
    for ((name, command), (time, ratio)) in ["Bison", "parsegen, release", "parsegen, unoptimised"]
        .iter()
        .zip(&commands)
        .zip(times)
    {
        row([
            name.to_string(),
            format!("{time:.2} s"),
            format!("{ratio:.2}"),
            format!("{:.0} MB", usage(command).1),
        ]);
    }
    let sentences = run(Command::new(&release)
        .args(["sample", "grammar.y", "--tokens", "--count", "2000"])
        .current_dir(folder))
    .stdout;
    fs::write(folder.join("sentences"), sentences).unwrap();
    let (compile, _) = usage(&cargo(folder, &["build", "--release"]));
    run(&mut cargo(folder, &["run", "--release"]));
    let kilobytes = table_bytes(&fs::read_to_string(folder.join("src/parser.rs")).unwrap()) / 1000;
    println!(
        "\nTables: {kilobytes} kB. Release build with the runtime: {compile:.1} s of CPU. It parses 2,000 sentences from `sample`."
    );
}

/// Explaining every conflict of each grammar that has any.
pub fn conflicts(folder: &Path) {
    let (scratch, parsegen) = (tempfile::tempdir().unwrap(), parsegen("release"));
    header(
        "Conflicts",
        &[
            "",
            "conflicts",
            "parsegen: ambiguous",
            "time",
            "Bison: ambiguous",
            "time",
        ],
    );
    for path in files(folder, &["y"]) {
        let mut report = serde_json::Value::Null;
        let mut check = Command::new(&parsegen);
        check
            .args(["check", "--dialect", "bison", "--format", "json"])
            .arg(&path);
        let ours =
            seconds(|| report = serde_json::from_slice(&check.output().unwrap().stdout).unwrap());
        let conflicts = report["conflicts"].as_array().unwrap();
        if conflicts.is_empty() {
            continue;
        }
        let mut said = String::new();
        let mut bison = Command::new("bison");
        bison
            .args(["-Wcounterexamples", "-o"])
            .arg(scratch.path().join("parser.c"))
            .arg(&path);
        let theirs = seconds(|| {
            said = String::from_utf8_lossy(&bison.output().unwrap().stderr).into_owned()
        });
        // Bison writes "Example" for one input with two parses, once before each, and "First example" otherwise.
        let unified = said
            .split("[-Wcounterexamples]")
            .filter(|it| it.contains("  Example:"))
            .count();
        let (name, proven) = (
            path.file_stem().unwrap().display().to_string(),
            conflicts
                .iter()
                .filter(|it| it["ambiguous"] == true)
                .count(),
        );
        row([
            name,
            conflicts.len().to_string(),
            proven.to_string(),
            format!("{ours:.2} s"),
            unified.to_string(),
            format!("{theirs:.2} s"),
        ]);
    }
}
