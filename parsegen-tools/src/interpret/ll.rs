//! The textbook LL(1) parser. The markers of the author's productions build the author's tree.

use parsegen_core::grammar::TokenId;
use parsegen_core::tables::ll::{BranchId, Step, Table};

use super::trace::first_few;
use super::{RUNAWAY, Run, Stuck, endless};

/// Whether `token` would be matched; `None` if expanding never ends.
fn accepts(table: &Table, mut below: &[Step], token: TokenId) -> Option<bool> {
    let mut pushed = Vec::new();
    let most = 10 * RUNAWAY + below.len() * table.choices.len();
    for _ in 0..most {
        match pushed.pop().or_else(|| below.split_off_last().copied())? {
            Step::Token(wanted) => return Some(wanted == token),
            Step::Reduce(_) => {}
            Step::Choice(choice) => match table.cell(choice, token).and_then(|it| it.taken) {
                Some(branch) => pushed.extend(table.branches[branch].steps.iter().rev()),
                None => return Some(false),
            },
        }
    }
    None
}

impl Run<'_> {
    pub fn ll(&mut self, table: &Table) -> Result<(), Stuck> {
        // As written, a production is applied when it is predicted; rewritten, only when its marker comes up.
        let (grammar, rewritten) = (self.grammar, table.is_rewritten(self.grammar));
        let (mut stack, mut nodes) = (
            vec![
                Step::Token(TokenId::END),
                Step::Choice(table.entries[self.entry]),
            ],
            Vec::new(),
        );
        let name = |step: &Step| match *step {
            Step::Token(token) => Some(grammar.tokens[token].name.clone()),
            Step::Choice(choice) => Some(table.name(choice).into()),
            Step::Reduce(production) => rewritten.then(|| format!("#{production}")),
        };
        let last = self.lexemes.len() - 1;
        for at in (0..self.lexemes.len() + 100).map(|at| at.min(last)) {
            let takes = |token| accepts(table, &stack, token) == Some(true);
            self.soften(at, takes);
            let token = self.lexemes[at].token;
            let stuck = (!accepts(table, &stack, token).ok_or_else(|| endless(at))?)
                .then(|| self.stuck(at, takes));
            while let Some(&top) = stack.last() {
                let branch = top.choice().and_then(|it| table.cell(it, token)?.taken);
                let action = || match top {
                    Step::Token(_) if stuck.is_none() && stack.len() == 1 => "accept".into(),
                    Step::Token(_) if stuck.is_none() => {
                        format!("match {}", grammar.tokens[token].name)
                    }
                    Step::Reduce(production) => {
                        format!("reduce {production} ({})", grammar.show(production))
                    }
                    _ => branch.map_or("error".into(), |it: BranchId| {
                        format!("predict {it} ({})", table.plain.show(it.production()))
                    }),
                };
                if name(&top).is_some() {
                    // Hidden markers can pile up without end, and are not all to be walked over.
                    self.record(at, || {
                        (
                            first_few(stack.iter().rev().take(1_000).filter_map(name)),
                            None,
                            action(),
                        )
                    });
                }
                stack.pop();
                match (top, branch) {
                    (Step::Reduce(production), _) => {
                        self.forest.reduce(grammar, production, &mut nodes);
                        self.productions.extend(rewritten.then_some(production));
                    }
                    (_, Some(branch)) => {
                        stack.extend(table.branches[branch].steps.iter().rev());
                        self.productions
                            .extend((!rewritten).then_some(branch.production()));
                    }
                    _ => break,
                }
            }
            if stuck.is_some() || stack.is_empty() {
                self.trees.extend(nodes.pop().filter(|_| stuck.is_none()));
                return stuck.map_or(Ok(()), Err);
            }
            nodes.push(self.forest.leaf(token));
        }
        Err(endless(last))
    }
}
