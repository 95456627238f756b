//! parsegen beside its peers. Each report prints the tables of one section of docs/performance.md.

mod builds;
mod editor;
mod glr;
mod hand;
mod inputs;
mod json_files;
mod lua_files;
mod markdown;
mod measure;
mod mistakes;
#[path = "../../examples/lua/tests/mutation/mod.rs"]
mod mutation;
mod parsers;
mod python_files;
mod recovery;
mod speed;
mod system;
mod tokens;
mod toml_files;
mod trees;
mod values;
mod workloads;

use std::process::ExitCode;

const USAGE: &str = "\
usage: parsegen-benches [COMMAND]

Reports:
  speed                          time and memory on generated input (the default)
  quick                          the times alone, without the peers
  instructions                   instructions a token, by callgrind
  json FOLDER                    time on real JSON files, such as `fetch-json` gets
  toml FOLDER                    time on real manifests and lock files
  lua FOLDER                     time and recovery on real Lua files
  python FOLDER                  time on real Python packages, such as `fetch-python` gets
  glr                            what %glr-parser costs
  trees FOLDER                   syntax trees beside tree-sitter, on real .json, .i and .py files
  backends FOLDER                the Lua example under each backend, on those files
  recovery                       repair of broken programs
  mistakes FOLDER                everyday mistakes in real .i and .lua files
  build                          cold builds of a small crate
  large FILE.y                   generating and compiling a large Bison grammar
  editor FILE.y                  the language server's answers about a large grammar
  conflicts FOLDER               explaining the conflicts of Bison grammars

For a profiler, which should look inside the function `counted`. PARSER is as in the reports:
  once WORKLOAD PARSER BYTES     parse generated input
  once-json FILE PARSER [TIMES]  parse a JSON file
  tree-memory LANGUAGE PARSER FOLDER
                                 hold the trees of all files";

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let arguments: Vec<&str> = arguments.iter().map(String::as_str).collect();
    match dispatch(&arguments) {
        Ok(()) => ExitCode::SUCCESS,
        Err(message) => {
            eprintln!("{message}");
            ExitCode::from(2)
        }
    }
}

fn dispatch(arguments: &[&str]) -> Result<(), String> {
    match *arguments {
        [] | ["speed"] => speed::report(),
        ["quick"] => speed::quick(),
        ["instructions"] => speed::instructions(),
        ["json", folder] => json_files::report(folder.as_ref())?,
        ["toml", folder] => toml_files::report(folder.as_ref())?,
        ["lua", folder] => lua_files::report(folder.as_ref())?,
        ["python", folder] => python_files::report(folder.as_ref())?,
        ["glr"] => glr::report(),
        ["trees", folder] => trees::report(folder.as_ref())?,
        ["tree-memory", language, parser, folder] => {
            trees::memory(language, parser, folder.as_ref())?
        }
        ["backends", folder] => builds::backends::report(folder.as_ref())?,
        ["recovery"] => recovery::report(),
        ["mistakes", folder] => mistakes::report(folder.as_ref())?,
        ["build"] => builds::cold::report(),
        ["large", file] => builds::large::report(file.as_ref()),
        ["editor", file] => editor::report(file.as_ref())?,
        ["conflicts", folder] => builds::conflicts::report(folder.as_ref())?,
        ["once", workload, parser, bytes] => speed::once(workload, parser, number(bytes)?)?,
        ["once-json", file, parser] => json_files::once(file.as_ref(), parser, 1)?,
        ["once-json", file, parser, times] => {
            json_files::once(file.as_ref(), parser, number(times)?)?
        }
        _ => return Err(USAGE.to_owned()),
    }
    Ok(())
}

fn number(argument: &str) -> Result<usize, String> {
    argument
        .parse()
        .map_err(|_| format!("{argument:?} is not a number"))
}
