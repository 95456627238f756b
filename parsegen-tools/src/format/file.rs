//! Puts each item of a file on a line of its own, with empty lines around the large ones.

use parsegen_core::syntax::{Item, TokenKind};

use super::words::{EmptyLine, Spacing, Words};
use super::{declarations, rules};

pub fn lay_out(words: &mut Words<'_>, items: &[Item]) {
    // A spare `;` stays with what it follows. Rules place their own.
    for index in 1..words.all().len() {
        if words[index].is(";") {
            words[index].spacing = Spacing::Tight;
        }
    }
    words[0].start_line(0, EmptyLine::AsWritten);

    let mut actions = rules::Actions::default();
    let mut rows = Vec::new();
    let mut previous_stands_apart = false;
    for item in items {
        let range = words.within(item.loc());
        let first = range.start;
        let stands_apart = match item {
            Item::Separator(_) => true,
            Item::Declaration(_) if words[first].kind == TokenKind::Separator => {
                // All after a second `%%` is code, to its last blank.
                words[first + 1].spacing = Spacing::Tight;
                words[range.end].spacing = Spacing::Tight;
                true
            }
            Item::Rule(rule) => rules::lay_out(words, rule, &mut actions) == rules::Form::Block,
            Item::Declaration(declaration) => {
                rows.push(declarations::lay_out(words, declaration, 0));
                false
            }
            Item::Mode(block) => {
                rows.extend(declarations::mode_block(words, block));
                false
            }
            Item::Unread(_) => false,
        };
        let empty_line = if first > 0 && (stands_apart || previous_stands_apart) {
            EmptyLine::Always
        } else {
            EmptyLine::AsWritten
        };
        words[first].start_line(0, empty_line);
        previous_stands_apart = stands_apart;
    }
    declarations::align(words, &rows);
    actions.align(words);
}
