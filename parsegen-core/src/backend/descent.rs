//! Recursive-descent functions.

use std::collections::HashSet;

use super::parser::open_impl;
use super::{ALLOW_ALL, Plan, Writer, put};
use crate::base::ids::{Id, IdVec};
use crate::grammar::{Grammar, ProductionId};
use crate::optimise::descent::{self, Arm, Ladder, Match, Program, Statement as Node};
use crate::optimise::layout::Layout;
use crate::tables::ll::{ChoiceId, Table};

/// Calls, unless `%max-depth` says otherwise. The runtime also measures the stack itself.
const DEFAULT_MAX_CALLS: usize = 10_000;

pub(super) struct Descent<'a> {
    table: &'a Table,
    program: Program,
    names: IdVec<ChoiceId, String>,
    words: usize,
}

impl<'a> Descent<'a> {
    pub fn new(grammar: &Grammar, layout: &Layout, table: &'a Table) -> Self {
        let mut taken = HashSet::new();
        let name = |choice: ChoiceId| {
            let spelled = table
                .name(choice)
                .replace('*', "_any")
                .replace('+', "_many")
                .replace('?', "_maybe");
            let plain = crate::rust::identifier_part(&spelled);
            let mut name = ["parse"]
                .into_iter()
                .chain(plain.split('_').filter(|it| !it.is_empty()).take(8))
                .collect::<Vec<_>>()
                .join("_");
            while !taken.insert(name.clone()) {
                name += &format!("_{choice}");
            }
            name
        };
        let names = table.choices.ids().map(name).collect();
        Self {
            table,
            program: descent::program(grammar, &layout.no_ops, table),
            names,
            words: grammar.tokens.len().div_ceil(64),
        }
    }

    pub fn entry(&self, index: usize) -> &str {
        &self.names[self.table.entries[index]]
    }

    /// What `__Parser` has besides, declared and initialised.
    pub fn fields(&self, plan: &Plan<'_>) -> (String, String) {
        let (field, value) = if plan.has_fallbacks() {
            ("\nshadow: __rt::Shadow,", ", shadow: __rt::Shadow::new(0)")
        } else {
            ("", "")
        };
        (
            format!("\ndescent: __rt::Descent<{}>,{field}", self.words),
            format!(", descent: __rt::Default::default(){value}"),
        )
    }
}

/// Writes the statements of one function.
struct Body<'p, 'w, 's> {
    w: &'w mut Writer<'s>,
    plan: &'p Plan<'p>,
    descent: &'p Descent<'p>,
    cycle: &'p [ChoiceId],
    /// The lists of reductions that a `Jump` has deferred.
    debts: Vec<Vec<ProductionId>>,
    /// In a ladder, the current level's loop and its number.
    level: Option<(ChoiceId, usize)>,
}

pub(super) fn write(w: &mut Writer<'_>, plan: &Plan<'_>) {
    let Some(descent) = &plan.descent else { return };
    let Program {
        bodies,
        cycles,
        ladders,
        ..
    } = &descent.program;
    put!(w, "{ALLOW_ALL}\nuse __rt::Descend as _;\n");
    open_impl(w, plan, "");
    let mut body = Body {
        w,
        plan,
        descent,
        cycle: &[],
        debts: Vec::new(),
        level: None,
    };
    let levels = ladders.iter().flat_map(|it| &it.levels).map(|it| it.choice);
    let special: HashSet<_> = cycles.iter().flatten().copied().chain(levels).collect();
    for (choice, nodes) in bodies.enumerate().filter(|it| !special.contains(&it.0)) {
        if let Some(nodes) = nodes {
            body.open(
                choice,
                &descent.names[choice],
                "",
                !descent::calls(nodes).is_empty(),
            );
            body.nodes(nodes);
            put!(body.w, "__rt::Ok(())\n}}\n");
        }
    }
    cycles.iter().for_each(|cycle| body.cycle(cycle));
    ladders.iter().for_each(|ladder| body.ladder(ladder));
    put!(w, "}}\n");
    contract(w, plan, descent);
}

fn contract(w: &mut Writer<'_>, plan: &Plan<'_>, descent: &Descent<'_>) {
    let (words, decisions) = (descent.words, &descent.program.decisions);
    open_impl(w, plan, &format!("__rt::Descend<{words}> for "));
    put!(
        w,
        "const MAX_CALLS: usize = {};",
        plan.semantics
            .settings
            .max_depth
            .unwrap_or(DEFAULT_MAX_CALLS)
    );
    put!(
        w,
        "const REFUSES: bool = {};",
        decisions.iter().any(|it| !it.refuses.is_empty())
    );
    put!(
        w,
        "const DECISIONS: &'static [__rt::Decision<{words}>] = &["
    );
    w.elements(
        decisions
            .iter()
            .map(|it| format!("({:?}, {:?})", it.shifts.words(), it.refuses.words())),
    );
    put!(
        w,
        "];\n\n#[inline(always)]\nfn descent(&mut self) -> &mut __rt::Descent<{words}> {{\n&mut self.descent\n}}"
    );
    if plan.has_fallbacks() {
        put!(
            w,
            "\nfn next_in_context(&mut self) -> __rt::Token {{\n__rt::Shadow::next::<{}, _>(self, |it| &mut it.shadow)\n}}",
            plan.automaton().0
        );
    }
    put!(w, "}}\n");
}

impl<'p> Body<'p, '_, '_> {
    fn describe(&mut self, choice: ChoiceId) {
        const MOST_SHOWN: usize = 20;
        let (grammar, choice) = (self.plan.grammar, &self.descent.table.choices[choice]);
        let rule = &grammar.rules[choice.origin];
        match choice.is_part {
            true => self.w.comment(&format!("A part of {}.", rule.name)),
            false => rule
                .productions
                .iter()
                .take(MOST_SHOWN)
                .for_each(|&it| self.w.comment(&grammar.show(it))),
        }
    }

    fn open(&mut self, choice: ChoiceId, name: &str, parameter: &str, calls: bool) {
        if parameter.is_empty() {
            self.describe(choice);
        }
        put!(
            self.w,
            "fn {name}(&mut self, {parameter}depth: usize) -> __rt::Flow {{"
        );
        if calls {
            put!(self.w, "let depth = self.enter(depth)?;");
        }
    }

    /// The function of a rule that shares its code with others.
    fn forward(&mut self, choice: ChoiceId, shared: &str, index: usize) {
        self.describe(choice);
        put!(
            self.w,
            "#[inline(always)]\nfn {}(&mut self, depth: usize) -> __rt::Flow {{\nself.{shared}({index}, depth)\n}}\n",
            self.descent.names[choice]
        );
    }

    fn nodes(&mut self, nodes: &[Node]) {
        for node in nodes {
            match node {
                Node::Take(token) => put!(self.w, "self.take({});", self.plan.token(*token)),
                Node::Expect(token) => put!(self.w, "self.expect({})?;", self.plan.token(*token)),
                Node::Reduce(production) => put!(self.w, "self.reduce_{production}()?;"),
                Node::Call(callee) => put!(self.w, "self.{}(depth)?;", self.descent.names[*callee]),
                Node::Match(it) => self.choose(it),
                Node::Loop { label, body } => {
                    put!(self.w, "'tail{label}: loop {{");
                    self.nodes(body);
                    put!(self.w, "break;\n}}");
                }
                Node::Continue(label) => match self.level.filter(|it| it.0 == *label) {
                    Some((_, level)) => put!(self.w, "above = {};\ncontinue 'climb;", level + 1),
                    None => put!(self.w, "continue 'tail{label};"),
                },
                Node::TailCall {
                    callee,
                    deferred: owed,
                } => self.jump(*callee, owed),
            }
        }
    }

    fn choose(&mut self, it: &Match) {
        put!(self.w, "match self.peek() {{");
        for Arm {
            tokens,
            body: nodes,
        } in &it.arms
        {
            put!(self.w, "{} => {{", self.plan.tokens(tokens.iter().copied()));
            self.nodes(nodes);
            put!(self.w, "}}");
        }
        let decision = it.decision;
        let Some(default) = &it.default else {
            return put!(self.w, "_ => return self.refuse({decision}),\n}}");
        };
        put!(self.w, "_ => {{\nself.pass({decision});");
        self.nodes(default);
        put!(self.w, "}}\n}}");
    }

    fn jump(&mut self, callee: ChoiceId, owed: &[ProductionId]) {
        if !owed.is_empty() {
            put!(self.w, "self.defer({})?;", self.debts.len());
            self.debts.push(owed.to_vec());
        }
        if self.cycle.len() > 1 {
            put!(
                self.w,
                "rule = {};",
                self.cycle.partition_point(|&it| it < callee)
            );
        }
        put!(self.w, "continue 'again;");
    }

    /// Rules that end by calling one another are one loop, which makes the reductions owed once it ends.
    fn cycle(&mut self, cycle: &'p [ChoiceId]) {
        let (descent, shared) = (self.descent, cycle.len() > 1);
        let body = |member: ChoiceId| {
            descent.program.bodies[member]
                .as_deref()
                .unwrap_or_default()
        };
        let name = if shared {
            descent.names[cycle[0]].replacen("parse", "cycle", 1)
        } else {
            descent.names[cycle[0]].clone()
        };
        if shared {
            cycle
                .iter()
                .enumerate()
                .for_each(|(index, &member)| self.forward(member, &name, index));
        }
        self.cycle = cycle;
        self.open(
            cycle[0],
            &name,
            if shared { "mut rule: usize, " } else { "" },
            true,
        );
        put!(self.w, "let base = self.deferred();\n'again: loop {{");
        if shared {
            put!(self.w, "match rule {{");
            for (index, &member) in cycle.iter().enumerate() {
                put!(
                    self.w,
                    "{} => {{",
                    if index + 1 < cycle.len() {
                        index.to_string()
                    } else {
                        "_".into()
                    }
                );
                self.nodes(body(member));
                put!(self.w, "}}");
            }
            put!(self.w, "}}");
        } else {
            self.nodes(body(cycle[0]));
        }
        put!(self.w, "break;\n}}");
        if !self.debts.is_empty() {
            put!(
                self.w,
                "while let __rt::Some(debt) = self.resume(base) {{\nmatch debt {{"
            );
            for (index, owed) in std::mem::take(&mut self.debts).into_iter().enumerate() {
                put!(
                    self.w,
                    "{index} => {{{} }}",
                    owed.iter()
                        .map(|it| format!(" self.reduce_{it}()?;"))
                        .collect::<String>()
                );
            }
            put!(self.w, "_ => {{}}\n}}\n}}");
        }
        put!(self.w, "__rt::Ok(())\n}}\n");
    }

    fn ladder(&mut self, ladder: &Ladder) {
        let top = ladder.levels[0].choice;
        let name = self.descent.names[top].replacen("parse", "climb", 1);
        ladder
            .levels
            .iter()
            .enumerate()
            .for_each(|(index, level)| self.forward(level.choice, &name, index));
        self.w
            .comment("An operand, and then operators of the levels `lowest..above`.");
        self.open(top, &name, "lowest: usize, ", true);
        self.nodes(&[Node::Call(ladder.operand)]);
        put!(
            self.w,
            "let mut above = {};\n'climb: while lowest < above {{\nmatch self.peek() {{",
            ladder.levels.len()
        );
        for (index, level) in ladder.levels.iter().enumerate() {
            self.level = level.label.map(|label| (label, index));
            for Arm {
                tokens,
                body: nodes,
            } in &level.operators.arms
            {
                put!(
                    self.w,
                    "{} if (lowest..above).contains(&{index}) => {{",
                    self.plan.tokens(tokens.iter().copied())
                );
                self.nodes(nodes);
                if !matches!(nodes.last(), Some(Node::Continue(_))) {
                    put!(self.w, "above = {index};");
                }
                put!(self.w, "}}");
            }
        }
        self.level = None;
        let first = ladder.first_decision.index();
        put!(
            self.w,
            "_ => {{\nself.pass_levels({first} + lowest, {first} + above);\nbreak;\n}}\n}}\n}}\n__rt::Ok(())\n}}\n"
        );
    }
}
