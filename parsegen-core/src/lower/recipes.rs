//! Decides how each alternative makes its value, and checks that its actions use only values that
//! there are.

use super::actions::{Actions, Signature, passed_on};
use super::expansion::{ExpandedAlternative, ExpandedRule, Expansion, Origin, SugarProduction};
use super::flat::{Flat, FlatAlternative, FlatRule, FlatSymbol, MidRule, Part, PartKind};
use super::rule_types::Types;
use super::types::ValueType;
use crate::diagnostic::{Code, Diagnostic};
use crate::grammar::semantics::{ActionId, Recipe};
use crate::grammar::{Expectations, Preference, RuleKind, TokenId};
use crate::resolve::resolved::{self, Action, Element, Meaning, Resolved, Term, TermKind};
use crate::rust;
use crate::source::Loc;
use crate::syntax::ast;

pub(super) fn attach(
    resolved: &Resolved<'_>,
    expansion: &Expansion,
    types: &Types<'_>,
    actions: &mut Actions,
    diagnostics: &mut Vec<Diagnostic>,
) -> Flat {
    let mut alternatives = Vec::new();
    for alternative in &expansion.alternatives {
        let written = &resolved.alternatives[alternative.written];
        let builder = Builder {
            rule: &resolved.rules[written.rule],
            types,
            actions,
            diagnostics,
            slots: Vec::new(),
        };
        alternatives.push(builder.alternative(alternative, written));
    }
    for production in &expansion.sugar_productions {
        alternatives.push(sugar_alternative(
            production,
            expansion.rules[production.rule].loc,
            types,
        ));
    }
    for &start in &expansion.starts {
        demand(types.of(FlatSymbol::Rule(start)), diagnostics);
    }
    let rules = expansion.rules.enumerate();
    Flat {
        rules: rules
            .map(|(id, rule)| flat_rule(resolved, rule, types.of(FlatSymbol::Rule(id))))
            .collect(),
        alternatives,
        starts: expansion.starts.clone(),
    }
}

/// Notes that a value of this type is needed.
fn demand(ty: &ValueType, diagnostics: &mut Vec<Diagnostic>) {
    if let ValueType::Mixed(error) = ty {
        diagnostics.push(Diagnostic::clone(error));
    }
}

fn flat_rule(resolved: &Resolved<'_>, rule: &ExpandedRule, ty: &ValueType) -> FlatRule {
    let (kind, written) = match &rule.origin {
        Origin::Written { rule, arguments } if arguments.is_empty() => {
            (RuleKind::Written, Some(&resolved.rules[*rule]))
        }
        Origin::Written { rule, .. } => (RuleKind::Instance, Some(&resolved.rules[*rule])),
        Origin::Sugar(_) => (RuleKind::Sugar, None),
    };
    FlatRule {
        name: rule.name.clone(),
        kind,
        ty: ty.to_type(),
        inline: written.is_some_and(|written| written.is_inline),
        description: written
            .and_then(|written| written.description)
            .map(String::from),
        loc: rule.loc,
    }
}

fn sugar_alternative(production: &SugarProduction, loc: Loc, types: &Types<'_>) -> FlatAlternative {
    let part = |&symbol: &FlatSymbol| Part {
        kind: PartKind::Symbol(symbol),
        ty: types.of(symbol).to_type(),
        label: None,
    };
    let parts: Vec<_> = production.symbols.iter().map(part).collect();
    let valued: Vec<_> = (0..parts.len())
        .filter(|&index| parts[index].ty.is_some())
        .collect();
    let has_value = matches!(
        types.of(FlatSymbol::Rule(production.rule)),
        ValueType::Known(_)
    );
    let recipe = match (production.recipe, &valued[..]) {
        _ if !has_value => Recipe::Unit,
        (Recipe::Tuple, &[only]) => Recipe::Pass(only),
        (recipe, _) => recipe,
    };
    FlatAlternative {
        rule: production.rule,
        parts,
        recipe,
        prec: None,
        expect: Expectations::default(),
        preference: Preference::default(),
        loc,
    }
}

/// An element, as the actions after it see it.
struct Slot {
    /// `None` after an error.
    kind: Option<PartKind>,
    ty: ValueType,
    /// A parameter can stand for a token with no value, which is then `()`.
    is_parameter: bool,
    loc: Loc,
}

/// Builds one alternative that the author wrote.
struct Builder<'b, 'a> {
    rule: &'b resolved::Rule<'a>,
    types: &'b Types<'b>,
    actions: &'b mut Actions,
    diagnostics: &'b mut Vec<Diagnostic>,
    slots: Vec<Slot>,
}

impl Builder<'_, '_> {
    fn alternative(
        mut self,
        expanded: &ExpandedAlternative,
        written: &resolved::Alternative<'_>,
    ) -> FlatAlternative {
        for (element, &symbol) in written.elements.iter().zip(&expanded.symbols) {
            let slot = match element {
                Element::Term(term) => self.symbol(term, symbol),
                Element::MidRule(mid_rule) => self.mid_rule(mid_rule),
            };
            self.slots.push(slot);
        }
        let ty = self.types.of(FlatSymbol::Rule(expanded.rule));
        let has_value = matches!(ty, ValueType::Known(_));
        let recipe = match &written.action {
            Some(action) if has_value || !rust::is_blank(&action.code.text) => {
                self.last_action(action, ty)
            }
            _ if has_value => self.default_action(ty, written.loc),
            _ => Recipe::Unit,
        };
        let part = |(slot, element): (&Slot, &ast::Element)| {
            Some(Part {
                kind: slot.kind?,
                ty: slot.ty.to_type(),
                label: element
                    .label
                    .as_ref()
                    .map(|label| label.text.as_str().into()),
            })
        };
        FlatAlternative {
            rule: expanded.rule,
            parts: self
                .slots
                .iter()
                .zip(written.written)
                .filter_map(part)
                .collect(),
            recipe,
            prec: written.prec,
            expect: written.expect,
            preference: written.preference.clone(),
            loc: written.loc,
        }
    }

    fn symbol(&self, term: &Term, symbol: Option<FlatSymbol>) -> Slot {
        Slot {
            kind: symbol.map(PartKind::Symbol),
            ty: symbol.map_or(ValueType::Unknown, |symbol| self.types.of(symbol).clone()),
            is_parameter: matches!(term.kind, TermKind::Parameter(_)),
            loc: term.loc,
        }
    }

    fn mid_rule(&mut self, written: &resolved::MidRule<'_>) -> Slot {
        let ty = written
            .ty
            .map_or(ValueType::Unit, |ty| ValueType::parse(ty, self.diagnostics));
        let action = written.action.as_ref().map(|action| {
            if ty.is_unit() {
                self.refuse_result(action, "write a mid-rule action with a value as `<T>{ … }`");
            }
            self.action(action, &ty, true)
        });
        Slot {
            kind: Some(PartKind::MidRule(MidRule {
                action,
                loc: written.loc,
            })),
            ty,
            is_parameter: false,
            loc: written.loc,
        }
    }

    fn last_action(&mut self, action: &Action<'_>, ty: &ValueType) -> Recipe {
        demand(ty, self.diagnostics);
        if self.rule.types.is_empty() {
            let name = &self.rule.name.text;
            self.refuse_result(
                action,
                &format!("declare it: `%type <T> {name}`, or `{name} -> T :`"),
            );
        }
        let id = self.action(action, ty, false);
        passed_on(self.actions.get(id)).map_or(Recipe::Action(id), Recipe::Pass)
    }

    /// With no action, an alternative has the value of its first element that has one.
    fn default_action(&mut self, ty: &ValueType, loc: Loc) -> Recipe {
        let Some(first) = self.slots.iter().position(|slot| !slot.ty.is_unit()) else {
            let message = format!(
                "this alternative has no value, but `{}` has the type `{}`",
                self.rule.name.text,
                ty.shown()
            );
            let error = Diagnostic::error(Code::MissingValue, loc, message);
            self.diagnostics
                .push(error.help("add an action that makes one"));
            return Recipe::Unit;
        };
        demand(&self.slots[first].ty, self.diagnostics);
        Recipe::Pass(first)
    }

    fn action(&mut self, action: &Action<'_>, result: &ValueType, in_place: bool) -> ActionId {
        for reference in &action.references {
            if let Meaning::Value(index) = reference.meaning {
                self.check_value(index, action, reference);
            }
        }
        let value_type = |index: usize| match self.slots[index].kind {
            Some(PartKind::Symbol(FlatSymbol::Token(TokenId::ERROR))) => {
                self.types.tokens[TokenId::ERROR].to_type()
            }
            _ => self.slots[index].ty.to_type(),
        };
        let signature = Signature {
            result: result.to_type(),
            in_place,
            value_type: &value_type,
        };
        self.actions.add(action, signature, self.diagnostics)
    }

    fn check_value(&mut self, index: usize, action: &Action<'_>, reference: &resolved::Reference) {
        let slot = &self.slots[index];
        demand(&slot.ty, self.diagnostics);
        if let Some(PartKind::Symbol(FlatSymbol::Token(token))) = slot.kind
            && token != TokenId::ERROR
            && slot.ty.is_unit()
            && !slot.is_parameter
        {
            let written = action.code.part(reference.range.clone());
            let message = format!("`{}` is a token that has no value", written.text);
            let error = Diagnostic::error(Code::MissingValue, written.loc, message)
                .related(slot.loc, "this one")
                .help(format!(
                    "every symbol counts; `@{}` is this token's span",
                    index + 1
                ));
            self.diagnostics.push(error);
        }
    }

    /// With no type, `$$` is `()`. Using it is a slip, unless the action only hands on another
    /// `()`.
    fn refuse_result(&mut self, action: &Action<'_>, help: &str) {
        let tokens = rust::code_tokens(&action.code.text).map(|token| token.text);
        let tokens: Vec<_> = tokens.filter(|&text| text != ";").take(6).collect();
        let last = action.references.last().map(|reference| reference.meaning);
        let hands_on_unit = match (&tokens[..], last) {
            (["$", "$", "=", "(", ")"], _) => true,
            (["$", "$", "=", "$", _], Some(Meaning::Value(index))) => {
                matches!(self.slots[index].ty, ValueType::Unit | ValueType::Unknown)
            }
            _ => false,
        };
        if !hands_on_unit {
            super::actions::refuse_result(action, help, self.diagnostics);
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::lower::testing::{messages, recipes};

    #[test]
    fn an_action_that_only_hands_on_a_value_needs_no_code() {
        let text = r#"%token <i64> N r"1" %%
            s -> i64 : '(' s ')' | '[' N { $2 } | '{' N { $$ = $2; } | '-' N { -$2 } | ('+' N) | u N ;
            u : '!' { /* nothing */ } ;"#;
        insta::assert_snapshot!(recipes(text), @r"
        s: '(' s ')' => pass1('(', s, ')')
        s: '[' N => pass1('[', N)
        s: '{' N => pass1('{', N)
        s: '-' N => action2('-', N)
        s: ('+' N) => pass0(('+' N))
        s: u N => pass1(u, N)
        u: '!' => unit('!')
        ('+' N): '+' N => pass1('+', N)
        ");
    }

    #[test]
    fn values_that_are_not_there() {
        let text = "%% s -> u8 : 'a' { $1 } | 'b' | { $$ = 1 } t { 1 } ; t : u { $$ = $1; } | 'c' { $$ = 1; } ; u : ;";
        insta::assert_snapshot!(messages(text), @r"
        missing-value at `$1`: `$1` is a token that has no value
        missing-value at `'b'`: this alternative has no value, but `s` has the type `u8`
        missing-type at `$$`: `$$` has no type
        missing-type at `$$`: `$$` has no type
        ");
    }
}
