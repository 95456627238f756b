//! Turns the `$` and `@` references of an action into Rust names.

use std::collections::HashSet;

use crate::base::ids::IdVec;
use crate::diagnostic::{Code, Diagnostic, Edit, apply_edits};
use crate::grammar::lexicon::ModeChange;
use crate::grammar::semantics::{self, Action, ActionId, Argument, Param, Type};
use crate::resolve::resolved::{self, Meaning};
use crate::rust;
use crate::source::Loc;
use crate::syntax::ast::Text;

/// What an action's place says about it.
pub(super) struct Signature<'s> {
    pub result: Option<Type>,
    /// A mid-rule action sees the values before it where they lie, through references.
    pub in_place: bool,
    /// Of the element at an index.
    pub value_type: &'s dyn Fn(usize) -> Option<Type>,
}

impl Signature<'_> {
    /// For an action outside a rule, which has no elements to refer to.
    pub fn returning(result: Option<Type>) -> Self {
        Self {
            result,
            in_place: false,
            value_type: &|_| None,
        }
    }
}

/// All the actions of a grammar.
pub(super) struct Actions {
    list: IdVec<ActionId, Action>,
    /// The `%param`s called `self` or the like, which Rust has no way to name a variable.
    renamed_params: Vec<String>,
    /// Each instance of a rule has its actions again, but they need checking only once.
    checked: HashSet<Loc>,
}

impl Actions {
    pub fn new(params: &[Param]) -> Self {
        let renamed = params
            .iter()
            .filter_map(|param| param.name.strip_prefix("__"));
        Self {
            list: IdVec::new(),
            renamed_params: renamed.map(String::from).collect(),
            checked: HashSet::new(),
        }
    }

    pub fn get(&self, id: ActionId) -> &Action {
        &self.list[id]
    }

    pub fn into_list(self) -> IdVec<ActionId, Action> {
        self.list
    }

    pub fn add(
        &mut self,
        written: &resolved::Action<'_>,
        signature: Signature<'_>,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> ActionId {
        let Text { text, loc } = written.code;
        if self.checked.insert(*loc)
            && let Err(invalid) = rust::parse::check_action(text)
        {
            diagnostics.push(invalid.at(*loc));
        }
        let has = |meaning| {
            written
                .references
                .iter()
                .any(|reference| reference.meaning == meaning)
        };
        let changes = written.references.iter().filter_map(|reference| {
            let change = match reference.meaning {
                Meaning::Push(mode) => ModeChange::Push(mode),
                Meaning::Pop => ModeChange::Pop,
                _ => return None,
            };
            Some(starts_statement(text, reference.range.start).then_some(change))
        });
        let changes: Vec<_> = changes.collect();
        self.list.push(Action {
            may_change_mode: changes.contains(&None),
            mode_changes: changes.into_iter().flatten().collect(),
            code: semantics::Code {
                text: self.rewrite(written, &signature),
                loc: *loc,
            },
            arguments: arguments(written, &signature),
            assigns: has(Meaning::Result),
            fallible: has(Meaning::Reject) || rust::may_return_early(text),
            in_place: signature.in_place,
            becomes: written.becomes().collect(),
            takes: has(Meaning::Take),
            result: signature.result,
        })
    }

    /// Keeps every line where it was, so that each can be marked with its place in the grammar.
    fn rewrite(&self, written: &resolved::Action<'_>, signature: &Signature<'_>) -> String {
        let code = &written.code.text;
        let edit = |range, text| Edit::replace(Loc::TOP.part(range), text);
        let mut edits = Vec::new();
        for resolved::Reference { range, meaning } in &written.references {
            // `return$1` is two words.
            let space = if code[..range.start].ends_with(rust::continues_word) {
                " "
            } else {
                ""
            };
            let line_ends = "\n".repeat(code[range.clone()].matches('\n').count());
            edits.push(edit(
                range.clone(),
                format!("{space}{}{line_ends}", replacement(*meaning, signature)),
            ));
        }
        for word in self.uses_of_renamed_params(written) {
            edits.push(edit(word.range(), rust::unreserved(word.text)));
        }
        apply_edits(code, &edits)
    }

    /// In `self::f()`, and in a method that the action declares, the word means what it always
    /// does.
    fn uses_of_renamed_params<'c>(&self, written: &resolved::Action<'c>) -> Vec<rust::Token<'c>> {
        let code = &written.code.text;
        let is_use = |word: &rust::Token<'_>| {
            self.renamed_params.iter().any(|name| name == word.text)
                && !code[word.end()..].trim_start().starts_with("::")
        };
        if self.renamed_params.is_empty() {
            return Vec::new();
        }
        let mut excluded = rust::parse::items_in_action(code);
        excluded.extend(
            written
                .references
                .iter()
                .map(|reference| reference.range.clone()),
        );
        let is_excluded =
            |word: &rust::Token<'_>| excluded.iter().any(|range| range.contains(&word.start));
        rust::code_tokens(code)
            .filter(|word| is_use(word) && !is_excluded(word))
            .collect()
    }
}

/// Whether a statement of the action's outermost block starts at `offset`.
fn starts_statement(code: &str, offset: usize) -> bool {
    let mut depth = 0;
    let mut last = ";";
    for token in rust::code_tokens(&code[..offset]) {
        match token.kind {
            rust::Kind::Open => depth += 1,
            rust::Kind::Close => depth -= 1,
            _ => {}
        }
        last = token.text;
    }
    depth == 0 && matches!(last, ";" | "}")
}

/// What a reference needs to be given.
fn argument(meaning: Meaning, signature: &Signature<'_>) -> Option<Argument> {
    Some(match meaning {
        Meaning::Result => return None,
        Meaning::Value(index) => Argument::Value(index, (signature.value_type)(index)),
        Meaning::Span(index) => Argument::Span(index),
        Meaning::OwnSpan => Argument::OwnSpan,
        Meaning::Text => Argument::Text,
        Meaning::Errok | Meaning::Reject => Argument::Recovery,
        Meaning::Rest | Meaning::Take | Meaning::Become(_) => Argument::Scan,
        Meaning::Push(_) | Meaning::Pop => Argument::Modes,
    })
}

fn arguments(written: &resolved::Action<'_>, signature: &Signature<'_>) -> Vec<Argument> {
    let mut names = HashSet::new();
    let all = written
        .references
        .iter()
        .filter_map(|reference| argument(reference.meaning, signature));
    all.filter(|argument| names.insert(argument.name()))
        .collect()
}

fn replacement(meaning: Meaning, signature: &Signature<'_>) -> String {
    let Some(argument) = argument(meaning, signature) else {
        return "__value".into();
    };
    let name = argument.name();
    match meaning {
        Meaning::Value(_) if signature.in_place => format!("__rt::place!({name})"),
        Meaning::Errok => format!("{name}.errok"),
        Meaning::Reject => format!("return {name}.reject"),
        Meaning::Rest => format!("{name}.rest()"),
        Meaning::Take => format!("{name}.take"),
        Meaning::Become(token) => format!("{name}.choose({token})"),
        Meaning::Push(mode) => format!("{name}.push({mode})"),
        Meaning::Pop => format!("{name}.pop"),
        _ => name,
    }
}

/// Reports each `$$` of an action that has no type to give.
pub(super) fn refuse_result(
    action: &resolved::Action<'_>,
    help: &str,
    diagnostics: &mut Vec<Diagnostic>,
) {
    for reference in action
        .references
        .iter()
        .filter(|reference| reference.meaning == Meaning::Result)
    {
        let written = action.code.part(reference.range.clone());
        let error = Diagnostic::error(
            Code::MissingType,
            written.loc,
            format!("`{}` has no type", written.text),
        );
        diagnostics.push(error.help(help));
    }
}

/// The element that `{ $2 }` or `{ $$ = $2; }` hands on unchanged, which needs no code at all.
pub(super) fn passed_on(action: &Action) -> Option<usize> {
    let [argument @ Argument::Value(index, Some(ty))] = &action.arguments[..] else {
        return None;
    };
    let tokens: Vec<_> = rust::tokens(&action.code.text)
        .map(|token| token.text)
        .take(5)
        .collect();
    let ([value] | ["__value", "=", value] | ["__value", "=", value, ";"]) = tokens[..] else {
        return None;
    };
    let is_same_type = action
        .result
        .as_ref()
        .is_some_and(|result| result.text == ty.text);
    (value == argument.name() && is_same_type).then_some(*index)
}

#[cfg(test)]
mod tests {
    use crate::lower::testing::{lines, lowered};

    fn actions(text: &str) -> String {
        lines(lowered(text).semantics.actions.iter().map(|action| {
            let arguments: Vec<_> = action
                .arguments
                .iter()
                .map(|argument| argument.name())
                .collect();
            format!("|{}| {{{}}}", arguments.join(", "), action.code.text)
        }))
    }

    #[test]
    fn references_become_names() {
        let text = r#"%token N r"1" { f($text, $rest, @$); $take(1); $become(M); } %token M %%
            s -> u8 : N[n] { f($n) } M { $errok(); $$ = g($3, $M, @n, "$1"); $reject(e); return$1 } ;"#;
        insta::assert_snapshot!(actions(text), @r#"
        |__v1| { f(__rt::place!(__v1)) }
        |__recovery, __v3, __at1, __v1| { __recovery.errok(); __value = g(__v3, __v3, __at1, "$1"); return __recovery.reject(e); return __v1 }
        |__text, __scan, __span| { f(__text, __scan.rest(), __span); __scan.take(1); __scan.choose(4); }
        "#);
    }

    #[test]
    fn macros_keep_their_own_sigils() {
        let text = r#"%token x r"1" %%
            s : x { macro_rules! twice { ($x:expr) => { $x + $x + $1 } } twice!($x); other!(@rule @x); } ;"#;
        insta::assert_snapshot!(actions(text), @r"|__v1, __at1| { macro_rules! twice { ($x:expr) => { $x + $x + __v1 } } twice!(__v1); other!(@rule __at1); }");
    }

    #[test]
    fn a_param_called_self_is_renamed_where_it_is_meant() {
        let text = "%param { self: u8 } %% s : { impl T { fn f(&self) { self.g() } } self::h(self, m!(self)); } ;";
        insta::assert_snapshot!(actions(text), @r"|| { impl T { fn f(&self) { self.g() } } self::h(__self, m!(__self)); }");
    }
}
