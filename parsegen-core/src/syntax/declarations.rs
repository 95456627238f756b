//! The `%` declarations.

use super::ast::{Declaration, DeclarationKind as Kind, Literal, Symbol, Text};
use super::directives::{self, Directive};
use super::parser::{Parsed, Parser, written_as};
use super::symbol_lists::{lexing, names, symbols, token_declarations, typed_symbols};
use super::tree::{Item, ModeBlock, TokenKind};
use crate::diagnostic::{Code, Diagnostic, Edit};
use crate::grammar::Expect;
use crate::source::Loc;

/// The directive that starts a declaration.
struct Head {
    directive: Directive,
    name: String,
    loc: Loc,
}

/// Reads what starts with a `%`, outside a rule.
pub(super) fn item(parser: &mut Parser<'_>) -> Parsed<Item> {
    let start = parser.cursor.loc;
    let kind = if parser.cursor.at("%{") {
        let prologue = parser.prologue()?;
        code(parser, prologue)
    } else {
        let head = head(parser)?;
        match arguments(parser, &head, &[])? {
            Kind::Mode(names) => return mode_block(parser, names, start).map(Item::Mode),
            kind => kind,
        }
    };
    let loc = parser.since(start);
    Ok(Item::Declaration(Declaration { kind, loc }))
}

pub(super) fn code(parser: &Parser<'_>, code: Text) -> Kind {
    if parser.is_bison() {
        Kind::ForeignCode
    } else {
        Kind::Code(code)
    }
}

/// A misspelt directive is read as the one that was probably meant, so that one typo makes one
/// error.
fn head(parser: &mut Parser<'_>) -> Parsed<Head> {
    let name = parser.cursor.directive();
    let mut name = name.ok_or_else(|| parser.cursor.expected("a declaration"))?;
    let loc = parser.bump();
    loop {
        if let Some(directive) = directives::find(&name, parser.dialect) {
            return Ok(Head {
                directive,
                name,
                loc,
            });
        }
        if let Some(error) = directives::misplaced(&name, loc) {
            return Err(error.into());
        }
        let unknown = directives::unknown(&name, loc);
        let Some(meant) = directives::meant(&name, parser.dialect) else {
            return Err(unknown.into());
        };
        parser.report(unknown.did_you_mean(&format!("%{meant}")));
        name = meant.to_owned();
    }
}

/// `modes` are those of the enclosing `%mode` block.
fn arguments(parser: &mut Parser<'_>, head: &Head, modes: &[Text]) -> Parsed<Kind> {
    Ok(match head.directive {
        Directive::Token => Kind::Tokens(token_declarations(parser, modes)?),
        Directive::Type | Directive::Nterm => Kind::Types {
            symbols: typed_symbols(parser)?,
            is_nterm: head.directive == Directive::Nterm,
        },
        Directive::Precedence(associativity) => Kind::Precedence {
            associativity,
            symbols: typed_symbols(parser)?,
        },
        Directive::Start => Kind::Start(names(parser, "a rule's name")?),
        Directive::Expect => Kind::Expect(expect(parser, head.loc)?),
        Directive::ExpectRr => Kind::ExpectRr(expect(parser, head.loc)?),
        Directive::DefaultPrec(is_on) => Kind::DefaultPrec(is_on),
        Directive::Define => define(parser, head)?,
        Directive::Code => {
            let _qualifier = parser.name();
            let braces = parser.require_braces()?;
            code(parser, braces)
        }
        Directive::Skip => skip(parser, modes)?,
        Directive::Mode => Kind::Mode(names(parser, "a mode's name")?),
        Directive::CaseInsensitive => Kind::CaseInsensitive,
        Directive::Glr => Kind::Glr,
        Directive::Tree => Kind::Tree,
        Directive::Contextual => Kind::Contextual(symbols(parser)?),
        Directive::Pattern => Kind::Piece {
            name: parser.require_name("a name for the pattern")?,
            regex: parser.require_regex()?,
        },
        Directive::Layout => layout(parser)?,
        Directive::Brackets => Kind::Brackets(symbols(parser)?),
        Directive::LineEnd => line_end(parser)?,
        Directive::Input => Kind::Input(parser.require_name("`bytes`")?),
        Directive::Fallback => Kind::Fallback {
            target: parser.require_symbol()?,
            keywords: typed_symbols(parser)?
                .into_iter()
                .map(|typed| typed.symbol)
                .collect(),
        },
        Directive::Extern => Kind::Extern(parser.require_tag()?),
        Directive::Generics => Kind::Generics(parser.require_tag()?),
        Directive::ErrorType => Kind::ErrorType(parser.require_tag()?),
        Directive::Param => params(parser)?,
        Directive::Algorithm => Kind::Algorithm(parser.require_name("an algorithm's name")?),
        Directive::Backend => Kind::Backend(parser.require_name("`tables` or `code`")?),
        Directive::MaxDepth => Kind::MaxDepth(parser.require_number()?),
        Directive::Recover => Kind::Recover(parser.require_name("`repair` or `error`")?),
        Directive::Insert => written_as(insert(parser), "%insert NUMBER { 0 }")?,
        Directive::Message => {
            written_as(message(parser), r#"%message "wrong input" "what to say""#)?
        }
        Directive::Describe => Kind::Describe {
            rule: parser.require_name("a rule's name")?,
            description: parser.require_string()?,
        },
        Directive::Include => Kind::Include(parser.require_string()?),
        Directive::Ignored => ignored(parser, head)?,
    })
}

fn message(parser: &mut Parser<'_>) -> Parsed<Kind> {
    Ok(Kind::Message {
        example: parser.require_string()?,
        text: parser.require_string()?,
    })
}

/// With code after it, `auto` is a token's name.
fn insert(parser: &mut Parser<'_>) -> Parsed<Kind> {
    Ok(match parser.require_symbol()? {
        Symbol::Name(name) if name.text == "auto" && !parser.cursor.at("{") => Kind::InsertAuto,
        token => Kind::Insert {
            token,
            code: parser.require_braces()?,
        },
    })
}

/// The `{ … }` after `%mode` and its names. An error inside ends the block, which keeps what was
/// read.
fn mode_block(parser: &mut Parser<'_>, names: Vec<Text>, start: Loc) -> Parsed<ModeBlock> {
    parser.require("{")?;
    let mut members = Vec::new();
    let mut unread = None;
    while unread.is_none() && !parser.eat("}") {
        match mode_member(parser, &names) {
            Ok(member) => members.push(member),
            Err(error) => unread = Some(parser.recover(start, *error)),
        }
    }
    let loc = parser.since(start);
    Ok(ModeBlock {
        names,
        members,
        unread,
        loc,
    })
}

fn mode_member(parser: &mut Parser<'_>, modes: &[Text]) -> Parsed<Declaration> {
    if parser.cursor.kind != TokenKind::Directive && !parser.cursor.at("%{") {
        return Err(parser
            .cursor
            .expected("`%token`, `%skip` or the `}` of this mode"));
    }
    let start = parser.cursor.loc;
    let kind = if parser.cursor.at("%{") {
        Kind::Code(parser.prologue()?)
    } else {
        let head = head(parser)?;
        if !matches!(head.directive, Directive::Token | Directive::Skip) {
            let message = "a `%mode` block holds only `%token` and `%skip`";
            return Err(Diagnostic::error(Code::Syntax, head.loc, message).into());
        }
        arguments(parser, &head, modes)?
    };
    let loc = parser.since(start);
    parser.eat(";");
    Ok(Declaration { kind, loc })
}

/// The number after the `%expect` or `%expect-rr` at `directive`.
pub(super) fn expect(parser: &mut Parser<'_>, directive: Loc) -> Parsed<Expect> {
    Ok(Expect {
        count: parser.require_number()?,
        loc: parser.since(directive),
    })
}

fn skip(parser: &mut Parser<'_>, modes: &[Text]) -> Parsed<Kind> {
    let is_named = parser.cursor.next().kind == TokenKind::Regex;
    let name = if is_named { parser.name() } else { None };
    let regex = parser.require_regex()?;
    let lexing = lexing(parser, modes)?;
    Ok(Kind::Skip {
        name,
        regex,
        lexing,
    })
}

fn layout(parser: &mut Parser<'_>) -> Parsed<Kind> {
    let mut name = |what| parser.require_name(what).map(Symbol::Name);
    Ok(Kind::Layout([
        name("three names, as in `%layout NEWLINE INDENT DEDENT`")?,
        name("the name of the token for an indent")?,
        name("the name of the token for a dedent")?,
    ]))
}

fn line_end(parser: &mut Parser<'_>) -> Parsed<Kind> {
    let token = parser.require_symbol()?;
    let mut after = Vec::new();
    if parser.cursor.kind == TokenKind::Name && !parser.cursor.at_rule_head() {
        if parser.cursor.text() != "after" {
            return Err(parser.cursor.expected("`after`"));
        }
        parser.bump();
        after = symbols(parser)?;
    }
    Ok(Kind::LineEnd { token, after })
}

fn params(parser: &mut Parser<'_>) -> Parsed<Kind> {
    let mut lists = vec![parser.require_braces()?];
    while let Some(list) = parser.braces()? {
        lists.push(list);
    }
    Ok(Kind::Params(lists))
}

fn define(parser: &mut Parser<'_>, head: &Head) -> Parsed<Kind> {
    let key = define_word(parser)?;
    let key = key.ok_or_else(|| parser.cursor.expected("a variable's name"))?;
    let value = define_word(parser)?;
    parser.number()?;
    match (key.text.replace('_', "-").as_str(), value) {
        ("lr.type", Some(value)) => return Ok(Kind::LrType(value)),
        ("lr.type", None) => {
            let message = "`lr.type` needs a value: lalr, ielr or canonical-lr";
            parser.report(Diagnostic::error(
                Code::InvalidDeclaration,
                key.loc,
                message,
            ));
        }
        ("lr.keep-unreachable-state" | "lr.keep-unreachable-states", value) => {
            return Ok(Kind::KeepUnreachable(
                value.is_none_or(|value| value.text != "false"),
            ));
        }
        _ if parser.is_bison() => {}
        _ => {
            let message = format!("`%define {}` has no effect in parsegen", key.text);
            let warning = Diagnostic::warning(Code::NoEffect, key.loc, message)
                .suggest(&key.text, ["lr.type"]);
            parser.report(warning.fix("remove it", vec![Edit::remove(parser.since(head.loc))]));
        }
    }
    Ok(Kind::Ignored)
}

/// A name, a string, or something in braces.
fn define_word(parser: &mut Parser<'_>) -> Parsed<Option<Text>> {
    match parser.symbol()? {
        Some(Symbol::Name(name)) => Ok(Some(name)),
        Some(Symbol::Literal(Literal { text, loc, .. })) => Ok(Some(Text { text, loc })),
        None => parser.braces(),
    }
}

/// Passes over the arguments of a directive that is for Bison's back ends.
fn ignored(parser: &mut Parser<'_>, head: &Head) -> Parsed<Kind> {
    let is_glr = head.name == "skeleton" && parser.cursor.text().contains("glr");
    while parser.eat("=")
        || parser.eat(",")
        || parser.eat(":")
        || parser.braces()?.is_some()
        || parser.tag()?.is_some()
        || parser.symbol()?.is_some()
        || parser.number()?.is_some()
    {}
    if !parser.is_bison() {
        let message = format!("`%{}` has no effect in parsegen", head.name);
        let warning = Diagnostic::warning(Code::NoEffect, head.loc, message);
        parser.report(warning.fix("remove it", vec![Edit::remove(parser.since(head.loc))]));
    }
    Ok(if is_glr { Kind::Glr } else { Kind::Ignored })
}
