//! `parsegen_build`, on files.

use std::fs;
use std::path::Path;

use parsegen_build::Config;

const GOOD: &str = "%%\ns : 'a' ;\n";

fn folder_with(files: &[(&str, &str)]) -> tempfile::TempDir {
    let folder = tempfile::Builder::new()
        .prefix("my grammärs ")
        .tempdir()
        .unwrap();
    for (name, text) in files {
        fs::create_dir_all(folder.path().join(name).parent().unwrap()).unwrap();
        fs::write(folder.path().join(name), text).unwrap();
    }
    folder
}

fn compile(folder: &Path, name: &str) -> Result<(), String> {
    Config::new()
        .out_dir(folder.join("out"))
        .report(true)
        .compile(folder.join(name))
        .map_err(|it| format!("{it:?}"))
}

fn output(folder: &Path, name: &str) -> String {
    fs::read_to_string(folder.join("out").join(name)).unwrap()
}

#[test]
fn a_folder_gives_its_grammars_by_relative_path_less_those_that_are_included() {
    let folder = folder_with(&[
        ("g/sql/select.y", "%include \"../tokens.y\"\n%%\ns : A ;"),
        ("g/tokens.y", "%token A \"a\""),
        ("g/.#lock.y", "?"),
        ("g/b.y", GOOD),
    ]);
    compile(folder.path(), "g").unwrap();
    assert_eq!(
        ["sql/select.rs", "b.rs", "tokens.rs"].map(|it| folder
            .path()
            .join("out")
            .join(it)
            .exists()),
        [true, true, false]
    );
}

#[test]
fn output_is_the_same_anywhere_and_is_not_written_again() {
    let [first, second] = [(); 2].map(|()| folder_with(&[("g.y", GOOD)]));
    [&first, &second]
        .iter()
        .for_each(|it| compile(it.path(), "g.y").unwrap());
    let parser = output(first.path(), "g.rs");
    assert_eq!(parser, output(second.path(), "g.rs"));
    assert!(!parser.contains("unsafe") && !parser.contains("grammärs"));
    let file = fs::File::options()
        .write(true)
        .open(first.path().join("out/g.rs"))
        .unwrap();
    file.set_modified(std::time::UNIX_EPOCH).unwrap();
    compile(first.path(), "g.y").unwrap();
    assert_eq!(
        fs::metadata(first.path().join("out/g.rs"))
            .unwrap()
            .modified()
            .unwrap(),
        std::time::UNIX_EPOCH
    );
}

#[test]
fn a_bad_grammar_takes_the_old_parser_out_of_use() {
    let folder = folder_with(&[("g.y", GOOD)]);
    compile(folder.path(), "g.y").unwrap();
    fs::write(folder.path().join("g.y"), "%%\ns : s s | 'a' ;").unwrap();
    assert!(
        compile(folder.path(), "g.y")
            .unwrap_err()
            .starts_with("error: shift/reduce conflict")
    );
    assert!(output(folder.path(), "g.rs").starts_with("::core::compile_error!"));
    assert!(output(folder.path(), "g.output").contains("in conflict with reduce 1"));
}

#[test]
fn errors_name_the_file_that_they_are_in() {
    let folder = folder_with(&[
        (
            "g/a.y",
            "%include \"sub/b.y\"\n%include \"gone.y\"\n%%\ns : t ;",
        ),
        ("g/sub/b.y", "%%\n\nt : u ;"),
        ("g/c.y", "%include \"d.y\""),
        ("g/d.y", "%include \"c.y\""),
    ]);
    let error = compile(folder.path(), "g").unwrap_err();
    assert!(
        [
            "b.y:3:5",
            "cannot include `gone.y`",
            "a.y:2:10",
            "it includes itself"
        ]
        .iter()
        .all(|it| error.contains(it)),
        "{error}"
    );
    assert!(
        compile(folder.path(), "none.y")
            .unwrap_err()
            .contains("cannot read")
    );
}
