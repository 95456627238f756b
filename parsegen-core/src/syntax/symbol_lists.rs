//! The lists of symbols in `%token`, `%type` and the like.

use super::ast::{
    Condition, Lexing, Literal, ModeChange, Quote, Symbol, Text, TokenDeclaration, Typed,
};
use super::parser::{Parsed, Parser};
use super::tree::TokenKind;

/// One name or more.
pub(super) fn names(parser: &mut Parser<'_>, what: &str) -> Parsed<Vec<Text>> {
    let mut names = Vec::new();
    loop {
        names.push(parser.require_name(what)?);
        parser.eat(",");
        if parser.cursor.kind != TokenKind::Name || parser.cursor.at_rule_head() {
            return Ok(names);
        }
    }
}

/// Reads a list in which a `<T>` holds for all symbols after it. `finish` reads what follows each.
fn list<T>(
    parser: &mut Parser<'_>,
    mut finish: impl FnMut(&mut Parser<'_>, Symbol, Option<Text>) -> Parsed<T>,
) -> Parsed<Vec<T>> {
    let mut entries = Vec::new();
    let mut ty = None;
    loop {
        ty = parser.tag()?.or(ty);
        match parser.symbol()? {
            Some(symbol) => entries.push(finish(parser, symbol, ty.clone())?),
            // goyacc takes an empty list.
            None if entries.is_empty() && !parser.is_bison() => {
                return Err(parser.cursor.expected("a name or a literal"));
            }
            None => return Ok(entries),
        }
    }
}

pub(super) fn typed_symbols(parser: &mut Parser<'_>) -> Parsed<Vec<Typed>> {
    list(parser, |parser, symbol, ty| {
        parser.number()?;
        parser.eat(",");
        let loc = parser.since(symbol.loc());
        Ok(Typed { symbol, ty, loc })
    })
}

pub(super) fn token_declarations(
    parser: &mut Parser<'_>,
    modes: &[Text],
) -> Parsed<Vec<TokenDeclaration>> {
    list(parser, |parser, symbol, ty| {
        let is_end = parser.number()? == Some(0);
        let alias = alias(parser, &symbol)?;
        let regex = parser.regex()?;
        let lexing = if parser.is_bison() {
            Lexing::default()
        } else {
            lexing(parser, modes)?
        };
        let extern_pattern = if parser.eat("=>") {
            Some(parser.extern_pattern()?)
        } else {
            None
        };
        parser.eat(",");
        let loc = parser.since(symbol.loc());
        Ok(TokenDeclaration {
            symbol,
            ty,
            is_end,
            alias,
            regex,
            lexing,
            extern_pattern,
            loc,
        })
    })
}

/// The literal after `symbol`, unless it is the next token of the list.
fn alias(parser: &mut Parser<'_>, symbol: &Symbol) -> Parsed<Option<Literal>> {
    let cursor = parser.cursor;
    // Bison marks an alias for translation as `_("text")`.
    if cursor.rest().starts_with("_(") {
        parser.bump();
        parser.require("(")?;
        let alias = parser.require_string()?;
        parser.require(")")?;
        return Ok(Some(alias));
    }
    let is_alias = match (symbol, cursor.text().chars().next()) {
        (Symbol::Name(_), Some('"')) => true,
        // `%token PLUS '+'` names a literal, while `%token ID '(' ')'` lists three tokens.
        (Symbol::Name(_), Some('\'')) => {
            !parser.is_bison() && !cursor.next().text().starts_with('\'')
        }
        (Symbol::Literal(first), Some('"')) => parser.is_bison() && first.quote == Quote::Single,
        _ => false,
    };
    if is_alias { parser.literal() } else { Ok(None) }
}

/// What can follow a pattern, in any order.
pub(super) fn lexing(parser: &mut Parser<'_>, modes: &[Text]) -> Parsed<Lexing> {
    const MODE: &str = "a mode's name";
    let mut lexing = Lexing {
        modes: modes.to_vec(),
        ..Lexing::default()
    };
    loop {
        let start = parser.cursor;
        let change = if parser.eat_directive("push") {
            Some(ModeChange::Push(parser.require_name(MODE)?))
        } else if parser.eat_directive("switch") {
            Some(ModeChange::Switch(parser.require_name(MODE)?))
        } else {
            parser.eat_directive("pop").then_some(ModeChange::Pop)
        };
        if let Some(change) = change {
            if lexing.mode_change.replace(change).is_some() {
                let error = start.error("a pattern takes one `%push`, `%pop` or `%switch`");
                return Err(error
                    .help("for more, write `$pop()` and `$push(NAME)` in its action")
                    .into());
            }
        } else if parser.eat_directive("followed-by") || parser.eat_directive("not-followed-by") {
            let is_negated = start.at_directive("not-followed-by");
            lexing.conditions.push(Condition {
                regex: parser.require_regex()?,
                is_negated,
            });
        } else if parser.eat_directive("joins") {
            lexing.joins = Some(start.loc);
        } else if lexing.action.is_none() && start.at("{") {
            lexing.action = parser.braces()?;
        } else {
            return Ok(lexing);
        }
    }
}

/// One symbol or more.
pub(super) fn symbols(parser: &mut Parser<'_>) -> Parsed<Vec<Symbol>> {
    let mut symbols = vec![parser.require_symbol()?];
    loop {
        parser.eat(",");
        match parser.symbol()? {
            Some(symbol) => symbols.push(symbol),
            None => return Ok(symbols),
        }
    }
}
