use std::fmt::Write;

use super::{Dialect, Item, SyntaxTree, TokenKind, parse, tokens_in};
use crate::source::FileId;

/// Each item with its tokens, and then the errors.
fn outline(text: &str, dialect: Dialect) -> String {
    let mut diagnostics = Vec::new();
    let tree = parse(FileId::ROOT, text, dialect, &mut diagnostics);
    let mut outline = String::new();
    for item in &tree.items {
        outline += match item {
            Item::Declaration(_) => "declaration:",
            Item::Mode(_) => "mode:",
            Item::Separator(_) => "separator:",
            Item::Rule(_) => "rule:",
            Item::Unread(_) => "unread:",
        };
        for token in tokens_in(&tree.tokens, item.loc()) {
            let text = &text[token.loc.range()];
            _ = match token.kind {
                TokenKind::Blank => Ok(()),
                TokenKind::Punctuation
                | TokenKind::Directive
                | TokenKind::Separator
                | TokenKind::Name => {
                    write!(outline, " {text}")
                }
                kind => write!(outline, " {kind:?}({text})"),
            };
        }
        outline.push('\n');
    }
    for diagnostic in diagnostics {
        _ = writeln!(
            outline,
            "{}: {}",
            diagnostic.code.name(),
            diagnostic.message
        );
    }
    outline
}

#[test]
fn code_is_one_token_wherever_it_stands() {
    let text = r##"%{ const A: char = '}'; %}
%token <[u8; 1 | 2]> N r#""."# /* why */ { f("}") }
%token EVEN => T::<A, B>::N(n) if n % 2 == 0 %left '+'
%mode m { %skip r" " %pop }
%%
sum-> Vec<a::B> : pair(x, 'y')+[é] <u8>{ 1 } x < $1 > $2 > | %empty
%% fn f() {}"##;
    insta::assert_snapshot!(outline(text, Dialect::Parsegen), @r##"
    declaration: %{ Code( const A: char = '}'; ) %}
    declaration: %token < Code([u8; 1 | 2]) > N Regex(r#""."#) Comment(/* why */) { Code( f("}") ) }
    declaration: %token EVEN => Code(T::<A, B>::N(n) if n % 2 == 0)
    declaration: %left Literal('+')
    mode: %mode m { %skip Regex(r" ") %pop }
    separator: %%
    rule: sum -> Code(Vec<a::B>) : pair ( x , Literal('y') ) + [ é ] < Code(u8) > { Code( 1 ) } x < Code( $1 > $2 ) > | %empty
    declaration: %% Code( fn f() {})
    "##);
}

#[test]
fn reading_goes_on_after_each_error() {
    let text = "%tokn A\n%token B 'b\n%left C\n%%\ns : a = b\n  | c ;\nt : { d\nu : e ; /* f";
    insta::assert_snapshot!(outline(text, Dialect::Parsegen), @r"
    declaration: %tokn A
    unread: %token B Skipped('b)
    declaration: %left C
    separator: %%
    rule: s : a Skipped(= b) | c ;
    rule: t : Skipped({ d)
    rule: u : e ;
    unknown-directive: unknown directive `%tokn`
    syntax: this literal is not closed on its line
    syntax: expected a symbol, an action, `|` or `;`, found `=`
    syntax: this `{` is never closed
    syntax: this comment is never closed
    ");
}

#[test]
fn bisons_habits() {
    let text = "%token <a->b> A, B\n%%\ns : A,\n#line 3\n r\"x\" = { a<<%b; c('}'); } ;";
    insta::assert_snapshot!(outline(text, Dialect::Bison), @r#"
    declaration: %token < Code(a->b) > A StrayComma(,) B
    separator: %%
    rule: s : A StrayComma(,) LineMarker(#line 3) r Literal("x") = { Code( a<<%b; c('}'); ) } ;
    "#);
}

#[track_caller]
fn assert_lossless(text: &str) {
    for dialect in [Dialect::Parsegen, Dialect::Bison] {
        let SyntaxTree { tokens, items } = parse(FileId::ROOT, text, dialect, &mut Vec::new());
        let joined: String = tokens
            .iter()
            .map(|token| &text[token.loc.range()])
            .collect();
        assert_eq!(joined, text);
        for token in tokens {
            let holders = items.iter().filter(|item| item.loc().contains(token.loc));
            let may_be_outside = token.kind.is_trivia() || &text[token.loc.range()] == ";";
            let count = holders.count();
            assert!(
                count == 1 || count == 0 && may_be_outside,
                "{token:?} in {text:?}"
            );
        }
    }
}

/// The grammars of the workspace's tests.
fn samples() -> Vec<String> {
    let tests = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("../tests");
    let mut paths = Vec::new();
    for folder in ["grammars", "errors", "compat/grammars"] {
        let entries = std::fs::read_dir(tests.join(folder)).unwrap();
        paths.extend(entries.map(|entry| entry.unwrap().path()));
    }
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "y"));
    paths.sort();
    assert!(paths.len() > 30);
    paths
        .iter()
        .map(|path| std::fs::read_to_string(path).unwrap())
        .collect()
}

const PIECES: &str = "%% %{ %} { } < > ' \" r\" r#\" $ @ | ; : , ( ) [ ] % /* */ // \n \r\n \t \0 \\ é “ * -> => = _( 0 a \
                      %mode %token %prec %inline %define #line";

#[test]
fn every_byte_of_a_grammar_is_kept_however_it_is_damaged() {
    let pieces: Vec<_> = PIECES.split(' ').chain([" ", ""]).collect();
    let mut rng = fastrand::Rng::with_seed(1);
    for sample in samples() {
        assert_lossless(&sample);
        assert_lossless(&sample.replace('\n', "\r\n"));
        for _ in 0..20 {
            let mut characters: Vec<char> = sample.chars().collect();
            let start = rng.usize(..=characters.len());
            let end = characters.len().min(start + rng.usize(..6));
            characters.splice(start..end, rng.choice(&pieces).unwrap().chars());
            assert_lossless(&String::from_iter(characters));
        }
    }
}

#[test]
fn every_byte_of_garbage_is_kept() {
    let pieces: Vec<_> = PIECES.split(' ').chain([" "; 8]).collect();
    let mut rng = fastrand::Rng::with_seed(2);
    for _ in 0..5_000 {
        let len = rng.usize(..25);
        let garbage: String = (0..len).map(|_| *rng.choice(&pieces).unwrap()).collect();
        assert_lossless(&garbage);
    }
    assert_lossless(&"%left\n".repeat(200));
}
