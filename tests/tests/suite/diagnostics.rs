//! The wording of errors, warnings and conflicts. Each grammar in `errors` has its output beside it.

use std::path::{Path, PathBuf};

use parsegen_core::pipeline::{Project, Request, with_large_stack};
use parsegen_core::syntax::Dialect;
use parsegen_tests::read::read;

/// What is wrong with a grammar, and its parser if it makes one.
pub fn diagnose(text: impl AsRef<[u8]> + Send) -> (Project, Option<String>) {
    with_large_stack(|| {
        let (mut project, lowered) = read(text, Dialect::Parsegen);
        let parser = lowered.and_then(|lowered| {
            let tables = project.tables(&lowered, Request::default())?;
            project.generate(&lowered, &tables)
        });
        (project, parser)
    })
}

fn messages(text: impl AsRef<[u8]> + Send) -> String {
    let (project, _) = diagnose(text);
    project.render(false)
}

fn parser(text: impl AsRef<[u8]> + Send) -> Option<String> {
    let (_, parser) = diagnose(text);
    parser
}

fn grammars_in(folder: &str) -> Vec<PathBuf> {
    let entries = std::fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join(folder)).unwrap();
    let mut paths: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "y"));
    paths.sort();
    paths
}

#[test]
fn wording() {
    for path in grammars_in("errors") {
        let rendered = messages(std::fs::read(&path).unwrap());
        assert!(rendered.contains("--> test.y:"), "{}", path.display());
        insta::with_settings!({ snapshot_path => path.parent().unwrap(), prepend_module_to_snapshot => false, omit_expression => true }, {
            insta::assert_snapshot!(path.file_stem().unwrap().to_str().unwrap(), rendered);
        });
    }
}

const CLEAN: &str = "// A note.\n%token <i64> NUM r\"[0-9]+\"\n%%\nsum -> i64\n\t: sum 'é' NUM {\n\t\t$1 + $3 + \"a\nb\".len() as i64\n\t}\n\t| NUM\n\t;\n";

#[test]
fn a_file_gives_the_same_parser_however_it_was_saved() {
    let utf16 = |bom: &str, bytes: fn(u16) -> [u8; 2]| {
        format!("{bom}{CLEAN}")
            .encode_utf16()
            .flat_map(bytes)
            .collect::<Vec<_>>()
    };
    let variants: [Vec<u8>; 9] = [
        format!("\u{feff}{CLEAN}").into(),
        utf16("\u{feff}", u16::to_le_bytes),
        utf16("\u{feff}", u16::to_be_bytes),
        utf16("", u16::to_le_bytes),
        CLEAN.replace('\n', "\r\n").into(),
        CLEAN.replace('\n', "\r").into(),
        CLEAN.replace("%%", "\u{c}%%\t").into(),
        CLEAN.trim_end().into(),
        [b"/* \x93caf\xe9\x94 */", CLEAN.as_bytes()].concat(),
    ];
    let clean = parser(CLEAN).unwrap();
    for variant in variants {
        assert!(parser(&variant).as_ref() == Some(&clean), "{variant:?}");
    }
}

#[test]
fn a_character_in_doubt_is_named_and_located() {
    for (text, cause, place) in [
        (&b"%%\ns : 'caf\xe9' ;"[..], "not UTF-8", "test.y:2:9"),
        (
            b"%%\ns : 'a' { print!(\"\xe9\") } ;",
            "not UTF-8",
            "test.y:2:19",
        ),
        ("%%\ns : ‘a’ ;".as_bytes(), "curly quote", "test.y:2:5"),
        (
            "%%\ns : 'a'\u{a0}'b' ;".as_bytes(),
            "no-break space",
            "test.y:2:8",
        ),
        (
            "%%\ns : 'a' { print!(“a”) } ;".as_bytes(),
            "curly quote",
            "test.y:2:18",
        ),
    ] {
        let rendered = messages(text);
        assert!(
            rendered.contains(cause) && rendered.contains(place),
            "{rendered}"
        );
    }
}

#[test]
fn a_prec_name_that_no_lexer_makes_is_no_cause_for_a_warning() {
    let (project, parser) =
        diagnose("%left '-'\n%precedence NEG\n%%\ne : e '-' e | '-' e %prec NEG | 'x' ;");
    assert_eq!(
        (project.render(false), parser.is_some()),
        (String::new(), true)
    );
}

#[test]
fn expect_on_a_production_accepts_only_its_own_conflicts() {
    let grammar = |count| format!("%%\ns : 'i' s %expect {count} | 'i' s 'e' s | 'x' ;");
    assert!(parser(grammar(1)).is_some());
    assert!(messages(grammar(2)).contains("expected 2 shift/reduce conflicts, found 1"));
    assert!(parser(grammar(1) + "s : 'w' t ; t : t t | 'y' ;").is_none());
}

#[test]
fn one_ambiguous_operator_in_a_large_grammar_is_one_cause() {
    let each = |show: &dyn Fn(usize) -> String| (0..60).map(show).collect::<String>();
    let (levels, operators) = (
        each(&|n| format!("%left \"o{n}\"\n")),
        each(&|n| format!("| e \"o{n}\" e\n")),
    );
    let statements = each(&|n| format!("| \"s{n}\" e ';' | \"s{n}\" '(' e ',' e ')' s\n"));
    let (project, _) = diagnose(format!(
        "{levels}%%\ns : ';' {statements};\ne : 'x' | e '^' e {operators};"
    ));
    let rendered = project.render(false);
    assert_eq!(project.diagnostics.len(), 1, "{rendered}");
    assert!(
        rendered.contains("121 conflicts have this cause")
            && rendered.contains("add `%left '^'`")
            && rendered.lines().count() < 50,
        "{rendered}"
    );
}

/// The quick, seeded counterpart of the fuzz target.
#[test]
fn a_damaged_grammar_gives_errors_or_valid_rust() {
    const PIECES: &str =
        "%% { } < > ' \" r\" $ @ $$ | ; : ( ) [ ] % /* // \n é * ? -> _ & error %inline";
    let pieces: Vec<_> = PIECES.split(' ').chain(["%algorithm descent\n"]).collect();
    let paths = [grammars_in("grammars"), grammars_in("errors")].concat();
    let mut rng = fastrand::Rng::with_seed(0);
    let mut generated = 0;
    for path in paths.iter().cycle().take(1_200) {
        let mut text = std::fs::read(path).unwrap();
        let at = rng.u32(..=text.len() as u32) as usize;
        let end = text.len().min(at + rng.u32(..6) as usize);
        text.splice(
            at..end,
            rng.choice(&pieces).unwrap().bytes().filter(|_| end % 3 > 0),
        );
        let (project, parser) = diagnose(&text);
        assert!(parser.is_some() || project.render(false).contains("error: "));
        if let Some(parser) = parser {
            assert!(
                syn::parse_file(&parser).is_ok(),
                "{}",
                String::from_utf8_lossy(&text)
            );
            generated += 1;
        }
    }
    assert!(generated > 50, "{generated}");
}
