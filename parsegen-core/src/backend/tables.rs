//! The static tables, and the look-ups that the runtime's drivers call.

use super::parser::slot;
use super::{ALLOW_ALL, Machine, Plan, Writer, put, vocabulary};
use crate::base::ids::Id;
use crate::grammar::Symbol;
use crate::optimise::pack::Matrix;
use crate::optimise::{ll, lr};

pub(super) fn write(w: &mut Writer<'_>, plan: &Plan<'_>) {
    put!(
        w,
        "{ALLOW_ALL}\nmod __tables {{\nuse ::parsegen_runtime::__private::{{Bracket::*, Insertion::*, Spelling::*, *}};\n\npub struct Tables;\n"
    );
    let productions = || {
        plan.reductions()
            .iter()
            .map(|&it| &plan.grammar.productions[it])
    };
    match &plan.machine {
        Machine::Lr(machine) => {
            write_lr(w, machine, productions().any(|it| it.symbols.is_empty()));
            w.array(
                "static",
                "RULES",
                &productions().map(|it| it.rule.index()).collect::<Vec<_>>(),
            );
        }
        Machine::Ll(machine) => write_ll(w, machine),
    }
    w.array(
        "pub static",
        "LENGTHS",
        &productions().map(|it| it.symbols.len()).collect::<Vec<_>>(),
    );
    if plan.grammar.uses_error() {
        w.array(
            "pub static",
            "RESULT_SLOTS",
            &productions()
                .map(|it| slot(plan, Symbol::Rule(it.rule)))
                .collect::<Vec<_>>(),
        );
        w.array(
            "pub static",
            "TOKEN_SLOTS",
            &plan
                .grammar
                .tokens
                .ids()
                .map(|it| slot(plan, Symbol::Token(it)))
                .collect::<Vec<_>>(),
        );
    }
    vocabulary::write_statics(w, plan);
    put!(w, "}}");
}

fn look_up(w: &mut Writer<'_>, matrix: &Matrix, name: &str, row: &str, column: &str) {
    put!(
        w,
        "#[inline(always)]\nfn {}({row}: usize, {column}: usize) -> usize {{",
        name.to_lowercase()
    );
    match matrix {
        Matrix::Dense { width, .. } => put!(w, "{name}[{row} * {width} + {column}] as usize\n}}"),
        Matrix::Packed { .. } => put!(
            w,
            "packed(&{name}_BASE, &{name}_COLUMNS, &{name}, &{name}_DEFAULTS, {row}, {column})\n}}"
        ),
    }
}

fn statics(w: &mut Writer<'_>, matrix: &Matrix, name: &str) {
    match matrix {
        Matrix::Dense { cells, .. } => w.array("static", name, cells),
        Matrix::Packed {
            base,
            columns,
            cells,
            defaults,
        } => {
            for (part, values) in [
                ("_BASE", base),
                ("_COLUMNS", columns),
                ("", cells),
                ("_DEFAULTS", defaults),
            ] {
                w.array("static", &format!("{name}{part}"), values);
            }
        }
    }
}

fn write_lr(w: &mut Writer<'_>, machine: &lr::Machine, has_empty: bool) {
    let (
        lr::Machine {
            waiting, states, ..
        },
        reductions,
    ) = (machine, machine.reductions.len());
    put!(
        w,
        "impl LrTables for Tables {{
        const WAITING: usize = {waiting};
        const STATES: usize = {states};
        const REDUCTIONS: usize = {reductions};
        const HAS_EMPTY: bool = {has_empty};
        "
    );
    look_up(w, &machine.actions, "ACTION", "state", "token");
    look_up(w, &machine.gotos, "GOTO", "rule", "state");
    put!(
        w,
        "#[inline(always)]
        fn sole_goto(rule: usize) -> usize {{
        (&SOLE_GOTOS)[rule] as usize
        }}
        #[inline(always)]
        fn reduction(reduction: usize) -> (usize, usize) {{
        (LENGTHS[reduction] as usize, RULES[reduction] as usize)
        }}
        }}
        "
    );
    statics(w, &machine.actions, "ACTION");
    statics(w, &machine.gotos, "GOTO");
    // A constant, so that the compiler can fold it into each reduction.
    w.array("const", "SOLE_GOTOS", machine.sole_gotos.as_slice());
}

fn write_ll(w: &mut Writer<'_>, machine: &ll::Machine) {
    let ll::Machine {
        waiting,
        deciding,
        matches,
        moves,
        markers,
        ..
    } = machine;
    put!(
        w,
        "impl LlTables for Tables {{
        const WAITING: usize = {waiting};
        const DECIDING: usize = {deciding};
        const MATCHES: usize = {matches};
        const MOVES: usize = {};
        ",
        moves.len()
    );
    look_up(w, &machine.predict, "PREDICT", "state", "token");
    put!(
        w,
        "#[inline(always)]
        fn movement(index: usize) -> &'static (u32, u32, [u32; 4]) {{
        &MOVES[index]
        }}
        #[inline(always)]
        fn marker(index: usize) -> (usize, usize) {{
        (MARKER_REDUCTIONS[index] as usize, MARKER_NEXT[index] as usize)
        }}
        }}

        static MOVES: [(u32, u32, [u32; 4]); {}] = [",
        moves.len()
    );
    let padded = |pushed: &Vec<crate::optimise::StateNumber>| {
        std::array::from_fn::<_, 4, _>(|at| pushed.get(at).map_or(0, |it| it.index()))
    };
    w.elements(moves.iter().map(|ll::Move { next, pushed }| {
        format!("({next}, {}, {:?})", pushed.len(), padded(pushed))
    }));
    put!(w, "];");
    statics(w, &machine.predict, "PREDICT");
    let (reductions, next): (Vec<_>, Vec<_>) = markers
        .iter()
        .map(|it| (it.reduction.index(), it.next.index()))
        .unzip();
    w.array("static", "MARKER_REDUCTIONS", &reductions);
    w.array("static", "MARKER_NEXT", &next);
}
