//! The edits that might explain an error. Most are wrong, and the race finds out which.

use alloc::collections::BTreeSet;
use alloc::vec;
use alloc::vec::Vec;

use super::hypothesis::{Cause, Cost, Hypothesis, Jump};
use super::outline::{Outlines, indent, is_line_break};
use super::spelling::{is_word, resembles, words};
use super::trail::Trail;
use crate::contract::{Bracket, Spelling, Tables, Token};
use crate::recovery::input::{Edit, Explorer, Place};
use crate::simulate::completion;

/// How many tokens before the error are suspected with no other clue, and how many lines.
const RECENT_TOKENS: usize = 32;
const RECENT_LINES: usize = 3;
/// A misspelt `while` shows only after its condition.
const RECENT_WORDS: usize = 128;
/// The tokens that can be missing from a line that was cut short, and from any other.
const LONGEST_CUT: usize = 12;
const MOST_CLOSERS: usize = 3;
/// The places at which one string is tried to end.
const MOST_QUOTES: usize = 40;

pub struct Suspects<'s, 'a, T, Spot: Place> {
    pub explorer: &'s mut Explorer<'a, T, Spot>,
    pub outlines: &'s Outlines<'s>,
    pub trail: &'s Trail<Spot>,
    pub follows_error: bool,
    pub found: Vec<Hypothesis>,
}

fn inserts(tokens: &[Token]) -> Vec<Edit> {
    tokens.iter().copied().map(Edit::Insert).collect()
}

pub fn is_quote(byte: &u8) -> bool {
    matches!(byte, b'"' | b'\'' | b'`')
}

fn line_end(text: &[u8], from: usize) -> usize {
    from + text[from..]
        .iter()
        .take_while(|byte| !is_line_break(byte))
        .count()
}

impl<T: Tables, Spot: Place> Suspects<'_, '_, T, Spot> {
    pub fn gather(mut self) -> Vec<Hypothesis> {
        self.misspellings();
        self.undeclared_names();
        self.quotes();
        self.cut_lines();
        self.cut_word();
        self.misaligned_lines();
        self.recent_brackets();
        self.jumps();
        self.lost_block();
        self.found
    }

    fn add(&mut self, at: usize, edits: Vec<Edit>, cause: Cause, cost: Cost) {
        self.found.push(Hypothesis::new(at, edits, cause, cost));
    }

    fn is_class(&self, token: Token) -> bool {
        self.explorer
            .simulation
            .language()
            .vocabulary
            .name(token)
            .spelling
            == Spelling::Class
    }

    fn brackets(&self, kind: Bracket) -> Vec<Token> {
        let language = self.explorer.simulation.language();
        language
            .ordinary_tokens()
            .filter(|&token| language.traits(token).bracket == kind)
            .collect()
    }

    /// The start of the shortest completion before the token `at`.
    fn closers(&mut self, at: usize, most: usize) -> Vec<Token> {
        let fork = self.trail.footprints[at].trial.fork;
        let mut tokens = completion(&mut self.explorer.simulation, fork, usize::MAX);
        tokens.truncate(most);
        tokens
    }

    fn misspellings(&mut self) {
        let language = self.explorer.simulation.language();
        for (at, footprint) in self.trail.recent(RECENT_WORDS) {
            let word = &self.outlines.text[footprint.span.range()];
            if !self.is_class(footprint.token) || word.len() < 2 || !is_word(word) {
                continue;
            }
            for keyword in language.ordinary_tokens() {
                let name = language.vocabulary.name(keyword);
                let spelt = name.text.as_bytes();
                if name.spelling == Spelling::Literal && resembles(word, spelt) && is_word(spelt) {
                    let edits = vec![Edit::Delete, Edit::Insert(keyword)];
                    let cost = self.misspelling_cost(at);
                    self.add(at, edits, Cause::Misspelt(keyword), cost);
                }
            }
        }
    }

    /// A word that stands elsewhere too is likely a name, and so is one of two letters.
    fn misspelling_cost(&mut self, at: usize) -> Cost {
        const REACH: usize = 1 << 15;
        let (text, span) = (self.outlines.text, self.trail.footprints[at].span);
        let nearby = &text[span.start.saturating_sub(REACH)..text.len().min(span.end + REACH)];
        self.explorer.count_reading(nearby.len());
        let mut copies = words(nearby).filter(|&other| other == &text[span.range()]);
        if span.len() < 3 || copies.nth(1).is_some() {
            Cost::MISSPELT_COMMON_WORD
        } else {
            Cost::MISSPELLING
        }
    }

    fn undeclared_names(&mut self) {
        for (at, footprint) in self.trail.recent(RECENT_TOKENS) {
            for token in self
                .explorer
                .input
                .rivals(footprint.token, self.follows_error)
            {
                let edits = vec![Edit::Delete, Edit::Insert(token)];
                self.add(at, edits, Cause::Undeclared(token), Cost::UNDECLARED);
            }
        }
    }

    /// A string that lost its closing quote runs on to the next quote, or is no token at all.
    fn quotes(&mut self) {
        const LONGEST_LINE: usize = 1_000;
        for (at, footprint) in self.trail.recent(RECENT_TOKENS) {
            let start = footprint.span.start;
            let text = &self.outlines.text[..self.outlines.text.len().min(start + LONGEST_LINE)];
            let end = match footprint.token {
                Token::INVALID => line_end(text, start),
                _ if footprint.span.len() > 1 => line_end(text, start).min(footprint.span.end - 1),
                _ => continue,
            };
            // Where the pattern lets the closing quote be missing, an odd count is the only sign.
            let line = &text[start..line_end(text, start)];
            let is_odd = line.first().is_some_and(|quote| {
                is_quote(quote) && line.iter().filter(|&byte| byte == quote).count() % 2 == 1
            });
            let own = (is_odd && footprint.token != Token::INVALID).then_some(footprint.token);
            let token = self
                .explorer
                .unfinished(&footprint.trial, start..end)
                .or(own);
            let Some(token) = token.filter(|&token| self.is_class(token)) else {
                continue;
            };
            let may_end = |&cut: &usize| {
                text.get(cut)
                    .is_none_or(|byte| byte.is_ascii_punctuation() || byte.is_ascii_whitespace())
            };
            for cut in (start + 1..=end).rev().filter(may_end).take(MOST_QUOTES) {
                let edits = vec![Edit::Resume(cut), Edit::Insert(token)];
                self.add(at, edits, Cause::Unterminated(token), Cost::QUOTE);
            }
            // The line may have been cut in the middle of it.
            let edits = [Edit::Resume(start + line.len()), Edit::Insert(token)];
            if footprint.token == Token::INVALID || is_odd {
                self.complete_after(at, &edits, Cause::Unterminated(token));
            }
        }
    }

    fn cut_lines(&mut self) {
        let openers = self.brackets(Bracket::Open);
        for (at, _) in self
            .trail
            .lines_before(self.trail.footprints.len())
            .take(RECENT_LINES)
        {
            let closers = self.closers(at, LONGEST_CUT);
            let forks = self
                .explorer
                .simulation
                .forks_along(self.trail.footprints[at].trial.fork, &closers);
            for (count, fork) in forks.into_iter().enumerate() {
                self.close(at, &closers[..count]);
                // What was cut may have ended in a separator or an opener, or in a name and a `(`.
                let mut lasts = self.explorer.simulation.expected_at(fork);
                lasts.retain(|&last| last != Token::END);
                for last in lasts {
                    let tokens = [&closers[..count], &[last]].concat();
                    self.guess(at, &tokens);
                    for &opener in openers.iter().filter(|_| count == 0) {
                        self.guess(at, &[last, opener]);
                    }
                }
            }
            let has_text = |&previous: &usize| !self.trail.footprints[previous].span.is_empty();
            if let Some(previous) = at.checked_sub(1).filter(has_text) {
                self.add(
                    previous,
                    vec![Edit::Delete],
                    Cause::Unbalanced,
                    Cost::EARLIER_EDIT,
                );
                // The last token may be half of another, as `=` is of `==`.
                self.complete_after(previous, &[Edit::Delete], Cause::CutLine);
            }
        }
    }

    /// The wrong token may be half of another, if it ends its line.
    fn cut_word(&mut self) {
        let rest = &self.outlines.text[self.trail.wrong().span.end..];
        if rest
            .iter()
            .find(|byte| !matches!(byte, b' ' | b'\t'))
            .is_some_and(is_line_break)
        {
            self.complete_after(self.trail.last(), &[Edit::Delete], Cause::CutLine);
        }
    }

    /// Makes `edits`, and then finishes the line, or opens a block there.
    fn complete_after(&mut self, at: usize, edits: &[Edit], cause: Cause) {
        let start = self.trail.footprints[at].trial;
        let Some(trial) = edits
            .iter()
            .try_fold(start, |trial, &edit| self.explorer.apply(&trial, edit))
        else {
            return;
        };
        let closers = completion(&mut self.explorer.simulation, trial.fork, usize::MAX);
        let openers = self.brackets(Bracket::Open);
        for count in 1..=closers.len().min(LONGEST_CUT) {
            let edits = [edits, &inserts(&closers[..count])].concat();
            let cost = Cost::EDIT.0 * (count + 1) + 1;
            for &opener in &openers {
                self.add(
                    at,
                    [&edits[..], &[Edit::Insert(opener)]].concat(),
                    cause,
                    Cost(cost + Cost::EDIT.0),
                );
            }
            self.add(at, edits, cause, Cost(cost));
        }
    }

    fn guess(&mut self, at: usize, tokens: &[Token]) {
        let cause = if tokens.len() == 1 {
            Cause::Searched
        } else {
            Cause::CutLine
        };
        self.add(
            at,
            inserts(tokens),
            cause,
            Cost(Cost::EDIT.0 * tokens.len() + 1),
        );
    }

    fn close(&mut self, at: usize, tokens: &[Token]) {
        if tokens.is_empty() {
            return;
        }
        let is_cut = tokens.iter().any(|&token| self.is_class(token));
        let cost = if self.trail.footprints[at].token == Token::END {
            // That the input ends here is no clue, so the search's own choice wins a tie.
            Cost::EDIT.0 * tokens.len() + 1
        } else {
            Cost::AT_LINE_END.0 + 3 * (tokens.len() - 1) + usize::from(is_cut)
        };
        self.add(
            at,
            inserts(tokens),
            if is_cut {
                Cause::CutLine
            } else {
                Cause::Unclosed
            },
            Cost(cost),
        );
    }

    fn misaligned_lines(&mut self) {
        let openers = self.brackets(Bracket::Open);
        for (at, line) in self.trail.lines_before(self.trail.footprints.len()) {
            if line.is_too_deep {
                // The closers may belong before a `,` that ends the line before.
                for before in at.saturating_sub(1)..=at {
                    let closers = self.closers(before, MOST_CLOSERS);
                    for count in 1..=closers.len() {
                        self.close(before, &closers[..count]);
                    }
                }
            }
            let Some(other) = line.too_shallow_for else {
                continue;
            };
            // An extra closer starts this line, or starts or ends the one before.
            let previous = self.trail.lines_before(at).next().map(|(start, _)| start);
            for extra in [Some(at), at.checked_sub(1), previous]
                .into_iter()
                .flatten()
            {
                self.add(extra, vec![Edit::Delete], Cause::Unbalanced, Cost::EDIT);
            }
            if let Some(inside) = self.trail.line_after(other) {
                for &opener in &openers {
                    self.add(inside, inserts(&[opener]), Cause::Unbalanced, Cost::OPENER);
                }
            }
        }
    }

    fn recent_brackets(&mut self) {
        let language = self.explorer.simulation.language();
        let brackets = [self.brackets(Bracket::Close), self.brackets(Bracket::Open)].concat();
        for (at, footprint) in self.trail.recent(RECENT_TOKENS).skip(1) {
            if language.traits(footprint.token).bracket != Bracket::No {
                self.add(
                    at,
                    vec![Edit::Delete],
                    Cause::Unbalanced,
                    Cost::EARLIER_EDIT,
                );
            }
            for &bracket in &brackets {
                self.add(
                    at,
                    inserts(&[bracket]),
                    Cause::Unbalanced,
                    Cost::EARLIER_EDIT,
                );
            }
        }
    }

    /// Where too much was cut to guess at, a line may still go on as earlier lines in its column did.
    fn jumps(&mut self) {
        const LINES_COMPARED: usize = 500;
        const MOST_JUMPS: usize = 6;
        for (at, line) in self
            .trail
            .lines_before(self.trail.footprints.len())
            .take(RECENT_LINES)
        {
            let edits = inserts(&self.closers(at, 1));
            let hash = |index: usize| {
                self.explorer
                    .simulation
                    .hash(self.trail.footprints[index].trial.fork)
            };
            let mut seen = BTreeSet::from([hash(at)]);
            let earlier = self.trail.lines_before(at).take(LINES_COMPARED);
            let models = earlier
                .filter(|&(model, other)| other.indent == line.indent && seen.insert(hash(model)));
            self.found
                .extend(models.take(MOST_JUMPS).map(|(model, _)| Hypothesis {
                    jump: Some(Jump::Like(model)),
                    ..Hypothesis::new(at, edits.clone(), Cause::CutLine, Cost::JUMP)
                }));
        }
    }

    /// With no such model for what is left of a block's head, the block is left out, as each of
    /// its lines would be an error. The sign is an unfinished line, and under it lines that are
    /// nested no more deeply.
    fn lost_block(&mut self) {
        let columns: Vec<_> = self.outlines.columns(self.trail.outline).collect();
        for pair in columns
            .windows(2)
            .filter(|pair| pair[0].least <= pair[1].least)
        {
            let head = pair[1];
            let is_unfinished = |&at: &usize| {
                self.trail.footprints[at]
                    .line
                    .is_some_and(|line| line.nesting > head.least)
            };
            if let Some(at) = self.trail.line_after(head.offset).filter(is_unfinished)
                && let Some(end) = self.block_end(head.offset, head.indent)
            {
                let closers = self.closers(at, LONGEST_CUT);
                for count in 1..=closers.len() {
                    let edits = [inserts(&closers[..count]), vec![Edit::Resume(end)]].concat();
                    self.add(at, edits, Cause::CutLine, Cost::LOST_BLOCK);
                }
            }
        }
    }

    /// The end of the line that closes what is indented under the line at `head`.
    fn block_end(&self, head: usize, head_indent: usize) -> Option<usize> {
        const LONGEST_BLOCK: usize = 1 << 16;
        let text = &self.outlines.text[..self.outlines.text.len().min(head + LONGEST_BLOCK)];
        let mut end = line_end(text, head);
        while end < text.len() {
            let line = &text[end + 1..line_end(text, end + 1)];
            end += 1 + line.len();
            match line.trim_ascii().first() {
                Some(b'}' | b')' | b']')
                    if indent(line) == head_indent && end < head + LONGEST_BLOCK =>
                {
                    return Some(end);
                }
                Some(_) if indent(line) <= head_indent => return None,
                _ => {}
            }
        }
        None
    }
}
