//! `__SCANNER`: the lexer as data.

use parsegen_runtime::__private as rt;
use proc_macro2::TokenStream;
use quote::quote;

use super::arrays::Statics;
use super::language::tokens;
use super::output::number;
use super::patterns::{action, found, steering};
use super::plan::Plan;
use crate::grammar::TokenId;
use crate::grammar::lexicon::{Condition, Layout, Lines, PatternId};
use crate::optimise::language::{self, line_roles, mode_change};
use crate::optimise::pack::Matrix;
use crate::scanner::ModeTables;

pub fn constant(plan: &Plan<'_>) -> TokenStream {
    let lexicon = plan.lexicon;
    let mut statics = Statics::new(&plan.out);
    let token_count = plan.grammar.tokens.len();
    let mut modes = Vec::new();
    for (id, automaton) in plan.scanner.modes.enumerate() {
        let tables = ModeTables::of_mode(lexicon, id, automaton, token_count, &|pattern| {
            found(plan, pattern).number(plan)
        });
        modes.push(mode_tables(&tables, &id.to_string(), &mut statics));
    }
    let mut sequels = Vec::new();
    for (id, automaton) in plan.scanner.sequels.enumerate() {
        sequels.push(mode_tables(
            &ModeTables::of_sequel(automaton),
            &format!("SEQUEL_{id}"),
            &mut statics,
        ));
    }
    let (mode_count, sequel_count) = (number(modes.len()), number(sequels.len()));
    let sequels = (!sequels.is_empty())
        .then(|| quote!(static SEQUELS: [ModeTables<'static>; #sequel_count] = [#(#sequels),*];));
    let steering = steering(plan);
    let patterns = lexicon
        .patterns
        .ids()
        .map(|id| pattern_traits(plan, id, steering[id]))
        .collect();
    let patterns = statics.array("PATTERNS", quote!(PatternTraits<'static>), patterns);
    let contextual = tokens(plan, &language::tokens(&lexicon.contextual()));
    let lines = lexicon
        .lines
        .as_ref()
        .map_or(quote!(None), |own| lines(plan, own, &mut statics));
    let can_rescan = plan
        .scanner
        .modes
        .iter()
        .any(|automaton| automaton.can_rescan(lexicon));
    let (statics, token_count) = (statics.items, number(token_count));
    quote! {
        #[doc(hidden)]
        const __SCANNER: &__rt::Scanner<'static> = {
            use ::parsegen_runtime::__private::prelude::*;
            static MODES: [ModeTables<'static>; #mode_count] = [#(#modes),*];
            #sequels
            #statics
            &__rt::Scanner {
                modes: &MODES,
                can_rescan: #can_rescan,
                tokens: #token_count,
                patterns: #patterns,
                contextual: #contextual,
                lines: #lines,
            }
        };
    }
}

fn mode_tables(tables: &ModeTables, suffix: &str, statics: &mut Statics<'_>) -> TokenStream {
    let mut cells =
        |name: &str, values: &[usize]| statics.cells(&format!("{name}_{suffix}"), values);
    let narrow = cells("NARROW", &tables.narrow);
    let wide_starts = cells("WIDE_STARTS", &tables.wide_starts);
    let wide_columns = cells("WIDE_COLUMNS", &tables.wide_columns);
    let matches = cells("MATCHES", &tables.matches);
    let contenders = cells("CONTENDERS", &tables.contenders);
    let goals = cells("GOALS", &tables.goals);
    let patterns = cells("PATTERNS", &tables.patterns);
    let transitions = statics.matrix(
        &format!("TRANSITIONS_{suffix}"),
        &Matrix::of_full_rows(&tables.transitions),
    );
    let must_be_left = tables.must_be_left;
    quote! {
        ModeTables {
            narrow: #narrow,
            wide_starts: #wide_starts,
            wide_columns: #wide_columns,
            transitions: #transitions,
            matches: #matches,
            contenders: #contenders,
            goals: #goals,
            patterns: #patterns,
            must_be_left: #must_be_left,
        }
    }
}

/// It names only the fields that are not as in a plain pattern.
fn pattern_traits(plan: &Plan<'_>, id: PatternId, steering: rt::Steering) -> String {
    let pattern = &plan.lexicon.patterns[id];
    let condition = |&Condition { sequel, is_negated }| {
        let matches_end = plan.lexicon.sequels[sequel].matches_end;
        format!(
            "Condition {{ number: {sequel}, tables: &SEQUELS[{sequel}], matches_end: {matches_end}, is_negated: {is_negated} }}"
        )
    };
    let becomes = action(plan, id).map_or(&[][..], |action| &action.becomes);
    let lists: [(_, Vec<_>); 4] = [
        (
            "becomes",
            becomes
                .iter()
                .map(|token| format!("Token({token})"))
                .collect(),
        ),
        (
            "gate",
            pattern
                .gate
                .iter()
                .map(|token| format!("Token({token})"))
                .collect(),
        ),
        (
            "conditions",
            pattern.conditions.iter().map(condition).collect(),
        ),
        (
            "changes",
            pattern
                .changes()
                .map(|change| format!("ModeChange::{:?}", mode_change(change)))
                .collect(),
        ),
    ];
    let mut fields = String::new();
    for (name, items) in lists.iter().filter(|(_, items)| !items.is_empty()) {
        fields += &format!("{name}: &[{}], ", items.join(", "));
    }
    for (name, is_set) in [
        ("starts_line", pattern.starts_line),
        ("is_lazy", pattern.ends_by_condition()),
        ("joins", pattern.joins),
    ] {
        if is_set {
            fields += &format!("{name}: true, ");
        }
    }
    if steering != rt::Steering::No {
        fields += &format!("steering: Steering::{steering:?}, ");
    }
    let token = pattern.token.unwrap_or(TokenId::ERROR);
    let plain = format!(
        "PatternTraits::plain({token}, {})",
        number(found(plan, id).number(plan))
    );
    if fields.is_empty() {
        plain
    } else {
        format!("PatternTraits {{ {fields}..{plain} }}")
    }
}

fn lines(plan: &Plan<'_>, lines: &Lines, statics: &mut Statics<'_>) -> TokenStream {
    let role = |rt::LineRole {
                    bracket,
                    ends_line,
                    fallback,
                }| {
        format!(
            "LineRole {{ bracket: Bracket::{bracket:?}, ends_line: {ends_line}, fallback: {fallback:?} }}"
        )
    };
    let roles = line_roles(plan.grammar, plan.lexicon)
        .into_iter()
        .map(role)
        .collect();
    let roles = statics.array("ROLES", quote!(LineRole), roles);
    let layout = plan.out.text(match lines.layout {
        Some(Layout { newline, indent, dedent }) => {
            format!("Some(Layout {{ newline: Token({newline}), indent: Token({indent}), dedent: Token({dedent}) }})")
        }
        None => "None".into(),
    });
    let line_end = plan
        .out
        .text(format!("{:?}", lines.line_end.map(language::token)));
    let ends_where_needed = lines.ends_where_needed;
    quote!(Some(Lines { roles: #roles, layout: #layout, line_end: #line_end, ends_where_needed: #ends_where_needed }))
}
