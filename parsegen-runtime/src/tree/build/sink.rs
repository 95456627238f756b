//! The sinks of a parse that builds a tree.

use alloc::vec::Vec;
use core::ops::Range;

use super::builder::Builder;
use crate::contract::{
    AfterReduce, Amendment, Backlog, Event, Failure, Reduction, Requests, Sink, Slot, Source,
    Symbol, Tables, Token, Transfer,
};
use crate::{Span, SyntaxError};

/// Gives events to the builder, and all else to the sink that runs the `actions`.
pub struct Building<'a, K> {
    actions: K,
    pub builder: Builder<'a>,
    pub corrections: Vec<Correction>,
    /// The first token of the correction that is to come.
    retracted: usize,
}

/// `events` take the place of these tokens, counted among all that were shifted.
pub struct Correction {
    pub tokens: Range<usize>,
    pub events: Vec<Event>,
}

impl<'a, K> Building<'a, K> {
    pub fn new(actions: K, builder: Builder<'a>) -> Self {
        Self {
            actions,
            builder,
            corrections: Vec::new(),
            retracted: 0,
        }
    }
}

impl<S: Source, K: Sink<S>> Sink<S> for Building<'_, K> {
    const BUILDS_TREE: bool = true;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn witness(&mut self, event: Event) {
        self.builder.hear(event);
    }

    fn amend(&mut self, amendment: Amendment<'_>) {
        match amendment {
            Amendment::Retract { count, unheard } => {
                self.retracted = (self.builder.shifts + unheard).saturating_sub(count);
            }
            Amendment::Correct { events, unheard } => self.corrections.push(Correction {
                tokens: self.retracted..self.builder.shifts + unheard,
                events: events.into(),
            }),
        }
    }

    #[inline(always)]
    fn shift(&mut self, source: &mut S, token: Token, span: Span) {
        self.actions.shift(source, token, span);
    }

    #[inline(always)]
    fn reduce<A: AfterReduce>(
        &mut self,
        source: &mut S,
        reduction: Reduction,
        after: A,
    ) -> Result<A::Output, Failure<S::Error>> {
        self.actions.reduce(source, reduction, after)
    }

    fn insert(
        &mut self,
        source: &mut S,
        token: Token,
        span: Span,
    ) -> Result<(), Failure<S::Error>> {
        self.actions.insert(source, token, span)
    }

    fn shift_error(&mut self, cause: &SyntaxError, span: Span) {
        self.actions.shift_error(cause, span);
    }

    fn discard(&mut self, symbol: Symbol) {
        self.actions.discard(symbol);
    }

    fn requests(&mut self) -> Option<&mut Requests> {
        self.actions.requests()
    }

    #[inline(always)]
    fn backlog(&mut self) -> &mut Backlog<S::Value> {
        self.actions.backlog()
    }

    fn transfer(&mut self, symbol: Symbol, transfer: Transfer, slot: Slot) {
        self.actions.transfer(symbol, transfer, slot);
    }

    fn merge(&mut self, reduction: Reduction) {
        self.actions.merge(reduction);
    }
}

/// Stands in for rules' actions, and does only what they are sure to do to the lexer's mode.
pub struct Silent<'a, T, V> {
    tables: &'a T,
    backlog: Backlog<V>,
}

impl<'a, T, V> Silent<'a, T, V> {
    pub fn in_place_of<K>(_actions: K, tables: &'a T) -> Self {
        Self {
            tables,
            backlog: Backlog::EMPTY,
        }
    }
}

impl<T: Tables, S: Source> Sink<S> for Silent<'_, T, S::Value> {
    #[inline(always)]
    fn shift(&mut self, _: &mut S, _: Token, _: Span) {}

    #[inline(always)]
    fn reduce<A: AfterReduce>(
        &mut self,
        source: &mut S,
        reduction: Reduction,
        after: A,
    ) -> Result<A::Output, Failure<S::Error>> {
        for change in self.tables.language().changes_by(reduction) {
            source.change_mode(change);
        }
        Ok(after.reduced(reduction))
    }

    #[inline(always)]
    fn backlog(&mut self) -> &mut Backlog<S::Value> {
        &mut self.backlog
    }
}
