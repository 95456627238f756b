//! Which of the textbook classes a grammar is in, found by building each kind of table.

use std::fmt::{self, Display, Formatter};

use parsegen_core::Algorithm;
use parsegen_core::grammar::analysis::Analysis;
use parsegen_core::grammar::{Grammar, ProductionId};
use parsegen_core::tables::ll;
use parsegen_core::tables::lr::Automaton;
use serde_json::json;

use super::strong_ll;
use crate::render::json::Object;
use crate::render::text::Grid;

const TOO_LARGE: &str = "its automaton is too large to build";

pub struct Classification {
    /// LL(1) comes first.
    classes: Vec<Class>,
    /// The least k, or why there is none.
    strong_ll: Result<usize, String>,
    has_precedence: bool,
}

struct Class {
    /// In JSON.
    key: &'static str,
    title: &'static str,
    membership: Membership,
}

enum Membership {
    Yes { states: Option<usize> },
    No { reason: String },
}

impl Membership {
    fn no(reason: impl Into<String>) -> Self {
        let reason = reason.into();
        Self::No { reason }
    }
}

impl Classification {
    pub fn new(written: &Grammar) -> Self {
        let analysis = Analysis::new(written);
        // The classes are defined without precedence.
        let mut bare = written.clone();
        for token in bare.tokens.iter_mut() {
            token.precedence = None;
        }
        let class = |key, title, membership| Class {
            key,
            title,
            membership,
        };
        let classes = vec![
            class("ll1", "LL(1)", ll1(&bare, &ll::Table::as_written(&bare))),
            class("lr0", "LR(0)", lr(&bare, &analysis, Algorithm::Lr0)),
            class("slr1", "SLR(1)", lr(&bare, &analysis, Algorithm::Slr1)),
            class("lalr1", "LALR(1)", lr(&bare, &analysis, Algorithm::Lalr1)),
            class("lr1", "LR(1)", lr1(&bare, &analysis)),
            class(
                "ll1_rewritten",
                "LL(1) once rewritten",
                ll1_rewritten(written, &analysis),
            ),
        ];
        Self {
            classes,
            strong_ll: strong_ll::least_k(&bare),
            has_precedence: written
                .tokens
                .iter()
                .any(|token| token.precedence.is_some()),
        }
    }

    pub fn json(&self) -> Object<'static> {
        let mut states = json!({});
        let mut reasons = json!({});
        for class in &self.classes {
            match &class.membership {
                Membership::Yes {
                    states: Some(count),
                } => states[class.key] = json!(count),
                Membership::Yes { states: None } => {}
                Membership::No { reason } => reasons[class.key] = json!(reason),
            }
        }
        if let Err(reason) = &self.strong_ll {
            reasons["strong_ll_k"] = json!(reason);
        }
        let mut object = Object::new();
        object.insert("strong_ll_k", self.strong_ll.clone().ok());
        object.insert("states", states);
        object.insert("reasons", reasons);
        for class in &self.classes {
            let is_member = matches!(class.membership, Membership::Yes { .. });
            object.insert(class.key, is_member);
        }
        object
    }
}

impl Display for Classification {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let row =
            |title: &str, answer: &str, why: &str| [title, answer, why].map(String::from).into();
        let mut grid = Grid::new(&["class", "", "why"]);
        for Class {
            title, membership, ..
        } in &self.classes
        {
            grid.rows.push(match membership {
                Membership::Yes {
                    states: Some(count),
                } => row(title, "yes", &format!("{count} states")),
                Membership::Yes { states: None } => row(title, "yes", ""),
                Membership::No { reason } => row(title, "no", reason),
            });
        }
        let strong_ll = match &self.strong_ll {
            Ok(k) => row("strong LL(k)", "yes", &format!("k = {k}")),
            Err(reason) => row("strong LL(k)", "no", reason),
        };
        grid.rows.insert(1, strong_ll);
        write!(f, "{grid}")?;
        if self.has_precedence {
            writeln!(f, "\nOnly the last line takes precedence into account.")?;
        }
        Ok(())
    }
}

fn lr(grammar: &Grammar, analysis: &Analysis, algorithm: Algorithm) -> Membership {
    let Ok(automaton) = Automaton::new(grammar, analysis, algorithm) else {
        return Membership::no(TOO_LARGE);
    };
    let Some(conflict) = automaton.conflicts.first() else {
        let states = Some(automaton.states.len());
        return Membership::Yes { states };
    };
    let token = &grammar.tokens[conflict.token].name;
    let reductions = either(grammar, conflict.reductions.clone());
    Membership::no(if conflict.shift {
        format!("shift/reduce conflict on {token}: shift, or reduce {reductions}")
    } else {
        format!("reduce/reduce conflict on {token}: reduce {reductions}")
    })
}

/// IELR(1) has a conflict exactly when canonical LR(1) has, and is far smaller. So it gives the
/// answer, and the canonical automaton is built only to count its states.
fn lr1(grammar: &Grammar, analysis: &Analysis) -> Membership {
    if let no @ Membership::No { .. } = lr(grammar, analysis, Algorithm::Ielr1) {
        return no;
    }
    let canonical = Automaton::new(grammar, analysis, Algorithm::Lr1).ok();
    let states = canonical.map(|automaton| automaton.states.len());
    Membership::Yes { states }
}

fn ll1(grammar: &Grammar, table: &ll::Table) -> Membership {
    if let Some(&rule) = table.left_recursive.first() {
        let rule = &grammar.rules[rule].name;
        return Membership::no(format!("`{rule}` is left-recursive"));
    }
    let Some(conflict) = table.conflicts.first() else {
        return Membership::Yes { states: None };
    };
    let rule = &grammar.rules[table.choices[conflict.choice].origin].name;
    let token = &grammar.tokens[conflict.token].name;
    let blamed = conflict.claims.iter().filter_map(|claim| claim.production);
    let rivals = either(grammar, blamed.collect());
    Membership::no(format!("conflict in `{rule}` on {token}: {rivals}"))
}

fn ll1_rewritten(grammar: &Grammar, analysis: &Analysis) -> Membership {
    let Ok(lalr) = Automaton::new(grammar, analysis, Algorithm::Lalr1) else {
        return Membership::no(TOO_LARGE);
    };
    match ll::Table::rewritten(grammar, analysis, &lalr) {
        Ok(table) => ll1(grammar, &table),
        Err(error) => Membership::no(error.message),
    }
}

/// The first two of a conflict's productions. Rewriting can make one the rival of its own copy.
fn either(grammar: &Grammar, mut productions: Vec<ProductionId>) -> String {
    productions.dedup();
    let show = |&production| format!("`{}`", grammar.show(production));
    let shown: Vec<_> = productions.iter().take(2).map(show).collect();
    shown.join(" or ")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::Fixture;

    #[test]
    fn each_class_that_a_grammar_misses_has_a_reason() {
        let grammar = Fixture::new("%%\ns : 'x' | 'x' '!' ;").lowered.grammar;
        insta::assert_snapshot!(Classification::new(&grammar), @r"
        class                      why
        ────────────────────  ───  ───────────────────────────────────────────────────────
        LL(1)                 no   conflict in `s` on 'x': `s: 'x'` or `s: 'x' '!'`
        strong LL(k)          yes  k = 2
        LR(0)                 no   shift/reduce conflict on '!': shift, or reduce `s: 'x'`
        SLR(1)                yes  4 states
        LALR(1)               yes  4 states
        LR(1)                 yes  4 states
        LL(1) once rewritten  yes
        ");
    }
}
