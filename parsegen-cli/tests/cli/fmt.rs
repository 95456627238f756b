//! `fmt`: what it does to files. Its style is tested beside the formatter.

use std::fs;
use std::io::Write;
use std::process::{Command, Output, Stdio};

use crate::harness::{Grammar, PARSEGEN, in_checkout, text};

const MESSY: &str = "%token N\n%%\ns:s N{1}|N;";
const NEAT: &str = "%token N\n\n%%\n\ns : s N     {1}\n  | N\n  ;\n";

fn contents(grammar: &Grammar, name: &str) -> String {
    fs::read_to_string(grammar.path(name)).unwrap()
}

fn piped(arguments: &[&str], input: &str) -> Output {
    let mut command = Command::new(PARSEGEN);
    command
        .args(arguments)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    child
        .stdin
        .take()
        .unwrap()
        .write_all(input.as_bytes())
        .unwrap();
    child.wait_with_output().unwrap()
}

#[test]
fn check_tells_and_writes_nothing() {
    let grammar = Grammar::new(MESSY);
    assert_eq!(grammar.status("fmt --check", &[]), 1);
    assert_eq!(grammar.stderr("fmt --check", &[]), "g.y:1: not formatted\n");
    assert_eq!(contents(&grammar, "g.y"), MESSY);
    assert_eq!(grammar.text("fmt", &[]), "");
    assert_eq!(contents(&grammar, "g.y"), NEAT);
    assert_eq!(grammar.status("fmt --check", &[]), 0);
}

#[test]
fn a_dash_is_a_filter() {
    assert_eq!(text(&piped(&["fmt", "-"], MESSY).stdout), NEAT);
    assert_eq!(text(&piped(&["fmt", "-"], NEAT).stdout), NEAT);
    for (arguments, input) in [
        (&["fmt", "--check", "-"][..], MESSY),
        (&["fmt", "-"], "%%\ns : {"),
    ] {
        let output = piped(arguments, input);
        assert_eq!((output.status.code(), output.stdout.len()), (Some(1), 0));
    }
}

#[test]
fn a_bad_file_is_left_alone_and_the_others_are_done() {
    let broken = "%%\ns:a{;";
    let grammar = Grammar::new(broken);
    grammar.file("other.y", MESSY);
    assert!(grammar.stderr("fmt other.y", &[]).contains("g.y:2:4"));
    assert_eq!(
        [contents(&grammar, "g.y"), contents(&grammar, "other.y")],
        [broken, NEAT]
    );
    assert_eq!(grammar.status("fmt", &[]), 1);

    grammar.file("other.y", MESSY);
    assert_eq!(grammar.status("fmt missing.y other.y", &[]), 2);
    assert_eq!(contents(&grammar, "other.y"), NEAT);
}

#[test]
fn a_bison_file_needs_its_dialect() {
    let grammar = Grammar::new("%union{int n;}\n%%\ns:'a';");
    assert!(grammar.stderr("fmt", &[]).contains("--dialect bison"));
    grammar.text("fmt --dialect bison", &[]);
    assert_eq!(
        contents(&grammar, "g.y"),
        "%union {int n;}\n\n%%\n\ns : 'a' ;\n"
    );
}

#[cfg(unix)]
#[test]
fn links_and_permissions_are_kept() {
    use std::os::unix::fs::{PermissionsExt, symlink};

    let grammar = Grammar::new(NEAT);
    grammar.file("real.y", MESSY);
    symlink("real.y", grammar.path("link.y")).unwrap();
    let set_mode = |mode| {
        fs::set_permissions(grammar.path("real.y"), PermissionsExt::from_mode(mode)).unwrap()
    };
    set_mode(0o444);
    assert!(grammar.stderr("fmt link.y", &[]).contains("read-only"));
    assert_eq!(contents(&grammar, "real.y"), MESSY);

    set_mode(0o640);
    grammar.text("fmt link.y", &[]);
    assert_eq!(contents(&grammar, "real.y"), NEAT);
    assert!(grammar.path("link.y").is_symlink());
    assert_eq!(
        grammar
            .path("real.y")
            .metadata()
            .unwrap()
            .permissions()
            .mode()
            & 0o777,
        0o640
    );
}

#[test]
fn our_examples_are_formatted() {
    let mut grammars = Vec::new();
    for example in fs::read_dir(in_checkout("examples")).unwrap() {
        let sources = fs::read_dir(example.unwrap().path().join("src"))
            .into_iter()
            .flatten();
        grammars.extend(sources.map(|entry| entry.unwrap().path()));
    }
    grammars.retain(|path| path.extension().is_some_and(|extension| extension == "y"));
    assert!(grammars.len() > 5);
    let output = Command::new(PARSEGEN)
        .args(["fmt", "--check"])
        .args(grammars)
        .output()
        .unwrap();
    assert!(output.status.success(), "{}", text(&output.stderr));
}
