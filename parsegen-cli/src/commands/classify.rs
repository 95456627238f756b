use parsegen_core::Algorithm;
use parsegen_core::grammar::analysis::Analysis;
use parsegen_core::grammar::{Grammar, ProductionId};
use parsegen_core::tables::ll;
use parsegen_core::tables::lr::Automaton;
use serde_json::json;

use crate::args::Common;
use crate::job::{Extras, Failure, Job, Out, Verdict};
use crate::progress;
use parsegen_tools::strong_ll;
use parsegen_tools::text::grid;

/// Whether the grammar is in a class: its state count if it has one, or the first reason why not.
type Membership = Result<Option<usize>, String>;

pub fn run(args: &Common, out: Out<'_>) -> Result<Verdict, Failure> {
    let (job, lowered) = Job::read(args, Extras::None)?;
    let Some(lowered) = lowered else {
        return job.finish_with(json!({}), out);
    };
    let (written, analysis) = (&lowered.grammar, Analysis::new(&lowered.grammar));
    let mut grammar = written.clone();
    grammar
        .tokens
        .iter_mut()
        .for_each(|token| token.precedence = None);
    let (strong, classes) = progress::during("building each kind of table", || {
        let lr = |algorithm| lr(&grammar, &analysis, algorithm);
        let classes = [
            (
                "ll1",
                "LL(1)",
                ll1(&grammar, &ll::Table::as_written(&grammar)),
            ),
            ("lr0", "LR(0)", lr(Algorithm::Lr0)),
            ("slr1", "SLR(1)", lr(Algorithm::Slr1)),
            ("lalr1", "LALR(1)", lr(Algorithm::Lalr1)),
            // IELR(1) has a conflict exactly when canonical LR(1) has, and is never too large for it.
            (
                "lr1",
                "LR(1)",
                lr(Algorithm::Ielr1).map(|_| lr(Algorithm::Lr1).ok().flatten()),
            ),
            (
                "ll1_rewritten",
                "LL(1) once rewritten",
                rewritten(written, &analysis),
            ),
        ];
        (strong_ll::least_k(&grammar), classes)
    });

    let mut object = json!({"strong_ll_k": strong.as_ref().ok(), "states": {}, "reasons": {}});
    let mut rows = vec![["class", "", "why"].map(String::from).to_vec()];
    for (key, name, membership) in classes {
        object[key] = membership.is_ok().into();
        rows.push(match membership {
            Ok(states) => {
                states
                    .into_iter()
                    .for_each(|count| object["states"][key] = count.into());
                vec![
                    name.into(),
                    "yes".into(),
                    states.map(|it| format!("{it} states")).unwrap_or_default(),
                ]
            }
            Err(reason) => {
                object["reasons"][key] = reason.as_str().into();
                vec![name.into(), "no".into(), reason]
            }
        });
    }
    if let Err(reason) = &strong {
        object["reasons"]["strong_ll_k"] = reason.as_str().into();
    }
    let (answer, why) =
        strong.map_or_else(|reason| ("no", reason), |k| ("yes", format!("k = {k}")));
    rows.insert(2, vec!["strong LL(k)".into(), answer.into(), why]);
    if !job.is_json() {
        write!(out, "{}", grid(&rows))?;
        if written.tokens.iter().any(|it| it.precedence.is_some()) {
            writeln!(out, "\nOnly the last line takes precedence into account.")?;
        }
    }
    job.finish_with(object, out)
}

fn either(grammar: &Grammar, productions: impl Iterator<Item = ProductionId>) -> String {
    productions
        .take(2)
        .map(|it| format!("`{}`", grammar.show(it)))
        .collect::<Vec<_>>()
        .join(" or ")
}

fn lr(grammar: &Grammar, analysis: &Analysis, algorithm: Algorithm) -> Membership {
    let automaton = Automaton::new(grammar, analysis, algorithm)
        .map_err(|_| "its automaton is too large to build")?;
    let Some(conflict) = automaton.conflicts.first() else {
        return Ok(Some(automaton.states.len()));
    };
    let (kind, shift) = if conflict.shift {
        ("shift/reduce", "shift, or ")
    } else {
        ("reduce/reduce", "")
    };
    let reductions = either(grammar, conflict.reductions.iter().copied());
    Err(format!(
        "{kind} conflict on {}: {shift}reduce {reductions}",
        grammar.tokens[conflict.token].name
    ))
}

fn ll1(grammar: &Grammar, table: &ll::Table) -> Membership {
    if let Some(&rule) = table.left_recursive.first() {
        return Err(format!("`{}` is left-recursive", grammar.rules[rule].name));
    }
    let Some(conflict) = table.conflicts.first() else {
        return Ok(None);
    };
    let (rule, token) = (
        &grammar.rules[table.choices[conflict.choice].origin].name,
        &grammar.tokens[conflict.token].name,
    );
    Err(format!(
        "conflict in `{rule}` on {token}: {}",
        either(
            grammar,
            conflict.claims.iter().filter_map(|it| it.production)
        )
    ))
}

fn rewritten(grammar: &Grammar, analysis: &Analysis) -> Membership {
    let lalr = Automaton::new(grammar, analysis, Algorithm::Lalr1)
        .map_err(|_| "its automaton is too large to build")?;
    ll1(
        grammar,
        &ll::Table::rewritten(grammar, analysis, &lalr).map_err(|error| error.message)?,
    )
}
