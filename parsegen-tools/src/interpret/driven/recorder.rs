//! The sink: it builds the tree, and lists the productions and the steps.

use parsegen_core::grammar::tree::{Forest, NodeId};
use parsegen_core::grammar::{Grammar, ProductionId};
use parsegen_runtime::__private as rt;
use parsegen_runtime::Span;

use super::source::{Endless, Lexemes};
use crate::interpret::outcome::{Outcome, Reason, Trees};
use crate::interpret::stream::TokenStream;
use crate::interpret::task::Task;
use crate::interpret::trace::{Step, Tracer};

/// Reductions on one token, beyond what the stack accounts for, after which a parser is taken to
/// be going round for ever.
const RUNAWAY: usize = 100_000;

/// What happened, in the terms of the textbook's parser.
#[derive(Clone, Copy)]
pub enum Event {
    Shift,
    Reduce(rt::Reduction),
    Accept,
    Error,
}

/// What a reduction number stands for.
pub struct Meaning {
    /// The production whose node is now complete.
    pub completes: Option<ProductionId>,
    /// The production to list as applied.
    pub applies: Option<ProductionId>,
}

/// What differs between the two families. It follows the parse with the stack that a trace shows.
pub trait Narrator {
    fn meaning(&self, reduction: rt::Reduction) -> Meaning;
    /// Gives the trace's row for `event`, if it has one, and moves on past it.
    fn narrate(&mut self, event: Event, tokens: &TokenStream<'_>) -> Option<Step>;
}

pub struct Recorder<'a, N> {
    grammar: &'a Grammar,
    narrator: N,
    forest: Forest,
    nodes: Vec<NodeId>,
    productions: Vec<ProductionId>,
    tracer: Tracer,
    last_shift: Shift,
}

#[derive(Default)]
struct Shift {
    /// How many more reductions may follow it.
    allowance: usize,
    /// The lengths of the two lists just after it.
    productions: usize,
    steps: usize,
}

impl<'a, N: Narrator> Recorder<'a, N> {
    pub fn new(task: Task<'a>, narrator: N) -> Self {
        Self {
            grammar: task.grammar,
            narrator,
            forest: Forest::default(),
            nodes: Vec::new(),
            productions: Vec::new(),
            tracer: Tracer::new(task.trace),
            last_shift: Shift {
                allowance: RUNAWAY,
                ..Shift::default()
            },
        }
    }

    fn trace(&mut self, event: Event, tokens: &TokenStream<'_>) {
        if let Some(steps) = &mut self.tracer.steps {
            steps.extend(self.narrator.narrate(event, tokens));
        }
    }

    pub fn has_run_away(&self) -> bool {
        self.last_shift.allowance == 0
    }

    pub fn finish(mut self, tokens: &TokenStream<'_>, refusal: Option<Reason>) -> Outcome {
        match refusal {
            None => self.trace(Event::Accept, tokens),
            // The rounds that it made are of no use to anyone.
            Some(Reason::Endless) => {
                self.productions.truncate(self.last_shift.productions);
                if let Some(steps) = &mut self.tracer.steps {
                    steps.truncate(self.last_shift.steps);
                }
            }
            Some(_) => self.trace(Event::Error, tokens),
        }
        Outcome {
            result: match refusal {
                None => Ok(Trees::single(self.forest, self.nodes[0])),
                Some(reason) => Err(tokens.refusal(reason)),
            },
            productions: self.productions,
            trace: self.tracer.steps,
            undone: None,
        }
    }
}

impl<N: Narrator> rt::Sink<Lexemes<'_>> for Recorder<'_, N> {
    fn shift(&mut self, source: &mut Lexemes<'_>, _: rt::Token, _: Span) {
        self.trace(Event::Shift, &source.tokens);
        self.nodes.push(self.forest.leaf(source.tokens.peek()));
        source.tokens.advance();
        self.last_shift = Shift {
            // Each open symbol can be renamed through every rule, and predicted as often.
            allowance: RUNAWAY + 2 * self.nodes.len() * self.grammar.rules.len(),
            productions: self.productions.len(),
            steps: self.tracer.steps.as_ref().map_or(0, Vec::len),
        };
    }

    fn reduce<A: rt::AfterReduce>(
        &mut self,
        source: &mut Lexemes<'_>,
        reduction: rt::Reduction,
        after: A,
    ) -> Result<A::Output, rt::Failure<Endless>> {
        self.last_shift.allowance -= 1;
        if self.has_run_away() {
            return Err(rt::Failure::new(Span::default(), Endless));
        }
        self.trace(Event::Reduce(reduction), &source.tokens);
        let meaning = self.narrator.meaning(reduction);
        if let Some(production) = meaning.completes {
            self.forest
                .reduce(self.grammar, production, &mut self.nodes);
        }
        self.productions.extend(meaning.applies);
        Ok(after.reduced(reduction))
    }
}
