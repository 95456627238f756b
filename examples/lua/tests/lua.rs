mod mutation;

use std::path::{Path, PathBuf};
use std::process::Command;

const SAMPLE: &[u8] = include_bytes!("sample.lua");

/// The kinds of the nodes, with `>` for each level down.
fn shape(source: &str) -> String {
    let outline = lua::outline(&lua::parse(source.as_bytes()).unwrap());
    let node = |line: &str| {
        line.rsplit_once(" @")
            .map_or(line, |it| it.0)
            .replace("  ", ">")
            .replacen(">>", "", 1)
    };
    outline
        .lines()
        .skip(2)
        .map(node)
        .collect::<Vec<_>>()
        .join(" ")
}

#[test]
fn operators_group_as_the_manual_says() {
    assert_eq!(
        shape("return -a ^ b .. c .. d"),
        "Concat >Negate >>Power >>>Name a >>>Name b >Concat >>Name c >>Name d"
    );
    assert_eq!(
        shape("return a or b and not c < d"),
        "Or >Name a >And >>Name b >>Less >>>Not >>>>Name c >>>Name d"
    );
}

#[test]
fn a_parenthesis_goes_on_with_a_call() {
    assert_eq!(
        lua::parse(b"a = b\n(c)(d) f()\n(g)()")
            .unwrap()
            .statements
            .len(),
        2
    );
}

#[test]
fn numbers_and_strings_have_their_values() {
    assert_eq!(
        shape("return 0xff, 0x.8p1, 3e2, 9223372036854775808"),
        "Integer(255) Float(1.0) Float(300.0) Float(9.223372036854776e18)"
    );
    assert_eq!(
        shape("return '\\65\\x42\\u{e9}\\z \n \\'', [==[\r\na]]\r\n]==]"),
        r#"String "AB\xc3\xa9\'" String "a]]\n""#
    );
}

#[test]
fn nodes_have_their_spans() {
    assert_eq!(
        lua::outline(&lua::parse(b" x.y = 1 ").unwrap()),
        "Block @1..8\n  Assign @1..8\n    targets\n      Field y @1..4\n        Name x @1..2\n    values\n      Integer(1) @7..8\n"
    );
}

fn run(source: &[u8], flags: &[&str]) -> (Option<i32>, String) {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, source).unwrap();
    let output = Command::new(env!("CARGO_BIN_EXE_lua"))
        .args(flags)
        .arg(file.path())
        .output()
        .unwrap();
    (
        output.status.code(),
        String::from_utf8([output.stdout, output.stderr].concat()).unwrap(),
    )
}

#[test]
fn a_good_file_is_passed_in_silence() {
    assert_eq!(
        run(
            &[b"\xEF\xBB\xBF#!/bin/lua\n-- caf\xe9\n", SAMPLE].concat(),
            &[]
        ),
        (Some(0), String::new())
    );
    assert!(run(SAMPLE, &["--ast"]).1.starts_with("Block @"));
}

#[test]
fn every_error_is_reported_in_one_run() {
    let (code, report) = run(
        b"if a print(1) end\nx = 3x\ny = f(1))\nz = 'open\nwhile true do\n",
        &[],
    );
    let errors: Vec<_> = report
        .lines()
        .filter_map(|it| it.strip_prefix("error: "))
        .collect();
    assert_eq!(
        (code, errors),
        (
            Some(1),
            vec![
                "missing 'then'",
                "malformed number",
                "unexpected ')'",
                "unfinished string",
                "missing 'end'"
            ]
        )
    );
}

#[test]
fn deep_trees_do_not_crash() {
    assert_eq!(
        run(
            format!("x = 1{}", " + a.b()".repeat(200_000)).as_bytes(),
            &["--ast"]
        )
        .0,
        Some(0)
    );
    assert!(
        run(&[b"x = ", &b"{".repeat(100_000)[..]].concat(), &[])
            .1
            .contains("nested too deeply")
    );
}

/// What luac checks beyond syntax.
const NOT_SYNTAX: [&str; 9] = [
    "no visible label",
    "already defined",
    "jumps into the scope",
    "attempt to assign to const variable",
    "multiple to-be-closed variables",
    "break outside",
    "cannot use '...' outside a vararg function",
    "limit is",
    "C stack overflow",
];

fn agree_with_luac(sources: &[Vec<u8>], mutations: usize) {
    let (file, mut rng, mut counts) = (
        tempfile::NamedTempFile::new().unwrap(),
        fastrand::Rng::with_seed(1),
        [0, 0],
    );
    for source in sources.iter().cycle().take(mutations) {
        let tokens = mutation::ranges(source);
        let mutant = if tokens.is_empty() {
            source.clone()
        } else {
            mutation::mutate(&mut rng, source, &tokens)
        };
        std::fs::write(&file, &mutant).unwrap();
        let luac = Command::new("luac5.4")
            .arg("-p")
            .arg(file.path())
            .output()
            .unwrap();
        let said = String::from_utf8_lossy(&luac.stderr);
        if !NOT_SYNTAX.iter().any(|it| said.contains(it)) {
            let error = lua::parse(&lua::source(mutant)).err();
            assert_eq!(
                error.is_none(),
                luac.status.success(),
                "{error:?} against {said}"
            );
            counts[usize::from(error.is_none())] += 1;
        }
    }
    assert!(counts.iter().all(|&it| it > mutations / 30), "{counts:?}");
}

#[test]
#[ignore = "needs luac5.4"]
fn agrees_with_luac_on_mutations_of_the_sample() {
    agree_with_luac(&[SAMPLE.to_vec()], 2_000);
}

fn lua_files(folder: &Path) -> Vec<PathBuf> {
    let mut entries: Vec<_> = std::fs::read_dir(folder)
        .unwrap()
        .map(|it| it.unwrap().path())
        .filter(|it| !it.is_symlink())
        .collect();
    entries.sort();
    let all = entries.into_iter().flat_map(|it| {
        if it.is_dir() {
            lua_files(&it)
        } else {
            vec![it]
        }
    });
    all.filter(|it| it.extension().is_some_and(|it| it == "lua" || it == "nse"))
        .collect()
}

#[test]
#[ignore = "needs luac5.4, and a folder of real Lua files named by PARSEGEN_LUA_FILES"]
fn takes_real_files_and_agrees_with_luac_on_their_mutations() {
    let paths = lua_files(std::env::var("PARSEGEN_LUA_FILES").unwrap().as_ref());
    let sources: Vec<_> = paths
        .iter()
        .map(|it| lua::source(std::fs::read(it).unwrap()))
        .collect();
    assert_eq!(
        paths
            .iter()
            .zip(&sources)
            .find(|it| lua::parse(it.1).is_err())
            .map(|it| it.0),
        None
    );
    agree_with_luac(&sources, 4_000);
}
