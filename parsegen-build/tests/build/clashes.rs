//! Two outputs of one name.

use crate::package::{GOOD, Package, warnings};

const SQL: &str = "%%\ns : \"select\" ;";
const LUA: &str = "%%\ns : \"elseif\" ;";

fn two_exprs() -> Package {
    Package::new(&[("g/sql/expr.y", SQL), ("g/lua/expr.y", LUA)])
}

#[track_caller]
fn assert_clash(package: &Package, script: &str, first: &str, second: &str) {
    let error = package.build(script).unwrap_err().replace('\\', "/");
    let start = format!("error: {first} and {second} would both be compiled to ");
    assert!(error.starts_with(&start), "{error}");
    assert!(error.contains("help: rename one of them"), "{error}");
}

#[test]
fn two_grammars_clash_however_they_are_reached_and_the_first_parser_stays() {
    let package = two_exprs();
    for script in [
        "compile g/sql/expr.y; compile g/lua/expr.y",
        "compile g/sql; compile g/lua",
        "compile g/sql; compile g/lua/expr.y ll1",
        "compile g/sql/expr.y; compile g/lua into out/new/..",
    ] {
        assert_clash(&package, script, "g/sql/expr.y", "g/lua/expr.y");
        assert!(package.read("out/expr.rs").contains("select"), "{script}");
    }
}

#[test]
fn outputs_clash_across_depths_extensions_and_working_folders() {
    let package = two_exprs();
    package.write("g/sql/expr.yy", LUA);
    let script = "compile g; compile g/lua into out/sql";
    assert_clash(&package, script, "g/sql/expr.y", "g/lua/expr.y");
    let script = "compile g/sql; compile g/sql/expr.yy";
    assert_clash(&package, script, "g/sql/expr.y", "g/sql/expr.yy");
    let script = "cd g/sql; compile expr.y; cd ../lua; compile ./expr.y";
    assert_clash(&package, script, "expr.y", "./expr.y");
}

#[test]
#[cfg(unix)]
fn outputs_clash_through_a_linked_output_folder() {
    let package = two_exprs();
    package.link("alias", "out");
    let script = "compile g/sql; compile g/lua into alias";
    assert_clash(&package, script, "g/sql/expr.y", "g/lua/expr.y");
}

#[test]
fn each_piece_of_advice_works() {
    let package = two_exprs();
    package.build("compile g").unwrap();
    package
        .build("compile g/sql into out/a; compile g/lua into out/b")
        .unwrap();
    package.rename("g/lua/expr.y", "g/lua/lua.y");
    package.build("compile g/sql; compile g/lua").unwrap();
    assert_eq!(
        package.outputs(),
        ["a/expr.rs", "expr.rs", "lua.rs", "sql/expr.rs"]
    );
}

#[test]
fn a_script_may_move_a_parser_out_of_the_way() {
    let package = two_exprs();
    package
        .build("compile g/sql; mv out/expr.rs out/sql.rs; compile g/lua")
        .unwrap();
    assert!(package.read("out/sql.rs").contains("select"));
    assert!(package.read("out/expr.rs").contains("elseif"));
}

#[test]
fn one_grammar_may_be_compiled_twice() {
    let package = two_exprs();
    let script = "compile g/sql; compile g/sql/expr.y lalr1; compile g/lua/../sql/expr.y report";
    assert_eq!(warnings(&package.build(script).unwrap()), [""; 0]);

    let directives = package
        .build("compile g/sql; compile g/sql/expr.y ll1")
        .unwrap();
    assert_eq!(
        warnings(&directives),
        ["the ll1 parser of g/sql/expr.y replaces its lalr1 parser; \
          to keep both, give each a `Config::out_dir` of its own"]
    );
}

#[test]
#[cfg(unix)]
fn a_link_is_the_same_grammar_unless_it_includes_other_files() {
    let package = Package::new(&[
        ("a/plain.y", GOOD),
        ("a/main.y", "%include \"part.y\""),
        ("a/part.y", SQL),
        ("b/part.y", LUA),
    ]);
    package.link("b/plain.y", "a/plain.y");
    package.link("b/main.y", "a/main.y");
    package
        .build("compile a/plain.y; compile b/plain.y")
        .unwrap();
    assert_clash(
        &package,
        "compile a/main.y; compile b/main.y",
        "a/main.y",
        "b/main.y",
    );
}

#[test]
fn letter_case_is_an_error_or_a_warning_as_the_file_system_has_it() {
    let package = Package::new(&[("a/Expr.y", SQL), ("b/expr.y", LUA)]);
    let script = "compile a/Expr.y; compile b/expr.y";
    let ignores_case = package.path("a/EXPR.y").exists();
    if ignores_case {
        assert_clash(&package, script, "a/Expr.y", "b/expr.y");
    } else {
        let directives = package.build(script).unwrap();
        assert!(warnings(&directives)[0].contains("differ only in letter case"));
        assert_eq!(package.outputs(), ["Expr.rs", "expr.rs"]);
    }
}

#[test]
fn a_grammar_is_never_replaced_by_its_own_parser() {
    let package = Package::new(&[("src/g.rs", GOOD)]);
    let error = package.build("compile src/g.rs into src").unwrap_err();
    assert!(
        error.contains("would be replaced by its own output"),
        "{error}"
    );
    assert_eq!(package.read("src/g.rs"), GOOD);
}
