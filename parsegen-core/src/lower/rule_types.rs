//! The type of each rule's value.
//!
//! Sugar and instances take theirs from the symbols in them, and a rule of type `_` from any one
//! alternative that has no action. That can go in circles, so a rule waits until what it needs is
//! known. In `e -> _ : '(' e ')' | NUM` the first alternative waits for `e`, and the second
//! decides.

use std::collections::VecDeque;
use std::rc::Rc;

use syn::parse_quote;

use super::expansion::{ExpandedAlternative, Expansion, Origin};
use super::flat::{FlatId, FlatSymbol};
use super::sugar::Sugar;
use super::token_types::TokenTypes;
use super::types::{self, ValueType, is_to_be_inferred, new_type};
use crate::base::ids::{IdSet, IdVec};
use crate::base::limits::INSTANCE_BYTES;
use crate::diagnostic::{Code, Diagnostic};
use crate::grammar::TokenId;
use crate::grammar::semantics::Type;
use crate::resolve::WrittenRuleId;
use crate::resolve::resolved::{self, Element, Resolved};
use crate::rust;
use crate::source::Loc;
use crate::syntax::ast::Repeat;

pub(super) struct Types<'t> {
    pub tokens: &'t TokenTypes,
    /// `None` only while they are being found.
    rules: IdVec<FlatId, Option<ValueType>>,
}

impl Types<'_> {
    pub fn of(&self, symbol: FlatSymbol) -> &ValueType {
        self.known(symbol).unwrap_or(&ValueType::Unknown)
    }

    fn known(&self, symbol: FlatSymbol) -> Option<&ValueType> {
        match symbol {
            // `error` has no value unless an action asks for it by name or number.
            FlatSymbol::Token(TokenId::ERROR) => Some(&ValueType::Unit),
            FlatSymbol::Token(token) => Some(&self.tokens[token]),
            FlatSymbol::Rule(rule) => self.rules[rule].as_ref(),
        }
    }

    fn all_known(&self, symbols: &[FlatSymbol]) -> Option<Vec<&ValueType>> {
        symbols.iter().map(|&symbol| self.known(symbol)).collect()
    }
}

/// What the author says of a rule's type.
enum Declared {
    Fixed(ValueType),
    /// It may mention the rule's parameters.
    Template(Type),
    Inferred(Loc),
}

struct Solver<'s, 'a> {
    resolved: &'s Resolved<'a>,
    expansion: &'s Expansion,
    declared: IdVec<WrittenRuleId, Declared>,
    /// For each rule of type `_`, its alternatives that have no action.
    sources: IdVec<FlatId, Vec<&'s ExpandedAlternative>>,
}

pub(super) fn find<'t>(
    resolved: &Resolved<'_>,
    expansion: &Expansion,
    tokens: &'t TokenTypes,
    diagnostics: &mut Vec<Diagnostic>,
) -> Types<'t> {
    let solver = Solver::new(resolved, expansion, diagnostics);
    let mut types = Types {
        tokens,
        rules: IdVec::filled(None, expansion.rules.len()),
    };
    let waiters = solver.waiters();
    let mut queue: VecDeque<_> = expansion.rules.ids().collect();
    let mut queued = IdSet::of(expansion.rules.len(), expansion.rules.ids());
    while let Some(rule) = queue.pop_front() {
        queued.remove(rule);
        let Some(ty) = solver.try_rule(rule, &types, diagnostics) else {
            continue;
        };
        types.rules[rule] = Some(ty);
        for &waiter in &waiters[rule] {
            if types.rules[waiter].is_none() && queued.insert(waiter) {
                queue.push_back(waiter);
            }
        }
    }
    for rule in expansion.rules.ids() {
        diagnostics.extend(solver.check_inferred(rule, &types));
    }
    types
}

fn declared(rule: &resolved::Rule<'_>, diagnostics: &mut Vec<Diagnostic>) -> Declared {
    for pair in rule.types.windows(2) {
        if !rust::same_tokens(&pair[0].text, &pair[1].text) {
            let message = format!("`{}` has two types", rule.name.text);
            let error = Diagnostic::error(Code::TypeMismatch, pair[1].loc, message);
            diagnostics.push(error.related(pair[0].loc, "the other one"));
        }
    }
    match rule.types.last().filter(|_| !rule.is_uncalled) {
        None => Declared::Fixed(ValueType::Unit),
        Some(written) if is_to_be_inferred(written) => Declared::Inferred(written.loc),
        Some(written) if rule.parameters.is_empty() => {
            Declared::Fixed(ValueType::parse(written, diagnostics))
        }
        Some(written) => types::parse_with_parameters(written, rule.parameters, diagnostics)
            .map_or(Declared::Fixed(ValueType::Unknown), Declared::Template),
    }
}

impl<'s, 'a> Solver<'s, 'a> {
    fn new(
        resolved: &'s Resolved<'a>,
        expansion: &'s Expansion,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Self {
        let declared: IdVec<_, _> = resolved
            .rules
            .iter()
            .map(|rule| declared(rule, diagnostics))
            .collect();
        let mut sources = IdVec::filled(Vec::new(), expansion.rules.len());
        for alternative in &expansion.alternatives {
            let written = &resolved.alternatives[alternative.written];
            if written.action.is_none() && matches!(declared[written.rule], Declared::Inferred(_)) {
                sources[alternative.rule].push(alternative);
            }
        }
        Self {
            resolved,
            expansion,
            declared,
            sources,
        }
    }

    /// For each rule, those whose types may depend on its own.
    fn waiters(&self) -> IdVec<FlatId, Vec<FlatId>> {
        let mut waiters = IdVec::filled(Vec::new(), self.expansion.rules.len());
        for (id, rule) in self.expansion.rules.enumerate() {
            let mut needed = match &rule.origin {
                Origin::Written { arguments, .. } => arguments.clone(),
                Origin::Sugar(Sugar::Repeat(item, _) | Sugar::List { item, .. }) => vec![*item],
                Origin::Sugar(Sugar::Group(sequences)) => sequences.concat(),
            };
            needed.extend(
                self.sources[id]
                    .iter()
                    .flat_map(|source| source.symbols.iter().flatten()),
            );
            for symbol in needed {
                if let FlatSymbol::Rule(needed) = symbol {
                    waiters[needed].push(id);
                }
            }
        }
        waiters
    }

    /// `None` if it has to wait.
    fn try_rule(
        &self,
        id: FlatId,
        types: &Types<'_>,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Option<ValueType> {
        let rule = &self.expansion.rules[id];
        let ty = match &rule.origin {
            Origin::Sugar(Sugar::Repeat(item, Repeat::Optional)) => types
                .known(*item)?
                .inside(parse_quote!(__rt::Option<T>), rule.loc),
            Origin::Sugar(Sugar::Repeat(item, _) | Sugar::List { item, .. }) => types
                .known(*item)?
                .inside(parse_quote!(__rt::Vec<T>), rule.loc),
            Origin::Sugar(Sugar::Group(sequences)) => group(sequences, rule.loc, types)?,
            Origin::Written { rule, arguments } => match &self.declared[*rule] {
                Declared::Fixed(ty) => return Some(ty.clone()),
                Declared::Inferred(_) => return self.infer(id, types),
                Declared::Template(template) => {
                    instance(template, &self.resolved.rules[*rule], arguments, types)?
                }
            },
        };
        if ty.text().len() > INSTANCE_BYTES {
            let message = format!(
                "the type of `{}` has more than {INSTANCE_BYTES} bytes",
                rule.name
            );
            diagnostics.push(Diagnostic::error(Code::TooLarge, rule.loc, message));
            return Some(ValueType::Unknown);
        }
        Some(ty)
    }

    /// The type of the first alternative that is known to have a value, or `()` once none can have.
    fn infer(&self, rule: FlatId, types: &Types<'_>) -> Option<ValueType> {
        let mut is_all_known = !self.sources[rule].is_empty();
        for source in &self.sources[rule] {
            match self.default_value(source, types) {
                Some(ValueType::Unit) => {}
                Some(ty) => return Some(ty),
                None => is_all_known = false,
            }
        }
        is_all_known.then_some(ValueType::Unit)
    }

    /// The type of the first element that has a value, which is what an alternative with no action
    /// gives.
    fn default_value(
        &self,
        alternative: &ExpandedAlternative,
        types: &Types<'_>,
    ) -> Option<ValueType> {
        let elements = &self.resolved.alternatives[alternative.written].elements;
        for (element, symbol) in elements.iter().zip(&alternative.symbols) {
            let ty = match (element, symbol) {
                // If its type is wrong, that is reported with its action.
                (Element::MidRule(mid_rule), _) => mid_rule
                    .ty
                    .map_or(ValueType::Unit, |ty| ValueType::parse(ty, &mut Vec::new())),
                (Element::Term(_), Some(symbol)) => types.known(*symbol)?.clone(),
                (Element::Term(_), None) => ValueType::Unknown,
            };
            if !ty.is_unit() {
                return Some(ty);
            }
        }
        Some(ValueType::Unit)
    }

    /// The error, if a rule of type `_` has found none, or has alternatives that disagree.
    fn check_inferred(&self, id: FlatId, types: &Types<'_>) -> Option<Diagnostic> {
        let rule = &self.expansion.rules[id];
        let Origin::Written { rule: written, .. } = rule.origin else {
            return None;
        };
        let Declared::Inferred(loc) = self.declared[written] else {
            return None;
        };
        let Some(inferred) = &types.rules[id] else {
            let message = format!("the type of `{}` cannot be inferred", rule.name);
            let error = Diagnostic::error(Code::MissingType, loc, message);
            let note =
                "`_` needs an alternative with no action, whose first value has a type of its own";
            return Some(error.note(note).help("write the type"));
        };
        for source in &self.sources[id] {
            if let Some(ty @ ValueType::Known(_)) = self.default_value(source, types)
                && matches!(inferred, ValueType::Known(_))
                && ty.shown() != inferred.shown()
            {
                let alternative = self.resolved.alternatives[source.written].loc;
                let message = format!("the alternatives of `{}` have different types", rule.name);
                let help = "give this alternative an action; or, if both are one type, write it in place of `_`";
                let error = Diagnostic::error(Code::TypeMismatch, alternative, message)
                    .label(format!("this gives `{}`", ty.shown()))
                    .related(loc, format!("inferred to be `{}`", inferred.shown()));
                return Some(error.help(help));
            }
        }
        None
    }
}

fn group(sequences: &[Vec<FlatSymbol>], loc: Loc, types: &Types<'_>) -> Option<ValueType> {
    let mut each = Vec::new();
    for sequence in sequences {
        each.push(ValueType::of_sequence(
            types.all_known(sequence)?.into_iter(),
            loc,
        ));
    }
    if let Some(unsound) = each.iter().find(|ty| !ty.is_sound()) {
        return Some(unsound.clone());
    }
    let first = each.first()?;
    let Some(other) = each.iter().find(|other| other.shown() != first.shown()) else {
        return Some(first.clone());
    };
    let error = Diagnostic::error(
        Code::TypeMismatch,
        loc,
        "the alternatives of this group have different types",
    )
    .label(format!("`{}` and `{}`", first.shown(), other.shown()))
    .help("name a rule for it, with actions that make one type");
    Some(ValueType::Mixed(Rc::new(error)))
}

/// `template` with the type of each argument in place of its parameter. Only those that it mentions
/// need be known.
fn instance(
    template: &Type,
    rule: &resolved::Rule<'_>,
    arguments: &[FlatSymbol],
    types: &Types<'_>,
) -> Option<ValueType> {
    let names: Vec<_> = rule
        .parameters
        .iter()
        .map(|parameter| rust::parse::placeholder(&parameter.text))
        .collect();
    let mut syntax = syn::Type::clone(&template.syntax);
    let mut mentioned = Vec::new();
    let mut bytes = 0;
    rust::types::substitute(&mut syntax, &mut |name| {
        let argument = arguments[names.iter().position(|parameter| name == parameter)?];
        mentioned.push(argument);
        let ty = types.known(argument)?;
        // Past the limit the type is refused anyway, and could be vast.
        let is_too_large = bytes > INSTANCE_BYTES;
        bytes += ty.text().len();
        (!is_too_large).then(|| ty.syntax())
    });
    Some(
        match types
            .all_known(&mentioned)?
            .into_iter()
            .find(|ty| !ty.is_sound())
        {
            Some(unsound) => unsound.clone(),
            None => ValueType::of(new_type(syntax, template.loc)),
        },
    )
}

#[cfg(test)]
mod tests {
    use crate::lower::testing::{lines, lowered, messages};

    const TOKENS: &str = "%token <i64> NUM r\"[0-9]+\" %token NAME r\"[a-z]+\" %%";

    fn types(rules: &str) -> String {
        let lowered = lowered(&format!("{TOKENS} {rules}"));
        let rules = lowered
            .grammar
            .rules
            .iter()
            .zip(lowered.semantics.rule_types.iter());
        lines(rules.skip(1).map(|(rule, ty)| {
            format!(
                "{} -> {}",
                rule.name,
                ty.as_ref().map_or("()", |ty| &ty.text)
            )
        }))
    }

    #[test]
    fn sugar_and_instances() {
        let rules = "s : (NUM ',' NAME)* ';'? f(NUM, ';') ; f(x, type) -> (x::Out, type, &x) : x type { todo!() } ;";
        insta::assert_snapshot!(types(rules), @r"
        s -> ()
        (NUM ',' NAME) -> (i64, &'input str)
        (NUM ',' NAME)* -> __rt::Vec<(i64, &'input str)>
        (NUM ',' NAME)+ -> __rt::Vec<(i64, &'input str)>
        ';'? -> __rt::Option<()>
        f(NUM, ';') -> (<i64>::Out, (), &'input i64)
        ");
    }

    #[test]
    fn inference_waits_for_what_it_needs() {
        let rules = "all -> _ : braces(e+) end ; e -> _ : '(' e ')' | '-' e { -$2 } | NUM ;
            braces(x) -> _ : '{' x '}' ; end -> _ : ';' | %empty ;";
        insta::assert_snapshot!(types(rules), @r"
        all -> __rt::Vec<i64>
        e -> i64
        end -> ()
        e+ -> __rt::Vec<i64>
        braces(e+) -> __rt::Vec<i64>
        ");
    }

    #[test]
    fn inference_can_fail() {
        let rules = "a -> _ : NUM { 1 } ; b -> _ : '[' b* ']' ; c -> _ : NUM | NAME | ';' ;
            d -> Vec<_> : NUM* ;";
        insta::assert_snapshot!(messages(&format!("{TOKENS} {rules}")), @r"
        missing-type at `_`: the type of `a` cannot be inferred
        missing-type at `_`: the type of `b` cannot be inferred
        type-mismatch at `NAME`: the alternatives of `c` have different types
        missing-value at `';'`: this alternative has no value, but `c` has the type `i64`
        missing-type at `Vec<_>`: `_` can stand only for the whole type of a rule
        ");
    }

    #[test]
    fn a_group_need_not_agree_unless_its_value_is_used() {
        let rules = "s -> i64 : NUM (NAME | '!')+ id((NUM | NAME)) | (NAME | '?') { @1.start as i64 } ; id(x) -> x : x ;";
        insta::assert_snapshot!(types(rules), @r"
        s -> i64
        (NAME | '!') -> ()
        (NAME | '!')+ -> ()
        (NUM | NAME) -> ()
        id((NUM | NAME)) -> ()
        (NAME | '?') -> ()
        ");
        for rules in [
            "s : (NUM | NAME) { $1; } ;",
            "s : (NUM | NAME)* { $1; } ;",
            "s -> i64 : (NUM | NAME) ;",
            "s -> _ : (NUM | NAME) ;",
            "s : f((NUM | NAME)) ; f(x) -> Vec<x> : x { vec![] } ;",
            "s : ((NUM | NAME) ';') { $1; } ';' ;",
        ] {
            let expected = "type-mismatch at `(NUM | NAME)`: the alternatives of this group have different types";
            assert_eq!(messages(&format!("{TOKENS} {rules}")), expected, "{rules}");
        }
    }
}
