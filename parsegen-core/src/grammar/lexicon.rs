//! The built-in lexer as data: checked patterns, shared by the emitter and the interpreter.

use regex_automata::dfa::{Automaton, StartKind, dense};
use regex_automata::nfa::thompson::{self, WhichCaptures};
use regex_automata::util::primitives::StateID;
use regex_automata::{Anchored, MatchKind};
use regex_syntax::hir::Hir;

use crate::base::ids::IdVec;
use crate::base::limits::LEXER_STATES;
use crate::grammar::TokenId;
use crate::id_type;
use crate::source::Loc;

id_type!(pub ModeId);
id_type!(pub PatternId);

impl ModeId {
    /// `default`, where lexing starts.
    pub const DEFAULT: Self = Self(0);
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ModeChange {
    Push(ModeId),
    /// With nothing pushed, the lexer stays where it is.
    Pop,
}

#[derive(Clone, Debug)]
pub struct Pattern {
    /// `None` for `%skip`.
    pub token: Option<TokenId>,
    /// A regex that means `hir` under regex-syntax's defaults, with `utf8(false)`.
    pub regex: String,
    /// Never matches the empty string. Letter case is already folded in.
    pub hir: Hir,
    pub mode_change: Option<ModeChange>,
    /// Its action can take more input or become another token, so `hir` alone does not tell the result.
    pub steered_by_action: bool,
    pub loc: Loc,
}

#[derive(Clone, Debug)]
pub struct Mode {
    pub name: String,
    /// The longest match wins, and on a tie the earlier one in this list.
    pub patterns: Vec<PatternId>,
}

#[derive(Clone, Debug, Default)]
pub struct Lexicon {
    pub modes: IdVec<ModeId, Mode>,
    pub patterns: IdVec<PatternId, Pattern>,
    /// `%input bytes`.
    pub bytes: bool,
}

/// The automaton of one mode's patterns, as logos will build it.
pub struct ModeAutomaton {
    pub dfa: dense::DFA<Vec<u32>>,
    pub start: StateID,
}

impl ModeAutomaton {
    /// `None` if it has more than [`LEXER_STATES`] states, or takes as much memory to build.
    pub fn new(lexicon: &Lexicon, patterns: &[PatternId]) -> Option<Self> {
        let hirs: Vec<_> = patterns
            .iter()
            .map(|&pattern| &lexicon.patterns[pattern].hir)
            .collect();
        let config = thompson::Config::new()
            .utf8(!lexicon.bytes)
            .which_captures(WhichCaptures::None);
        let config = config.nfa_size_limit(Some(LEXER_STATES * 200));
        let nfa = thompson::Compiler::new()
            .configure(config)
            .build_many_from_hir(&hirs)
            .ok()?;
        let state_bytes = size_of::<StateID>() << nfa.byte_classes().stride2();
        let config = dense::Config::new()
            .accelerate(false)
            .match_kind(MatchKind::All)
            .start_kind(StartKind::Anchored)
            .dfa_size_limit(Some(LEXER_STATES * state_bytes))
            .determinize_size_limit(Some(LEXER_STATES * 200));
        let dfa = dense::Builder::new()
            .configure(config)
            .build_from_nfa(&nfa)
            .ok()?;
        let start = dfa.universal_start_state(Anchored::Yes)?;
        Some(Self { dfa, start })
    }

    /// The positions, in the mode's list, of the patterns that match the text which led to `state`.
    pub fn matches(&self, state: StateID) -> impl Iterator<Item = usize> {
        let end = self.dfa.next_eoi_state(state);
        let count = if self.dfa.is_match_state(end) {
            self.dfa.match_len(end)
        } else {
            0
        };
        (0..count).map(move |index| self.dfa.match_pattern(end, index).as_usize())
    }
}
