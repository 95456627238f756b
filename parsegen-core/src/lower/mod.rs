//! From the resolved grammar to numbered BNF. Afterwards no sugar, parameter, `%inline` rule or
//! mid-rule action is left, every type is known, and all Rust has been checked.
//!
//! Each pass takes values and returns values. The only things that they add to in common are the
//! diagnostics and the list of actions.

mod actions;
mod automata;
mod branches;
mod cycles;
mod dead_patterns;
mod expand;
mod expansion;
mod feedback;
mod flat;
mod inline;
mod input;
mod lexer;
mod lowered;
mod mappings;
mod number;
mod obstacles;
mod optionals;
mod options;
mod preferences;
mod recipes;
mod regex_parts;
mod regexes;
mod rule_types;
mod settings;
mod sugar;
#[cfg(test)]
mod testing;
mod token_types;
mod types;
mod useless;

pub use feedback::advice_on_insert_auto;
pub(crate) use feedback::listening_action;
pub(crate) use flat::Place;
pub use lowered::Lowered;
pub(crate) use obstacles::obstacles;
pub use obstacles::too_large_for_trees;
pub(crate) use optionals::{Relowering, Variant};

use crate::diagnostic::{Code, Diagnostic, has_errors};
use crate::grammar::semantics::Semantics;
use crate::resolve::Resolved;
use actions::Actions;

/// `None` if the grammar has errors, those already in `diagnostics` included. A grammar with a
/// `?` or a `*` comes with the means to lower it again.
pub(crate) fn lower<'a>(
    resolved: &'a Resolved<'a>,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<(Lowered, Option<Relowering<'a>>)> {
    // These passes also work on a grammar with errors, so that one run finds them all.
    let mut options = options::read(resolved.declarations, diagnostics);
    let settings = settings::read(resolved.declarations, diagnostics);
    preferences::check(resolved, options.glr.is_some(), diagnostics);
    let token_types = token_types::find(resolved, &options, diagnostics);
    let expansion = expand::rules(resolved, diagnostics)?;
    let types = rule_types::find(resolved, &expansion, &token_types, diagnostics);
    let mut actions = Actions::new(&settings.params);
    let flat = recipes::attach(resolved, &expansion, &types, &mut actions, diagnostics);
    let input = input::lower(resolved, &token_types, &options, &mut actions, diagnostics);
    let dead_patterns =
        |grammar| dead_patterns::report(&input.lexicon, &input.scanner, resolved, grammar);
    if has_errors(diagnostics) {
        diagnostics.extend(dead_patterns(None));
        return None;
    }

    let actions = actions.into_list();
    let readings = inline::substitute(&flat, &actions, diagnostics)?;
    let mut numbered = number::grammar(resolved, &flat, readings, &actions, &options);
    number::check_size(&numbered.grammar, diagnostics);
    cycles::report(&numbered.grammar, resolved.dialect, diagnostics);
    if diagnostics
        .iter()
        .any(|diagnostic| diagnostic.code == Code::Cycle)
    {
        // A Bison file may have one, but GLR would find endlessly many readings there.
        (options.glr, numbered.grammar.glr) = (None, None);
    }
    useless::mark(&mut numbered.grammar, resolved, diagnostics);
    useless::report_others(&numbered.grammar, resolved, &flat, diagnostics);
    preferences::check_mid_rule_actions(
        &numbered.grammar,
        &numbered.reductions,
        &actions,
        diagnostics,
    );
    let sound = Some(&numbered.grammar).filter(|_| !has_errors(diagnostics));
    diagnostics.extend(dead_patterns(sound));
    if has_errors(diagnostics) {
        return None;
    }
    let lowered = Lowered {
        grammar: numbered.grammar,
        semantics: Semantics {
            settings,
            token_types: token_types.iter().map(types::ValueType::to_type).collect(),
            rule_types: numbered.rule_types,
            actions,
            reductions: numbered.reductions,
            pattern_actions: input.pattern_actions,
            mappings: input.mappings,
            inserts: input.inserts,
        },
        lexicon: input.lexicon,
        scanner: input.scanner,
        declares_lexer: input.declares_lexer,
        algorithm: options.algorithm,
        backend: options.backend,
        keep_unreachable: options.keep_unreachable,
        dialect: resolved.dialect,
    };
    let relowering = Relowering::new(resolved, options, flat, &lowered.semantics.actions);
    Some((lowered, relowering))
}
