use fastrand::Rng;
use insta::assert_snapshot;
use parsegen_core::explain::Effort;
use parsegen_core::pipeline::{Project, Request};
use parsegen_core::source::{File, FileId, NoIncludes};
use parsegen_core::syntax::{self, Dialect, TokenKind};

use crate::inspect::table;

fn formatted_bytes(bytes: &[u8], dialect: Dialect) -> Result<Vec<u8>, String> {
    match super::file(&File::in_memory("g.y", bytes), dialect) {
        Ok(formatted) => Ok(formatted.bytes),
        Err(refusal) => Err(refusal.errors[0].render(&refusal.sources, false)),
    }
}

/// Also holds that a second run changes nothing.
#[track_caller]
fn formatted_as(text: &str, dialect: Dialect) -> String {
    let once = |text: &str| match formatted_bytes(text.as_bytes(), dialect) {
        Ok(bytes) => String::from_utf8(bytes).unwrap(),
        Err(error) => panic!("{error}\nin\n{text}"),
    };
    let first = once(text);
    let second = once(&first);
    let difference = first
        .lines()
        .zip(second.lines())
        .find(|(first, second)| first != second);
    assert!(first == second, "{difference:?} in\n{first}\nfrom\n{text}");
    first
}

#[track_caller]
fn formatted(text: &str) -> String {
    formatted_as(text, Dialect::Parsegen)
}

#[test]
fn rules_take_one_of_three_forms() {
    let text = "%left '+'%%sign:'+'|'-';e:e '+' t{$1+$3}|t;t->i64:'('e')'|sign ? N [n] %prec '+' < $n >|<u8> {1}list( a,(b|) ) *;";
    assert_snapshot!(formatted(text), @r"
    %left '+'

    %%

    sign : '+' | '-' ;

    e : e '+' t                 {$1+$3}
      | t
      ;

    t -> i64
        : '(' e ')'
        | sign? N[n] %prec '+'  < $n >
        | <u8>{1} list(a, (b |))*
        ;
    ");
}

#[test]
fn neighbouring_tokens_line_up() {
    let text = "%token<i64>NUM\"a number\"r\"[0-9]+\"{1};\n%token NAME\nr\"[a-z]+\"\n%token '\"' %push s\n\n\n\
                %token A=>T::A\nB=>T::B\n%mode s{%token TEXT r\".\" %skip r\" \"\n// more\n}";
    assert_snapshot!(formatted(text), @r#"
    %token <i64> NUM "a number" r"[0-9]+" {1};
    %token NAME                 r"[a-z]+"
    %token '"' %push s

    %token A => T::A
        B => T::B
    %mode s {
        %token TEXT r"."
        %skip r" "
        // more
    }
    "#);
}

#[test]
fn comments_stay_by_what_they_are_about() {
    let text = "  // file\n%%\n// list\nlist : /* empty */ {0} // none\n// some\n| list x{1};// end\n/* two\n   lines */\nx:X;";
    assert_snapshot!(formatted(text), @r"
    // file
    %%

    // list
    list : /* empty */  {0} // none
         // some
         | list x       {1}
         ; // end

    /* two
       lines */
    x : X ;
    ");
}

#[test]
fn code_keeps_its_lines_and_a_long_alternative_its_breaks() {
    let long = "a_long_name ".repeat(5);
    let text = format!(
        "%%\ns -> u8: a {{\n  1\n}} | b\n  {{\n    2\n  }} | {long}\n{long} {{3}} | {long} {{4}}\n%% fn  f(){{}}"
    );
    assert_snapshot!(formatted(&text), @r"
    %%

    s -> u8
        : a {
      1
    }
        | b
      {
        2
      }
        | a_long_name a_long_name a_long_name a_long_name a_long_name
          a_long_name a_long_name a_long_name a_long_name a_long_name
            {3}
        | a_long_name a_long_name a_long_name a_long_name a_long_name {4}

    %% fn  f(){}
    ");
}

#[test]
fn bisons_habits_are_kept() {
    let text = "%name-prefix=\"x\"\n%token A,B _(\"b\")\n%%\ns:A={c('}');};\n#line 3\n|%?{p}B;;";
    assert_snapshot!(formatted_as(text, Dialect::Bison), @r#"
    %name-prefix="x"
    %token A, B _("b")

    %%

    s : A   = {c('}');}
      ;
    #line 3
      | %?{p} B
      ;;
    "#);
}

#[test]
fn an_included_file_needs_no_separator() {
    assert_eq!(formatted("a:b;"), "a : b ;\n");
    assert_eq!(formatted(" \n"), "");
}

#[test]
fn a_file_keeps_its_encoding_and_its_line_ends() {
    let (before, after) = (
        "// é 😀\n%%\ns:a{\n}|b;",
        "// é 😀\n%%\n\ns : a {\n}\n  | b\n  ;\n",
    );
    let savers: [fn(&str) -> Vec<u8>; 6] = [
        |text| text.replace('\n', "\r\n").into(),
        |text| text.replace('\n', "\r").into(),
        |text| format!("\u{FEFF}{text}").into(),
        |text| {
            text.chars()
                .map(|letter| u8::try_from(letter).unwrap_or(0x80))
                .collect()
        },
        |text| text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        |text| {
            let text = format!("\u{FEFF}{}", text.replace('\n', "\r\n"));
            text.encode_utf16().flat_map(u16::to_le_bytes).collect()
        },
    ];
    for save in savers {
        assert_eq!(
            formatted_bytes(&save(before), Dialect::Parsegen),
            Ok(save(after))
        );
    }
}

#[test]
fn output_that_reads_differently_is_refused() {
    let edits = |old: &str, new: &str| {
        let read = |text| super::read(FileId::ROOT, text, Dialect::Parsegen).ok();
        super::verify::edits(
            (old, &read(old).unwrap()),
            (new, read(new).as_ref()),
            FileId::ROOT,
        )
    };
    assert!(edits("s : a (b) {1}", "s:a  ( b ){1}").is_ok());
    for changed in [
        "s : a(b) {1}",
        "s : a (b) { 1 }",
        "s : a (b)",
        "s : a (b) {1} c",
        "s : a (b {1}",
    ] {
        assert!(edits("s : a (b) {1}", changed).is_err(), "{changed}");
    }
}

/// The grammars of the workspace's tests and small examples, where they can be read.
fn samples() -> Vec<String> {
    let root = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let mut paths = Vec::new();
    for folder in [
        "tests/grammars",
        "tests/errors",
        "tests/compat/grammars",
        "tests/glr/grammars",
        "examples/modes/src",
    ] {
        let entries = std::fs::read_dir(root.join(folder)).unwrap();
        paths.extend(entries.map(|entry| entry.unwrap().path()));
    }
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "y"));
    paths.sort();
    let mut texts: Vec<_> = paths.iter().flat_map(std::fs::read_to_string).collect();
    texts.retain(|text| super::read(FileId::ROOT, text, Dialect::Parsegen).is_ok());
    assert!(texts.len() > 50);
    texts
}

/// `text` with what `filler` gives in each gap where anything can stand.
fn with_gaps_filled(text: &str, filler: &mut dyn FnMut() -> String) -> String {
    let tokens = syntax::parse(FileId::ROOT, text, Dialect::Parsegen, &mut Vec::new()).tokens;
    let mut filled = String::new();
    for (index, token) in tokens.iter().enumerate() {
        let own = &text[token.loc.range()];
        let previous = index.checked_sub(1).map(|previous| tokens[previous]);
        let is_after = |kind| previous.is_some_and(|previous| previous.kind == kind);
        let is_in_code = token.kind == TokenKind::Code
            || is_after(TokenKind::Code)
            || ["}", ">", "%}"].contains(&own);
        let is_call = own == "(" && is_after(TokenKind::Name);
        if !is_in_code && !is_call && !is_after(TokenKind::Comment) {
            filled += &filler();
        }
        filled += own;
    }
    filled
}

/// The productions and the tables, by a way that shares nothing with the formatter's own check.
fn tables(text: &str) -> Option<String> {
    let file = File::in_memory("g.y", text);
    let (mut project, lowered) = Project::read(&file, Dialect::Parsegen, &mut NoIncludes);
    let lowered = lowered?;
    let request = Request {
        effort: Effort::Count,
        ..Request::default()
    };
    let tables = project.tables(&lowered, request)?;
    Some(table::json(&lowered.grammar, &tables).to_string())
}

#[test]
fn comments_in_every_gap_are_kept_and_the_grammar_with_them() {
    let mut rng = Rng::with_seed(1);
    let mut compared = 0;
    for sample in samples() {
        for one_gap_in in [1, 1, 2, 5, 5, 20, 20] {
            let mut count = 0;
            let mut filler = || {
                if rng.usize(..one_gap_in) > 0 {
                    return String::new();
                }
                let [before, after] =
                    [(); 2].map(|()| rng.choice(["", " ", "\n", "\n\n\t"]).unwrap());
                count += 1;
                match rng.usize(..if one_gap_in == 1 { 3 } else { 4 }) {
                    0 => format!("{before}// c{count}\n{after}"),
                    1 => format!("{before}/* c{count} */{after}"),
                    2 => format!("{before}/* c{count}\n  */{after}"),
                    _ => format!("{before}{after}"),
                }
            };
            let noisy = with_gaps_filled(&sample, &mut filler);
            let neat = formatted(&noisy);
            let solid = |text: &str| text.split_whitespace().collect::<String>();
            assert_eq!(solid(&neat), solid(&noisy));
            if one_gap_in == 2 {
                let expected = tables(&sample);
                compared += usize::from(expected.is_some());
                assert!(tables(&neat) == expected, "{neat}");
            }
        }
    }
    assert!(compared > 30, "{compared}");
}

#[test]
fn a_string_that_runs_to_the_end_of_the_file_is_kept() {
    let text = "%extern <T>\n%token A => \"x\n%%\ns:A;\n";
    assert_eq!(formatted(text), text);
}
