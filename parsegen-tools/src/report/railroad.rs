//! Railroad diagrams. Sugar is drawn where it is used, and left-recursive lists as loops.

use parsegen_core::grammar::{Grammar, RuleId, RuleKind, Symbol};
use railroad::{
    Choice, Diagram, Empty, Link, Node, NonTerminal, Repeat, Sequence, SimpleEnd, SimpleStart,
    Terminal,
};

type Part = Box<dyn Node>;

/// Sugar nested more deeply than this is drawn as a box, as shared sugar could otherwise multiply.
const DEEPEST: usize = 6;

pub fn diagram(grammar: &Grammar, rule: RuleId) -> String {
    let whole: Vec<Part> = vec![
        Box::new(SimpleStart),
        body(grammar, rule, 0),
        Box::new(SimpleEnd),
    ];
    let diagram = Diagram::new(Sequence::new(whole));
    let size = format!(
        "<svg width=\"{}\" height=\"{}\" ",
        diagram.width(),
        diagram.height()
    );
    diagram.to_string().replacen("<svg ", &size, 1)
}

fn body(grammar: &Grammar, rule: RuleId, depth: usize) -> Part {
    let alternatives: Vec<_> = grammar.rules[rule]
        .productions
        .iter()
        .map(|&it| &grammar.productions[it].symbols[..])
        .collect();
    let sequence = |symbols: &[Symbol]| -> Part {
        let parts: Vec<_> = symbols
            .iter()
            .filter_map(|&it| part(grammar, it, depth))
            .collect();
        if parts.is_empty() {
            Box::new(Empty)
        } else {
            Box::new(Sequence::new(parts))
        }
    };
    if let [a, b] = alternatives[..]
        && let Some((item, separator)) = as_list(rule, a, b).or_else(|| as_list(rule, b, a))
    {
        return Box::new(Repeat::new(sequence(item), sequence(separator)));
    }
    Box::new(Choice::new(
        alternatives.into_iter().map(sequence).collect(),
    ))
}

/// The item and the separator of `rule : item | rule separator item`. The way back runs right to left, so it holds one symbol at most.
fn as_list<'g>(
    rule: RuleId,
    item: &'g [Symbol],
    longer: &'g [Symbol],
) -> Option<(&'g [Symbol], &'g [Symbol])> {
    let separator = longer
        .strip_prefix(&[Symbol::Rule(rule)])?
        .strip_suffix(item)
        .filter(|it| !item.is_empty() && it.len() <= 1)?;
    Some((item, separator))
}

fn part(grammar: &Grammar, symbol: Symbol, depth: usize) -> Option<Part> {
    let name = grammar.name(symbol).to_owned();
    Some(match symbol.rule().map(|it| (it, grammar.rules[it].kind)) {
        None => Box::new(Terminal::new(name)),
        Some((_, RuleKind::MidRule)) => return None,
        Some((rule, RuleKind::Sugar)) if depth < DEEPEST => body(grammar, rule, depth + 1),
        Some((rule, _)) => Box::new(Link::new(NonTerminal::new(name), format!("#rule-{rule}"))),
    })
}
