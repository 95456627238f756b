//! The built-in lexer, run from its automata.

use parsegen_core::base::ids::IdVec;
use parsegen_core::grammar::lexicon::{
    Lexicon, ModeAutomaton, ModeChange, ModeId, Pattern, PatternId,
};
use parsegen_core::grammar::{Grammar, TokenId};
use parsegen_core::lower::Lowered;
use regex_automata::dfa::Automaton;

use super::task::Lexeme;

pub struct Lexer {
    pub lexicon: Lexicon,
    automata: IdVec<ModeId, ModeAutomaton>,
    /// Some tokens had no pattern, and are written as their names.
    pub is_makeshift: bool,
}

#[derive(Clone, Default)]
pub struct Modes(Vec<ModeId>);

impl Modes {
    pub fn current(&self) -> ModeId {
        self.0.last().copied().unwrap_or(ModeId::DEFAULT)
    }

    pub fn apply(&mut self, pattern: &Pattern) {
        match pattern.mode_change {
            Some(ModeChange::Push(mode)) => self.0.push(mode),
            Some(ModeChange::Pop) => _ = self.0.pop(),
            None => {}
        }
    }
}

impl Lexer {
    /// `None` if the automaton is too large.
    pub fn new(lowered: &Lowered) -> Option<Self> {
        let mut lexicon = lowered.lexicon.clone();
        let chosen = lowered
            .semantics
            .actions
            .iter()
            .flat_map(|it| &it.becomes)
            .copied();
        let mut bare = lowered.grammar.used_tokens();
        lexicon
            .patterns
            .iter()
            .filter_map(|it| it.token)
            .chain(chosen)
            .chain([TokenId::END, TokenId::ERROR])
            .for_each(|it| bare.remove(it));
        let is_makeshift = !bare.is_empty()
            || lowered.dialect == parsegen_core::syntax::Dialect::Bison
            || lexicon.modes.is_empty();
        if is_makeshift {
            add_names(&mut lexicon, &lowered.grammar, &bare);
        }
        let automata = lexicon
            .modes
            .iter()
            .map(|mode| ModeAutomaton::new(&lexicon, &mode.patterns))
            .collect::<Option<_>>()?;
        Some(Self {
            lexicon,
            automata,
            is_makeshift,
        })
    }

    /// The longest match at the start of `text`, or else how far the automaton got.
    pub fn longest(&self, mode: ModeId, text: &[u8]) -> Result<(PatternId, usize), usize> {
        let automaton = &self.automata[mode];
        let (mut state, mut best) = (automaton.start, Err(text.len()));
        for (at, &byte) in text.iter().enumerate() {
            state = automaton.dfa.next_state(state, byte);
            if automaton.dfa.is_dead_state(state) {
                return best.map_err(|_| at);
            }
            best = automaton
                .matches(state)
                .min()
                .map(|it| (self.lexicon.modes[mode].patterns[it], at + 1))
                .map_or(best, Ok);
        }
        best
    }

    pub fn lex(&self, text: &[u8]) -> Vec<Lexeme> {
        let (mut lexemes, mut modes, mut at) = (Vec::new(), Modes::default(), 0);
        while at < text.len() {
            match self.longest(modes.current(), &text[at..]) {
                Ok((pattern, len)) => {
                    let pattern = &self.lexicon.patterns[pattern];
                    lexemes.extend(pattern.token.map(|token| Lexeme {
                        token,
                        range: at..at + len,
                    }));
                    modes.apply(pattern);
                    at += len;
                }
                Err(len) => {
                    let inside_character = |end: &usize| {
                        !self.lexicon.bytes && text.get(*end).is_some_and(|it| it & 0xC0 == 0x80)
                    };
                    let end = (at + len.max(1)..)
                        .find(|end| !inside_character(end))
                        .unwrap_or(text.len());
                    lexemes.push(Lexeme {
                        token: TokenId::INVALID,
                        range: at..end,
                    });
                    return lexemes;
                }
            }
        }
        lexemes.push(Lexeme {
            token: TokenId::END,
            range: at..at,
        });
        lexemes
    }
}

/// Lets each token be written as its literal or as its name, with white space between.
fn add_names(lexicon: &mut Lexicon, grammar: &Grammar, bare: &parsegen_core::grammar::TokenSet) {
    if lexicon.modes.is_empty() {
        lexicon.modes.push(parsegen_core::grammar::lexicon::Mode {
            name: "default".into(),
            patterns: Vec::new(),
        });
    }
    let (used, lexed): (_, Vec<_>) = (
        grammar.used_tokens(),
        lexicon.patterns.iter().filter_map(|it| it.token).collect(),
    );
    let is_regex = |it: TokenId| lexed.contains(&it) && grammar.tokens[it].literal.is_none();
    let literals = bare.iter().filter_map(|it| {
        Some((
            Some(it),
            regex_syntax::escape(grammar.tokens[it].literal.as_ref()?),
        ))
    });
    let names = used
        .iter()
        .filter(|&it| it.is_ordinary() && !is_regex(it))
        .map(|it| (Some(it), regex_syntax::escape(&grammar.tokens[it].name)));
    let (mut first, mut last) = (Vec::new(), Vec::new());
    for (token, regex) in names.chain(literals).chain([(None, r"\s".into())]) {
        let Some(hir) = regex_syntax::parse(&regex)
            .ok()
            .filter(|_| !regex.is_empty())
        else {
            continue;
        };
        let pattern = Pattern {
            token,
            regex,
            hir,
            mode_change: None,
            steered_by_action: false,
            loc: parsegen_core::source::Loc::TOP,
        };
        if token.is_some() {
            &mut first
        } else {
            &mut last
        }
        .push(lexicon.patterns.push(pattern));
    }
    let patterns = &mut lexicon.modes[ModeId::DEFAULT].patterns;
    *patterns = [first, std::mem::take(patterns), last].concat();
}
