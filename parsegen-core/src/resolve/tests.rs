use std::fmt::Write;

use super::{Definition, Index, Role, load, resolve};
use crate::source::{File, FileId, Includes, Loc, Sources};
use crate::syntax::Dialect;

/// Has the files `a.y` and `b.y`, which include each other.
struct Folder;

impl Includes for Folder {
    fn read(&mut self, _: &str, path: &str) -> Result<File, String> {
        match path {
            "a.y" => Ok(File::in_memory(path, "%token A\n%include \"b.y\"")),
            "b.y" => Ok(File::in_memory(path, "%include \"a.y\"\nb : A ;")),
            _ => Err("no such file".into()),
        }
    }
}

/// Each use with the place of its definition, and then the diagnostics.
fn uses(text: &str, dialect: Dialect) -> String {
    let mut diagnostics = Vec::new();
    let (sources, ast) = load(
        &File::in_memory("g.y", text),
        dialect,
        &mut Folder,
        &mut diagnostics,
    );
    let index = resolve(&ast, &sources, &mut diagnostics).unwrap().index;
    let mut shown = String::new();
    for used in index
        .occurrences()
        .iter()
        .filter(|occurrence| occurrence.role == Role::Use)
    {
        let defined = defined_at(&index, used.definition)
            .map_or("nowhere".into(), |loc| place(&sources, loc));
        _ = writeln!(
            shown,
            "{} {} is {defined}",
            place(&sources, used.loc),
            sources.text(used.loc)
        );
    }
    for diagnostic in diagnostics {
        _ = writeln!(
            shown,
            "{} {}",
            place(&sources, diagnostic.loc),
            diagnostic.message
        );
    }
    shown
}

fn defined_at(index: &Index, definition: Definition) -> Option<Loc> {
    if let Definition::Element(loc) = definition {
        return Some(loc);
    }
    let mut occurrences = index.occurrences_of(definition).iter();
    Some(
        occurrences
            .find(|occurrence| occurrence.role == Role::Definition)?
            .loc,
    )
}

fn place(sources: &Sources, loc: Loc) -> String {
    let (line, column) = sources.line_column(loc);
    format!("{}:{line}:{column}", sources.files[loc.file].name)
}

#[test]
fn every_kind_of_name_is_tied_to_its_definition() {
    let text = r#"%token IF "if" %push m { $become(T) }
%mode m { %token T r"t" }
%%
s : "if" f(T)[x] { g($x, @1, $s) } ;
f(T) : T { $T } ;"#;
    insta::assert_snapshot!(uses(text, Dialect::Parsegen), @r#"
    g.y:1:22 m is g.y:2:7
    g.y:1:34 T is g.y:2:18
    g.y:4:5 "if" is g.y:1:8
    g.y:4:10 f is g.y:5:1
    g.y:4:12 T is g.y:2:18
    g.y:4:23 x is g.y:4:15
    g.y:4:27 1 is g.y:4:5
    g.y:4:31 s is g.y:4:1
    g.y:5:8 T is g.y:5:3
    g.y:5:13 T is g.y:5:3
    "#);
}

#[test]
fn a_broken_file_is_resolved_as_far_as_it_goes() {
    let text = "%token A\n%token B 'b\n%%\ns : A nothing t = \n  | B t { $t + $u } ;\nt : A ;";
    insta::assert_snapshot!(uses(text, Dialect::Parsegen), @r"
    g.y:4:5 A is g.y:1:8
    g.y:4:15 t is g.y:6:1
    g.y:5:7 t is g.y:6:1
    g.y:5:12 t is g.y:6:1
    g.y:6:5 A is g.y:1:8
    g.y:2:10 this literal is not closed on its line
    g.y:4:17 expected a symbol, an action, `|` or `;`, found `=`
    g.y:5:16 `$u` names no symbol before this action
    ");
}

#[test]
fn includes_are_followed_once() {
    let text = "%include \"a.y\"\n%include \"b.y\"\n%include \"c.y\"\n%%\ns : A b ;";
    insta::assert_snapshot!(uses(text, Dialect::Parsegen), @r"
    g.y:5:5 A is a.y:1:8
    g.y:5:7 b is b.y:2:1
    b.y:2:5 A is a.y:1:8
    b.y:1:10 cannot include `a.y`: it includes itself
    g.y:3:10 cannot include `c.y`: no such file
    ");
}

#[test]
fn a_rule_that_is_never_called_is_only_indexed() {
    let text = "%token A\n%%\ns : A ;\nf(x) : x A 'new' nothing ;";
    insta::assert_snapshot!(uses(text, Dialect::Parsegen), @r"
    g.y:3:5 A is g.y:1:8
    g.y:4:8 x is g.y:4:3
    g.y:4:10 A is g.y:1:8
    ");
}

#[test]
fn bison_needs_fewer_declarations() {
    let text = "%nterm u\n%type <t> spare\n%%\ns : u YYUNDEF %prec P { $0 } ;";
    insta::assert_snapshot!(uses(text, Dialect::Bison), @r"
    g.y:4:5 u is g.y:1:8
    g.y:4:7 YYUNDEF is nowhere
    g.y:4:21 P is nowhere
    ");
}

#[test]
fn a_name_is_found_from_any_offset_in_it() {
    let file = File::in_memory("g.y", "%%\nsum : sum  'a' ;");
    let (sources, ast) = load(&file, Dialect::Parsegen, &mut Folder, &mut Vec::new());
    let index = resolve(&ast, &sources, &mut Vec::new()).unwrap().index;
    let found = [8, 9, 11, 12, 13, 14].map(|offset| {
        let occurrence = index.at(FileId::ROOT, offset);
        occurrence.map_or("", |occurrence| sources.text(occurrence.loc))
    });
    assert_eq!(found, ["", "sum", "sum", "sum", "", "'a'"]);
}
