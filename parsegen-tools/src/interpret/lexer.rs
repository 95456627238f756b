//! The built-in lexer, as the runtime runs it from its tables. Tokens' actions do not run.

use parsegen_core::base::ids::{Id, IdVec};
use parsegen_core::grammar::lexicon::{Lexicon, Mode, ModeId, Pattern};
use parsegen_core::grammar::{Grammar, TokenId, TokenSet};
use parsegen_core::live::LiveScanner;
use parsegen_core::lower::Lowered;
use parsegen_core::scanner::{self, Scanner};
use parsegen_core::source::Loc;
use parsegen_core::syntax::Dialect;
use parsegen_runtime::__private as rt;
use regex_syntax::hir::Hir;

use super::guide::{Cut, Guide, cut};
use super::task::Lexeme;

pub struct Lexer {
    pub lexicon: Lexicon,
    /// Some tokens had no pattern, and are written as their names.
    pub is_makeshift: bool,
    automata: Scanner,
    pub(super) live: LiveScanner,
    /// `None` for a literal, whose start is not worth a message of its own.
    token_nouns: IdVec<TokenId, Option<String>>,
}

pub struct Lexed {
    /// They end in `$end`, or at the first invalid token.
    pub lexemes: Vec<Lexeme>,
    /// What to say of that token, if not that it is unexpected.
    pub why_invalid: Option<String>,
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
            scanner::build(&lexicon).ok()?
        } else {
            lowered.scanner.clone()
        };
        let live = LiveScanner::new(&lowered.grammar, &lexicon, &automata);
        let token_nouns = (lowered.grammar.tokens.enumerate())
            .map(|(id, token)| {
                (token.literal.is_none() && !bare.contains(id)).then(|| token.name.clone())
            })
            .collect();
        Some(Self {
            lexicon,
            is_makeshift,
            automata,
            live,
            token_nouns,
        })
    }

    /// The pattern by which `mode` reads all of `text` at once, in a place that suits `token`.
    pub fn whole_match(
        &self,
        mode: ModeId,
        text: &[u8],
        token: Option<TokenId>,
    ) -> Option<&Pattern> {
        let state = self.automata.modes[mode].after_text(text)?;
        let mut patterns = state.matches.iter().map(|&id| &self.lexicon.patterns[id]);
        patterns.find(|pattern| pattern.matches_anywhere() || pattern.token == token)
    }

    pub fn lex(&self, text: &[u8], guide: Guide<'_>) -> Lexed {
        let Cut { mut lexemes, flaw } = self.live.lend(|scanner| cut(scanner, text, guide));
        let mut why_invalid = None;
        match (flaw.as_deref(), lexemes.last_mut()) {
            (Some(rt::Flaw::Unterminated { token, span }), Some(last)) => {
                last.range = span.range();
                why_invalid = self.unterminated(*token, &text[span.range()]);
            }
            (Some(rt::Flaw::Indentation(why)), _) => why_invalid = Some(why.message().into()),
            _ => {}
        }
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
    let of_lines = lowered
        .lexicon
        .lines
        .iter()
        .flat_map(|lines| lines.tokens());
    for token in lexed
        .chain(chosen)
        .chain(of_lines)
        .chain([TokenId::END, TokenId::ERROR])
    {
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
    let named = used.iter().filter(|&token| {
        token.is_ordinary() && !with_regex.contains(token) && !lexicon.is_of_lines(token)
    });
    let named: Vec<_> = named.collect();
    let names = named
        .into_iter()
        .map(|token| (token, &grammar.tokens[token].name));
    let literals = bare
        .iter()
        .filter_map(|token| Some((token, grammar.tokens[token].literal.as_ref()?)));

    let mut add = |token, hir| lexicon.patterns.push(Pattern::plain(token, hir, Loc::TOP));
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
