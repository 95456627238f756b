//! The user's actions, each as a function, and the calls to them.

use super::signature::Passing;
use super::{Plan, Writer, put};
use crate::grammar::semantics::{Action, ActionId, Argument, Param, Recipe, Type};
use crate::rust;

/// Lints about signatures, which the user did not write. Those about code stay live.
const ALLOW_SIGNATURES: &str = "#[allow(
dead_code, unused_lifetimes, single_use_lifetimes, elided_lifetimes_in_paths,
clippy::boxed_local, clippy::borrowed_box, clippy::elidable_lifetime_names, clippy::extra_unused_lifetimes,
clippy::extra_unused_type_parameters, clippy::missing_const_for_fn, clippy::needless_lifetimes,
clippy::needless_pass_by_ref_mut, clippy::needless_pass_by_value, clippy::option_option, clippy::ptr_arg,
clippy::result_large_err, clippy::semicolon_if_nothing_returned, clippy::similar_names,
clippy::too_many_arguments, clippy::trivially_copy_pass_by_ref, clippy::type_complexity,
clippy::unnecessary_box_returns, clippy::unnecessary_wraps, clippy::used_underscore_binding, clippy::vec_box,
)]";

fn spelling(ty: &Option<Type>) -> &str {
    ty.as_ref().map_or("()", |it| &it.text)
}

/// The `%param`s that an action mentions, with their places in the tuple.
fn params<'p>(plan: &'p Plan<'_>, action: &'p Action) -> impl Iterator<Item = (usize, &'p Param)> {
    let all = plan.semantics.settings.params.iter().enumerate();
    all.filter(|(_, it)| rust::mentions(&action.code.text, it.name.trim_start_matches("r#")))
}

/// The call of an action from inside `__Parser`, without its `?`.
pub(super) fn call(
    plan: &Plan<'_>,
    id: ActionId,
    argument: impl FnMut(&Argument) -> String,
) -> String {
    let action = &plan.semantics.actions[id];
    let param = |(at, it): (usize, &Param)| {
        format!(
            "{}self.params.{at}",
            if it.is_lent() { "&mut " } else { "" }
        )
    };
    let all: Vec<_> = params(plan, action)
        .map(param)
        .chain(action.arguments.iter().map(argument))
        .collect();
    format!(
        "__Actions::action_{id}{}({})",
        plan.signature.turbofish,
        all.join(", ")
    )
}

pub(super) fn write(w: &mut Writer<'_>, plan: &Plan<'_>) {
    let semantics = plan.semantics;
    let mut used: Vec<_> = semantics
        .pattern_actions
        .iter()
        .flatten()
        .copied()
        .collect();
    used.extend(semantics.inserts.iter().map(|it| it.1));
    for (production, _) in plan.grammar.useful_productions() {
        let values = semantics.reductions[production].value.computed(semantics);
        used.extend(values.iter().filter_map(|it| {
            if let Some(Recipe::Action(action)) = it.recipe {
                Some(action)
            } else {
                None
            }
        }));
    }
    put!(
        w,
        "#[allow(dead_code)]\nstruct __Actions;\n\n{ALLOW_SIGNATURES}\nimpl __Actions {{"
    );
    std::collections::BTreeSet::from_iter(used)
        .into_iter()
        .for_each(|id| function(w, plan, id));
    put!(w, "}}\n");
}

fn function(w: &mut Writer<'_>, plan: &Plan<'_>, id: ActionId) {
    let (action, signature) = (&plan.semantics.actions[id], &plan.signature);
    let (value, loc) = (spelling(&action.result), action.code.loc);
    let result = if action.fallible {
        format!("__rt::Result<{value}, {}>", signature.error)
    } else {
        value.to_owned()
    };
    let arrow = if result == "()" {
        String::new()
    } else {
        format!(" -> {result}")
    };
    if action.in_place {
        put!(
            w,
            "#[allow(unused_parens, clippy::double_parens, clippy::explicit_auto_deref, clippy::borrow_deref_ref)]"
        );
    }
    put!(w, "#[inline]\nfn action_{id}<{}>(", signature.declared);
    for (at, param) in params(plan, action) {
        let declaration = match param.passing() {
            Passing::Unique(ty) => format!("#[allow(unused_variables)] {}: {ty},", param.name),
            Passing::Shared => format!(
                "#[allow(unused_variables)] {}: {},",
                param.name, param.ty.text
            ),
            Passing::Lent => format!("__param{at}: &mut __rt::Option<{}>,", param.ty.text),
        };
        w.located(&declaration, param.ty.loc);
    }
    for argument in &action.arguments {
        let name = argument.name();
        let declaration = match argument {
            Argument::Value(_, ty) if action.in_place => format!("{name}: &mut {},", spelling(ty)),
            Argument::Value(_, ty) => format!("#[allow(unused_mut)] mut {name}: {},", spelling(ty)),
            Argument::Span(_) | Argument::OwnSpan => format!("{name}: __rt::Span,"),
            Argument::Text => format!("{name}: &'input {},", signature.text),
            Argument::Scan => format!("{name}: &mut __rt::Scan<'input, {}>,", signature.text),
            Argument::Recovery => format!("{name}: &mut __rt::Recovery,"),
        };
        w.located(&declaration, loc);
    }
    w.located(&format!("){arrow} {{"), loc);

    let lent: Vec<_> = params(plan, action).filter(|it| it.1.is_lent()).collect();
    for (at, param) in &lent {
        put!(
            w,
            "#[allow(unused_mut)]\nlet mut {} = __rt::lend(__param{at});",
            param.name
        );
    }
    if !lent.is_empty() {
        // A closure, so that the parameters go back after a `?` too.
        put!(
            w,
            "#[allow(clippy::redundant_closure_call, clippy::let_unit_value)]\nlet __result = (||{arrow} {{"
        );
    }
    body(w, action, value);
    if !lent.is_empty() {
        put!(w, "}})();");
        lent.iter()
            .for_each(|(at, param)| put!(w, "*__param{at} = __rt::Some({});", param.name));
        put!(w, "__result");
    }
    put!(w, "}}\n");
}

fn body(w: &mut Writer<'_>, action: &Action, value: &str) {
    let loc = action.code.loc;
    if action.assigns {
        put!(w, "#[allow(unused_mut, clippy::needless_late_init)]");
        w.located(&format!("let mut __value: {value};"), loc);
        put!(
            w,
            "#[allow(clippy::unnecessary_operation, clippy::unnecessary_semicolon, clippy::no_effect)]\n{{"
        );
    } else if action.fallible {
        put!(
            w,
            "#[allow(clippy::diverging_sub_expression, clippy::let_unit_value)]"
        );
        w.located(&format!("let __value: {value} = {{"), loc);
    } else {
        return w.code(&action.code);
    }
    w.code(&action.code);
    put!(w, "}};\n#[allow(unreachable_code)]");
    w.located(
        if action.fallible {
            "__rt::Ok(__value)"
        } else {
            "__value"
        },
        loc,
    );
}
