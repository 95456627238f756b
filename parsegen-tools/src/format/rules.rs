//! Lays out rules, in one of three ways.
//!
//! ```text
//! sign : '+' | '-' ;                  written on one line, and simple enough to stay so
//!
//! expr : expr '+' term    { $1 + $3 } with a short name and no type
//!      | term
//!      ;
//!
//! term -> i64                         any other
//!     : '(' expr ')'
//!     | NUM
//!     ;
//! ```

use std::ops::Range;

use parsegen_core::syntax::ast::{Action, Alternative, ElementKind, Rule};

use super::print;
use super::words::{EmptyLine, INDENT, Spacing, WIDTH, Words};

/// The widest head that has the first alternative beside it.
const WIDEST_HANGING_HEAD: usize = 8;
/// Actions line up at a multiple of `INDENT`, and no further right than this.
const LAST_ACTION_COLUMN: usize = 48;
const LEAST_GAP_BEFORE_ACTION: usize = 2;

#[derive(PartialEq, Eq)]
pub enum Form {
    OneLine,
    Block,
}

/// The actions that line up, all through a file.
#[derive(Default)]
pub struct Actions {
    first_words: Vec<usize>,
    /// Of the symbols before any of them.
    furthest_end: usize,
}

impl Actions {
    pub fn align(&self, words: &mut Words<'_>) {
        let column = (self.furthest_end + LEAST_GAP_BEFORE_ACTION).next_multiple_of(INDENT);
        for &word in &self.first_words {
            words[word].spacing = Spacing::Column(column);
        }
    }
}

pub fn lay_out(words: &mut Words<'_>, rule: &Rule, actions: &mut Actions) -> Form {
    let range = words.within(rule.loc);
    let signs = signs(words, range.clone());
    for &sign in &signs {
        if !words[sign].is(";") || !words[sign - 1].is(";") {
            words[sign].spacing = Spacing::Space;
        }
    }
    for action in rule.alternatives.iter().flat_map(all_actions) {
        join_type_and_code(words, action);
    }
    if stays_on_one_line(words, rule, range.clone(), &signs) {
        return Form::OneLine;
    }

    let colon = signs[0];
    let head_width = print::width(words, range.start..colon).filter(|&width| {
        width <= WIDEST_HANGING_HEAD && rule.ty.is_none() && words[colon].comments.is_empty()
    });
    let margin = head_width.map_or(INDENT, |width| width + 1);
    let mut alternatives = rule.alternatives.iter();
    let ends = signs[1..].iter().copied().chain([range.end]);
    for (&sign, end) in signs.iter().zip(ends) {
        if words[sign].is(";") {
            if !words[sign - 1].is(";") {
                words[sign].start_line(margin, EmptyLine::Never);
            }
            continue;
        }
        if sign != colon {
            words[sign].start_line(margin, EmptyLine::AsWritten);
        } else if head_width.is_none() {
            words[sign].start_line(margin, EmptyLine::Never);
        }
        if let Some(written) = alternatives.next() {
            alternative(words, written, sign..end, margin, actions);
        }
    }
    Form::Block
}

/// The rule's `:`, and each `|` and `;` outside its groups.
fn signs(words: &Words<'_>, rule: Range<usize>) -> Vec<usize> {
    let mut depth = 0;
    let is_sign = |&index: &usize| {
        let word = &words[index];
        depth += i32::from(word.is("(")) - i32::from(word.is(")"));
        depth == 0 && (word.is(":") || word.is("|") || word.is(";"))
    };
    rule.filter(is_sign).collect()
}

fn all_actions(alternative: &Alternative) -> impl Iterator<Item = &Action> {
    let mid_rule = alternative
        .elements
        .iter()
        .filter_map(|element| match &element.kind {
            ElementKind::MidRule(action) => Some(&**action),
            ElementKind::Term(_) => None,
        });
    mid_rule.chain(&alternative.action)
}

/// `<T>{ … }`.
fn join_type_and_code(words: &mut Words<'_>, action: &Action) {
    if action.ty.is_some() {
        let code = words.within(action.loc).end - 1;
        words[code].spacing = Spacing::Tight;
    }
}

fn stays_on_one_line(words: &Words<'_>, rule: &Rule, range: Range<usize>, signs: &[usize]) -> bool {
    let has_actions = rule
        .alternatives
        .iter()
        .flat_map(all_actions)
        .next()
        .is_some();
    let is_simple = rule.alternatives.len() == 1 || !has_actions;
    let is_written_so = (range.start + 1..range.end).all(|index| !words[index].piece.starts_line());
    // With nothing but its `:`, a block could be one line too, and would then be read as written so.
    let has_no_other_line = signs.len() == 1 && rule.ty.is_none();
    is_simple
        && (is_written_so || has_no_other_line)
        && print::width(words, range).is_some_and(|width| width <= WIDTH)
}

/// `range` starts with the `:` or `|`, which stands at `margin`.
fn alternative(
    words: &mut Words<'_>,
    written: &Alternative,
    range: Range<usize>,
    margin: usize,
    actions: &mut Actions,
) {
    let action = written
        .action
        .as_ref()
        .map(|action| words.within(action.loc));
    let symbols = range.start..action.as_ref().map_or(range.end, |action| action.start);
    words.indent(range.start + 1..range.end, margin + "| ".len());
    let end = print::width_at(words, symbols.clone(), margin).filter(|&end| end <= WIDTH);
    if end.is_none() {
        // The first symbol stays beside its sign.
        words.keep_breaks(symbols.start + 1..symbols.end);
    }
    let Some(action) = action else { return };

    let first = action.start;
    words[first].indent = margin + INDENT;
    if action
        .clone()
        .any(|index| words[index].piece.is_multi_line())
    {
        // The code's own lines are indented to suit where its brace is.
        if words[first].piece.starts_line() {
            words[first].spacing = Spacing::Line(EmptyLine::Never);
        }
        return;
    }
    let end = print::width_at(words, symbols, margin);
    let end = end
        .zip(print::comments_width(&words[first]))
        .map(|(end, comments)| end + comments);
    let action_width = print::width(words, action).unwrap_or(0);
    match end {
        Some(end) if end + LEAST_GAP_BEFORE_ACTION <= LAST_ACTION_COLUMN => {
            actions.first_words.push(first);
            actions.furthest_end = actions.furthest_end.max(end);
        }
        Some(end) if end + 1 + action_width <= WIDTH => {}
        _ => words[first].spacing = Spacing::Line(EmptyLine::Never),
    }
}
