//! One call: what it finds, writes and tells cargo.

use std::fs;
use std::time::UNIX_EPOCH;

use crate::package::{GOOD, Package};

#[test]
fn a_folder_gives_its_grammars_by_relative_path_less_those_that_are_included() {
    let package = Package::new(&[
        ("g/sql/select.y", "%include \"../tokens.y\"\n%%\ns : A ;"),
        ("g/tokens.y", "%token A \"a\""),
        ("g/.#lock.y", "?"),
        ("g/b.y", GOOD),
    ]);
    package.build("compile g").unwrap();
    assert_eq!(package.outputs(), ["b.rs", "sql/select.rs"]);
}

#[test]
#[cfg(unix)]
fn a_linked_folder_has_both_names_and_a_loop_of_links_ends() {
    let package = Package::new(&[("g/real/x.y", GOOD)]);
    package.link("g/alias", "g/real");
    package.link("g/same", "g/real");
    package.link("g/real/up", "g");
    package.build("compile g").unwrap();
    assert_eq!(package.outputs(), ["alias/x.rs", "real/x.rs", "same/x.rs"]);
}

#[test]
#[cfg(target_os = "linux")]
fn an_include_is_found_in_a_folder_whose_name_is_not_unicode() {
    use std::os::unix::ffi::OsStrExt;

    let package = Package::new(&[("g/a.y", "%include \"b.y\""), ("g/b.y", GOOD)]);
    let folder = package
        .path("")
        .join(std::ffi::OsStr::from_bytes(b"caf\xE9"));
    fs::rename(package.path("g"), &folder).unwrap();
    let config = parsegen_build::Config::new().out_dir(package.path("out"));
    config.compile(folder).unwrap();
    assert_eq!(package.outputs(), ["a.rs"]);
}

#[test]
fn output_is_the_same_anywhere_and_is_not_written_again() {
    let package = Package::new(&[("g.y", GOOD)]);
    let elsewhere = Package::new(&[("src/g.y", GOOD)]);
    package.build("compile g.y").unwrap();
    elsewhere.build("compile src/g.y").unwrap();
    let parser = package.read("out/g.rs");
    assert_eq!(parser, elsewhere.read("out/g.rs"));
    assert!(!parser.contains("unsafe") && !parser.contains("grammärs"));

    let path = package.path("out/g.rs");
    let file = fs::File::options().write(true).open(&path).unwrap();
    file.set_modified(UNIX_EPOCH).unwrap();
    package.build("compile g.y").unwrap();
    assert_eq!(fs::metadata(path).unwrap().modified().unwrap(), UNIX_EPOCH);
}

#[test]
fn cargo_watches_the_grammar_and_what_it_includes() {
    let package = Package::new(&[("g/a.y", "%include \"../b.y\""), ("b.y", GOOD)]);
    assert_eq!(
        package.build("compile g/a.y").unwrap(),
        ["rerun-if-changed=g/a.y", "rerun-if-changed=g/../b.y"]
    );
}

#[test]
#[cfg(unix)]
fn cargo_watches_the_right_file_when_the_script_has_left_the_package_root() {
    let package = Package::new(&[("g/a.y", GOOD)]);
    let grammar = package.path("g/a.y").canonicalize().unwrap();
    assert_eq!(
        package.build("cd g; compile a.y").unwrap(),
        [format!("rerun-if-changed={}", grammar.display())]
    );
}

#[test]
fn a_bad_grammar_takes_the_old_parser_out_of_use() {
    let package = Package::new(&[("g.y", GOOD)]);
    package.build("compile g.y report").unwrap();
    package.write("g.y", "%%\ns : s s | 'a' ;");
    let error = package.build("compile g.y report").unwrap_err();
    assert!(error.starts_with("error: shift/reduce conflict"), "{error}");
    assert!(
        package
            .read("out/g.rs")
            .starts_with("::core::compile_error!")
    );
    assert!(
        package
            .read("out/g.output")
            .contains("in conflict with reduce 1")
    );
}

#[test]
fn errors_name_the_file_that_they_are_in() {
    let package = Package::new(&[
        (
            "g/a.y",
            "%include \"sub/b.y\"\n%include \"gone.y\"\n%%\ns : t ;",
        ),
        ("g/sub/b.y", "%%\n\nt : u ;"),
        ("g/c.y", "%include \"d.y\""),
        ("g/d.y", "%include \"c.y\""),
    ]);
    let error = package.build("compile g").unwrap_err();
    for part in [
        "b.y:3:5",
        "cannot include `gone.y`",
        "a.y:2:10",
        "it includes itself",
    ] {
        assert!(error.contains(part), "no {part:?} in {error}");
    }
}

#[test]
fn a_path_with_no_grammar_is_an_error() {
    let package = Package::new(&[("g/notes.txt", "")]);
    let error = package.build("compile none.y").unwrap_err();
    assert!(error.starts_with("error: cannot read none.y"), "{error}");
    let error = package.build("compile g").unwrap_err();
    assert_eq!(error, "error: there is no .y file in g");
}
