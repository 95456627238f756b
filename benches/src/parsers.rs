//! Every parser of every workload, behind one signature.

use crate::values::Json;

#[derive(Debug, PartialEq)]
pub enum Output<'a> {
    Tree(Json<'a>),
    Sum(i64),
    Nodes(u64),
}

pub type Parser = for<'a> fn(&'a str) -> Option<Output<'a>>;

pub const NAMES: [&str; 7] = [
    "hand-written",
    "parsegen lalr1",
    "parsegen ll1",
    "parsegen descent",
    "LALRPOP tables",
    "LALRPOP ascent",
    "lrpar",
];

macro_rules! generated {
    ($($module:ident: $($path:expr),+;)*) => {$(
        #[allow(warnings, clippy::all)]
        pub mod $module {
            include!(concat!(env!("OUT_DIR"), $($path),+));
        }
    )*};
}

macro_rules! workload {
    ($name:ident, $grammar:ident, $output:path) => {
        pub mod $name {
            use logos::Logos;
            use lrpar::Lexeme;

            use super::Parser;
            use crate::tokens::$name::Token;

            generated! {
                lalr1: "/lalr1/", stringify!($name), ".rs";
                ll1: "/ll1/", stringify!($name), ".rs";
                descent: "/descent/", stringify!($name), ".rs";
                tables: "/", stringify!($name), "_tables.rs";
                ascent: "/", stringify!($name), "_ascent.rs";
            }
            include!(concat!(env!("OUT_DIR"), "/", stringify!($name), "_lrpar.rs"));

            pub fn tokens(input: &str) -> impl Iterator<Item = Result<(usize, Token, usize), ()>> {
                Token::lexer(input).spanned().map(|(token, span)| Ok((span.start, token?, span.end)))
            }

            pub fn lrpar_lexer(input: &str) -> lrlex::LRNonStreamingLexer<'_, '_, lrlex::DefaultLexerTypes<u8>> {
                let id = include!(concat!(env!("OUT_DIR"), "/", stringify!($name), "_lrpar_ids.rs"));
                let lexemes = tokens(input).flatten().map(|(start, token, end)| Ok(lrlex::DefaultLexeme::new(id(token), start, end - start)));
                lrlex::LRNonStreamingLexer::new(input, lexemes.collect(), cfgrammar::NewlineCache::new())
            }

            /// For each error that lrpar reports, whether it found a repair.
            #[allow(dead_code)]
            pub fn lrpar_recover(input: &str) -> Vec<bool> {
                let (_, errors) = $grammar::parse(&lrpar_lexer(input));
                errors.iter().map(|error| matches!(error, lrpar::LexParseError::ParseError(it) if !it.repairs().is_empty())).collect()
            }

            /// In the order of `NAMES`.
            pub const PARSERS: [Parser; 7] = [
                |input| crate::hand::$name::parse(input).map($output),
                |input| lalr1::parse(input).ok().map($output),
                |input| ll1::parse(input).ok().map($output),
                |input| descent::parse(input).ok().map($output),
                |input| tables::ProgramParser::new().parse(input, tokens(input)).ok().map($output),
                |input| ascent::ProgramParser::new().parse(input, tokens(input)).ok().map($output),
                |input| $grammar::parse(&lrpar_lexer(input)).0?.ok().map($output),
            ];
        }
    };
}

workload!(json, json_y, super::Output::Tree);
workload!(calc, calc_y, super::Output::Sum);
workload!(lang, lang_y, super::Output::Nodes);
