//! Rules, their alternatives, and the terms in them.

use super::ast::{Alternative, Element, ElementKind, Repeat, Rule, Symbol, Term, TermKind};
use super::cursor::Cursor;
use super::declarations::{IN_ALTERNATIVE, expect, is_declaration};
use super::{Parsed, Reader};
use crate::base::limits::RULE_NESTING;
use crate::diagnostic::{Code, Diagnostic};
use crate::source::Loc;

impl Reader<'_> {
    pub(super) fn rule(&mut self, cursor: &mut Cursor<'_>) {
        let start = cursor.here();
        let (mut rule, mut separator) = match head(cursor) {
            Ok(head) => head,
            Err(error) => return self.recover(cursor, start, *error),
        };
        loop {
            match alternative(cursor, separator) {
                Ok(alternative) => rule.alternatives.push(alternative),
                Err(error) => self.recover(cursor, separator, *error),
            }
            // yacc lets `|` go on after a `;`.
            while cursor.eat(";") {}
            separator = cursor.here();
            if !cursor.eat("|") {
                return self.ast.rules.push(rule);
            }
        }
    }
}

/// The rule so far, and the place of its `:`.
fn head(cursor: &mut Cursor<'_>) -> Parsed<(Rule, Loc)> {
    let inline = cursor.eat_directive("inline");
    let rule = Rule {
        inline,
        name: cursor.require_name("a rule's name")?,
        parameters: cursor
            .parameters()
            .ok_or_else(|| cursor.expected("a parameter's name"))?,
        reference: cursor.reference()?,
        ty: cursor.eat("->").then(|| cursor.rule_type()).transpose()?,
        alternatives: Vec::new(),
    };
    let colon = cursor.here();
    cursor.require(":")?;
    Ok((rule, colon))
}

fn alternative(cursor: &mut Cursor<'_>, separator: Loc) -> Parsed<Alternative> {
    let mut it = Alternative {
        elements: Vec::new(),
        action: None,
        prec: None,
        expect: Default::default(),
        ignored: Vec::new(),
        loc: separator,
    };
    let (mut written, mut empty, mut closed) = (None::<Loc>, None, false);
    let mut extend = |loc: Loc| written = Some(written.unwrap_or(loc).to(loc));
    loop {
        let start = cursor.here();
        // Old yacc puts `=` before an action, and Bison's GLR predicates count as actions.
        let prefixed = cursor.is_bison() && (cursor.eat("=") || cursor.eat("%?"));
        let (kind, angled) = if let Some((mut action, angled)) = cursor.action()? {
            action.loc = cursor.since(start);
            (ElementKind::MidRule(action), angled)
        } else if prefixed {
            return Err(cursor.expected("an action"));
        } else if let Some(term) = term(cursor, 0)? {
            extend(term.loc);
            (ElementKind::Term(term), false)
        } else if annotation(cursor, &mut it, &mut empty)? {
            continue;
        } else if matches!(cursor.peek(), None | Some('|' | ';' | '%')) || cursor.at_rule_head() {
            break;
        } else if cursor.at_regex() {
            let help = r#"declare it first: `%token NAME r"…"`"#;
            return Err(
                Diagnostic::error(Code::Grammar, start, "a regex cannot stand in a rule")
                    .help(help)
                    .into(),
            );
        } else {
            return Err(cursor.expected("a symbol, an action, `|` or `;`"));
        };
        if std::mem::replace(&mut closed, angled) {
            let error = Diagnostic::error(
                Code::Grammar,
                cursor.since(start),
                "nothing can follow a `< … >` action",
            );
            return Err(error.help("write a mid-rule action as `{ … }`").into());
        }
        it.elements.push(Element {
            kind,
            reference: cursor.reference()?,
        });
    }
    if let Some(Element {
        kind: ElementKind::MidRule(action),
        ..
    }) = it
        .elements
        .pop_if(|last| matches!(last.kind, ElementKind::MidRule(_)))
    {
        it.action = Some(action);
    }
    if let Some(empty) = empty.filter(|_| !it.elements.is_empty()) {
        return Err(Diagnostic::error(
            Code::Grammar,
            empty,
            "`%empty` on an alternative that is not empty",
        )
        .into());
    }
    it.loc = written.or(empty).unwrap_or(separator);
    Ok(it)
}

/// Reads one directive that belongs to the alternative, if one is next.
fn annotation(
    cursor: &mut Cursor<'_>,
    it: &mut Alternative,
    empty: &mut Option<Loc>,
) -> Parsed<bool> {
    let mut after = *cursor;
    let Some(directive) = after.directive() else {
        return Ok(false);
    };
    let (name, loc) = (directive.text.as_str(), directive.loc);
    if !IN_ALTERNATIVE.contains(&name) && (is_declaration(name) || name == "inline") {
        return Ok(false);
    }
    *cursor = after;
    match name {
        "empty" => *empty = Some(loc),
        "expect" => it.expect.shift_reduce = Some(expect(cursor, &directive)?),
        "expect-rr" => it.expect.reduce_reduce = Some(expect(cursor, &directive)?),
        "prec" if it.prec.is_some() => {
            return Err(
                Diagnostic::error(Code::Grammar, loc, "an alternative takes one `%prec`").into(),
            );
        }
        "prec" => it.prec = Some((cursor.require_symbol()?, cursor.since(loc))),
        "dprec" | "merge" if cursor.is_bison() => {
            cursor.number()?;
            cursor.tag()?;
            it.ignored.push(cursor.since(loc));
        }
        "dprec" | "merge" => {
            return Err(Diagnostic::error(
                Code::Grammar,
                loc,
                format!("`%{name}` is for Bison's GLR parsers"),
            )
            .into());
        }
        _ => {
            let error =
                Diagnostic::error(Code::Grammar, loc, format!("unknown directive `%{name}`"));
            return Err(error
                .suggest(
                    &format!("%{name}"),
                    ["%prec", "%empty", "%expect", "%inline"],
                )
                .into());
        }
    }
    Ok(true)
}

fn term(cursor: &mut Cursor<'_>, mut depth: usize) -> Parsed<Option<Term>> {
    let start = cursor.here();
    let too_deep = || {
        Diagnostic::error(
            Code::Grammar,
            start,
            format!("this nests more than {RULE_NESTING} deep"),
        )
    };
    if depth > RULE_NESTING {
        return Err(too_deep().into());
    }
    let extended = !cursor.is_bison();
    let kind = match cursor.symbol()? {
        Some(Symbol::Name(name)) if extended && cursor.is_adjacent() && cursor.eat("(") => {
            let arguments = sequences(cursor, ",", depth)?.into_iter();
            let as_one = |terms: Vec<Term>| match <[Term; 1]>::try_from(terms) {
                Ok([term]) => Ok(term),
                Err(terms) => match (terms.first(), terms.last()) {
                    (Some(first), Some(last)) => Ok(Term {
                        loc: first.loc.to(last.loc),
                        kind: TermKind::Group(vec![terms]),
                    }),
                    _ => Err(Box::new(Diagnostic::error(
                        Code::Grammar,
                        cursor.since(start),
                        "an argument is missing",
                    ))),
                },
            };
            TermKind::Call(name, arguments.map(as_one).collect::<Parsed<_>>()?)
        }
        Some(symbol) => TermKind::Symbol(symbol),
        None if extended && cursor.eat("(") => TermKind::Group(sequences(cursor, "|", depth)?),
        None => return Ok(None),
    };
    let mut term = Term {
        kind,
        loc: cursor.since(start),
    };
    let repeats = [Repeat::Optional, Repeat::Any, Repeat::Many];
    while let Some(repeat) = repeats
        .into_iter()
        .find(|it| extended && cursor.peek() == Some(it.sign()))
    {
        cursor.advance(1);
        depth += 1;
        if depth > RULE_NESTING {
            return Err(too_deep().into());
        }
        term = Term {
            kind: TermKind::Repeat(Box::new(term), repeat),
            loc: cursor.since(start),
        };
    }
    Ok(Some(term))
}

/// Sequences of terms with `separator` between them, up to and including the `)`.
fn sequences(cursor: &mut Cursor<'_>, separator: &str, depth: usize) -> Parsed<Vec<Vec<Term>>> {
    let mut all = Vec::new();
    loop {
        let mut terms = Vec::new();
        if !cursor.eat_directive("empty") {
            while let Some(term) = term(cursor, depth + 1)? {
                terms.push(term);
            }
        }
        all.push(terms);
        if cursor.eat(")") {
            return Ok(all);
        }
        if !cursor.eat(separator) {
            let error = |message| {
                Diagnostic::error(Code::Grammar, cursor.here(), message)
                    .help("name a rule for it")
                    .into()
            };
            return Err(match cursor.peek() {
                Some('{' | '<') => error("a group or an argument takes no action"),
                Some('[') => error("a symbol inside a group or an argument takes no `[name]`"),
                _ => cursor.expected(&format!("`{separator}` or `)`")),
            });
        }
    }
}
