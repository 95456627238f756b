//! A large Bison grammar: imported, generated, compiled, and run on sentences from `sample`.

use std::fs;
use std::path::Path;
use std::process::Command;

use super::probe::{Probe, dependency};
use crate::markdown::{header, labelled_row};
use crate::measure::{interleaved, seconds};
use crate::system::{Profile, parsegen, run, usage};

const ROUNDS: usize = 5;

/// Parses each line of `sentences`, which has the names of tokens.
const MAIN: &str = r#"
    mod parser;
    use parser::Token;

    const TOKENS: &[(&str, Token)] = &include!("token_names.rs");

    fn token(wanted: &str) -> Result<Token, ()> {
        let found = TOKENS.iter().find(|(name, _)| *name == wanted);
        found.map(|&(_, token)| token).ok_or(())
    }

    fn main() {
        for line in std::fs::read_to_string("sentences").unwrap().lines() {
            parser::parse(line.split_whitespace().map(|name| (token(name), 0..0))).unwrap();
        }
    }
"#;

pub fn report(bison_file: &Path) {
    let release = parsegen(Profile::Release);
    let grammar = run(Command::new(&release).arg("import").arg(bison_file)).stdout;
    let grammar = String::from_utf8(grammar).unwrap();

    let runtime = dependency("parsegen-runtime");
    let probe = Probe::new(&runtime, MAIN);
    probe.write("grammar.y", &grammar);
    probe.write("src/token_names.rs", token_names(&grammar));
    time_generating(&probe, bison_file, &release);

    let sample = ["sample", "grammar.y", "--tokens", "--count", "2000"];
    probe.write(
        "sentences",
        run(&mut probe.command(&release, &sample)).stdout,
    );
    let compile = usage(&probe.cargo(&["build", "--release"])).cpu_seconds;
    run(&mut probe.cargo(&["run", "--release"]));

    let source = fs::read_to_string(probe.folder().join("src/parser.rs")).unwrap();
    let kilobytes = source.lines().filter_map(array_bytes).sum::<usize>() / 1000;
    println!(
        "\nTables: {kilobytes} kB. Release build with the runtime: {compile:.1} s of CPU. \
         It parses 2,000 sentences from `sample`."
    );
}

struct Generator<'a> {
    name: &'static str,
    program: &'a Path,
    arguments: &'a [&'a str],
}

/// Leaves the parser in `src/parser.rs`.
fn time_generating(probe: &Probe, bison_file: &Path, release: &Path) {
    probe.write("bison.y", fs::read(bison_file).unwrap());
    let generate = &["generate", "grammar.y", "-o", "src/parser.rs"];
    let generators = [
        Generator {
            name: "Bison",
            program: "bison".as_ref(),
            arguments: &["-o", "parser.c", "bison.y"],
        },
        Generator {
            name: "parsegen, release",
            program: release,
            arguments: generate,
        },
        Generator {
            name: "parsegen, unoptimised",
            program: &parsegen(Profile::Dev),
            arguments: generate,
        },
    ];
    let command = |generator: &Generator<'_>| probe.command(generator.program, generator.arguments);
    let timings = interleaved(ROUNDS, &generators, |generator| {
        seconds(|| run(&mut command(generator)))
    });

    let title = format!("Generating from {}", bison_file.display());
    header(&title, &["", "time", "relative", "memory"]);
    for (generator, timing) in generators.iter().zip(timings) {
        let cells = [
            format!("{:.2} s", timing.seconds),
            format!("{:.2}", timing.ratio),
            format!("{:.0} MB", usage(&command(generator)).peak_megabytes),
        ];
        labelled_row(generator.name, &cells);
    }
}

/// A Rust array with `("IF", Token::If)` for each line such as `%token IF "if" => Token::If`.
fn token_names(grammar: &str) -> String {
    let mut pairs = String::new();
    for declaration in grammar
        .lines()
        .filter_map(|line| line.strip_prefix("%token "))
    {
        if let Some((names, pattern)) = declaration.split_once(" => ") {
            let name = names.split(' ').next().unwrap();
            let variant = pattern.split([' ', ';']).next().unwrap();
            pairs += &format!("({name:?}, {variant}),");
        }
    }
    format!("[{pairs}]")
}

/// The size of the array that a line such as `static GOTO: [u16; 40] = [` begins.
fn array_bytes(line: &str) -> Option<usize> {
    let (_name, array_type) = line.strip_suffix("= [")?.split_once(": [u")?;
    let (bits, rest) = array_type.split_once("; ")?;
    let (length, _) = rest.split_once(']')?;
    Some(bits.parse::<usize>().ok()? / 8 * length.parse::<usize>().ok()?)
}
