//! In these grammars a `¦` is the cursor.

use fastrand::Rng;
use insta::assert_snapshot;
use parsegen_core::diagnostic::apply_edits;
use parsegen_core::source::{File, FileId, Loc, NoIncludes};
use parsegen_core::syntax::Dialect;

use super::*;

fn read(marked: &str) -> (Snapshot, Place) {
    let file = File::in_memory("g.y", marked.replace('¦', ""));
    let place = Place {
        file: FileId::ROOT,
        offset: marked.find('¦').unwrap_or(0),
    };
    (
        Snapshot::new(&file, guess_dialect(&file), &mut NoIncludes),
        place,
    )
}

fn hovered(marked: &str) -> String {
    let (snapshot, place) = read(marked);
    let findings = check::run(&snapshot.files, snapshot.dialect(), |_| true).unwrap();
    let hover = hover::at(&snapshot, &findings.types.unwrap_or_default(), place);
    hover.unwrap().markdown.replace("\n\n", "\n")
}

fn renamed(marked: &str, new: &str) -> String {
    let (snapshot, place) = read(marked);
    match rename::edits(&snapshot, place, new) {
        Ok(edits) => apply_edits(&snapshot.sources.files[place.file].text, &edits),
        Err(reason) => reason,
    }
}

fn completed(marked: &str) -> String {
    let (snapshot, place) = read(marked);
    let completions = complete::at(&snapshot, place);
    let texts: Vec<_> = completions
        .items
        .into_iter()
        .map(|item| item.text)
        .collect();
    format!("[{}] {}", snapshot.text(completions.typed), texts.join(" "))
}

#[test]
fn hover_knows_every_kind_of_rule() {
    let tokens = "%token <u8> N r\"[0-9]+\"\n%%\n";
    assert_snapshot!(hovered(&format!("{tokens}s : ¦e ; e -> _ : '(' e ')' | '#' N ;")), @r"
    ```parsegen
    e -> u8
    ```
    FIRST: `'(' '#'`
    Shortest example: `'#' N`
    ");
    assert_snapshot!(hovered(&format!("{tokens}s : l(N) ; %inline l¦(x) -> Vec<x> : separated(x, ',') ;")), @r"
    ```parsegen
    %inline l(x) -> Vec<x>
    ```
    FIRST: `x %empty`
    Shortest example: `%empty`
    ");
    assert_snapshot!(hovered(&format!("{tokens}s : N ; un¦used : s s | lost ; broken : ( ;")), @r"
    ```parsegen
    unused
    ```
    FIRST: `N`
    Shortest example: `N N`
    ");
    assert_snapshot!(hovered(&format!("{tokens}s : f(N) ; ¦f(x) : f(x?) ;")), @r"
    ```parsegen
    f(x)
    ```
    ");
}

#[test]
fn hover_knows_tokens_and_values() {
    assert_snapshot!(hovered("%pattern D r\"[0-9]\"\n%token N \"```\" r\"0x{D}{2,}\"\n%left N\n%%\ns : N { ¦$1; } ;"), @r#"
    ````parsegen
    %token <&'input str> N "```" r"0x{D}{2,}"
    ````
    Precedence: `%left`, level 1
    Shortest example: `0x11`
    "#);
    assert_snapshot!(hovered("%token <u8> N r\"1\"\n%%\ns : N*[all] { $a¦ll; } ;"), @r"
    ```parsegen
    N* -> Vec<u8>
    ```
    ");
    assert_snapshot!(hovered("%union { int n; }\n%type <n> s\n%%\n¦s : 'a' ;"), @r"
    ```parsegen
    s -> n
    ```
    FIRST: `'a'`
    Shortest example: `'a'`
    ");
    assert_snapshot!(hovered("¦%left '+'"), @r"A precedence level whose operators group to the left");
}

#[test]
fn rename_follows_references_and_types() {
    assert_snapshot!(renamed("%type <u8> e\n%%\ns : e¦ e[x] { f($e, @e, $x, \"$e\", e) } ; e : ;", "a-b"), @r#"
    %type <u8> a-b
    %%
    s : a-b a-b[x] { f($[a-b], @[a-b], $x, "$e", e) } ; a-b : ;
    "#);
    assert_snapshot!(renamed("%%\ns : l('a') ; l(¦x) -> (x, m::x) : x { $x } ; x : ;", "item"), @r"
    %%
    s : l('a') ; l(item) -> (item, m::x) : item { $item } ; x : ;
    ");
    assert_snapshot!(renamed("%token IF \"if\"\n%%\ns : \"if\" I¦F ;", "WHEN"), @r#"
    %token WHEN "if"
    %%
    s : "if" WHEN ;
    "#);
    assert_snapshot!(renamed("%%\ne¦ : 'a' ;\ns : e ) e { e + $e\nt : e ;", "f"), @r"
    %%
    f : 'a' ;
    s : f ) f { e + $f
    t : f ;
    ");
    assert_snapshot!(renamed("%destructor { free($$); } e\n%%\ns : e { g($e, $<t>e, @[e], e); } ; ¦e : ;", "f"), @r"
    %destructor { free($$); } f
    %%
    s : f { g($f, $<t>f, @[f], e); } ; f : ;
    ");
}

#[test]
fn rename_refuses_what_would_change_the_grammar() {
    assert_snapshot!(renamed("%%\ns : ¦a b ; a : ; b : ;", "b"), @r"`b` is reserved, or already means something else where `a` is used");
    assert_snapshot!(renamed("%%\ns : ¦a 'b'[b] { $b } ; a : ;", "b"), @r"`b` is reserved, or already means something else where `a` is used");
    assert_snapshot!(renamed("%%\ns : l(a) ; l(x) : x ¦a ; a : ;", "x"), @r"`x` is reserved, or already means something else where `a` is used");
    assert_snapshot!(renamed("%%\n¦s : ;", "two words"), @r"`two words` is not a name");
    assert_snapshot!(renamed("%%\ns : ¦error ;", "oops"), @r"`error` is built in");
    assert_snapshot!(renamed("%%\ns : ¦'a' ;", "b"), @r"a literal is the text that it matches, not a name");
}

#[test]
fn a_rename_follows_tokens_in_the_example_of_a_message() {
    let grammar = |name: &str, cursor: &str| {
        format!(
            "%extern <T>\n%token {name}{cursor} => T::A\n%message \"{name} {name}\" \"one A\"\n%%\ns : {name} ;"
        )
    };
    assert_eq!(renamed(&grammar("A", "¦"), "ID"), grammar("ID", ""));
}

#[test]
fn completion_goes_by_where_the_cursor_is() {
    assert_snapshot!(completed("%token N\n%%\ns : l(N) ;\nl(x) : x ¦"), @r"[] error N s l separated separated1 trailing x");
    assert_snapshot!(completed("%%\ns : a a b[c] d-e { $c¦ } f ;"), @r"[$c] $$ $1 $2 $3 $c $4 $[d-e]");
    assert_snapshot!(completed("%%\ns : a { f(@¦\nt : b ;"), @r"[@] @$ @1 @a");
    assert_snapshot!(completed("%token N r\"1\" { $t¦ }"), @r"[$t] $$ $text $rest $take $become $push $pop");
    assert_snapshot!(completed("%mode m { %skip r\" \" }\n%token 'a' %push ¦"), @r"[] default m");
    assert_snapshot!(completed("%pattern D r\"1\"\n%token N r\"{¦\""), @r"[] D");
    assert_snapshot!(completed("%recover ¦"), @r"[] repair error");
    assert_snapshot!(completed("%%\ns : a { b¦ } ;"), @r"[b]");
    assert_snapshot!(completed("#include <a.h>\n%no¦"), @r"[%no] %code %default-prec %define %dprec %empty %expect %expect-rr %glr-parser %left %merge %no-default-prec %nonassoc %nterm %prec %precedence %right %start %token %type");
}

#[test]
fn a_name_is_coloured_over_what_it_stands_in() {
    let (snapshot, place) =
        read("%pattern D r\"1\"\n%token N r\"a{D}b\" // c\n%%\ns : N 'x' { if $1 { 2 } }");
    let stretches = highlight::file(&snapshot, place.file).into_iter();
    let lines: Vec<_> = stretches
        .map(|(loc, class)| format!("{} {class:?}", snapshot.text(loc)))
        .collect();
    assert_snapshot!(lines.join("\n"), @r#"
    %pattern Keyword
    D Name(Pattern, Definition)
    r"1" Regex
    %token Keyword
    N Name(Token, Definition)
    r"a{ Regex
    D Name(Pattern, Use)
    }b" Regex
    // c Comment
    %% Keyword
    s Name(Rule, Definition)
    N Name(Token, Use)
    'x' String
    if Keyword
    $1 Name(Value, Use)
    2 Number
    "#);
}

#[test]
fn a_stray_line_of_c_does_not_make_a_bison_file() {
    let dialect = |text: &str| guess_dialect(&File::in_memory("g.y", text));
    assert_eq!(
        dialect("%union { int n; }\n%parse-param { int n }\n%%"),
        Dialect::Bison
    );
    assert_eq!(
        dialect("%union { int n; }\n%skip r\" \"\n%%"),
        Dialect::Parsegen
    );
    assert_eq!(dialect("%token N\n%%"), Dialect::Parsegen);
}

#[test]
fn every_answer_about_a_half_typed_file_is_about_its_text() {
    let whole = include_str!("../../../examples/modes/src/template.y").replace("part", "pärt");
    let mut rng = Rng::with_seed(1);
    let mut answers = 0;
    for round in 0..150 {
        let mut letters: Vec<_> = whole.chars().collect();
        let start = rng.usize(..letters.len());
        letters.drain(start..letters.len().min(start + rng.usize(..30)));
        let text = String::from_iter(letters);
        let dialect = [Dialect::Parsegen, Dialect::Bison][round % 2];
        let snapshot = Snapshot::new(
            &File::in_memory("g.y", text.as_str()),
            dialect,
            &mut NoIncludes,
        );
        let file = FileId::ROOT;
        let stretches = highlight::file(&snapshot, file);
        assert!(stretches.is_sorted_by(|first, second| first.0.end <= second.0.start));
        let mut locs: Vec<Loc> = outline::entries(&snapshot, file)
            .iter()
            .map(|entry| entry.extent)
            .collect();
        for (offset, _) in text.char_indices().skip(round % 5).step_by(5) {
            let place = Place { file, offset };
            locs.extend(navigate::definitions(&snapshot, place));
            locs.extend(
                hover::at(&snapshot, &check::Types::default(), place).map(|hover| hover.loc),
            );
            locs.extend(rename::target(&snapshot, place));
            locs.push(complete::at(&snapshot, place).typed);
        }
        assert!(
            locs.iter().all(|loc| text.get(loc.range()).is_some()),
            "{text}"
        );
        answers += locs.len();
    }
    assert!(answers > 10_000);
}
