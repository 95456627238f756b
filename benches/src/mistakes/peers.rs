//! How many errors gcc and lrpar report.

use std::collections::HashMap;
use std::fmt::Write as _;
use std::process::Command;

use c_example::ast::{Declaration, External, Specifier};
use cfgrammar::NewlineCache;
use cfgrammar::yacc::{YaccGrammar, YaccKind, YaccOriginalActionKind};
use lrlex::{DefaultLexeme, DefaultLexerTypes, LRNonStreamingLexer};
use lrpar::{Lexeme, RTParserBuilder};
use lrtable::{Minimiser, StateTable};
use parsegen_core::base::ids::Id;
use parsegen_core::grammar::{Grammar, RuleId, Symbol};
use parsegen_core::live::{LiveScanner, TextSource};
use parsegen_core::pipeline::{Project, with_large_stack};
use parsegen_core::source::{File, NoIncludes};
use parsegen_core::syntax::Dialect;
use parsegen_runtime::__private::{Lenient, Source, Token};

use super::words::Language;

/// They include those that are not about syntax.
pub fn gcc(text: &str) -> usize {
    let file = tempfile::Builder::new().suffix(".i").tempfile().unwrap();
    std::fs::write(&file, text).unwrap();
    let mut command = Command::new("gcc");
    let output = command
        .args(["-fsyntax-only", "-w", "-fno-diagnostics-show-caret"])
        .arg(file.path())
        .env("LC_ALL", "C")
        .output()
        .expect("gcc runs");
    String::from_utf8_lossy(&output.stderr)
        .matches(": error: ")
        .count()
}

/// lrpar, on the example's own productions and tokens.
pub struct Lrpar {
    language: Language,
    scanner: LiveScanner,
    grammar: YaccGrammar<u32>,
    table: StateTable<u32>,
    type_name: Option<Token>,
}

/// With no precedence, lrpar shifts. That changes the trees, but not the language.
fn as_yacc(grammar: &Grammar) -> String {
    let start = grammar.starts().next().unwrap();
    let mut text = format!("%start r{start}\n%token t{}\n%%\n", Token::INVALID.0);
    for (_, production) in grammar
        .useful_productions()
        .filter(|(_, it)| it.rule != RuleId::ACCEPT)
    {
        let name = |symbol: &Symbol| match symbol {
            Symbol::Token(token) => format!("'t{token}'"),
            Symbol::Rule(rule) => format!("r{rule}"),
        };
        let symbols: Vec<_> = production.symbols.iter().map(name).collect();
        writeln!(text, "r{} : {} ;", production.rule, symbols.join(" ")).unwrap();
    }
    text
}

/// Where each name that `original` declares as a type at file scope ends.
fn type_names(original: &str) -> HashMap<&str, usize> {
    let mut names = HashMap::new();
    for external in c_example::parse(original).unwrap() {
        if let External::Declaration(Declaration::Names(declaration)) = external
            && declaration
                .specifiers
                .iter()
                .any(|it| matches!(it, Specifier::Typedef))
        {
            for declared in declaration.declarators {
                names
                    .entry(declared.declarator.name)
                    .or_insert(declared.declarator.name_span.end);
            }
        }
    }
    names.extend(["__builtin_va_list", "__int128_t", "__uint128_t"].map(|name| (name, 0)));
    names
}

impl Lrpar {
    pub fn new(language: Language) -> Self {
        let text = match language {
            Language::C => include_str!("../../../examples/c/src/c.y"),
            Language::Lua => include_str!("../../../examples/lua/src/lua.y"),
        };
        let (scanner, yacc, type_name) = with_large_stack(|| {
            let lowered = Project::read(
                &File::in_memory("g.y", text),
                Dialect::Parsegen,
                &mut NoIncludes,
            )
            .1
            .unwrap();
            let type_name = lowered
                .grammar
                .tokens
                .enumerate()
                .find(|(_, token)| token.name == "TYPE_NAME");
            let scanner = LiveScanner::new(&lowered.grammar, &lowered.lexicon, &lowered.scanner);
            (
                scanner,
                as_yacc(&lowered.grammar),
                type_name.map(|(id, _)| Token(id.index() as u32)),
            )
        });
        let grammar =
            YaccGrammar::new(YaccKind::Original(YaccOriginalActionKind::NoAction), &yacc).unwrap();
        let (_, table) = lrtable::from_yacc(&grammar, Minimiser::Pager).unwrap();
        Self {
            language,
            scanner,
            grammar,
            table,
            type_name,
        }
    }

    /// It has no way to tell its lexer of declarations, so it is given those of the correct file.
    pub fn errors(&self, original: &str, text: &str) -> usize {
        let types = if self.language == Language::C {
            type_names(original)
        } else {
            HashMap::new()
        };
        let mut lexemes = Vec::new();
        self.scanner.lend(|scanner| {
            let mut source = TextSource::new(scanner, text.as_bytes());
            loop {
                let (token, span) = (source.lex(&mut Lenient), source.span());
                if token == Token::END {
                    break;
                }
                let is_type = text
                    .get(span.range())
                    .and_then(|word| types.get(word))
                    .is_some_and(|&end| span.start >= end);
                let token = self.type_name.filter(|_| is_type).unwrap_or(token);
                let index = self.grammar.token_idx(&format!("t{}", token.0)).unwrap();
                lexemes.push(Ok(DefaultLexeme::new(index.0, span.start, span.len())));
            }
        });
        let lexer =
            LRNonStreamingLexer::<DefaultLexerTypes>::new(text, lexemes, NewlineCache::new());
        let (_, errors) =
            RTParserBuilder::new(&self.grammar, &self.table).parse_map(&lexer, &|_| (), &|_, _| ());
        errors.len()
    }
}
