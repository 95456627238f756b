//! parsegen beside its peers. Each command prints the tables of one section of docs/performance.md.

mod builds;
mod hand;
mod inputs;
mod lua_files;
mod measure;
#[path = "../../examples/lua/tests/mutation/mod.rs"]
mod mutation;
mod parsers;
mod recovery;
mod speed;
mod tokens;
mod values;

use std::process::ExitCode;

const USAGE: &str = "usage: parsegen-benches [speed | quick | instructions | recovery | build | lua FOLDER | large FILE.y | conflicts FOLDER]";

fn main() -> ExitCode {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    match arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        [] | ["speed"] => speed::report(),
        ["quick"] => speed::quick(),
        ["instructions"] => speed::instructions(),
        ["once", workload, parser, bytes] => speed::once(
            workload,
            parser.parse().expect("a number"),
            bytes.parse().expect("a number"),
        ),
        ["recovery"] => recovery::report(),
        ["build"] => builds::cold(),
        ["lua", folder] => lua_files::report(folder.as_ref()),
        ["large", file] => builds::large(file.as_ref()),
        ["conflicts", folder] => builds::conflicts(folder.as_ref()),
        _ => {
            eprintln!("{USAGE}");
            return ExitCode::from(2);
        }
    }
    ExitCode::SUCCESS
}
