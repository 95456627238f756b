//! A cold debug build of a calculator, made in four ways.

use std::fs;

use super::probe::{Probe, dependency};
use crate::markdown::{header, labelled_row};
use crate::measure::interleaved;
use crate::system::{Profile, checkout, parsegen, run, usage};

const ROUNDS: usize = 3;

pub fn report() {
    let contenders = [
        ("logos alone", logos_alone()),
        (
            "parsegen, the README's calculator",
            parsegen_in_build_script(),
        ),
        ("parsegen, its output checked in", parsegen_checked_in()),
        ("LALRPOP with logos", lalrpop_with_logos()),
    ];
    let timings = interleaved(ROUNDS, &contenders, |(_name, probe)| {
        probe.clean();
        usage(&probe.cargo(&["build"])).cpu_seconds
    });
    header("A cold debug build", &["", "CPU time", "relative"]);
    for ((name, _probe), timing) in contenders.iter().zip(timings) {
        let cells = [
            format!("{:.1} s", timing.seconds),
            format!("{:.2}", timing.ratio),
        ];
        labelled_row(name, &cells);
    }
}

fn logos_alone() -> Probe {
    const MAIN: &str = r#"
        mod tokens { pub mod calc; }
        use logos::Logos;

        fn main() {
            println!("{}", tokens::calc::Token::lexer("1 + 2;").spanned().count());
        }
    "#;
    with_logos("", MAIN)
}

fn lalrpop_with_logos() -> Probe {
    const DEPENDENCIES: &str = r#"
        lalrpop-util = "0.23"

        [build-dependencies]
        lalrpop = { version = "0.23", default-features = false }
    "#;
    const MAIN: &str = r#"
        mod tokens { pub mod calc; }
        mod values;
        lalrpop_util::lalrpop_mod!(calc);
        use logos::Logos;

        fn main() {
            let input = "1 + 2;";
            let tokens = tokens::calc::Token::lexer(input).spanned();
            let tokens = tokens.map(|(token, span)| Ok((span.start, token?, span.end)));
            println!("{:?}", calc::ProgramParser::new().parse(input, tokens));
        }
    "#;
    let probe = with_logos(DEPENDENCIES, MAIN);
    probe.write("build.rs", "fn main() { lalrpop::process_src().unwrap() }");
    probe.write(
        "src/calc.lalrpop",
        include_str!("../../grammars/lalrpop/calc.lalrpop"),
    );
    probe.write("src/values.rs", include_str!("../values.rs"));
    probe
}

/// A crate that has the calculator's tokens, as `tokens::calc`.
fn with_logos(other_dependencies: &str, main: &str) -> Probe {
    let probe = Probe::new(&format!("logos = \"0.16.2\"\n{other_dependencies}"), main);
    probe.write("src/tokens/calc.rs", include_str!("../tokens/calc.rs"));
    probe
}

fn parsegen_in_build_script() -> Probe {
    let runtime = dependency("parsegen-runtime");
    let build = dependency("parsegen-build");
    let dependencies = format!("{runtime}[build-dependencies]\n{build}");
    let probe = Probe::new(&dependencies, &from_readme("src/main.rs"));
    probe.write("build.rs", from_readme("build.rs"));
    probe.write("src/calc.y", from_readme("src/calc.y"));
    probe
}

/// The same program with no build script. `parsegen generate` runs once, and is not timed.
fn parsegen_checked_in() -> Probe {
    let readme_main = from_readme("src/main.rs");
    let function = readme_main
        .find("fn main")
        .expect("the README has a `main`");
    let main = format!("mod calc;\n\n{}", &readme_main[function..]);
    let probe = Probe::new(&dependency("parsegen-runtime"), &main);
    probe.write("src/calc.y", from_readme("src/calc.y"));
    let arguments = ["generate", "src/calc.y", "-o", "src/calc.rs"];
    run(&mut probe.command(parsegen(Profile::Dev), &arguments));
    probe
}

/// The README's code block that names `file` in a comment.
fn from_readme(file: &str) -> String {
    let readme = fs::read_to_string(checkout().join("README.md")).unwrap();
    let comment = format!("// {file}");
    let mut blocks = readme.split("```").skip(1).step_by(2);
    let Some(block) = blocks.find(|block| block.contains(&comment)) else {
        panic!("the README does not show {file}");
    };
    let (_language, code) = block.split_once('\n').unwrap();
    code.to_owned()
}
