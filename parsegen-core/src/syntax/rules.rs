//! Rules, their alternatives, and the terms in them.

use super::ast::{
    Alternative, Element, ElementKind, Prec, Repeat, Rule, Symbol, Term, TermKind, Text,
};
use super::declarations::expect;
use super::directives::{self, IN_ALTERNATIVE};
use super::parser::{Parsed, Parser, written_as};
use super::tree::TokenKind;
use crate::base::limits::RULE_NESTING;
use crate::diagnostic::{Code, Diagnostic, Edit};
use crate::grammar::{Dprec, Expectations, Merge, Preference};
use crate::source::Loc;

/// Fails only in the rule's head. An alternative that cannot be read is kept as far as it was.
pub(super) fn rule(parser: &mut Parser<'_>) -> Parsed<Rule> {
    let start = parser.cursor.loc;
    let inline = parser.eat_directive("inline");
    let name = parser.require_name("a rule's name")?;
    let parameters = parameters(parser)?;
    let label = label(parser)?;
    let ty = if parser.eat("->") {
        Some(parser.rule_type()?)
    } else {
        None
    };
    let colon = parser.cursor.loc;
    parser.require(":")?;
    let mut alternatives = vec![alternative(parser, colon)];
    loop {
        // yacc lets `|` go on after a `;`.
        while parser.eat(";") {}
        if !parser.cursor.at("|") {
            break;
        }
        let bar = parser.bump();
        alternatives.push(alternative(parser, bar));
    }
    let loc = parser.since(start);
    Ok(Rule {
        name,
        parameters,
        label,
        ty,
        inline,
        alternatives,
        loc,
    })
}

/// `(a, b)`, straight after a rule's name.
fn parameters(parser: &mut Parser<'_>) -> Parsed<Vec<Text>> {
    const WHAT: &str = "a parameter's name";
    let mut names = Vec::new();
    if !parser.cursor.at_call_parenthesis() {
        return Ok(names);
    }
    parser.bump();
    while !parser.eat(")") {
        names.push(parser.require_name(WHAT)?);
        if !parser.eat(",") && !parser.cursor.at(")") {
            return Err(parser.cursor.expected(WHAT));
        }
    }
    Ok(names)
}

/// `[name]`.
fn label(parser: &mut Parser<'_>) -> Parsed<Option<Text>> {
    if !parser.eat("[") {
        return Ok(None);
    }
    let name = parser.require_name("a name for the symbol")?;
    parser.require("]")?;
    Ok(Some(name))
}

/// What follows the `:` or `|` at `separator`.
fn alternative(parser: &mut Parser<'_>, separator: Loc) -> Alternative {
    let mut alternative = Alternative {
        elements: Vec::new(),
        action: None,
        prec: None,
        expect: Expectations::default(),
        preference: Preference::default(),
        unread: None,
        loc: separator,
    };
    if let Err(error) = contents(parser, &mut alternative) {
        alternative.unread = Some(parser.recover(separator, *error));
    }
    alternative.elements.shrink_to_fit();
    let elements = alternative.elements.iter();
    let terms = elements.filter(|element| matches!(element.kind, ElementKind::Term(_)));
    if let Some(symbols) = terms.map(Element::loc).reduce(Loc::to) {
        alternative.loc = symbols;
    }
    alternative
}

fn contents(parser: &mut Parser<'_>, alternative: &mut Alternative) -> Parsed<()> {
    let mut empty = None;
    let mut after_angle_action = false;
    loop {
        let start = parser.cursor;
        if let Some(kind) = element(parser)? {
            if after_angle_action {
                let message = "nothing can follow a `< … >` action";
                let error = Diagnostic::error(Code::Syntax, parser.since(start.loc), message);
                return Err(error.help("write a mid-rule action as `{ … }`").into());
            }
            after_angle_action = start.at("<")
                && matches!(&kind, ElementKind::MidRule(action) if action.ty.is_none());
            let label = label(parser)?;
            alternative.elements.push(Element { kind, label });
        } else if parser.eat_directive("empty") {
            empty = Some(start.loc);
            alternative.loc = start.loc;
        } else if !annotation(parser, alternative)? {
            break;
        }
    }
    if parser.cursor.kind == TokenKind::Regex {
        let error = parser.cursor.error("a regex cannot stand in a rule");
        return Err(error.help(r#"declare it first: `%token NAME r"…"`"#).into());
    }
    if !parser.cursor.at_end_of_alternative() {
        return Err(parser.cursor.expected("a symbol, an action, `|` or `;`"));
    }
    // Only now is it known which action is the last thing, and so not a mid-rule one.
    let is_action = |last: &mut Element| matches!(last.kind, ElementKind::MidRule(_));
    if let Some(Element {
        kind: ElementKind::MidRule(action),
        ..
    }) = alternative.elements.pop_if(is_action)
    {
        alternative.action = Some(*action);
    }
    match empty {
        Some(empty) if !alternative.elements.is_empty() => {
            let message = "`%empty` on an alternative that is not empty";
            let error = Diagnostic::error(Code::Syntax, empty, message);
            Err(error.fix("remove it", vec![Edit::remove(empty)]).into())
        }
        _ => Ok(()),
    }
}

/// A term or an action.
fn element(parser: &mut Parser<'_>) -> Parsed<Option<ElementKind>> {
    let start = parser.cursor.loc;
    // Old yacc puts `=` before an action, and Bison's GLR predicates count as actions.
    let is_prefixed = parser.is_bison() && (parser.eat("=") || parser.eat("%?"));
    match parser.action()? {
        Some(mut action) => {
            action.loc = parser.since(start);
            Ok(Some(ElementKind::MidRule(Box::new(action))))
        }
        None if is_prefixed => Err(parser.cursor.expected("an action")),
        None => Ok(term(parser, 0)?.map(ElementKind::Term)),
    }
}

/// Reads one directive that belongs to the alternative, and tells whether one was next.
fn annotation(parser: &mut Parser<'_>, alternative: &mut Alternative) -> Parsed<bool> {
    let Some(name) = parser.cursor.directive() else {
        return Ok(false);
    };
    let name = name.as_str();
    if !IN_ALTERNATIVE.contains(&name) && (directives::is_known(name) || name == "inline") {
        return Ok(false);
    }
    let start = parser.bump();
    let error = |code, message: &str| Err(Diagnostic::error(code, start, message).into());
    match name {
        "expect" => alternative.expect.shift_reduce = Some(expect(parser, start)?),
        "expect-rr" => alternative.expect.reduce_reduce = Some(expect(parser, start)?),
        "prec" if alternative.prec.is_some() => {
            return error(Code::Syntax, "an alternative takes one `%prec`");
        }
        "prec" => {
            alternative.prec = Some(Prec {
                symbol: parser.require_symbol()?,
                loc: parser.since(start),
            });
        }
        "dprec" if alternative.preference.dprec.is_some() => {
            return error(Code::Syntax, "an alternative takes one `%dprec`");
        }
        "merge" if alternative.preference.merge.is_some() => {
            return error(Code::Syntax, "an alternative takes one `%merge`");
        }
        "dprec" => {
            let rank = parser.require_number()?;
            if rank == 0 {
                return error(Code::Syntax, "`%dprec` takes a number from 1 up");
            }
            alternative.preference.dprec = Some(Dprec {
                rank,
                loc: parser.since(start),
            });
        }
        "merge" => {
            let function = written_as(parser.require_tag(), "%merge <function>")?;
            alternative.preference.merge = Some(Merge {
                function: function.text,
                function_loc: function.loc,
                loc: parser.since(start),
            });
        }
        _ => {
            let known = ["%prec", "%empty", "%expect", "%inline", "%dprec", "%merge"];
            return Err(directives::unknown(name, start)
                .suggest(&format!("%{name}"), known)
                .into());
        }
    }
    Ok(true)
}

/// A symbol, a call or a group, with any `?`, `*` and `+` after it. `depth` counts those around it.
fn term(parser: &mut Parser<'_>, mut depth: usize) -> Parsed<Option<Term>> {
    let start = parser.cursor;
    let too_deep = || {
        let message = format!("this nests more than {RULE_NESTING} deep");
        Err(Diagnostic::error(Code::TooLarge, start.first_character(), message).into())
    };
    if depth > RULE_NESTING {
        return too_deep();
    }
    let kind = match parser.symbol()? {
        Some(Symbol::Name(name)) if parser.cursor.at_call_parenthesis() => {
            call(parser, name, depth)?
        }
        Some(symbol) => TermKind::Symbol(symbol),
        None if start.at("(") && !parser.is_bison() => {
            TermKind::Group(sequences(parser, "|", depth)?)
        }
        None => return Ok(None),
    };
    let mut term = Term {
        kind,
        loc: parser.since(start.loc),
    };
    while !parser.is_bison()
        && let Some(repeat) = Repeat::ALL
            .into_iter()
            .find(|repeat| parser.eat(repeat.sign()))
    {
        depth += 1;
        if depth > RULE_NESTING {
            return too_deep();
        }
        term = Term {
            kind: TermKind::Repeat(Box::new(term), repeat),
            loc: parser.since(start.loc),
        };
    }
    Ok(Some(term))
}

/// An argument of several terms is a group of them.
fn call(parser: &mut Parser<'_>, name: Text, depth: usize) -> Parsed<TermKind> {
    let mut arguments = Vec::new();
    for mut terms in sequences(parser, ",", depth)? {
        let Some(loc) = terms.iter().map(|term| term.loc).reduce(Loc::to) else {
            let error = Diagnostic::error(
                Code::Syntax,
                parser.since(name.loc),
                "an argument is missing",
            );
            return Err(error.into());
        };
        arguments.push(match terms.len() {
            1 => terms.remove(0),
            _ => Term {
                kind: TermKind::Group(vec![terms]),
                loc,
            },
        });
    }
    Ok(TermKind::Call { name, arguments })
}

/// Parentheses around sequences of terms, with `separator` between those.
fn sequences(parser: &mut Parser<'_>, separator: &str, depth: usize) -> Parsed<Vec<Vec<Term>>> {
    parser.require("(")?;
    let mut sequences = Vec::new();
    loop {
        let mut terms = Vec::new();
        if !parser.eat_directive("empty") {
            while let Some(term) = term(parser, depth + 1)? {
                terms.push(term);
            }
        }
        sequences.push(terms);
        if parser.eat(")") {
            return Ok(sequences);
        }
        if parser.eat(separator) {
            continue;
        }
        let (message, help) = match parser.cursor.text() {
            "{" | "<" => (
                "a group or an argument takes no action",
                "name a rule for it",
            ),
            "[" => (
                "a symbol inside a group or an argument takes no `[name]`",
                "put the `[name]` after the whole, as in `(a b)?[name]`, or name a rule for it",
            ),
            _ => return Err(parser.cursor.expected(&format!("`{separator}` or `)`"))),
        };
        return Err(parser.cursor.error(message).help(help).into());
    }
}
