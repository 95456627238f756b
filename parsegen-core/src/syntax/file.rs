//! The top level of a file: declarations, `%%`, rules, and perhaps `%%` and code.

use super::ast::Declaration;
use super::dialect::Dialect;
use super::parser::Parser;
use super::tree::{Item, SyntaxTree, TokenKind};
use super::{declarations, rules};
use crate::diagnostic::{Code, Diagnostic, Edit};
use crate::source::{FileId, Loc};

/// Always gives a tree of the whole text, whatever that is.
pub fn parse(
    file: FileId,
    text: &str,
    dialect: Dialect,
    diagnostics: &mut Vec<Diagnostic>,
) -> SyntaxTree {
    items(
        Parser::new(file, text, dialect, diagnostics),
        file == FileId::ROOT,
    )
}

/// For a file that may be included by another, whatever its id, and so may be all rules.
pub fn parse_included(
    file: FileId,
    text: &str,
    dialect: Dialect,
    diagnostics: &mut Vec<Diagnostic>,
) -> SyntaxTree {
    items(Parser::new(file, text, dialect, diagnostics), false)
}

fn items(mut parser: Parser<'_>, needs_separator: bool) -> SyntaxTree {
    let mut items = Vec::new();
    let mut in_rules = false;
    while parser.cursor.kind != TokenKind::End {
        let cursor = parser.cursor;
        if parser.has_given_up() {
            items.push(Item::Unread(parser.take_rest(TokenKind::Skipped)));
            break;
        }
        if cursor.kind == TokenKind::Separator {
            items.push(if in_rules {
                epilogue(&mut parser)
            } else {
                Item::Separator(parser.bump())
            });
            in_rules = true;
            continue;
        }
        if parser.eat(";") {
            continue;
        }
        let item = if cursor.at_rule_head() || cursor.at_directive("inline") {
            if !in_rules && needs_separator {
                parser.report(missing_separator(cursor.first_character()));
            }
            in_rules = true;
            rules::rule(&mut parser).map(Item::Rule)
        } else if cursor.at_percent() {
            declarations::item(&mut parser)
        } else if in_rules {
            Err(cursor.expected("a rule, such as `name : a b ;`"))
        } else {
            Err(cursor.expected("a declaration or `%%`"))
        };
        items.push(item.unwrap_or_else(|error| Item::Unread(parser.recover(cursor.loc, *error))));
    }
    let tokens = parser.into_tokens();
    SyntaxTree { tokens, items }
}

fn epilogue(parser: &mut Parser<'_>) -> Item {
    let start = parser.bump();
    let code = parser.take_rest(TokenKind::Code);
    Item::Declaration(Declaration {
        kind: declarations::code(parser, parser.text(code)),
        loc: parser.since(start),
    })
}

fn missing_separator(rule: Loc) -> Diagnostic {
    Diagnostic::error(Code::Syntax, rule, "a rule comes before the `%%` line")
        .help("put `%%` between the declarations and the rules")
        .fix("add `%%`", vec![Edit::replace(rule.before(), "%%\n")])
}
