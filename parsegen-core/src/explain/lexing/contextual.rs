//! Two surprises that `%contextual` can bring: a tie, and a word that is split in two.

use std::collections::HashSet;

use crate::base::sorted::SortedMap;
use crate::diagnostic::{Code, Diagnostic};
use crate::grammar::lexicon::{Lexicon, Pattern, PatternId};
use crate::grammar::{Grammar, Symbol, TokenId, TokenSet};
use crate::lower::Lowered;
use crate::scanner::{self, Routes};
use crate::tables::lr::{Automaton, Places, StateId, Want};

pub(super) fn check(lowered: &Lowered, automaton: &Automaton) -> Vec<Diagnostic> {
    if lowered.lexicon.contextual().is_empty() {
        return Vec::new();
    }
    let mut checker = Checker {
        grammar: &lowered.grammar,
        lexicon: &lowered.lexicon,
        automaton,
        places: Places::new(&lowered.grammar, automaton),
        tried: HashSet::new(),
        diagnostics: Vec::new(),
    };
    for mode in lowered.scanner.modes.iter() {
        let routes = Routes::new(mode);
        checker.ties(mode, &routes);
        checker.splits(mode, &routes);
    }
    checker.diagnostics
}

struct Checker<'a> {
    grammar: &'a Grammar,
    lexicon: &'a Lexicon,
    automaton: &'a Automaton,
    places: Places<'a>,
    /// The pairs of tokens that a place has been sought for.
    tried: HashSet<(Code, TokenId, TokenId)>,
    diagnostics: Vec<Diagnostic>,
}

/// A text, and a pattern that matches it.
struct Word {
    text: Vec<u8>,
    pattern: PatternId,
}

fn is_in_word(byte: &u8) -> bool {
    byte.is_ascii_alphanumeric() || *byte == b'_' || !byte.is_ascii()
}

/// Its token, if all that decides whether it matches is whether the parser takes that.
fn contextual_token(pattern: &Pattern) -> Option<TokenId> {
    pattern.token.filter(|_| {
        !pattern.gate.is_empty() && !pattern.starts_line && pattern.conditions.is_empty()
    })
}

impl Checker<'_> {
    fn place(&mut self, code: Code, first: TokenId, second: Want) -> Option<String> {
        let (Want::Takes(other) | Want::Refuses(other)) = second;
        if first == other || !self.tried.insert((code, first, other)) {
            return None;
        }
        self.places
            .find([Want::Takes(first), second])
            .map(|state| self.describe(state))
    }

    fn describe(&self, state: StateId) -> String {
        match self.automaton.states[state].symbol {
            Some(symbol) => format!("after {}", self.grammar.name(symbol)),
            None => "at the start".into(),
        }
    }

    fn ties(&mut self, mode: &scanner::Automaton, routes: &Routes) {
        let (patterns, tokens) = (&self.lexicon.patterns, &self.grammar.tokens);
        for (id, state) in mode.states.enumerate() {
            let contenders = self
                .lexicon
                .contenders(&state.matches)
                .iter()
                .map(|&id| &patterns[id]);
            let rivals: Vec<_> = contenders
                .filter_map(|pattern| Some((pattern.loc, contextual_token(pattern)?)))
                .collect();
            for (rank, &(loc, loser)) in rivals.iter().enumerate() {
                for &(winner_loc, winner) in &rivals[..rank] {
                    let Some(place) = self.place(Code::ContextualTie, winner, Want::Takes(loser))
                    else {
                        continue;
                    };
                    let (winner, loser, example) = (
                        &tokens[winner].name,
                        &tokens[loser].name,
                        routes.example(id),
                    );
                    let message = format!(
                        "`{winner}` and `{loser}` both match {example:?}, and {place} the parser can take either"
                    );
                    let warning = Diagnostic::warning(Code::ContextualTie, loc, message)
                        .label(format!("there, {example:?} is never `{loser}`"))
                        .related(winner_loc, format!("`{winner}` wins"))
                        .note("on a tie a literal beats a regex, and then the earlier declaration wins");
                    self.diagnostics.push(warning);
                }
            }
        }
    }

    /// Looks for two tokens in a row whose texts, with no blank between, are one contextual token.
    fn splits(&mut self, mode: &scanner::Automaton, routes: &Routes) {
        let patterns = &self.lexicon.patterns;
        let mut words = SortedMap::new();
        for (id, state) in mode.states.enumerate() {
            for &pattern in self.lexicon.contenders(&state.matches) {
                if let Some(token) = patterns[pattern].token {
                    words.or_insert_with(token, || Word {
                        text: routes.bytes(id),
                        pattern,
                    });
                }
            }
        }
        for &(first, ref head) in words.iter() {
            if !head.text.last().is_some_and(is_in_word)
                || !patterns[head.pattern].conditions.is_empty()
            {
                continue;
            }
            let tails = self.followers(first);
            for (second, tail) in tails
                .iter()
                .filter_map(|second| Some((second, words.get(&second)?)))
            {
                if tail.text.first().is_some_and(is_in_word) {
                    self.split(mode, head, tail, [first, second]);
                }
            }
        }
    }

    fn followers(&self, token: TokenId) -> TokenSet {
        let mut followers = self.grammar.empty_token_set();
        for state in self
            .automaton
            .states
            .iter()
            .filter(|state| state.symbol == Some(Symbol::Token(token)))
        {
            followers.union_with(&state.tokens(self.grammar));
        }
        followers
    }

    fn split(
        &mut self,
        mode: &scanner::Automaton,
        head: &Word,
        tail: &Word,
        [first, second]: [TokenId; 2],
    ) {
        let (patterns, tokens) = (&self.lexicon.patterns, &self.grammar.tokens);
        let whole = [&head.text[..], &tail.text].concat();
        let matches = mode
            .after_text(&whole)
            .map_or(&[][..], |state| &state.matches);
        // A pattern that takes the whole word wherever `first` matches keeps it whole.
        let keeps_whole =
            |&id: &PatternId| patterns[id].matches_anywhere() || patterns[id].token == Some(first);
        if matches.iter().any(keeps_whole) {
            return;
        }
        let Some(longer) = matches
            .iter()
            .find_map(|&id| contextual_token(&patterns[id]))
        else {
            return;
        };
        let Some(place) = self.place(Code::SplitWord, first, Want::Refuses(longer)) else {
            return;
        };
        let [first, second, longer] = [first, second, longer].map(|token| &tokens[token].name);
        let whole = String::from_utf8_lossy(&whole);
        let warning = Diagnostic::warning(Code::SplitWord, patterns[head.pattern].loc, format!("`{first}` can split a word"))
            .label(format!("{place}, {whole:?} is `{first}` and then `{second}`"))
            .note(format!("`{longer}` would match all of it, but is `%contextual`, and the parser cannot take it there"))
            .help(r#"write `%not-followed-by r"\w"` after its pattern"#);
        self.diagnostics.push(warning);
    }
}
