//! The built-in lexer, as the runtime runs it from its tables. Tokens' actions do not run.

use parsegen_core::base::ids::{Id, IdVec};
use parsegen_core::grammar::lexicon::{Lexicon, Mode, ModeChange, ModeId, Pattern, PatternId};
use parsegen_core::grammar::{Grammar, TokenId, TokenSet};
use parsegen_core::lower::Lowered;
use parsegen_core::optimise::pack;
use parsegen_core::scanner::{self, ModeTables};
use parsegen_core::source::Loc;
use parsegen_core::syntax::Dialect;
use parsegen_runtime::__private as rt;
use regex_syntax::hir::Hir;

use super::owned::{Cells, Matrix};
use super::task::Lexeme;

/// A match of pattern `i` is numbered `FIRST_PATTERN + i`, past the runtime's own tokens.
const FIRST_PATTERN: usize = 3;

pub struct Lexer {
    pub lexicon: Lexicon,
    /// Some tokens had no pattern, and are written as their names.
    pub is_makeshift: bool,
    modes: Vec<OwnedMode>,
    /// `None` for a literal, whose start is not worth a message of its own.
    token_nouns: IdVec<TokenId, Option<String>>,
}

pub struct Lexed {
    /// They end in `$end`, or at the first invalid token.
    pub lexemes: Vec<Lexeme>,
    /// What to say of that token, if not that it is unexpected.
    pub why_invalid: Option<String>,
}

struct OwnedMode {
    narrow: Cells,
    wide_starts: Cells,
    wide_columns: Cells,
    transitions: Matrix,
    matches: Cells,
    goals: Cells,
    must_be_left: bool,
}

impl OwnedMode {
    fn new(tables: ModeTables) -> Self {
        Self {
            narrow: Cells::new(tables.narrow),
            wide_starts: Cells::new(tables.wide_starts),
            wide_columns: Cells::new(tables.wide_columns),
            transitions: Matrix::of(pack::Matrix::of_full_rows(&tables.transitions)),
            matches: Cells::new(tables.matches),
            goals: Cells::new(tables.goals),
            must_be_left: tables.must_be_left,
        }
    }

    fn lend(&self) -> rt::ModeTables<'_> {
        rt::ModeTables {
            narrow: self.narrow.lend(),
            wide_starts: self.wide_starts.lend(),
            wide_columns: self.wide_columns.lend(),
            transitions: self.transitions.lend(),
            matches: self.matches.lend(),
            goals: self.goals.lend(),
            must_be_left: self.must_be_left,
        }
    }
}

/// The modes that a text has entered, for one who writes it.
#[derive(Clone, Default)]
pub struct Modes(Vec<ModeId>);

impl Modes {
    pub fn current(&self) -> ModeId {
        self.0.last().copied().unwrap_or(ModeId::DEFAULT)
    }

    pub fn apply(&mut self, pattern: &Pattern) {
        match pattern.mode_change {
            Some(ModeChange::Push(mode)) => self.0.push(mode),
            Some(ModeChange::Pop) => self.0.truncate(self.0.len().saturating_sub(1)),
            None => {}
        }
    }
}

fn runtime_mode(mode: ModeId) -> rt::Mode {
    rt::Mode(mode.index() as u32)
}

fn pattern_of(found: rt::Token) -> Option<PatternId> {
    found.index().checked_sub(FIRST_PATTERN).map(PatternId::new)
}

impl Lexer {
    /// `None` if the tokens' names make the automaton too large.
    pub fn new(lowered: &Lowered) -> Option<Self> {
        let mut lexicon = lowered.lexicon.clone();
        let bare = tokens_without_pattern(lowered);
        let is_makeshift =
            !bare.is_empty() || lowered.dialect == Dialect::Bison || lexicon.modes.is_empty();
        let automata = if is_makeshift {
            add_names(&mut lexicon, &lowered.grammar, &bare);
            &scanner::build(&lexicon).ok()?
        } else {
            &lowered.scanner
        };
        let number = |pattern: PatternId| FIRST_PATTERN + pattern.index();
        let mode =
            |(id, automaton)| OwnedMode::new(ModeTables::new(&lexicon, id, automaton, &number));
        let modes = automata.enumerate().map(mode).collect();
        let token_nouns = (lowered.grammar.tokens.enumerate())
            .map(|(id, token)| {
                (token.literal.is_none() && !bare.contains(id)).then(|| token.name.clone())
            })
            .collect();
        Some(Self {
            lexicon,
            is_makeshift,
            modes,
            token_nouns,
        })
    }

    /// The pattern by which `mode` reads all of `text` at once.
    pub fn whole_match(&self, mode: ModeId, text: &[u8]) -> Option<PatternId> {
        let modes = &[self.modes[mode.index()].lend()];
        let scanner = rt::Scanner {
            modes,
            can_rescan: true,
        };
        let mut lexer = rt::ByteLexer::new(text);
        let found = lexer.lex_by_tables(&scanner, &mut rt::Payload::<(), ()>::default());
        pattern_of(found).filter(|_| lexer.span.range() == (0..text.len()))
    }

    pub fn lex(&self, text: &[u8]) -> Lexed {
        let modes: Vec<_> = self.modes.iter().map(OwnedMode::lend).collect();
        let scanner = rt::Scanner {
            modes: &modes,
            can_rescan: true,
        };
        let mut lexer = rt::ByteLexer::new(text);
        let mut payload = rt::Payload::<(), ()>::default();
        let mut lexemes = Vec::new();
        let last = loop {
            let found = lexer.lex_by_tables(&scanner, &mut payload);
            let Some(pattern) = pattern_of(found).map(|id| &self.lexicon.patterns[id]) else {
                break TokenId::new(found.index());
            };
            if let Some(token) = pattern.token {
                let range = lexer.span.range();
                lexemes.push(Lexeme { token, range });
            }
            match pattern.mode_change {
                Some(ModeChange::Push(mode)) => lexer.push(runtime_mode(mode)),
                Some(ModeChange::Pop) => lexer.pop(),
                None => {}
            }
        };
        let mut range = lexer.span.range();
        let mut why_invalid = None;
        if let Some(rt::Flaw::Unterminated { token, span }) = payload.flaw.as_deref() {
            range = span.range();
            why_invalid = self.unterminated(*token, &text[span.range()]);
        }
        lexemes.push(Lexeme { token: last, range });
        Lexed {
            lexemes,
            why_invalid,
        }
    }

    fn unterminated(&self, token: rt::Token, text: &[u8]) -> Option<String> {
        const MOST_SHOWN: usize = 20;
        if token != rt::Token::NONE {
            return Some(format!(
                "unterminated {}",
                self.token_nouns[TokenId::new(token.index())].as_ref()?
            ));
        }
        let text = String::from_utf8_lossy(text);
        let start: String = text.lines().next()?.chars().take(MOST_SHOWN).collect();
        Some(format!("unterminated {start:?}"))
    }
}

/// Those that rules use, and that neither a pattern nor a `$become` gives.
fn tokens_without_pattern(lowered: &Lowered) -> TokenSet {
    let lexed = lowered
        .lexicon
        .patterns
        .iter()
        .filter_map(|pattern| pattern.token);
    let chosen = lowered
        .semantics
        .actions
        .iter()
        .flat_map(|action| &action.becomes)
        .copied();
    let mut bare = lowered.grammar.used_tokens();
    for token in lexed.chain(chosen).chain([TokenId::END, TokenId::ERROR]) {
        bare.remove(token);
    }
    bare
}

/// Lets each token be written as its literal or as its name, with white space between.
fn add_names(lexicon: &mut Lexicon, grammar: &Grammar, bare: &TokenSet) {
    if lexicon.modes.is_empty() {
        lexicon.modes.push(Mode {
            name: "default".into(),
            patterns: Vec::new(),
        });
    }
    let mut with_regex = grammar.empty_token_set();
    let lexed = lexicon.patterns.iter().filter_map(|pattern| pattern.token);
    with_regex.extend(lexed.filter(|&token| grammar.tokens[token].literal.is_none()));
    let used = grammar.used_tokens();
    let named = used
        .iter()
        .filter(|&token| token.is_ordinary() && !with_regex.contains(token));
    let names = named.map(|token| (token, &grammar.tokens[token].name));
    let literals = bare
        .iter()
        .filter_map(|token| Some((token, grammar.tokens[token].literal.as_ref()?)));

    let mut add = |token, hir| {
        lexicon.patterns.push(Pattern {
            token,
            hir,
            mode_change: None,
            steered_by_action: false,
            loc: Loc::TOP,
        })
    };
    let mut patterns = Vec::new();
    for (token, text) in names.chain(literals).filter(|(_, text)| !text.is_empty()) {
        patterns.push(add(Some(token), Hir::literal(text.as_bytes())));
    }
    let blank = add(None, regex_syntax::parse(r"\s").expect("this is a regex"));
    let mode = &mut lexicon.modes[ModeId::DEFAULT];
    patterns.append(&mut mode.patterns);
    patterns.push(blank);
    mode.patterns = patterns;
}
