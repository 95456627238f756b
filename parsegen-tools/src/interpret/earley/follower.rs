//! A chart that is filled as the lexer goes, and tells it what can come next.

use parsegen_core::base::ids::Id;
use parsegen_core::grammar::{Grammar, ProductionId, TokenId};
use parsegen_runtime::__private as rt;

use super::chart::{Chart, Frontier, Lookahead};
use crate::interpret::task::Start;

pub struct Follower<'a> {
    chart: Chart<'a>,
    frontier: Frontier,
}

impl<'a> Follower<'a> {
    pub fn new(grammar: &'a Grammar, start: Start) -> Self {
        let mut chart = Chart::new(grammar, start.production(grammar));
        let frontier = chart.close(Lookahead::Any);
        Self { chart, frontier }
    }

    pub fn accepts(&self, token: TokenId) -> bool {
        self.frontier.accepts(token)
    }

    /// The productions that end here.
    pub fn completed(&self) -> impl Iterator<Item = ProductionId> {
        self.chart.completed()
    }

    /// Tells whether it could.
    pub fn read(&mut self, token: TokenId) -> bool {
        if !self.accepts(token) || self.chart.is_too_large() {
            return false;
        }
        self.chart.scan(&self.frontier, token);
        self.frontier = self.chart.close(Lookahead::Any);
        true
    }
}

impl rt::Oracle for Follower<'_> {
    fn takes(&mut self, token: rt::Token) -> bool {
        self.accepts(TokenId::new(token.index()))
    }
}
