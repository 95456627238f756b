//! What the declarations say about each token: its aliases, types, precedence and fallback.

use std::collections::HashSet;

use super::actions;
use super::ast::Ast;
use super::findings::{Findings, extent_in_list};
use super::index::{Definition, Role};
use super::resolved::Insert;
use super::token_table::TokenTable;
use crate::diagnostic::{Code, Diagnostic};
use crate::grammar::{Precedence, TokenId};
use crate::source::Sources;
use crate::syntax::ast::{DeclarationKind as Kind, Literal, Symbol, TokenDeclaration};

pub(super) fn declare<'a>(
    ast: &'a Ast,
    sources: &'a Sources,
    findings: &mut Findings<'_>,
) -> TokenTable<'a> {
    let mut table = TokenTable::new(ast, sources, findings);
    // Names come first, as an alias can be used before it is declared.
    names_and_aliases(ast, &mut table, findings);
    token_lines(ast, &mut table, findings);
    layout_lines(ast, &mut table, findings);
    precedence_lines(ast, &mut table, findings);
    type_lines(ast, &mut table, findings);
    table
}

fn names_and_aliases<'a>(ast: &'a Ast, table: &mut TokenTable<'a>, findings: &mut Findings<'_>) {
    let aliases = ast
        .token_declarations()
        .filter_map(|declaration| declaration.alias.as_ref());
    let aliases: HashSet<_> = aliases.map(|alias| table.key(alias)).collect();
    let mut aliaser = Aliaser::new(ast);
    for declaration in ast.token_declarations() {
        match &declaration.symbol {
            Symbol::Name(name) if declaration.is_end => table.give_name(&name.text, TokenId::END),
            Symbol::Literal(literal) if aliases.contains(&table.key(literal)) => continue,
            _ => {}
        }
        let token = table.find_or_add(&declaration.symbol, findings);
        if let Some(alias) = &declaration.alias {
            aliaser.apply(alias, declaration, token, table, findings);
        }
    }
}

/// Decides what the string in `%token NAME "string"` is. The first one is always the token's name
/// in messages. It may also be a way to write the token in rules, and the text that the lexer
/// matches.
struct Aliaser<'a> {
    is_bison: bool,
    has_own_lexer: bool,
    /// The names in `$become(NAME)` and `%layout`. Such a token needs no pattern, so its alias is not one.
    patternless: HashSet<&'a str>,
    has_display: HashSet<TokenId>,
    has_spelling: HashSet<TokenId>,
}

impl<'a> Aliaser<'a> {
    fn new(ast: &'a Ast) -> Self {
        let actions = ast
            .token_declarations()
            .filter_map(|declaration| declaration.lexing.action.as_ref());
        let layout_names = layout_symbols(ast).filter_map(|symbol| match symbol {
            Symbol::Name(name) => Some(name.text.as_str()),
            Symbol::Literal(_) => None,
        });
        Self {
            is_bison: ast.is_bison(),
            has_own_lexer: ast.is_bison() || ast.is_extern(),
            patternless: actions
                .flat_map(actions::become_names)
                .chain(layout_names)
                .collect(),
            has_display: HashSet::new(),
            has_spelling: HashSet::new(),
        }
    }

    fn apply(
        &mut self,
        alias: &Literal,
        declaration: &TokenDeclaration,
        token: TokenId,
        table: &mut TokenTable<'_>,
        findings: &mut Findings<'_>,
    ) {
        table.refuse_empty(alias, findings);
        if token != TokenId::END && self.has_display.insert(token) {
            table.all[token].token.display = alias.text.clone();
        }
        if declaration.regex.is_some() {
            return;
        }
        let is_first = token != TokenId::END && self.has_spelling.insert(token);
        // Bison keeps only a token's first alias.
        if self.is_bison && !is_first && token != TokenId::END {
            return;
        }
        let owner = table.give_literal(alias, token);
        findings.record_definition(alias.loc, Definition::Token(owner));
        if owner != token && !self.is_bison {
            let owner = &table.all[owner].token;
            let message = format!("this literal is already the token `{}`", owner.name);
            let error = Diagnostic::error(Code::Redefinition, alias.loc, message);
            findings.report(error.related(owner.loc, "declared here"));
        }
        // With no patterns to go by, a token with a value is a class of texts, and its alias a
        // description.
        let is_class = self.has_own_lexer && declaration.ty.is_some();
        let token = &mut table.all[token].token;
        if is_first && !is_class && !self.patternless.contains(token.name.as_str()) {
            token.literal.get_or_insert_with(|| alias.text.clone());
        }
    }
}

fn token_lines<'a>(ast: &'a Ast, table: &mut TokenTable<'a>, findings: &mut Findings<'_>) {
    for line in &ast.declarations {
        let Kind::Tokens(declarations) = &line.kind else {
            continue;
        };
        for declaration in declarations {
            let token = table.find_or_add(&declaration.symbol, findings);
            let extent = extent_in_list(line.loc, declarations.len(), declaration.loc);
            findings.record(
                declaration.symbol.loc(),
                Definition::Token(token),
                Role::Definition,
                extent,
            );
            table.all[token].is_declared = true;
            table.all[token].types.extend(ast.rust(&declaration.ty));
        }
    }
}

fn layout_symbols(ast: &Ast) -> impl Iterator<Item = &Symbol> {
    ast.declaration_kinds().flat_map(|kind| match kind {
        Kind::Layout(symbols) => &symbols[..],
        _ => &[],
    })
}

fn layout_lines<'a>(ast: &'a Ast, table: &mut TokenTable<'a>, findings: &mut Findings<'_>) {
    for symbol in layout_symbols(ast) {
        let token = table.find_or_add(symbol, findings);
        findings.record_definition(symbol.loc(), Definition::Token(token));
    }
}

fn precedence_lines<'a>(ast: &'a Ast, table: &mut TokenTable<'a>, findings: &mut Findings<'_>) {
    let mut level = 0;
    for line in &ast.declarations {
        let Kind::Precedence {
            associativity,
            symbols,
        } = &line.kind
        else {
            continue;
        };
        level += 1;
        let precedence = Precedence {
            level,
            associativity: *associativity,
            loc: line.loc,
        };
        for typed in symbols {
            let token = table.find_or_add(&typed.symbol, findings);
            let info = &mut table.all[token];
            let role = if info.is_declared {
                Role::Use
            } else {
                Role::Definition
            };
            let extent = extent_in_list(line.loc, symbols.len(), typed.loc);
            findings.record(typed.symbol.loc(), Definition::Token(token), role, extent);
            info.types.extend(ast.rust(&typed.ty));
            if let Some(first) = info.token.precedence.replace(precedence) {
                let message = format!("`{}` already has a precedence", info.token.name);
                let error = Diagnostic::error(Code::Redefinition, typed.symbol.loc(), message);
                findings.report(error.related(first.loc, "given here"));
            }
        }
    }
}

/// A name that is not a token's is left for the rules.
fn type_lines<'a>(ast: &'a Ast, table: &mut TokenTable<'a>, findings: &mut Findings<'_>) {
    for line in &ast.declarations {
        let Kind::Types { symbols, .. } = &line.kind else {
            continue;
        };
        for typed in symbols {
            if matches!(&typed.symbol, Symbol::Name(name) if table.named(&name.text).is_none()) {
                continue;
            }
            let token = table.find_or_add(&typed.symbol, findings);
            let extent = extent_in_list(line.loc, symbols.len(), typed.loc);
            findings.record(
                typed.symbol.loc(),
                Definition::Token(token),
                Role::Use,
                extent,
            );
            table.all[token].types.extend(ast.rust(&typed.ty));
        }
    }
}

pub(super) fn fallbacks<'a>(ast: &'a Ast, table: &mut TokenTable<'a>, findings: &mut Findings<'_>) {
    let mut targets = HashSet::new();
    for kind in ast.declaration_kinds() {
        let Kind::Fallback { target, keywords } = kind else {
            continue;
        };
        let Some(target) = table.require(target, findings) else {
            continue;
        };
        targets.insert(target);
        for symbol in keywords {
            let Some(keyword) = table.require(symbol, findings) else {
                continue;
            };
            let is_chained =
                targets.contains(&keyword) || table.all[target].token.fallback.is_some();
            let info = &mut table.all[keyword];
            info.is_used = true;
            info.is_lexed = true;
            if info
                .token
                .fallback
                .replace(target)
                .is_some_and(|first| first != target)
            {
                let message = "this keyword already falls back on another token";
                findings.error(Code::Redefinition, symbol.loc(), message);
            } else if is_chained || !keyword.is_ordinary() || !target.is_ordinary() {
                let message = "`%fallback` takes an ordinary token, and then the keywords that can stand for it";
                findings.error(Code::InvalidDeclaration, symbol.loc(), message);
            }
        }
    }
}

pub(super) fn inserts<'a>(
    ast: &'a Ast,
    table: &mut TokenTable<'a>,
    findings: &mut Findings<'_>,
) -> Vec<Insert<'a>> {
    let mut inserts = Vec::new();
    for kind in ast.declaration_kinds() {
        if let Kind::Insert {
            token: symbol,
            code,
        } = kind
            && let Some(token) = table.require(symbol, findings)
        {
            inserts.push(Insert {
                token,
                token_loc: symbol.loc(),
                action: actions::in_insert(code, findings),
            });
        }
    }
    inserts
}
