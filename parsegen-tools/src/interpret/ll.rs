//! The textbook LL(1) parser. The markers of the author's productions build the author's tree.

use parsegen_core::grammar::TokenId;
use parsegen_core::grammar::tree::Forest;
use parsegen_core::tables::ll::{BranchId, Step, Table};

use super::outcome::{Outcome, Reason, Trees};
use super::stream::TokenStream;
use super::task::Task;
use super::trace::{self, Tracer, first_few};

/// Expansions past which a table must be predicting for ever, beyond those for the stack.
const RUNAWAY: usize = 1_000_000;

/// Whether `token` would be matched; `None` if expanding never ends.
fn accepts(table: &Table, mut below: &[Step], token: TokenId) -> Option<bool> {
    let mut pushed = Vec::new();
    let most = RUNAWAY + below.len() * table.choices.len();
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

pub fn parse(task: Task<'_>, table: &Table) -> Outcome {
    let mut tokens = TokenStream::new(task);
    let mut tracer = Tracer::new(task.trace);
    let mut forest = Forest::default();
    let mut productions = Vec::new();
    // As written, a production is applied when it is predicted; rewritten, only when its marker comes up.
    let (grammar, rewritten) = (task.grammar, table.is_rewritten(task.grammar));
    let (mut stack, mut nodes) = (
        vec![
            Step::Token(TokenId::END),
            Step::Choice(table.entries[task.start.index]),
        ],
        Vec::new(),
    );
    let name = |step: &Step| match *step {
        Step::Token(token) => Some(grammar.tokens[token].name.clone()),
        Step::Choice(choice) => Some(table.name(choice).into()),
        Step::Reduce(production) => rewritten.then(|| format!("#{production}")),
    };
    let result = loop {
        if tokens.is_overrun() {
            break Err(Reason::Endless);
        }
        let takes = |token| accepts(table, &stack, token) == Some(true);
        tokens.fall_back(takes);
        let token = tokens.peek();
        let Some(is_accepted) = accepts(table, &stack, token) else {
            break Err(Reason::Endless);
        };
        let stuck = (!is_accepted).then(|| Reason::unexpected(grammar, takes));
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
                tracer.record(|| trace::Step {
                    stack: first_few(stack.iter().rev().take(1_000).filter_map(name)),
                    prefix: None,
                    input: tokens.upcoming(),
                    action: action(),
                });
            }
            stack.pop();
            match (top, branch) {
                (Step::Reduce(production), _) => {
                    forest.reduce(grammar, production, &mut nodes);
                    productions.extend(rewritten.then_some(production));
                }
                (_, Some(branch)) => {
                    stack.extend(table.branches[branch].steps.iter().rev());
                    productions.extend((!rewritten).then_some(branch.production()));
                }
                _ => break,
            }
        }
        if let Some(reason) = stuck {
            break Err(reason);
        }
        if stack.is_empty() {
            break Ok(Trees::single(forest, nodes[nodes.len() - 1]));
        }
        nodes.push(forest.leaf(token));
        tokens.advance();
    };
    Outcome {
        result: result.map_err(|reason| tokens.refusal(reason)),
        productions,
        trace: tracer.steps,
        undone: None,
    }
}
