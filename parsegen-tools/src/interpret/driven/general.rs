//! A GLR parse. It builds the tree first, and then tells the steps that lead to that tree.

use std::collections::HashMap;

use parsegen_core::base::ids::Id;
use parsegen_core::grammar::tree::{Forest, NodeId};
use parsegen_core::grammar::{Grammar, ProductionId};
use parsegen_core::live::Job;
use parsegen_runtime::__private::{self as rt, Sink};
use parsegen_runtime::{ErrorKind, Span};

use super::columns::token_of;
use super::recorder::{Narrator, Recorder};
use super::source::{Endless, Lexemes};
use crate::interpret::outcome::{Outcome, Reason, Refusal};
use crate::interpret::task::Task;

/// With no split, reductions on one token after which a parser is taken to be going round for ever.
const RUNAWAY: usize = 10_000_000;

pub struct General<'a, N> {
    pub task: Task<'a>,
    pub narrator: N,
}

impl<N: Narrator> Job for General<'_, N> {
    type Output = Outcome;

    fn run<T: rt::Tables<Automaton: rt::HotLoop>>(self, tables: &T, start: rt::State) -> Outcome {
        let task = self.task;
        let mut source = Ahead {
            lexemes: Lexemes::new(task),
            has_read: false,
        };
        let mut builder = Builder::new(task.grammar);
        let refusal = rt::run(tables, &mut source, &mut builder, start).err();
        let mut lexemes = source.lexemes;
        let refusal = refusal.map(|refusal| match refusal {
            rt::Refusal::Undecided(why) => Refusal {
                index: why.span.start,
                reason: match why.kind {
                    ErrorKind::Ambiguous => Reason::Ambiguous {
                        len: why.span.len(),
                    },
                    _ => Reason::TooAmbiguous,
                },
            },
            other => lexemes.tokens.refusal(lexemes.reason(other, false)),
        });

        lexemes.tokens.rewind(0);
        let mut recorder = Recorder::new(task, self.narrator);
        for &root in &builder.stack {
            retell(&builder.forest, root, &mut lexemes, &mut recorder);
        }
        let reason = refusal.as_ref().map(|refusal| refusal.reason.clone());
        let mut outcome = recorder.finish(&lexemes.tokens, reason);
        match (&mut outcome.result, refusal) {
            (Err(told), Some(refusal)) => *told = refusal,
            (Ok(trees), None) => {
                trees.root = builder.stack[0];
                trees.other_root = builder.other_tree();
                trees.forest = builder.forest;
            }
            _ => {}
        }
        outcome
    }
}

/// Gives `recorder` the shifts and reductions that make the tree of `root`.
fn retell<'a>(
    forest: &Forest,
    root: NodeId,
    lexemes: &mut Lexemes<'a>,
    recorder: &mut impl Sink<Lexemes<'a>>,
) {
    let mut work = vec![(root, false)];
    while let Some((id, has_children)) = work.pop() {
        let node = &forest.nodes[id];
        match node.production {
            None => recorder.shift(lexemes, rt::Token::NONE, Span::default()),
            Some(production) if has_children => {
                if recorder
                    .reduce(lexemes, rt::Reduction(production.index() as u32), ())
                    .is_err()
                {
                    return;
                }
            }
            Some(_) => {
                work.push((id, true));
                work.extend(node.children.iter().rev().map(|&child| (child, false)));
            }
        }
    }
}

/// Moves on as it lexes, since a token may be shifted long after. Its spans count lexemes.
struct Ahead<'a> {
    lexemes: Lexemes<'a>,
    has_read: bool,
}

impl rt::Source for Ahead<'_> {
    type Error = Endless;
    type Value = ();

    fn lex<P: rt::Oracle>(&mut self, parser: &mut P) -> rt::Token {
        if std::mem::replace(&mut self.has_read, true) {
            self.lexemes.tokens.advance();
        }
        self.lexemes.lex(parser)
    }

    fn span(&self) -> Span {
        let index = self.lexemes.tokens.index();
        Span::new(index, index + 1)
    }

    fn payload(&mut self) -> &mut rt::Payload<(), Endless> {
        self.lexemes.payload()
    }

    fn fall_back(&mut self, keyword: rt::Token, fallback: rt::Token, span: Span) -> rt::Token {
        self.lexemes.fall_back(keyword, fallback, span)
    }
}

/// Of two readings that are merged, it keeps the first.
struct Builder<'a> {
    grammar: &'a Grammar,
    forest: Forest,
    stack: Vec<NodeId>,
    shelf: HashMap<rt::Slot, NodeId>,
    /// For a first reading, the second.
    seconds: HashMap<NodeId, NodeId>,
    backlog: rt::Backlog<()>,
    /// Since the last shift or merge.
    reductions: usize,
}

impl<'a> Builder<'a> {
    fn new(grammar: &'a Grammar) -> Self {
        Self {
            grammar,
            forest: Forest::default(),
            stack: Vec::new(),
            shelf: HashMap::new(),
            seconds: HashMap::new(),
            backlog: rt::Backlog::EMPTY,
            reductions: 0,
        }
    }

    /// The tree, with the second reading of its first merge.
    fn other_tree(&mut self) -> Option<NodeId> {
        let root = self.stack[0];
        let mut parents = HashMap::new();
        let mut old = self.forest.preorder(root).find(|node| {
            parents.extend(
                self.forest.nodes[*node]
                    .children
                    .iter()
                    .map(|&child| (child, *node)),
            );
            self.seconds.contains_key(node)
        })?;
        let mut new = self.seconds[&old];
        while let Some(&parent) = parents.get(&old) {
            let mut copy = self.forest.nodes[parent].clone();
            for child in copy.children.iter_mut().filter(|child| **child == old) {
                *child = new;
            }
            (old, new) = (parent, self.forest.nodes.push(copy));
        }
        Some(new)
    }
}

impl Sink<Ahead<'_>> for Builder<'_> {
    fn shift(&mut self, _: &mut Ahead<'_>, token: rt::Token, _: Span) {
        self.reductions = 0;
        self.stack
            .push(self.forest.leaf(token_of(self.grammar, token)));
    }

    fn reduce<A: rt::AfterReduce>(
        &mut self,
        _: &mut Ahead<'_>,
        reduction: rt::Reduction,
        after: A,
    ) -> Result<A::Output, rt::Failure<Endless>> {
        self.reductions += 1;
        if self.reductions > RUNAWAY {
            self.stack.clear();
            return Err(rt::Failure::new(Span::default(), Endless));
        }
        (self.forest).reduce(
            self.grammar,
            ProductionId::new(reduction.index()),
            &mut self.stack,
        );
        Ok(after.reduced(reduction))
    }

    fn backlog(&mut self) -> &mut rt::Backlog<()> {
        &mut self.backlog
    }

    fn transfer(&mut self, _: rt::Symbol, transfer: rt::Transfer, slot: rt::Slot) {
        match transfer {
            rt::Transfer::Shelve => self.shelf.extend(self.stack.pop().map(|node| (slot, node))),
            rt::Transfer::Copy | rt::Transfer::Take => self.stack.push(self.shelf[&slot]),
        }
    }

    fn merge(&mut self, _: rt::Reduction) {
        self.reductions = 0;
        if let (Some(second), Some(&first)) = (self.stack.pop(), self.stack.last()) {
            self.seconds.entry(first).or_insert(second);
        }
    }
}
