//! The `%` declarations.

use super::ast::{
    Declaration, DeclarationKind as Kind, Lexing, Literal, ModeChange, Quote, Symbol, Text, Token,
    Typed,
};
use super::cursor::Cursor;
use super::{Parsed, Reader};
use crate::diagnostic::{Diagnostic, closest};
use crate::grammar::{Associativity, Expect};

const SHARED: &[&str] = &[
    "binary",
    "code",
    "default-prec",
    "define",
    "expect",
    "expect-rr",
    "left",
    "no-default-prec",
    "nonassoc",
    "nterm",
    "precedence",
    "right",
    "start",
    "term",
    "token",
    "type",
];
const PARSEGEN: &[&str] = &[
    "algorithm",
    "case-insensitive",
    "describe",
    "error-type",
    "extern",
    "fallback",
    "generics",
    "include",
    "input",
    "insert",
    "max-depth",
    "mode",
    "param",
    "parse-param",
    "recover",
    "skip",
];
/// These only steer the output of Bison and its kin, so leaving them out changes no parser.
const HARMLESS: &[&str] = &[
    "debug",
    "defines",
    "error-verbose",
    "file-prefix",
    "fixed-output-files",
    "header",
    "ident",
    "locations",
    "no-lines",
    "output",
    "pure-parser",
    "raw",
    "require",
    "token-table",
    "verbose",
    "yacc",
];
/// Leaving these out would lose something that the author asked for.
const BISON: &[&str] = &[
    "destructor",
    "error",
    "glr-parser",
    "initial-action",
    "language",
    "lex-param",
    "name-prefix",
    "nondeterministic-parser",
    "param",
    "parse-param",
    "printer",
    "skeleton",
    "struct",
    "union",
];
pub(super) const IN_ALTERNATIVE: &[&str] =
    &["dprec", "empty", "expect", "expect-rr", "merge", "prec"];

pub(super) fn is_declaration(name: &str) -> bool {
    [SHARED, PARSEGEN, HARMLESS, BISON]
        .iter()
        .any(|list| list.contains(&name))
}

impl Reader<'_> {
    /// `modes` are those of the enclosing `%mode` block.
    pub(super) fn declaration(&mut self, cursor: &mut Cursor<'_>, modes: &[Text]) -> Parsed<()> {
        let start = cursor.here();
        let kind = if cursor.rest().starts_with("%{") {
            Kind::Code(cursor.prologue()?)
        } else {
            let directive = cursor
                .directive()
                .ok_or_else(|| cursor.expected("a declaration"))?;
            let directive = self.correct(cursor, directive)?;
            if !modes.is_empty() && !matches!(directive.text.as_str(), "token" | "skip") {
                return Err(Diagnostic::error(
                    crate::diagnostic::Code::Grammar,
                    directive.loc,
                    "a `%mode` block holds only `%token` and `%skip`",
                )
                .into());
            }
            self.directive(cursor, &directive, modes)?
        };
        self.ast.declarations.push(Declaration {
            kind,
            loc: cursor.since(start),
        });
        Ok(())
    }

    /// Reads on as the directive that was probably meant, so that one typo makes one error.
    fn correct(&mut self, cursor: &Cursor<'_>, directive: Text) -> Parsed<Text> {
        let own = if cursor.is_bison() { BISON } else { PARSEGEN };
        let known = || [SHARED, own, HARMLESS].into_iter().flatten().copied();
        let Text { text: name, loc } = &directive;
        if known().any(|it| it == name) {
            return Ok(directive);
        }
        let error = |what: &str| {
            Diagnostic::error(
                crate::diagnostic::Code::Grammar,
                *loc,
                format!("`%{name}` {what}"),
            )
        };
        let unknown = Diagnostic::error(
            crate::diagnostic::Code::Grammar,
            *loc,
            format!("unknown directive `%{name}`"),
        );
        Err(Box::new(match name.as_str() {
            "union" => {
                error("is not needed").help("give each symbol a Rust type: `%type <Expr> expr`")
            }
            "destructor" => error("is not needed").help("values are dropped as Rust drops them"),
            "push" | "pop" => error("belongs after the pattern of a `%token` or `%skip`"),
            name if IN_ALTERNATIVE.contains(&name) => error("belongs inside a rule"),
            name if BISON.contains(&name) => error("is for Bison's own parsers"),
            name if PARSEGEN.contains(&name) => {
                error("is parsegen's").help("read this file without `--dialect bison`")
            }
            name => match closest(name, known()) {
                Some(meant) => {
                    self.diagnostics
                        .push(unknown.help(format!("did you mean `%{meant}`?")));
                    return Ok(Text {
                        text: meant.into(),
                        loc: *loc,
                    });
                }
                None => unknown,
            },
        }))
    }

    fn directive(
        &mut self,
        cursor: &mut Cursor<'_>,
        directive: &Text,
        modes: &[Text],
    ) -> Parsed<Kind> {
        let name = directive.text.as_str();
        if HARMLESS.contains(&name) || cursor.is_bison() && BISON.contains(&name) {
            if !cursor.is_bison() {
                let message = format!("`%{name}` has no effect in parsegen");
                self.diagnostics.push(Diagnostic::warning(
                    crate::diagnostic::Code::Grammar,
                    directive.loc,
                    message,
                ));
            }
            skip_arguments(cursor)?;
            return Ok(Kind::Ignored);
        }
        Ok(match name {
            "token" | "term" => Kind::Tokens(tokens(cursor, modes)?),
            "type" | "nterm" => Kind::Types(typed_symbols(cursor)?),
            "left" => Kind::Precedence(Associativity::Left, typed_symbols(cursor)?),
            "right" => Kind::Precedence(Associativity::Right, typed_symbols(cursor)?),
            "nonassoc" | "binary" => {
                Kind::Precedence(Associativity::Nonassoc, typed_symbols(cursor)?)
            }
            "precedence" => Kind::Precedence(Associativity::Unspecified, typed_symbols(cursor)?),
            "start" => Kind::Start(names(cursor, "a rule's name")?),
            "expect" => Kind::Expect(expect(cursor, directive)?),
            "expect-rr" => Kind::ExpectRr(expect(cursor, directive)?),
            "default-prec" | "no-default-prec" => Kind::DefaultPrec(name == "default-prec"),
            "define" => define(cursor)?,
            "code" => {
                cursor.name();
                Kind::Code(cursor.require_braces()?)
            }
            "skip" => {
                let regex = cursor
                    .regex()?
                    .ok_or_else(|| cursor.expected(r#"a regex, such as r"[ \t]+""#))?;
                Kind::Skip {
                    regex,
                    lexing: lexing(cursor, modes)?,
                }
            }
            "mode" => self.mode_block(cursor)?,
            "case-insensitive" => Kind::CaseInsensitive,
            "input" => Kind::Input(cursor.require_name("`bytes`")?),
            "fallback" => {
                let target = cursor.require_symbol()?;
                Kind::Fallback(
                    target,
                    typed_symbols(cursor)?
                        .into_iter()
                        .map(|it| it.symbol)
                        .collect(),
                )
            }
            "extern" => Kind::Extern(cursor.require_tag()?),
            "generics" => Kind::Generics(cursor.require_tag()?),
            "error-type" => Kind::ErrorType(cursor.require_tag()?),
            "param" | "parse-param" => {
                let mut lists = vec![cursor.require_braces()?];
                while let Some(list) = cursor.braces()? {
                    lists.push(list);
                }
                Kind::Params(lists)
            }
            "algorithm" => Kind::Algorithm(cursor.require_name("an algorithm's name")?),
            "max-depth" => Kind::MaxDepth(cursor.require_number()?),
            "recover" => Kind::Recover(cursor.require_name("`repair` or `error`")?),
            "insert" => Kind::Insert(cursor.require_symbol()?, cursor.require_braces()?),
            "describe" => Kind::Describe(cursor.require_name("a rule's name")?, string(cursor)?),
            _include => {
                self.include(&string(cursor)?)?;
                Kind::Ignored
            }
        })
    }

    fn mode_block(&mut self, cursor: &mut Cursor<'_>) -> Parsed<Kind> {
        let modes = names(cursor, "a mode's name")?;
        cursor.require("{")?;
        while !cursor.eat("}") {
            if cursor.peek() != Some('%') || cursor.rest().starts_with("%%") {
                return Err(cursor.expected("`%token`, `%skip` or the `}` of this mode"));
            }
            self.declaration(cursor, &modes)?;
            cursor.eat(";");
        }
        Ok(Kind::Mode(modes))
    }
}

pub(super) fn expect(cursor: &mut Cursor<'_>, directive: &Text) -> Parsed<Expect> {
    let count = cursor.require_number()?;
    Ok(Expect {
        count,
        loc: cursor.since(directive.loc),
    })
}

fn string(cursor: &mut Cursor<'_>) -> Parsed<Literal> {
    cursor.literal()?.ok_or_else(|| cursor.expected("a string"))
}

fn names(cursor: &mut Cursor<'_>, what: &str) -> Parsed<Vec<Text>> {
    let mut names = vec![cursor.require_name(what)?];
    cursor.eat(",");
    while !cursor.at_rule_head()
        && let Some(name) = cursor.name()
    {
        names.push(name);
        cursor.eat(",");
    }
    Ok(names)
}

fn skip_arguments(cursor: &mut Cursor<'_>) -> Parsed<()> {
    while cursor.eat("=")
        || cursor.eat(",")
        || cursor.eat(":")
        || cursor.braces()?.is_some()
        || cursor.tag()?.is_some()
        || cursor.symbol()?.is_some()
        || cursor.number()?.is_some()
    {}
    Ok(())
}

fn define(cursor: &mut Cursor<'_>) -> Parsed<Kind> {
    let mut word = || {
        Parsed::Ok(match cursor.symbol()? {
            Some(Symbol::Name(name)) => Some(name),
            Some(Symbol::Literal(Literal { text, loc, .. })) => Some(Text { text, loc }),
            None => cursor.braces()?,
        })
    };
    let (key, value) = (word()?, word()?);
    cursor.number()?;
    Ok(Kind::Define(
        key.ok_or_else(|| cursor.expected("a variable's name"))?,
        value,
    ))
}

/// Reads a list of symbols in which a `<T>` holds for all after it; `item` reads what follows each.
fn list<T>(
    cursor: &mut Cursor<'_>,
    mut item: impl FnMut(&mut Cursor<'_>, Typed) -> Parsed<T>,
) -> Parsed<Vec<T>> {
    let (mut items, mut ty) = (Vec::new(), None);
    loop {
        ty = cursor.tag()?.or(ty);
        match cursor.symbol()? {
            Some(symbol) => items.push(item(
                cursor,
                Typed {
                    symbol,
                    ty: ty.clone(),
                },
            )?),
            // goyacc takes an empty list.
            None if items.is_empty() && !cursor.is_bison() => {
                return Err(cursor.expected("a name or a literal"));
            }
            None => return Ok(items),
        }
        cursor.eat(",");
    }
}

fn typed_symbols(cursor: &mut Cursor<'_>) -> Parsed<Vec<Typed>> {
    list(cursor, |cursor, typed| cursor.number().map(|_| typed))
}

fn tokens(cursor: &mut Cursor<'_>, modes: &[Text]) -> Parsed<Vec<Token>> {
    list(cursor, |cursor, Typed { symbol, ty }| {
        let is_end = cursor.number()? == Some(0);
        let alias = alias(cursor, &symbol)?;
        let regex = cursor.regex()?;
        let lexing = if cursor.is_bison() {
            Lexing::default()
        } else {
            lexing(cursor, modes)?
        };
        let extern_pattern = cursor
            .eat("=>")
            .then(|| cursor.extern_pattern())
            .transpose()?;
        Ok(Token {
            symbol,
            ty,
            is_end,
            alias,
            regex,
            lexing,
            extern_pattern,
        })
    })
}

fn alias(cursor: &mut Cursor<'_>, symbol: &Symbol) -> Parsed<Option<Literal>> {
    if cursor.eat("_(") {
        let alias = string(cursor)?;
        cursor.require(")")?;
        return Ok(Some(alias));
    }
    let mut after = *cursor;
    let Some(alias) = after.literal()? else {
        return Ok(None);
    };
    let is_alias = match (symbol, alias.quote) {
        (Symbol::Name(_), Quote::Double) => true,
        // `%token PLUS '+'` names a literal, while `%token ID '(' ')'` lists three tokens.
        (Symbol::Name(_), Quote::Single) => !cursor.is_bison() && after.peek() != Some('\''),
        (Symbol::Literal(first), quote) => {
            cursor.is_bison() && (first.quote, quote) == (Quote::Single, Quote::Double)
        }
    };
    if is_alias {
        *cursor = after;
    }
    Ok(is_alias.then_some(alias))
}

/// `%push MODE` or `%pop`, and an action, in either order.
fn lexing(cursor: &mut Cursor<'_>, modes: &[Text]) -> Parsed<Lexing> {
    let mut action = cursor.braces()?;
    let mode_change = if cursor.eat_directive("push") {
        Some(ModeChange::Push(cursor.require_name("a mode's name")?))
    } else {
        cursor.eat_directive("pop").then_some(ModeChange::Pop)
    };
    if action.is_none() {
        action = cursor.braces()?;
    }
    Ok(Lexing {
        modes: modes.to_vec(),
        mode_change,
        action,
    })
}
