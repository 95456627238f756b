//! Railroad diagrams. Sugar is drawn where it is used, and left-recursive lists as loops.

use parsegen_core::grammar::{Grammar, RuleId, RuleKind, Symbol};
use railroad::{
    Choice, Diagram, Empty, Link, Node, NonTerminal, Repeat, Sequence, SimpleEnd, SimpleStart,
    Terminal,
};

type Part = Box<dyn Node>;

/// Sugar nested more deeply than this is drawn as a box, as shared sugar could otherwise multiply.
const DEEPEST: usize = 6;

/// An `<svg>` element.
pub fn diagram(grammar: &Grammar, rule: RuleId) -> String {
    let track: Vec<Part> = vec![
        Box::new(SimpleStart),
        alternatives(grammar, rule, 0),
        Box::new(SimpleEnd),
    ];
    let diagram = Diagram::new(Sequence::new(track));
    // With no size of its own, a browser would stretch it across the page.
    let width = diagram.width();
    let height = diagram.height();
    let sized = format!(r#"<svg width="{width}" height="{height}" "#);
    diagram.to_string().replacen("<svg ", &sized, 1)
}

fn alternatives(grammar: &Grammar, rule: RuleId, depth: usize) -> Part {
    let productions = grammar.rules[rule].productions.iter();
    let bodies: Vec<_> = productions
        .map(|&id| &grammar.productions[id].symbols[..])
        .collect();
    let draw = |symbols| sequence(grammar, symbols, depth);
    if let [a, b] = bodies[..]
        && let Some(list) = List::of(rule, a, b).or_else(|| List::of(rule, b, a))
    {
        return Box::new(Repeat::new(draw(list.item), draw(list.separator)));
    }
    Box::new(Choice::new(bodies.into_iter().map(draw).collect()))
}

fn sequence(grammar: &Grammar, symbols: &[Symbol], depth: usize) -> Part {
    let mut parts = Vec::<Part>::new();
    for &symbol in symbols {
        let name = grammar.name(symbol).to_owned();
        let Symbol::Rule(rule) = symbol else {
            parts.push(Box::new(Terminal::new(name)));
            continue;
        };
        match grammar.rules[rule].kind {
            RuleKind::MidRule => {}
            RuleKind::Sugar if depth < DEEPEST => {
                parts.push(alternatives(grammar, rule, depth + 1))
            }
            _ => {
                let anchor = format!("#rule-{rule}");
                parts.push(Box::new(Link::new(NonTerminal::new(name), anchor)));
            }
        }
    }
    if parts.is_empty() {
        Box::new(Empty)
    } else {
        Box::new(Sequence::new(parts))
    }
}

/// `rule : item | rule separator item`.
struct List<'a> {
    item: &'a [Symbol],
    separator: &'a [Symbol],
}

impl<'a> List<'a> {
    fn of(rule: RuleId, item: &'a [Symbol], recursive: &'a [Symbol]) -> Option<Self> {
        let after_rule = recursive.strip_prefix(&[Symbol::Rule(rule)])?;
        let separator = after_rule.strip_suffix(item)?;
        // The way back runs right to left, so two symbols on it would read in the wrong order.
        (!item.is_empty() && separator.len() <= 1).then_some(Self { item, separator })
    }
}
