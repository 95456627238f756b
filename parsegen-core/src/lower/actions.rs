//! Turns the `$` and `@` references of an action into Rust names.

use super::Context;
use super::flat::{FlatSymbol, Part};
use super::settings::param_spelling;
use super::tokens::Tokens;
use super::types::spelling;
use crate::diagnostic::{Diagnostic, counted};
use crate::grammar::TokenId;
use crate::grammar::semantics::{Action, ActionId, Argument, Code, Recipe, Type};
use crate::rust::{self, Fragment, Kind};
use crate::source::Loc;
use crate::syntax::ast::{self, ElementKind, Symbol, TermKind, Text};
use crate::syntax::{Reference, Sigil, Target, references};

/// One symbol or mid-rule action of the alternative.
pub(super) struct Slot<'a> {
    pub element: &'a ast::Element,
    /// `None` after an error.
    pub part: Option<Part>,
    pub ty: Option<Type>,
}

/// What an action in a rule can refer to.
pub(super) struct Scope<'a> {
    pub rule: &'a ast::Rule,
    pub slots: Vec<Slot<'a>>,
    /// The rule has a type, if only `()`.
    pub declared: bool,
}

/// An action being rewritten.
struct Draft<'a> {
    written: &'a Text,
    action: Action,
}

type Replacement = Result<String, Box<Diagnostic>>;

impl Scope<'_> {
    /// A parameter can stand for a token with no value, which is then `()`.
    fn is_parameter(&self, slot: &Slot<'_>) -> bool {
        let ElementKind::Term(ast::Term {
            kind: TermKind::Symbol(Symbol::Name(name)),
            ..
        }) = &slot.element.kind
        else {
            return false;
        };
        self.rule.parameters.iter().any(|it| it.text == name.text)
    }
}

impl Slot<'_> {
    /// Its `[name]`, else the name of its symbol, also under `?`, `*` or `+`.
    fn name(&self) -> Option<&str> {
        let mut term = match (&self.element.reference, &self.element.kind) {
            (Some(name), _) => return Some(&name.text),
            (None, ElementKind::Term(term)) => term,
            (None, ElementKind::MidRule(_)) => return None,
        };
        loop {
            match &term.kind {
                TermKind::Symbol(Symbol::Name(name)) | TermKind::Call(name, _) => {
                    return Some(&name.text);
                }
                TermKind::Repeat(inner, _) => term = inner,
                _ => return None,
            }
        }
    }

    fn loc(&self) -> Loc {
        match &self.element.kind {
            ElementKind::Term(term) => term.loc,
            ElementKind::MidRule(action) => action.loc,
        }
    }
}

/// The `NAME` of each `$become(NAME)` in a token's action.
pub(super) fn becomes(code: &Text) -> Vec<Text> {
    let calls = references(&code.text)
        .into_iter()
        .filter(|it| it.target == Target::Name("become"));
    calls
        .filter_map(|call| become_target(code, call.range.end))
        .map(|it| it.0)
        .collect()
}

/// The name, and where the call ends.
fn become_target(code: &Text, from: usize) -> Option<(Text, usize)> {
    let mut tokens = rust::tokens(&code.text[from..]);
    let (open, name, close) = (tokens.next()?, tokens.next()?, tokens.next()?);
    let loc = code.loc.part(from + name.start..from + name.end());
    ((open.text, name.kind, close.text) == ("(", Kind::Word, ")")).then(|| {
        (
            Text {
                text: name.text.into(),
                loc,
            },
            from + close.end(),
        )
    })
}

/// Whether the code might leave early. Any macro that is not known to be tame might.
fn is_fallible(code: &str) -> bool {
    const TAME: &[&str] = &[
        "assert",
        "assert_eq",
        "assert_ne",
        "dbg",
        "debug_assert",
        "eprint",
        "eprintln",
        "format",
        "matches",
        "panic",
        "print",
        "println",
        "unreachable",
        "vec",
        "write",
        "writeln",
    ];
    let tokens: Vec<_> = rust::tokens(code)
        .filter(|it| it.kind != Kind::Comment)
        .collect();
    let wild_macro = |it: &[rust::Token<'_>]| {
        let name = it[0].kind == Kind::Word
            && !rust::is_keyword(it[0].text)
            && !TAME.contains(&it[0].text);
        name && it[1].text == "!" && it[2].kind == Kind::Open
    };
    tokens.iter().any(|it| matches!(it.text, "?" | "return")) || tokens.windows(3).any(wild_macro)
}

impl<'a> Draft<'a> {
    fn new(written: &'a Text, result: Option<Type>) -> Self {
        let action = Action {
            code: Code {
                text: String::new(),
                loc: written.loc,
            },
            arguments: Vec::new(),
            result,
            assigns: false,
            fallible: is_fallible(&written.text),
            in_place: false,
            becomes: Vec::new(),
            takes: false,
        };
        Self { written, action }
    }

    fn argument(&mut self, argument: Argument, text: impl Into<String>) -> Replacement {
        if self
            .action
            .arguments
            .iter()
            .all(|it| it.name() != argument.name())
        {
            self.action.arguments.push(argument);
        }
        Ok(text.into())
    }

    fn plain_argument(&mut self, argument: Argument) -> Replacement {
        let name = argument.name();
        self.argument(argument, name)
    }

    fn result(&mut self, sigil: Sigil) -> Replacement {
        self.action.assigns |= sigil == Sigil::Value;
        match sigil {
            Sigil::Value => Ok("__value".into()),
            Sigil::Span => self.plain_argument(Argument::OwnSpan),
        }
    }

    fn error(&self, reference: &Reference<'_>, problem: &str) -> Diagnostic {
        let text = &self.written.text[reference.range.clone()];
        Diagnostic::error(
            crate::diagnostic::Code::Grammar,
            self.written.loc.part(reference.range.clone()),
            format!("`{text}` {problem}"),
        )
    }

    fn in_rule(
        &mut self,
        reference: &Reference<'_>,
        scope: &Scope<'_>,
        error_type: &Option<Type>,
    ) -> Replacement {
        let count = scope.slots.len();
        let index = match reference.target {
            Target::Result => return self.rule_result(reference, scope),
            Target::Cast => {
                let help = "every symbol has one Rust type: write `$1`, and `<T>{ … }` for a mid-rule action";
                return Err(self.error(reference, "has a type cast").help(help).into());
            }
            Target::Position(0) => {
                let help = "pass what the rule needs as a `%param`";
                return Err(self
                    .error(reference, "reaches outside its rule")
                    .help(help)
                    .into());
            }
            Target::Position(position) if position > count => {
                let label = format!("only {} before this action", counted(count, "symbol"));
                return Err(self.error(reference, "is out of range").label(label).into());
            }
            Target::Position(position) => position - 1,
            Target::Name(name) => {
                let own = &scope
                    .rule
                    .reference
                    .as_ref()
                    .unwrap_or(&scope.rule.name)
                    .text;
                let is_own = own == name && !self.action.in_place;
                let found: Vec<_> = (0..count)
                    .filter(|&at| scope.slots[at].name() == Some(name))
                    .collect();
                match (&found[..], is_own, name) {
                    ([index], false, _) => *index,
                    ([], true, _) => return self.rule_result(reference, scope),
                    ([], _, "errok") => {
                        return self.argument(Argument::Recovery, "__recovery.errok");
                    }
                    ([], _, "reject") => {
                        self.action.fallible = true;
                        return self.argument(Argument::Recovery, "return __recovery.reject");
                    }
                    ([], ..) => {
                        let known = scope.slots.iter().filter_map(Slot::name);
                        return Err(self
                            .error(reference, "names no symbol before this action")
                            .suggest(name, known)
                            .into());
                    }
                    _ => {
                        let mut error = self.error(reference, "could mean more than one symbol");
                        error.related.extend(
                            is_own.then(|| (scope.rule.name.loc, "the rule itself".into())),
                        );
                        error.related.extend(
                            found
                                .iter()
                                .map(|&at| (scope.slots[at].loc(), format!("`${}`", at + 1))),
                        );
                        return Err(error
                            .help(format!("give the one you mean a name: `{name}[left]`"))
                            .into());
                    }
                }
            }
        };
        let slot = &scope.slots[index];
        let ty = match (reference.sigil, slot.part) {
            (Sigil::Span, _) => return self.plain_argument(Argument::Span(index)),
            (_, Some(Part::Symbol(FlatSymbol::Token(TokenId::ERROR)))) => error_type,
            (_, Some(Part::Symbol(FlatSymbol::Token(_))))
                if slot.ty.is_none() && !scope.is_parameter(slot) =>
            {
                let error = self
                    .error(reference, "is a token that has no value")
                    .related(slot.loc(), "this one");
                return Err(error
                    .help(format!(
                        "every symbol counts; `@{}` is this token's span",
                        index + 1
                    ))
                    .into());
            }
            _ => &slot.ty,
        };
        let argument = Argument::Value(index, ty.clone());
        let text = if self.action.in_place {
            format!("(*{})", argument.name())
        } else {
            argument.name()
        };
        self.argument(argument, text)
    }

    fn rule_result(&mut self, reference: &Reference<'_>, scope: &Scope<'_>) -> Replacement {
        let (typed, help) = match self.action.in_place {
            true => (
                self.action.result.is_some(),
                "write a mid-rule action with a value as `<T>{ … }`".into(),
            ),
            false => (
                scope.declared,
                format!(
                    "declare it: `%type <T> {0}`, or `{0} -> T :`",
                    scope.rule.name.text
                ),
            ),
        };
        // With no type it is `()`. That is a slip, unless the action only hands on another `()`.
        let code = if typed {
            String::new()
        } else {
            rust::normalise(&self.written.text)
        };
        let assigned = code.trim_end_matches(';').strip_prefix("$$=");
        let is_unit = |it: &str| {
            it == "()"
                || it
                    .strip_prefix('$')
                    .and_then(|it| scope.slots.get(it.parse::<usize>().ok()?.checked_sub(1)?))
                    .is_some_and(|it| it.ty.is_none())
        };
        if reference.sigil == Sigil::Value && !typed && !assigned.is_some_and(is_unit) {
            return Err(self.error(reference, "has no type").help(help).into());
        }
        self.result(reference.sigil)
    }

    fn in_token(&mut self, reference: &mut Reference<'_>, tokens: &Tokens) -> Replacement {
        match (reference.sigil, reference.target) {
            (Sigil::Value, Target::Result) if self.action.result.is_none() => Err(self
                .error(reference, "has no type")
                .help("write `%token <T> NAME`")
                .into()),
            (sigil, Target::Result) => self.result(sigil),
            (Sigil::Value, Target::Name("text")) => self.plain_argument(Argument::Text),
            (Sigil::Value, Target::Name("rest")) => self.argument(Argument::Scan, "__scan.rest()"),
            (Sigil::Value, Target::Name("take")) => {
                self.action.takes = true;
                self.argument(Argument::Scan, "__scan.take")
            }
            (Sigil::Value, Target::Name("become")) => {
                let call = become_target(self.written, reference.range.end);
                let (name, end) = call.ok_or_else(|| {
                    self.error(reference, "takes a token's name: `$become(NAME)`")
                })?;
                let unknown = || {
                    Diagnostic::error(
                        crate::diagnostic::Code::Grammar,
                        name.loc,
                        format!("`{}` is not a token", name.text),
                    )
                    .suggest(&name.text, tokens.names())
                };
                let token = tokens
                    .named(&name.text)
                    .filter(|&it| it.is_ordinary())
                    .ok_or_else(unknown)?;
                let line_ends = "\n".repeat(
                    self.written.text[reference.range.end..end]
                        .matches('\n')
                        .count(),
                );
                reference.range.end = end;
                self.action.becomes.push(token);
                self.argument(Argument::Scan, format!("__scan.choose({token}){line_ends}"))
            }
            _ => {
                let help = "a token's action has `$text`, `$$`, `@$`, `$rest`, `$take(n)` and `$become(NAME)`";
                Err(self
                    .error(reference, "means nothing here")
                    .help(help)
                    .into())
            }
        }
    }
}

impl Context<'_> {
    /// `replace` may lengthen the reference that it is given.
    fn finish(
        &mut self,
        mut draft: Draft<'_>,
        mut replace: impl FnMut(&mut Draft<'_>, &mut Reference<'_>) -> Replacement,
    ) -> ActionId {
        let written = draft.written;
        self.check_rust(Fragment::Action, written);
        let (mut text, mut done) = (String::new(), 0);
        for mut reference in references(&written.text) {
            let replacement =
                replace(&mut draft, &mut reference).map_err(|error| self.report(*error));
            text += &written.text[done..reference.range.start];
            // `return$1` is two words.
            if text.ends_with(|it: char| it.is_alphanumeric() || it == '_') {
                text.push(' ');
            }
            text += &replacement.unwrap_or_default();
            done = reference.range.end;
        }
        draft.action.code.text = self.rename_params(text + &written.text[done..]);
        self.semantics.actions.push(draft.action)
    }

    /// Rust has no way to name a variable `self`, so a `%param` called that goes by another name.
    fn rename_params(&self, mut code: String) -> String {
        for param in self
            .semantics
            .settings
            .params
            .iter()
            .filter(|it| it.name.starts_with("__"))
        {
            let is_use = |it: &rust::Token<'_>| {
                it.kind == Kind::Word
                    && param_spelling(it.text) == param.name
                    && !code[it.end()..].starts_with("::")
            };
            let uses: Vec<_> = rust::tokens(&code)
                .filter(is_use)
                .map(|it| it.start)
                .collect();
            uses.into_iter()
                .rev()
                .for_each(|at| code.insert_str(at, "__"));
        }
        code
    }

    fn rule_action(&mut self, draft: Draft<'_>, scope: &Scope<'_>) -> ActionId {
        let error_type = self.semantics.token_types[TokenId::ERROR].clone();
        self.finish(draft, |draft, reference| {
            draft.in_rule(reference, scope, &error_type)
        })
    }

    pub(super) fn mid_rule_action(
        &mut self,
        action: &ast::Action,
        ty: Option<Type>,
        scope: &Scope<'_>,
    ) -> Option<ActionId> {
        let mut draft = (!self.is_bison()).then(|| Draft::new(&action.code, ty))?;
        draft.action.in_place = true;
        Some(self.rule_action(draft, scope))
    }

    /// `None` if the alternative computes nothing.
    pub(super) fn final_action(
        &mut self,
        alternative: &ast::Alternative,
        ty: Option<Type>,
        scope: &Scope<'_>,
    ) -> Option<Recipe> {
        let action = alternative.action.as_ref().filter(|_| !self.is_bison());
        if let Some(written) = action.and_then(|it| it.ty.as_ref()) {
            self.error(
                written.loc,
                "only a mid-rule action takes a type; the last one has its rule's",
            );
        }
        let is_blank =
            |it: &ast::Action| rust::tokens(&it.code.text).all(|token| token.kind == Kind::Comment);
        if let Some(action) = action.filter(|it| ty.is_some() || !is_blank(it)) {
            let id = self.rule_action(Draft::new(&action.code, ty), scope);
            return Some(
                passed_on(&self.semantics.actions[id]).map_or(Recipe::Action(id), Recipe::Pass),
            );
        }
        let ty = ty?;
        let first = scope
            .slots
            .iter()
            .position(|slot| slot.ty.is_some() || slot.part.is_none());
        if first.is_none() {
            let message = format!(
                "this alternative has no value, but `{}` has the type `{}`",
                scope.rule.name.text, ty.text
            );
            self.report(
                Diagnostic::error(crate::diagnostic::Code::Grammar, alternative.loc, message)
                    .help("add an action that makes one"),
            );
        }
        first.map(Recipe::Pass)
    }

    pub(super) fn token_action(
        &mut self,
        code: &Text,
        ty: Option<Type>,
        tokens: &Tokens,
    ) -> ActionId {
        self.finish(Draft::new(code, ty), |draft, reference| {
            draft.in_token(reference, tokens)
        })
    }

    pub(super) fn insert_action(&mut self, code: &Text, ty: Option<Type>) -> ActionId {
        self.finish(Draft::new(code, ty), |draft, reference| {
            match reference.target {
                Target::Result => draft.result(reference.sigil),
                _ => Err(draft
                    .error(reference, "means nothing here")
                    .help("`%insert` has only `$$` and `@$`")
                    .into()),
            }
        })
    }
}

/// The symbol that `{ $2 }` or `{ $$ = $2; }` hands on unchanged, which needs no code at all.
fn passed_on(action: &Action) -> Option<usize> {
    let [argument @ Argument::Value(index, ty)] = &action.arguments[..] else {
        return None;
    };
    let tokens: Vec<_> = rust::tokens(&action.code.text)
        .map(|it| it.text)
        .take(5)
        .collect();
    let plain = matches!(tokens[..], [only] | ["__value", "=", only] | ["__value", "=", only, ";"] if only == argument.name());
    (plain && ty.is_some() && spelling(ty.as_ref()) == spelling(action.result.as_ref()))
        .then_some(*index)
}
