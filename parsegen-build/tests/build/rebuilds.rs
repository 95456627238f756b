//! Grammars that are moved, renamed or removed between builds.

use std::fs;

use crate::package::{GOOD, Package};

#[test]
fn a_grammar_moves_between_folders_whichever_is_compiled_first() {
    for script in [
        "compile stable; compile draft",
        "compile draft; compile stable",
    ] {
        let package = Package::new(&[
            ("stable/a.y", GOOD),
            ("draft/b.y", GOOD),
            ("draft/expr.y", GOOD),
        ]);
        package.build(script).unwrap();
        for (from, to) in [
            ("draft/expr.y", "stable/expr.y"),
            ("stable/expr.y", "draft/expr.y"),
        ] {
            package.rename(from, to);
            package.build(script).unwrap();
            assert_eq!(package.outputs(), ["a.rs", "b.rs", "expr.rs"], "{script}");
        }
    }
}

#[test]
fn a_grammar_leaves_its_folder_to_be_compiled_by_itself() {
    let package = Package::new(&[("g/a.y", GOOD), ("g/expr.y", GOOD)]);
    package.build("compile g").unwrap();
    package.rename("g/expr.y", "expr.y");
    package.build("compile expr.y into out; compile g").unwrap();
    assert_eq!(package.outputs(), ["a.rs", "expr.rs"]);
}

#[test]
fn a_renamed_grammar_leaves_no_parser_and_no_report() {
    let package = Package::new(&[("old.y", GOOD)]);
    package
        .build("compile old.y report; compile old.y into out/sub")
        .unwrap();
    package.rename("old.y", "new.y");
    package.build("compile new.y report").unwrap();
    assert_eq!(package.outputs(), ["new.output", "new.rs"]);
}

#[test]
fn a_renamed_folder_leaves_nothing_of_a_grammar_removed_with_it() {
    let package = Package::new(&[("old/a.y", GOOD), ("old/sub/b.y", GOOD)]);
    package.build("compile old").unwrap();
    package.rename("old", "new");
    fs::remove_file(package.path("new/sub/b.y")).unwrap();
    package.build("compile new").unwrap();
    assert_eq!(package.outputs(), ["a.rs"]);
}

#[test]
fn a_grammar_that_becomes_a_part_loses_its_parser_unless_it_is_asked_for() {
    for (script, outputs) in [
        ("compile g", &["a.rs"][..]),
        ("compile g/b.y; compile g", &["a.rs", "b.rs"]),
        ("compile g; compile g/b.y", &["a.rs", "b.rs"]),
    ] {
        let package = Package::new(&[("g/a.y", GOOD), ("g/b.y", GOOD)]);
        package.build("compile g").unwrap();
        package.write("g/a.y", "%include \"b.y\"");
        package.build(script).unwrap();
        assert_eq!(package.outputs(), outputs, "{script}");
    }
}

#[test]
fn a_file_that_something_else_wrote_in_a_parsers_place_stays() {
    let package = Package::new(&[("g/a.y", GOOD), ("g/b.y", GOOD)]);
    package.build("compile g").unwrap();
    package.write("out/b.rs", "// By hand.");
    package.build("rm g/b.y; compile g").unwrap();
    assert_eq!(package.read("out/b.rs"), "// By hand.");
}

#[test]
fn a_parser_outlives_a_grammar_that_the_same_run_deletes() {
    let package = Package::new(&[("a.y", GOOD), ("b.y", GOOD)]);
    package.build("compile a.y; rm a.y; compile b.y").unwrap();
    assert_eq!(package.outputs(), ["a.rs", "b.rs"]);
}

#[test]
fn a_folder_of_the_users_is_never_tidied() {
    let package = Package::new(&[("g/a.y", GOOD), ("g/b.y", GOOD)]);
    package.build("compile g into src").unwrap();
    package
        .build("rm g/b.y; compile g into src; compile g")
        .unwrap();
    assert!(package.path("src/b.rs").exists());
    assert_eq!(fs::read_dir(package.path("src")).unwrap().count(), 2);
}
