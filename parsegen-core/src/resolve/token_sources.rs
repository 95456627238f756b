//! Where tokens come from: the patterns and modes of the built-in lexer, or `%extern` mappings.

use std::collections::HashSet;

use super::actions;
use super::ast::Ast;
use super::findings::Findings;
use super::lines;
use super::pieces::Pieces;
use super::resolved::{Condition, Lexer, LexerRule, Mapping, Pattern, TokenSource};
use super::token_table::TokenTable;
use crate::base::order::Order;
use crate::diagnostic::{Code, Diagnostic, Edit};
use crate::grammar::lexicon::{ModeChange, ModeId};
use crate::grammar::{TokenId, quoted};
use crate::source::Loc;
use crate::syntax::ast::{
    self, DeclarationKind as Kind, Lexing, Literal, Quote, Symbol, Text, TokenDeclaration,
};

pub(super) fn resolve<'a>(
    ast: &'a Ast,
    tokens: &mut TokenTable<'a>,
    findings: &mut Findings<'_>,
) -> TokenSource<'a> {
    if ast.is_extern() {
        TokenSource::Extern(mappings(ast, tokens, findings))
    } else {
        TokenSource::Lexer(lexer(ast, tokens, findings))
    }
}

fn mappings<'a>(
    ast: &'a Ast,
    tokens: &TokenTable<'a>,
    findings: &mut Findings<'_>,
) -> Vec<Mapping<'a>> {
    let no_lexer = |loc: Loc| {
        let message = "under `%extern` there is no built-in lexer for this to apply to";
        Diagnostic::error(Code::InvalidDeclaration, loc, message)
    };
    for line in &ast.declarations {
        if matches!(
            line.kind,
            Kind::Skip { .. }
                | Kind::Mode(_)
                | Kind::CaseInsensitive
                | Kind::Input(_)
                | Kind::Contextual(_)
                | Kind::Piece { .. }
                | Kind::Layout(_)
                | Kind::Brackets(_)
                | Kind::LineEnd { .. }
        ) {
            findings.report(no_lexer(line.loc).fix("remove it", vec![Edit::remove(line.loc)]));
        }
    }
    if let Some(tree) = ast
        .declarations
        .iter()
        .find(|line| matches!(line.kind, Kind::Tree))
    {
        let message =
            "a tree holds the text of the input, which the parser does not see under `%extern`";
        let error = Diagnostic::error(Code::InvalidDeclaration, tree.loc, message);
        findings.report(error.help("use the built-in lexer, or remove `%tree`"));
    }
    let mut mappings = Vec::new();
    for declaration in ast.token_declarations() {
        let TokenDeclaration {
            symbol,
            regex,
            lexing,
            ..
        } = declaration;
        if regex.is_some() || !lexing.is_bare() {
            let help = "map the token instead: `%token <i64> NUM => Tok::Num($$)`";
            findings.report(no_lexer(symbol.loc()).help(help));
        }
        if let (Some(token), Some(pattern)) = (tokens.find(symbol), &declaration.extern_pattern) {
            mappings.push(Mapping { token, pattern });
        }
    }
    mappings
}

fn lexer<'a>(ast: &'a Ast, tokens: &mut TokenTable<'a>, findings: &mut Findings<'_>) -> Lexer<'a> {
    let contextual = contextual(ast, tokens, findings);
    let lines = lines::resolve(ast, tokens, findings);
    let with_regex = ast
        .token_declarations()
        .filter(|declaration| declaration.regex.is_some());
    let mut builder = LexerBuilder {
        tokens,
        pieces: Pieces::default(),
        has_regex: with_regex
            .filter_map(|declaration| tokens.find(&declaration.symbol))
            .collect(),
        default_literals: HashSet::new(),
        rules: Vec::new(),
    };
    for kind in ast.declaration_kinds() {
        match kind {
            Kind::Piece { name, regex } => builder.pieces.define(name, regex, findings),
            Kind::Skip {
                name,
                regex,
                lexing,
            } => builder.add_skip(name.as_ref(), regex, lexing, findings),
            Kind::Tokens(declarations) => {
                for declaration in declarations {
                    builder.token(declaration, findings);
                }
            }
            _ => {}
        }
    }
    builder.add_undeclared_literals();
    Lexer {
        mode_names: tokens.modes.names.clone(),
        rules: builder.rules,
        pieces: builder.pieces.finish(findings),
        contextual,
        lines,
    }
}

fn contextual<'a>(
    ast: &'a Ast,
    tokens: &mut TokenTable<'a>,
    findings: &mut Findings<'_>,
) -> Vec<TokenId> {
    let mut contextual = Vec::new();
    for kind in ast.declaration_kinds() {
        if let Kind::Contextual(symbols) = kind {
            contextual.extend(
                symbols
                    .iter()
                    .filter_map(|symbol| tokens.require_ordinary(symbol, findings)),
            );
        }
    }
    contextual
}

struct LexerBuilder<'a, 't> {
    tokens: &'t TokenTable<'a>,
    pieces: Pieces<'a>,
    has_regex: HashSet<TokenId>,
    /// The literals that the mode `default` has so far.
    default_literals: HashSet<(TokenId, String)>,
    rules: Vec<LexerRule<'a>>,
}

impl<'a> LexerBuilder<'a, '_> {
    fn token(&mut self, declaration: &'a TokenDeclaration, findings: &mut Findings<'_>) {
        let TokenDeclaration {
            symbol,
            alias,
            regex,
            lexing,
            ..
        } = declaration;
        let Some(token) = self.tokens.find(symbol) else {
            return;
        };
        if let Some(pattern) = &declaration.extern_pattern {
            let message = "`=>` maps a token of your own lexer";
            let error = Diagnostic::error(Code::InvalidDeclaration, pattern.loc, message);
            findings.report(error.help("declare its type first: `%extern <Tok>`"));
        }
        let literal = match symbol {
            Symbol::Literal(literal) => Some(literal),
            Symbol::Name(_) if self.tokens.all[token].token.literal.is_some() => alias.as_ref(),
            Symbol::Name(_) => None,
        };
        let is_plain = lexing.is_bare() && lexing.modes.is_empty();
        match (regex, literal) {
            (Some(regex), _) if !token.is_ordinary() || matches!(symbol, Symbol::Literal(_)) => {
                findings.error(
                    Code::InvalidDeclaration,
                    regex.loc,
                    "a regex needs a token name of its own",
                );
            }
            (Some(regex), _) => self.add_regex(Some(token), regex, lexing, findings),
            // Saying again that a literal is a token adds nothing.
            (None, Some(literal))
                if is_plain
                    && self
                        .default_literals
                        .contains(&(token, literal.text.clone())) => {}
            (None, Some(literal)) if token.is_ordinary() => {
                if is_plain && self.has_regex.contains(&token) && could_be_description(literal) {
                    findings.report(literal_or_alias(
                        literal,
                        &self.tokens.all[token].token.name,
                    ));
                }
                let text = Text {
                    text: literal.text.clone(),
                    loc: literal.loc,
                };
                self.add(Some(token), Pattern::Literal(text), lexing, findings);
            }
            _ if is_plain => {}
            _ => {
                let message = "this token needs a literal or a regex to match";
                findings.error(Code::InvalidDeclaration, symbol.loc(), message);
            }
        }
    }

    fn add_skip(
        &mut self,
        name: Option<&'a Text>,
        regex: &'a Text,
        lexing: &'a Lexing,
        findings: &mut Findings<'_>,
    ) {
        self.add_regex(None, regex, lexing, findings);
        if let Some(added) = self.rules.last_mut() {
            added.skip_name = name;
        }
    }

    fn add_regex(
        &mut self,
        token: Option<TokenId>,
        regex: &'a Text,
        lexing: &'a Lexing,
        findings: &mut Findings<'_>,
    ) {
        let pattern = Pattern::Regex(self.pieces.expand(regex, findings));
        self.add(token, pattern, lexing, findings);
    }

    fn add(
        &mut self,
        token: Option<TokenId>,
        pattern: Pattern<'a>,
        lexing: &'a Lexing,
        findings: &mut Findings<'_>,
    ) {
        let mut modes: Vec<_> = lexing
            .modes
            .iter()
            .map(|name| self.tokens.modes.id(name))
            .collect();
        if modes.is_empty() {
            modes.push(ModeId::DEFAULT);
        }
        modes.order();
        modes.dedup();
        if let (Some(token), Pattern::Literal(literal)) = (token, &pattern)
            && modes.contains(&ModeId::DEFAULT)
        {
            self.default_literals.insert((token, literal.text.clone()));
        }
        let mode_change = match &lexing.mode_change {
            Some(ast::ModeChange::Push(name)) => self
                .tokens
                .modes
                .require(name, findings)
                .map(ModeChange::Push),
            Some(ast::ModeChange::Switch(name)) => self
                .tokens
                .modes
                .require(name, findings)
                .map(ModeChange::Switch),
            Some(ast::ModeChange::Pop) => Some(ModeChange::Pop),
            None => None,
        };
        let action = lexing
            .action
            .as_ref()
            .map(|code| actions::in_token(code, self.tokens, findings));
        if let (Some(_), Some(joins)) = (token, lexing.joins) {
            let message = "only a `%skip` takes `%joins`: a line break inside a token never counts";
            findings.error(Code::InvalidDeclaration, joins, message);
        }
        let condition = |written: &'a ast::Condition| Condition {
            regex: self.pieces.expand(&written.regex, findings),
            is_negated: written.is_negated,
        };
        let conditions = lexing.conditions.iter().map(condition).collect();
        self.rules.push(LexerRule {
            token,
            skip_name: None,
            pattern,
            modes,
            conditions,
            joins: lexing.joins.is_some(),
            mode_change,
            action,
        });
    }

    fn add_undeclared_literals(&mut self) {
        for (token, info) in self.tokens.all.enumerate() {
            if let Some(text) = &info.token.literal
                && info.is_lexed
                && !info.is_declared
            {
                self.rules.push(LexerRule {
                    token: Some(token),
                    skip_name: None,
                    pattern: Pattern::Literal(Text {
                        text: text.clone(),
                        loc: info.token.loc,
                    }),
                    modes: vec![ModeId::DEFAULT],
                    conditions: Vec::new(),
                    joins: false,
                    mode_change: None,
                    action: None,
                });
            }
        }
    }
}

/// With a regex on another line, `%token NUM "number"` reads as if it only named the token.
fn could_be_description(literal: &Literal) -> bool {
    literal.quote == Quote::Double && literal.text.starts_with(char::is_alphabetic)
}

fn literal_or_alias(literal: &Literal, token: &str) -> Diagnostic {
    let escaped = literal.text.escape_default().to_string();
    let single_quoted = format!("'{escaped}'");
    let message = format!(
        "the text {} is a `{token}` too, beside what its regex matches",
        quoted(&literal.text)
    );
    Diagnostic::warning(Code::LiteralOrAlias, literal.loc, message)
        .help(format!("if it is only a name for messages, put it before the regex: `%token {token} \"{escaped}\" r\"…\"`"))
        .help(format!("if it is meant as text, write it as {single_quoted}"))
        .fix("write it in single quotes", vec![Edit::replace(literal.loc, single_quoted)])
}
