//! The command line. Doc comments on clap's types are the text of `--help`.

use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand, ValueEnum};
use parsegen_core::explain::Effort;
use parsegen_core::pipeline::Request;
use parsegen_core::{Algorithm, Backend, syntax};

use crate::exit::Failure;

/// A yacc for Rust: check, run, explain and convert grammars.
#[derive(Parser)]
#[command(
    name = "parsegen",
    version,
    after_help = "\
Examples:
  parsegen check calc.y                        Find errors, and explain conflicts
  parsegen parse calc.y --text '1 + 2' --trace Run the grammar, step by step
  parsegen report calc.y -o calc.html          See it all in a browser
  parsegen import awk.y > awk-rust.y           Convert a Bison grammar

Exit status: 0 if all is well, 1 if the grammar or the input has errors, 2 for wrong usage or a file that cannot be read."
)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Find a grammar's errors, and explain its conflicts
    #[command(
        after_help = "Examples:\n  parsegen check calc.y\n  parsegen check gram.y --dialect bison --algorithm ielr1 --format json"
    )]
    Check(Check),
    /// Print the parse table
    #[command(
        after_help = "Examples:\n  parsegen table calc.y --algorithm slr1\n  parsegen table calc.y --format dot | dot -Tsvg > calc.svg"
    )]
    Table(Table),
    /// Print nullable, FIRST, FOLLOW and predict sets
    #[command(after_help = "Examples:\n  parsegen sets calc.y")]
    Sets(Common),
    /// Tell which classes a grammar is in: LL(1), strong LL(k), LR(0), SLR(1), LALR(1), LR(1)
    #[command(after_help = "Examples:\n  parsegen classify calc.y")]
    Classify(Common),
    /// Parse some input with the grammar's tables, and print the tree. Actions do not run
    #[command(
        after_help = "Examples:\n  parsegen parse calc.y input.txt\n  parsegen parse calc.y --text '1 + 2' --trace\n  parsegen parse expr.y --tokens 'id * id + id' --algorithm earley"
    )]
    Parse(Parse),
    /// Print random sentences of the grammar
    #[command(
        after_help = "Examples:\n  parsegen sample json.y --count 100 --seed 7\n  parsegen sample json.y --cover"
    )]
    Sample(Sample),
    /// Write the parser's Rust source
    #[command(
        after_help = "Examples:\n  parsegen generate calc.y -o src/calc.rs\n  parsegen generate calc.y -o src/calc.rs --check"
    )]
    Generate(Generate),
    /// Convert a C, C++ or Go yacc file into a parsegen grammar with the same automaton
    #[command(after_help = "Examples:\n  parsegen import gram.y -o src/sql.y")]
    Import(Document),
    /// Print the grammar rewritten for top-down parsing, without its actions
    #[command(after_help = "Examples:\n  parsegen transform expr.y --left-recursion --left-factor")]
    Transform(Transform),
    /// Write one self-contained HTML page about the grammar
    #[command(after_help = "Examples:\n  parsegen report calc.y -o calc.html")]
    Report(Document),
    /// Lay grammar files out in the one style. Only blanks and line breaks change
    #[command(
        after_help = "Examples:\n  parsegen fmt src/calc.y\n  parsegen fmt --check src/*.y\n  parsegen fmt - < calc.y"
    )]
    Fmt(Fmt),
    /// Serve an editor: the Language Server Protocol, on standard input and output
    #[command(after_help = "Examples:\n  parsegen lsp")]
    Lsp(Lsp),
    /// Print a completion script for a shell
    #[command(
        after_help = "Examples:\n  parsegen completions bash > ~/.local/share/bash-completion/completions/parsegen"
    )]
    Completions { shell: clap_complete::Shell },
}

impl Command {
    /// Refuses the values of the common options that only some commands take.
    pub fn check_usage(&self) -> Result<(), Failure> {
        let Some(common) = self.common() else {
            return Ok(());
        };
        if common.format == Format::Dot && !matches!(self, Self::Table(_) | Self::Parse(_)) {
            return Err(Failure::usage(
                "only `table` and `parse` take `--format dot`",
            ));
        }
        if !common.uses_tables() && !matches!(self, Self::Parse(_)) {
            return Err(Failure::usage(
                "earley and backtrack have no tables, so only `parse` takes them",
            ));
        }
        Ok(())
    }

    fn common(&self) -> Option<&Common> {
        Some(match self {
            Self::Check(args) => &args.common,
            Self::Table(args) => &args.common,
            Self::Sets(common) | Self::Classify(common) => common,
            Self::Parse(args) => &args.common,
            Self::Sample(args) => &args.common,
            Self::Generate(args) => &args.document.common,
            Self::Import(args) | Self::Report(args) => &args.common,
            Self::Transform(args) => &args.document.common,
            Self::Fmt(_) | Self::Lsp(_) | Self::Completions { .. } => return None,
        })
    }
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Dialect {
    Parsegen,
    /// An unmodified C, C++ or Go yacc file
    Bison,
}

impl From<Dialect> for syntax::Dialect {
    fn from(dialect: Dialect) -> Self {
        match dialect {
            Dialect::Parsegen => Self::Parsegen,
            Dialect::Bison => Self::Bison,
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Format {
    Text,
    Json,
    /// For Graphviz; `table` and `parse` only
    Dot,
}

/// What `--algorithm` can name.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Method {
    Tables(Algorithm),
    Earley,
    Backtrack,
}

fn method() -> impl TypedValueParser<Value = Method> {
    let names = Algorithm::ALL
        .iter()
        .map(|algorithm| algorithm.name())
        .chain(["earley", "backtrack"]);
    PossibleValuesParser::new(names).map(|name| match Algorithm::from_name(&name) {
        Some(algorithm) => Method::Tables(algorithm),
        None if name == "earley" => Method::Earley,
        None => Method::Backtrack,
    })
}

#[derive(Args)]
pub struct Common {
    /// The grammar file
    pub grammar: PathBuf,
    /// Overrides the grammar's %algorithm. earley and backtrack are for `parse` only
    #[arg(long, value_name = "NAME", value_parser = method())]
    pub algorithm: Option<Method>,
    /// The language that the grammar is written in
    #[arg(long, default_value = "parsegen")]
    pub dialect: Dialect,
    /// How to print the result
    #[arg(long, default_value = "text")]
    pub format: Format,
}

impl Common {
    pub fn uses_tables(&self) -> bool {
        !matches!(self.algorithm, Some(Method::Earley | Method::Backtrack))
    }

    /// For the tables that `--algorithm` asks for.
    pub fn request(&self, effort: Effort) -> Request {
        let algorithm = match self.algorithm {
            Some(Method::Tables(algorithm)) => Some(algorithm),
            Some(Method::Earley | Method::Backtrack) | None => None,
        };
        Request {
            algorithm,
            effort,
            ..Request::default()
        }
    }
}

#[derive(Args)]
pub struct Check {
    #[command(flatten)]
    pub common: Common,
    /// Count conflicts without searching for examples
    #[arg(long)]
    pub no_explain: bool,
    /// For LL(1), take the grammar as written
    #[arg(long)]
    pub no_rewrite: bool,
}

#[derive(Args)]
pub struct Table {
    #[command(flatten)]
    pub common: Common,
    /// For LL(1), take the grammar as written
    #[arg(long)]
    pub no_rewrite: bool,
}

#[derive(Args)]
pub struct Parse {
    #[command(flatten)]
    pub common: Common,
    /// The input. With none, or `-`, standard input is read
    #[arg(group = "input")]
    pub file: Option<PathBuf>,
    /// The input itself
    #[arg(long, group = "input", allow_hyphen_values = true)]
    pub text: Option<String>,
    /// The input as tokens with spaces between them: names, or literals' text
    #[arg(long, group = "input", allow_hyphen_values = true)]
    pub tokens: Option<String>,
    /// The start symbol, if not the first
    #[arg(long, value_name = "RULE")]
    pub start: Option<String>,
    /// Print each step: the stack, the input and the action
    #[arg(long)]
    pub trace: bool,
    /// Print the derivation: leftmost for top-down algorithms, rightmost for the others
    #[arg(long)]
    pub derivation: bool,
    /// Go on after errors, and report them all as a generated `recover` would
    #[arg(long, conflicts_with_all = ["trace", "derivation"])]
    pub recover: bool,
    /// Print the tree that a generated `tree` would give: all of the input, whatever errors it has
    #[arg(long, conflicts_with_all = ["trace", "derivation", "tokens"])]
    pub lossless: bool,
    /// For LL(1), take the grammar as written
    #[arg(long)]
    pub no_rewrite: bool,
    /// For backtrack, the steps after which to give up
    #[arg(long, value_name = "N", default_value_t = 2_000_000)]
    pub max_steps: usize,
}

#[derive(Args)]
pub struct Sample {
    #[command(flatten)]
    pub common: Common,
    /// How many sentences
    #[arg(long, value_name = "N", default_value_t = 10)]
    pub count: usize,
    /// The same seed gives the same sentences
    #[arg(long, value_name = "S", default_value_t = 0)]
    pub seed: u64,
    /// The most tokens in a sentence, unless the grammar has none so short
    #[arg(long, value_name = "N", default_value_t = 40, value_parser = clap::value_parser!(u64).range(..=1_000_000))]
    pub max_tokens: u64,
    /// Print token names, not text
    #[arg(long)]
    pub tokens: bool,
    /// Print a small set of sentences that uses every production
    #[arg(long)]
    pub cover: bool,
    /// The start symbol. By default the first, or with --cover all
    #[arg(long, value_name = "RULE")]
    pub start: Option<String>,
}

#[derive(Args)]
pub struct Document {
    #[command(flatten)]
    pub common: Common,
    /// Write to this file, not to standard output
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
}

#[derive(Args)]
pub struct Generate {
    #[command(flatten)]
    pub document: Document,
    /// Overrides the grammar's %backend
    #[arg(long, value_name = "NAME", value_parser = backend())]
    pub backend: Option<Backend>,
    /// Write nothing, and fail if the file that -o names is not up to date
    #[arg(long, requires = "output")]
    pub check: bool,
}

fn backend() -> impl TypedValueParser<Value = Backend> {
    let names = Backend::NAMED.iter().map(|&(name, _)| name);
    PossibleValuesParser::new(names).map(|name| {
        let named = Backend::NAMED.iter().find(|&&(known, _)| known == name);
        named.map(|&(_, backend)| backend).unwrap_or_default()
    })
}

#[derive(Args)]
pub struct Transform {
    #[command(flatten)]
    pub document: Document,
    /// Remove left recursion. With neither flag, both are done
    #[arg(long)]
    pub left_recursion: bool,
    /// Factor out common prefixes
    #[arg(long)]
    pub left_factor: bool,
}

#[derive(Args)]
pub struct Fmt {
    /// The files to rewrite. `-` is standard input, which goes to standard output
    #[arg(required = true, value_name = "FILE")]
    pub files: Vec<PathBuf>,
    /// Write nothing, and fail if a file would change
    #[arg(long)]
    pub check: bool,
    /// The language that the grammars are written in
    #[arg(long, default_value = "parsegen")]
    pub dialect: Dialect,
}

#[derive(Args)]
pub struct Lsp {
    /// The language of all grammars. By default each file's own text tells
    #[arg(long)]
    pub dialect: Option<Dialect>,
    /// Some editors pass this to every server
    #[arg(long, hide = true)]
    pub stdio: bool,
}
