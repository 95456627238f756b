//! Cuts a text into lexemes, with a parser at the lexer's side where it needs one.

use parsegen_core::base::ids::Id;
use parsegen_core::grammar::TokenId;
use parsegen_core::live::{Endless, Job, LiveParser, NoActions, TextSource};
use parsegen_core::lower::Lowered;
use parsegen_core::optimise::language::mode_change;
use parsegen_runtime::__private::{self as rt, Source};
use parsegen_runtime::Span;

use super::earley::Follower;
use super::task::{Lexeme, Start};

/// Who tells the lexer what can come next, and what rules do to its modes.
#[derive(Clone, Copy)]
pub enum Guide<'a> {
    Nobody,
    Tables(&'a LiveParser, Start),
    /// For a grammar that may have no tables.
    Earley(&'a Lowered, Start),
}

impl Guide<'_> {
    pub fn is_needed(lowered: &Lowered) -> bool {
        let Lowered {
            grammar,
            semantics,
            lexicon,
            ..
        } = lowered;
        let mut rules_actions = grammar
            .productions
            .ids()
            .flat_map(|id| semantics.actions_of(id));
        lexicon.asks_parser()
            || lexicon.lines.is_some() && grammar.has_soft_keywords()
            || rules_actions.any(|action| action.touches_modes())
    }
}

/// They end in `$end`, or at the first invalid token.
pub(super) struct Cut {
    pub lexemes: Vec<Lexeme>,
    /// That of the invalid token.
    pub flaw: Option<Box<rt::Flaw<Endless>>>,
}

impl Cut {
    /// Notes the token that `source` has just given. Tells whether more can follow.
    fn note(&mut self, source: &mut TextSource<'_>, token: rt::Token) -> bool {
        let range = source.blame(source.span()).range();
        self.lexemes.push(Lexeme {
            token: TokenId::new(token.index()),
            range,
        });
        self.flaw = self.flaw.take().or(source.payload().flaw.take());
        token != rt::Token::END && token != rt::Token::INVALID
    }
}

pub(super) fn cut(scanner: &rt::Scanner<'_>, text: &[u8], guide: Guide<'_>) -> Cut {
    let mut source = TextSource::new(scanner, text);
    let mut cut = Cut {
        lexemes: Vec::new(),
        flaw: None,
    };
    let mut goes_on = match guide {
        Guide::Nobody => true,
        Guide::Tables(parser, start) => parser.run(
            start.index,
            Following {
                source: &mut source,
                cut: &mut cut,
            },
        ),
        Guide::Earley(lowered, start) => follow_earley(lowered, start, &mut source, &mut cut),
    };
    // Past a wrong token the rest is only for a trace to show.
    while goes_on {
        let token = source.lex(&mut rt::Lenient);
        goes_on = cut.note(&mut source, token);
    }
    cut
}

struct Following<'a, 's> {
    source: &'a mut TextSource<'s>,
    cut: &'a mut Cut,
}

impl Job for Following<'_, '_> {
    /// Whether more can follow.
    type Output = bool;

    fn run<T: rt::Tables<Automaton: rt::HotLoop>>(self, tables: &T, start: rt::State) -> bool {
        let mut sink = Noting {
            cut: self.cut,
            inner: NoActions::new(tables.language()),
        };
        let result = rt::run(tables, self.source, &mut sink, start);
        sink.note_backlog();
        match result {
            Ok(()) => self.cut.note(self.source, rt::Token::END),
            Err(rt::Refusal::Token(wrong)) => {
                self.cut.flaw = wrong.flaw;
                self.cut.note(self.source, wrong.token)
            }
            Err(_) => true,
        }
    }
}

struct Noting<'a> {
    cut: &'a mut Cut,
    inner: NoActions<'a>,
}

impl Noting<'_> {
    fn note_late(&mut self, token: rt::Token, span: Span) {
        let token = TokenId::new(token.index());
        self.cut.lexemes.push(Lexeme {
            token,
            range: span.range(),
        });
    }

    /// A GLR parser may have stopped with some tokens not yet shifted.
    fn note_backlog(&mut self) {
        for unheard in std::mem::take(&mut self.inner.backlog.tokens) {
            self.note_late(unheard.token, unheard.span);
        }
    }
}

impl<'s> rt::Sink<TextSource<'s>> for Noting<'_> {
    fn shift(&mut self, source: &mut TextSource<'s>, token: rt::Token, span: Span) {
        self.inner.shift(source, token, span);
        match token {
            rt::Token::END => {}
            _ if span == source.span() => _ = self.cut.note(source, token),
            _ => self.note_late(token, span),
        }
    }

    fn reduce<A: rt::AfterReduce>(
        &mut self,
        source: &mut TextSource<'s>,
        reduction: rt::Reduction,
        after: A,
    ) -> Result<A::Output, rt::Failure<Endless>> {
        self.inner.reduce(source, reduction, after)
    }

    fn backlog(&mut self) -> &mut rt::Backlog<()> {
        &mut self.inner.backlog
    }

    fn merge(&mut self, reduction: rt::Reduction) {
        rt::Sink::<TextSource<'s>>::merge(&mut self.inner, reduction);
    }
}

/// Tells whether more can follow.
fn follow_earley(
    lowered: &Lowered,
    start: Start,
    source: &mut TextSource<'_>,
    cut: &mut Cut,
) -> bool {
    let grammar = &lowered.grammar;
    let mut follower = Follower::new(grammar, start);
    loop {
        let actions = follower
            .completed()
            .flat_map(|production| lowered.semantics.actions_of(production));
        for &change in actions.flat_map(|action| &action.mode_changes) {
            source.change_mode(mode_change(change));
        }
        let mut token = TokenId::new(source.lex(&mut follower).index());
        if let Some(fallback) = grammar.tokens[token].fallback
            && rt::falls_back(token, fallback, |token| follower.accepts(token))
        {
            token = fallback;
        }
        let lexed = rt::Token(token.index() as u32);
        source.rename(lexed);
        let goes_on = cut.note(source, lexed);
        if !goes_on || !follower.read(token) {
            return goes_on;
        }
    }
}
