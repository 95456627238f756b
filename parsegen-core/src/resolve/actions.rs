//! Finds what each `$` and `@` reference of an action means.

use std::collections::HashMap;
use std::ops::Range;

use super::findings::Findings;
use super::index::{Definition, WrittenRuleId};
use super::resolved::{Action, Meaning, Reference};
use super::token_table::TokenTable;
use crate::diagnostic::{Code, Diagnostic, Edit, counted};
use crate::rust::{self, Kind, Sigil, Target, references};
use crate::source::Loc;
use crate::syntax::ast::{self, Text};
use crate::syntax::continues_name;

/// What an action in a rule can refer to.
pub(super) struct Scope<'a> {
    /// The rule, by its `[name]` or else its own.
    own: Slot<'a>,
    /// The elements before the action.
    slots: Vec<Slot<'a>>,
    /// Their indices, by what `$name` calls them.
    by_name: HashMap<&'a str, Vec<usize>>,
}

pub(super) struct Slot<'a> {
    /// What `$name` calls it.
    pub name: Option<&'a str>,
    /// What that name stands for.
    pub named: Option<Definition>,
    pub loc: Loc,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Position {
    MidRule,
    Last,
}

impl<'a> Scope<'a> {
    pub fn new(host: &'a ast::Rule, rule: WrittenRuleId) -> Self {
        let (name, named) = match &host.label {
            Some(label) => (label, Definition::Label(label.loc)),
            None => (&host.name, Definition::Rule(rule)),
        };
        let own = Slot {
            name: Some(&name.text),
            named: Some(named),
            loc: host.name.loc,
        };
        Self {
            own,
            slots: Vec::new(),
            by_name: HashMap::new(),
        }
    }

    fn has(&self, name: &str) -> bool {
        self.own.name == Some(name) || self.by_name.contains_key(name)
    }

    pub fn push(&mut self, slot: Slot<'a>) {
        if let Some(name) = slot.name {
            self.by_name.entry(name).or_default().push(self.slots.len());
        }
        self.slots.push(slot);
    }
}

/// A reference, with the code that it stands in.
struct Written<'a> {
    code: &'a Text,
    reference: rust::Reference<'a>,
}

impl Written<'_> {
    fn text(&self) -> &str {
        &self.code.text[self.reference.range.clone()]
    }

    fn loc(&self) -> Loc {
        self.code.loc.part(self.reference.range.clone())
    }

    /// Without the sigil and any brackets.
    fn name_loc(&self) -> Loc {
        let brackets = usize::from(self.text().ends_with(']'));
        self.loc().part(1 + brackets..self.text().len() - brackets)
    }

    fn error(&self, problem: &str) -> Diagnostic {
        Diagnostic::error(
            Code::InvalidReference,
            self.loc(),
            format!("`{}` {problem}", self.text()),
        )
    }

    fn is_mode_call(&self) -> bool {
        let mut after = rust::code_tokens(&self.code.text[self.reference.range.end..]);
        self.reference.sigil == Sigil::Value && after.next().is_some_and(|open| open.text == "(")
    }

    fn own(&self) -> Meaning {
        match self.reference.sigil {
            Sigil::Value => Meaning::Result,
            Sigil::Span => Meaning::OwnSpan,
        }
    }

    fn element(&self, index: usize) -> Meaning {
        match self.reference.sigil {
            Sigil::Value => Meaning::Value(index),
            Sigil::Span => Meaning::Span(index),
        }
    }
}

/// `meaning_of` may lengthen the reference. What it finds no meaning for is left as it is.
fn resolve<'a>(
    code: &'a Text,
    meaning_of: &mut dyn FnMut(&mut Written<'_>) -> Option<Meaning>,
) -> Action<'a> {
    let mut resolved = Vec::new();
    for reference in references(&code.text) {
        let mut written = Written { code, reference };
        if let Some(meaning) = meaning_of(&mut written) {
            let range = written.reference.range;
            resolved.push(Reference { range, meaning });
        }
    }
    Action {
        code,
        references: resolved,
    }
}

pub(super) fn in_rule<'a>(
    code: &'a Text,
    scope: &Scope<'_>,
    position: Position,
    tokens: &TokenTable<'_>,
    findings: &mut Findings<'_>,
) -> Action<'a> {
    resolve(code, &mut |written| {
        let count = scope.slots.len();
        let error = match written.reference.target {
            Target::Result => return Some(written.own()),
            Target::Name(name @ ("push" | "pop")) if !scope.has(name) && written.is_mode_call() => {
                return mode_call(written, tokens, findings);
            }
            Target::Name(name) => return by_name(written, name, scope, position, findings),
            Target::Position(0) => written
                .error("reaches outside its rule")
                .help("pass what the rule needs as a `%param`"),
            Target::Position(number) if number <= count => {
                findings.record_use(
                    written.name_loc(),
                    Definition::Element(scope.slots[number - 1].loc),
                );
                return Some(written.element(number - 1));
            }
            Target::Position(_) => {
                let label = format!("only {} before this action", counted(count, "symbol"));
                written.error("is out of range").label(label)
            }
            Target::Cast => {
                let help = "every symbol has one Rust type: write `$1`, and `<T>{ … }` for a mid-rule action";
                written.error("has a type cast").help(help)
            }
        };
        findings.report(error);
        None
    })
}

fn by_name(
    written: &Written<'_>,
    name: &str,
    scope: &Scope<'_>,
    position: Position,
    findings: &mut Findings<'_>,
) -> Option<Meaning> {
    const MOST_SHOWN: usize = 20;
    // A mid-rule action's `$$` is its own, so the rule's name does not stand for it.
    let is_own = position == Position::Last && scope.own.name == Some(name);
    let indices = scope.by_name.get(name).map_or(&[][..], Vec::as_slice);
    let (slot, meaning) = match *indices {
        [index] if !is_own => (&scope.slots[index], written.element(index)),
        [] if is_own => (&scope.own, written.own()),
        [] if name == "errok" => return Some(Meaning::Errok),
        [] if name == "reject" => return Some(Meaning::Reject),
        [] if written.reference.may_be_macro_syntax => return None,
        [] => {
            let known = scope.by_name.keys().copied();
            let meant = findings.speller.closest(name, known);
            findings.report(no_such_symbol(written, meant));
            return None;
        }
        _ => {
            let mut error = written.error("could mean more than one symbol");
            if is_own {
                error = error.related(scope.own.loc, "the rule itself");
            }
            for &index in indices.iter().take(MOST_SHOWN) {
                error = error.related(scope.slots[index].loc, format!("`${}`", index + 1));
            }
            findings.report(error.help(format!("give the one you mean a name: `{name}[left]`")));
            return None;
        }
    };
    if let Some(named) = slot.named {
        findings.record_use(written.name_loc(), named);
    }
    Some(meaning)
}

fn no_such_symbol(written: &Written<'_>, meant: Option<&str>) -> Diagnostic {
    let error = written.error("names no symbol before this action");
    let Some(meant) = meant else { return error };
    let sigil = &written.text()[..1];
    let corrected = if meant.chars().all(rust::continues_word) {
        format!("{sigil}{meant}")
    } else {
        format!("{sigil}[{meant}]")
    };
    let title = format!("change it to `{corrected}`");
    error
        .help(format!("did you mean `{meant}`?"))
        .fix(title, vec![Edit::replace(written.loc(), corrected)])
}

pub(super) fn in_token<'a>(
    code: &'a Text,
    tokens: &TokenTable<'_>,
    findings: &mut Findings<'_>,
) -> Action<'a> {
    resolve(
        code,
        &mut |written| match (written.reference.sigil, written.reference.target) {
            (_, Target::Result) => Some(written.own()),
            (Sigil::Value, Target::Name("text")) => Some(Meaning::Text),
            (Sigil::Value, Target::Name("rest")) => Some(Meaning::Rest),
            (Sigil::Value, Target::Name("take")) => Some(Meaning::Take),
            (Sigil::Value, Target::Name("become")) => become_call(written, tokens, findings),
            (Sigil::Value, Target::Name("push" | "pop")) => mode_call(written, tokens, findings),
            _ => {
                let help = "a token's action has `$text`, `$$`, `@$`, `$rest`, `$take(n)`, `$become(NAME)`, `$push(NAME)` and `$pop()`";
                refuse(written, help, findings)
            }
        },
    )
}

pub(super) fn in_insert<'a>(code: &'a Text, findings: &mut Findings<'_>) -> Action<'a> {
    resolve(code, &mut |written| match written.reference.target {
        Target::Result => Some(written.own()),
        _ => refuse(written, "`%insert` has only `$$` and `@$`", findings),
    })
}

fn refuse(written: &Written<'_>, help: &str, findings: &mut Findings<'_>) -> Option<Meaning> {
    if !written.reference.may_be_macro_syntax {
        findings.report(written.error("means nothing here").help(help));
    }
    None
}

fn become_call(
    written: &mut Written<'_>,
    tokens: &TokenTable<'_>,
    findings: &mut Findings<'_>,
) -> Option<Meaning> {
    let code = written.code;
    let Some(argument) = Argument::after(&code.text, written.reference.range.end) else {
        findings.report(written.error("takes a token's name: `$become(NAME)`"));
        return None;
    };
    let name = code.part(argument.name);
    let Some(token) = tokens.named(&name.text).filter(|token| token.is_ordinary()) else {
        findings.undefined(&name, "a token", tokens.names());
        return None;
    };
    findings.record_use(name.loc, Definition::Token(token));
    written.reference.range.end = argument.end;
    Some(Meaning::Become(token))
}

/// `$push(NAME)` or `$pop()`.
fn mode_call(
    written: &mut Written<'_>,
    tokens: &TokenTable<'_>,
    findings: &mut Findings<'_>,
) -> Option<Meaning> {
    if tokens.is_extern {
        findings
            .report(written.error(
                "changes the mode of the built-in lexer, and under `%extern` there is none",
            ));
        return None;
    }
    if written.reference.target == Target::Name("pop") {
        return Some(Meaning::Pop);
    }
    let code = written.code;
    let Some(argument) = Argument::after(&code.text, written.reference.range.end) else {
        findings.report(written.error("takes a mode's name: `$push(NAME)`"));
        return None;
    };
    written.reference.range.end = argument.end;
    tokens
        .modes
        .require(&code.part(argument.name), findings)
        .map(Meaning::Push)
}

/// The `NAME` of each `$become(NAME)` in a token's action.
pub(super) fn become_names(code: &Text) -> Vec<&str> {
    let calls = references(&code.text).into_iter();
    calls
        .filter(|call| call.target == Target::Name("become"))
        .filter_map(|call| Argument::after(&code.text, call.range.end))
        .map(|argument| &code.text[argument.name])
        .collect()
}

/// The `(NAME)` of a call.
struct Argument {
    name: Range<usize>,
    end: usize,
}

impl Argument {
    fn after(code: &str, start: usize) -> Option<Self> {
        let mut tokens = rust::code_tokens(&code[start..]);
        tokens.next().filter(|open| open.text == "(")?;
        let name = tokens.next().filter(|name| name.kind == Kind::Word)?;
        // To Rust, `in-string` is three tokens.
        let is_in_name = |token: &rust::Token<'_>| token.text.chars().all(continues_name);
        let close = tokens
            .find(|token| !is_in_name(token))
            .filter(|close| close.text == ")")?;
        let len = code[start + name.start..].find(|character| !continues_name(character))?;
        Some(Self {
            name: start + name.start..start + name.start + len,
            end: start + close.end(),
        })
    }
}
