//! Turns a Bison file into a parsegen grammar by editing its text, which keeps its comments and layout.

use std::collections::HashSet;
use std::ops::Range;

use parsegen_core::base::ids::IdVec;
use parsegen_core::diagnostic::{Diagnostic, Severity};
use parsegen_core::grammar::{Grammar, TokenId, TokenSet};
use parsegen_core::lower::Lowered;
use parsegen_core::pipeline::{Project, Request};
use parsegen_core::source::{FileId, Loc};
use parsegen_core::syntax::ast::{self, DeclarationKind as Kind, ElementKind, Symbol, TermKind};
use parsegen_core::syntax::{self, Dialect, File, NoIncludes};

use crate::grammar_text::{Spellings, keyword};

struct Converter<'a> {
    text: &'a str,
    lowered: &'a Lowered,
    spellings: Spellings,
    /// Each token's variant of the enum, once it has a mapping.
    variants: IdVec<TokenId, Option<String>>,
    taken: HashSet<String>,
    used: TokenSet,
    edits: Vec<(Range<usize>, String)>,
}

pub fn convert(project: &mut Project, lowered: &Lowered, request: Request) -> String {
    let (grammar, text) = (&lowered.grammar, &project.sources.files[FileId::ROOT].text);
    let mut used = grammar.empty_token_set();
    used.extend(
        grammar
            .productions
            .iter()
            .flat_map(|it| &it.symbols)
            .filter_map(|it| it.token()),
    );
    let variants = IdVec::filled(None, grammar.tokens.len());
    let mut converter = Converter {
        text,
        lowered,
        spellings: Spellings::new(grammar),
        variants,
        taken: HashSet::new(),
        used,
        edits: Vec::new(),
    };
    project
        .ast
        .declarations
        .iter()
        .for_each(|it| converter.declaration(it));
    project.ast.rules.iter().for_each(|it| converter.rule(it));
    let mut added = converter.remaining_declarations();
    if let Some(algorithm) = request.algorithm {
        added += &format!("%algorithm {algorithm}\n");
    }
    let at = project.ast.separator.map_or(0, |it| it.start);
    let expects = expectations(&converter.apply(at, &added), request);
    for cycle in project
        .diagnostics
        .iter_mut()
        .filter(|it| it.message.ends_with("derives itself"))
    {
        *cycle = Diagnostic {
            severity: Severity::Error,
            ..cycle.clone()
        }
        .help("Bison allows this, but the imported grammar will not build until it is gone");
    }
    converter.apply(at, &format!("{added}{expects}\n"))
}

/// Bison lets conflicts pass, and parsegen wants their numbers.
fn expectations(text: &str, request: Request) -> String {
    let file = File {
        name: String::new(),
        identity: String::new(),
        bytes: text.into(),
    };
    let (mut project, lowered) = Project::read(&file, Dialect::Parsegen, &mut NoIncludes);
    let counts = lowered
        .and_then(|it| project.tables(&it, request))
        .map(|it| it.conflict_counts().map(|it| it.1));
    let lines = ["%expect", "%expect-rr"]
        .into_iter()
        .zip(counts.unwrap_or_default())
        .filter(|it| it.1 > 0);
    lines
        .map(|(directive, count)| format!("{directive} {count}\n"))
        .collect()
}

fn block_comment(text: &str) -> String {
    let inert = text
        .replace("/*", "/ *")
        .replace("*/", "* /")
        .replace("/*", "/ *");
    format!("/* {} */", inert.trim())
}

impl Converter<'_> {
    fn grammar(&self) -> &Grammar {
        &self.lowered.grammar
    }

    fn token(&self, symbol: &Symbol) -> Option<TokenId> {
        self.lowered.mentions.get(&symbol.loc()).copied()
    }

    fn comment_out(&mut self, loc: Loc) {
        self.edits
            .push((loc.range(), block_comment(&self.text[loc.range()])));
    }

    /// `%token NAME "alias" => Token::Name`, unless the token has one or cannot. The end of input
    /// is the end of the iterator, unless rules read it, and then it is a token like any other.
    fn mapping(&mut self, token: TokenId) -> Option<String> {
        if self.variants[token].is_some()
            || !token.is_ordinary() && (token != TokenId::END || !self.used.contains(token))
        {
            return None;
        }
        let capitalised = |word: &str| word[..1].to_uppercase() + &word[1..].to_lowercase();
        let name: String = self.grammar().tokens[token]
            .constant()
            .split('_')
            .filter(|it| !it.is_empty())
            .map(capitalised)
            .collect();
        let candidates = (1..).map(|count| {
            if count == 1 {
                name.clone()
            } else {
                format!("{name}{count}")
            }
        });
        let variant = candidates
            .into_iter()
            .find(|it| it != "Self" && self.taken.insert(it.clone()))?;
        let line = format!(
            "%token {} => Token::{variant}",
            self.spellings.declaration(token)
        );
        self.variants[token] = Some(variant);
        Some(line)
    }

    /// Replaces a declaration with `parts`, and keeps each comment in it after the part that it followed.
    fn rewrite(&mut self, loc: Loc, parts: Vec<(usize, String)>) {
        let written = &self.text[loc.range()];
        let comment = |it: Range<usize>| {
            (
                loc.start + it.start,
                format!(
                    " {}{}",
                    &written[it.clone()],
                    if written[it].starts_with("//") {
                        "\n"
                    } else {
                        ""
                    }
                ),
            )
        };
        let mut all: Vec<_> = parts
            .into_iter()
            .chain(syntax::comments(written).into_iter().map(comment))
            .collect();
        all.sort_by_key(|it| it.0);
        let text = all
            .into_iter()
            .map(|it| it.1)
            .collect::<String>()
            .replace("\n\n", "\n");
        // A mapping runs to the end of its line.
        let rest_of_line = self.text[loc.end..]
            .lines()
            .next()
            .unwrap_or_default()
            .trim_start();
        let ends_line = rest_of_line.is_empty() || rest_of_line.starts_with(['/', ';']);
        self.edits.push((
            loc.range(),
            format!("{}{}", text.trim_start(), if ends_line { "" } else { "\n" }),
        ));
    }

    fn declaration(&mut self, declaration: &ast::Declaration) {
        let loc = declaration.loc;
        match &declaration.kind {
            Kind::Tokens(tokens) => {
                let line = |it: &ast::Token| {
                    Some((
                        it.symbol.loc().start,
                        format!("\n{}", self.mapping(self.token(&it.symbol)?)?),
                    ))
                };
                let lines = tokens.iter().filter_map(line).collect();
                self.rewrite(loc, lines);
            }
            Kind::Precedence(associativity, symbols) if !symbols.is_empty() => {
                let name = |it: &ast::Typed| {
                    Some((
                        it.symbol.loc().start,
                        format!(" {}", self.spellings.tokens[self.token(&it.symbol)?]),
                    ))
                };
                let parts = [(loc.start, keyword(*associativity).into())]
                    .into_iter()
                    .chain(symbols.iter().filter_map(name))
                    .collect();
                self.rewrite(loc, parts);
            }
            Kind::Start(names) => names.iter().for_each(|it| self.rule_name(it)),
            Kind::DefaultPrec(_) => {}
            Kind::Define(key, _)
                if key.text.starts_with("lr.type") || key.text.starts_with("lr.keep") => {}
            Kind::Code(_) if self.text[loc.range()].contains('\n') => {
                let lines: Vec<_> = self.text[loc.range()]
                    .trim_end()
                    .lines()
                    .map(|line| format!("// {line}").trim_end().to_owned())
                    .collect();
                let ends_line = self.text[loc.end..].starts_with('\n');
                self.edits.push((
                    loc.range(),
                    lines.join("\n") + if ends_line { "" } else { "\n" },
                ));
            }
            _ => self.comment_out(loc),
        }
    }

    fn rule_name(&mut self, name: &ast::Text) {
        let renamed = name
            .text
            .starts_with("__")
            .then(|| {
                self.grammar()
                    .rules
                    .enumerate()
                    .find(|(_, it)| it.name == name.text)
            })
            .flatten();
        self.edits.extend(
            renamed
                .map(|it| it.0)
                .map(|rule| (name.loc.range(), self.spellings.rules[rule].clone())),
        );
    }

    fn symbol(&mut self, symbol: &Symbol) {
        match (self.token(symbol), symbol) {
            (Some(token), Symbol::Literal(_))
                if self.spellings.aliases[token].as_deref()
                    == Some(&self.text[symbol.loc().range()]) => {}
            // Bison needs no space between a literal and a name.
            (Some(token), Symbol::Literal(it)) if !self.spellings.is_literal(token) => {
                self.edits.push((
                    it.loc.range(),
                    format!(" {} ", self.spellings.tokens[token]),
                ))
            }
            (Some(token), _) => self
                .edits
                .push((symbol.loc().range(), self.spellings.tokens[token].clone())),
            (None, Symbol::Name(name)) => self.rule_name(name),
            (None, Symbol::Literal(_)) => {}
        }
    }

    /// The braces stay, since a mid-rule action is part of the automaton even when it is empty.
    fn action(&mut self, action: &ast::Action) {
        let code = action.code.text.trim();
        self.edits.push((
            action.loc.range(),
            if code.is_empty() {
                "{}".into()
            } else {
                format!("{{ {} }}", block_comment(code))
            },
        ));
    }

    fn rule(&mut self, rule: &ast::Rule) {
        self.rule_name(&rule.name);
        for alternative in &rule.alternatives {
            for element in &alternative.elements {
                match &element.kind {
                    ElementKind::MidRule(action) => self.action(action),
                    ElementKind::Term(ast::Term {
                        kind: TermKind::Symbol(symbol),
                        ..
                    }) => self.symbol(symbol),
                    ElementKind::Term(_) => {}
                }
            }
            alternative.action.iter().for_each(|it| self.action(it));
            alternative.prec.iter().for_each(|it| self.symbol(&it.0));
            let expects = [
                alternative.expect.shift_reduce,
                alternative.expect.reduce_reduce,
            ]
            .into_iter()
            .flatten()
            .map(|it| it.loc);
            expects
                .chain(alternative.ignored.iter().copied())
                .for_each(|it| self.comment_out(it));
        }
    }

    /// The tokens that no `%token` line named, and the enum.
    fn remaining_declarations(&mut self) -> String {
        let mut lines = Vec::new();
        let precs: HashSet<_> = self
            .grammar()
            .productions
            .iter()
            .filter_map(|it| it.precedence_token)
            .collect();
        for token in self.grammar().tokens.ids() {
            if self.used.contains(token)
                || self.grammar().tokens[token].precedence.is_none() && precs.contains(&token)
            {
                lines.extend(self.mapping(token));
            }
        }
        let variants: String = self
            .variants
            .iter()
            .flatten()
            .map(|it| format!("    {it},\n"))
            .collect();
        format!(
            "{}\n\n%extern <Token>\n%{{\n/// What the lexer yields.\n#[allow(dead_code, missing_docs, clippy::enum_variant_names, clippy::upper_case_acronyms)]\n\
             #[derive(Clone, Copy, Debug, PartialEq, Eq)]\npub enum Token {{\n{variants}}}\n%}}\n",
            lines.join("\n")
        )
    }

    fn apply(&self, at: usize, added: &str) -> String {
        let mut edits: Vec<_> = self
            .edits
            .iter()
            .map(|(range, text)| (range.clone(), text.as_str()))
            .chain([(at..at, added)])
            .collect();
        edits.sort_by_key(|it| (it.0.start, it.0.end));
        let (mut text, mut done) = (String::new(), 0);
        for (range, new) in edits
            .into_iter()
            .chain([(self.text.len()..self.text.len(), "")])
        {
            for line in self.text[done..range.start].split_inclusive('\n') {
                text += if line.trim_start().starts_with("#line ") {
                    "// "
                } else {
                    ""
                };
                text += line;
            }
            text += new;
            done = range.end;
        }
        text
    }
}
