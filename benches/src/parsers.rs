//! Every parser of every workload, behind one signature.

use lrlex::{DefaultLexeme, DefaultLexerTypes, LRNonStreamingLexer};
use lrpar::{LexParseError, Lexeme};

use crate::values::Json;

#[derive(Debug, PartialEq)]
pub enum Output<'a> {
    Tree(Json<'a>),
    Sum(i64),
    Nodes(u64),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Maker {
    Hand,
    Parsegen,
    Lalrpop,
    Lrpar,
}

pub struct Parser {
    pub name: &'static str,
    pub maker: Maker,
    pub parse: fn(&str) -> Option<Output<'_>>,
}

/// A token between its start and its end, as LALRPOP takes it.
type Spanned<T> = Result<(usize, T, usize), ()>;

/// lrpar wants all the tokens at once, by the numbers that it gave them.
fn lrpar_lexer<T>(
    input: &str,
    tokens: impl Iterator<Item = Spanned<T>>,
    number: impl Fn(T) -> u8,
) -> LRNonStreamingLexer<'_, '_, DefaultLexerTypes<u8>> {
    let lexemes = tokens
        .flatten()
        .map(|(start, token, end)| Ok(DefaultLexeme::new(number(token), start, end - start)));
    LRNonStreamingLexer::new(input, lexemes.collect(), cfgrammar::NewlineCache::new())
}

fn has_repair(error: &LexParseError<u8, DefaultLexerTypes<u8>>) -> bool {
    match error {
        LexParseError::ParseError(error) => !error.repairs().is_empty(),
        LexParseError::LexError(_) => false,
    }
}

/// Includes a file that build.rs wrote, given the pieces of its path.
macro_rules! include_built {
    ($($piece:expr),+) => {
        include! { concat!(env!("OUT_DIR"), "/", $($piece),+) }
    };
}

/// Makes a module of each such file.
macro_rules! built_modules {
    ($($module:ident: $($piece:expr),+;)*) => {$(
        #[allow(warnings, clippy::all)]
        pub mod $module {
            include_built!($($piece),+);
        }
    )*};
}

/// Makes the module `$name` of one workload's parsers. `$lrpar` is the name that lrpar gives its
/// own module, and `$output` the variant of `Output` that holds a result.
macro_rules! workload {
    ($name:ident, $lrpar:ident, $output:path) => {
        pub mod $name {
            use logos::Logos;

            use super::{DefaultLexerTypes, LRNonStreamingLexer, Maker, Output, Parser, Spanned};
            use crate::tokens::$name::Token;

            built_modules! {
                code: "code/", stringify!($name), ".rs";
                lalr1: "lalr1/", stringify!($name), ".rs";
                ll1: "ll1/", stringify!($name), ".rs";
                descent: "descent/", stringify!($name), ".rs";
                tables: stringify!($name), "_tables.rs";
                ascent: stringify!($name), "_ascent.rs";
            }
            include_built!(stringify!($name), "_lrpar.rs");

            pub fn tokens(input: &str) -> impl Iterator<Item = Spanned<Token>> {
                let lexer = Token::lexer(input).spanned();
                lexer.map(|(token, span)| Ok((span.start, token?, span.end)))
            }

            fn lrpar_lexer(input: &str) -> LRNonStreamingLexer<'_, '_, DefaultLexerTypes<u8>> {
                let number = include_built!(stringify!($name), "_lrpar_ids.rs");
                super::lrpar_lexer(input, tokens(input), number)
            }

            /// For each error that lrpar reports, whether it found a repair.
            #[allow(dead_code, reason = "only one workload is used for recovery")]
            pub fn lrpar_recover(input: &str) -> Vec<bool> {
                let (_value, errors) = $lrpar::parse(&lrpar_lexer(input));
                errors.iter().map(super::has_repair).collect()
            }

            /// The first is the baseline.
            pub const PARSERS: &[Parser] = &[
                Parser {
                    name: "hand-written",
                    maker: Maker::Hand,
                    parse: |input| crate::hand::$name::parse(input).map($output),
                },
                Parser {
                    name: "parsegen code",
                    maker: Maker::Parsegen,
                    parse: |input| code::parse(input).ok().map($output),
                },
                Parser {
                    name: "parsegen lalr1",
                    maker: Maker::Parsegen,
                    parse: |input| lalr1::parse(input).ok().map($output),
                },
                Parser {
                    name: "parsegen ll1",
                    maker: Maker::Parsegen,
                    parse: |input| ll1::parse(input).ok().map($output),
                },
                Parser {
                    name: "parsegen descent",
                    maker: Maker::Parsegen,
                    parse: |input| descent::parse(input).ok().map($output),
                },
                Parser {
                    name: "LALRPOP tables",
                    maker: Maker::Lalrpop,
                    parse: |input| {
                        let parser = tables::ProgramParser::new();
                        parser.parse(input, tokens(input)).ok().map($output)
                    },
                },
                Parser {
                    name: "LALRPOP ascent",
                    maker: Maker::Lalrpop,
                    parse: |input| {
                        let parser = ascent::ProgramParser::new();
                        parser.parse(input, tokens(input)).ok().map($output)
                    },
                },
                Parser {
                    name: "lrpar",
                    maker: Maker::Lrpar,
                    parse: |input| {
                        let (value, _errors) = $lrpar::parse(&lrpar_lexer(input));
                        value?.ok().map($output)
                    },
                },
            ];
        }
    };
}

workload!(json, json_y, Output::Tree);
workload!(calc, calc_y, Output::Sum);
workload!(lang, lang_y, Output::Nodes);
