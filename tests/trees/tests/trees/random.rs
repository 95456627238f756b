//! Random grammars, on their sentences and on garbage.

use fastrand::Rng;
use parsegen_core::Algorithm;
use parsegen_core::grammar::tree::{Forest, NodeId};
use parsegen_core::grammar::{Grammar, RuleId, Symbol};

use crate::laws::brief;
use crate::live::{Live, mutated};

const HEAD: &str = "%tree\n%skip r\"\\s+\"\n%skip COMMENT r\"/\\*(?s:.*?)\\*/\"\n%skip r\"#.*\"\n";
const GAPS: &[&str] = &["", " ", "\n", "\n  ", "/* é */", " # x\n"];
const NOISE: &[&str] = &["a", "b", "c", "(", ")", "{", "}", "?", "é", "/*", "\n"];

fn grammar(rng: &mut Rng, with_error: bool) -> String {
    let rules = rng.usize(1..5);
    let mut text = String::from("%%\n");
    for rule in 0..rules {
        let alternatives = (0..rng.usize(1..4)).map(|_| {
            let terms = (0..[0, 1, 1, 2, 2, 3, 4][rng.usize(..7)]).map(|_| {
                let label = ["", "", "", "[x]"][rng.usize(..4)];
                term(rng, rules, with_error) + label
            });
            Vec::from_iter(terms).join(" ")
        });
        text += &format!("r{rule} : {} ;\n", Vec::from_iter(alternatives).join(" | "));
    }
    text
}

fn term(rng: &mut Rng, rules: usize, with_error: bool) -> String {
    let choice = rng.u8(..20);
    let mut inner = || term(rng, rules, with_error);
    match choice {
        0 => format!("({})?", inner()),
        1 => format!("({})*", inner()),
        2 => format!("('(' {} ')')", inner()),
        3 => format!("('{{' separated({}, 'c') '}}')", inner()),
        4 if with_error => "error".into(),
        4..12 => format!("r{}", rng.usize(..rules)),
        _ => format!("'{}'", rng.char('a'..='d')),
    }
}

/// `None` if it grows too large.
fn derive(
    grammar: &Grammar,
    rule: RuleId,
    forest: &mut Forest,
    depth: usize,
    rng: &mut Rng,
) -> Option<NodeId> {
    let production = *rng
        .choice(&grammar.rules[rule].productions)
        .filter(|_| depth < 12 && forest.nodes.len() < 200)?;
    let children = grammar.productions[production]
        .symbols
        .iter()
        .map(|&symbol| match symbol {
            Symbol::Token(token) => token.is_ordinary().then(|| forest.leaf(token)),
            Symbol::Rule(inner) => derive(grammar, inner, forest, depth + 1, rng),
        });
    let children = children.collect::<Option<_>>()?;
    Some(forest.branch(grammar, production, children))
}

/// What [`brief`] must give for a derivation, straight from the manual's rules.
fn expected(live: &Live, forest: &Forest, id: NodeId, is_root: bool) -> Vec<String> {
    let (grammar, node) = (&live.lowered.grammar, &forest.nodes[id]);
    let Some(production) = node.production else {
        return vec![grammar.name(node.symbol).trim_matches('\'').into()];
    };
    let children: Vec<_> = node
        .children
        .iter()
        .flat_map(|&child| expected(live, forest, child, false))
        .collect();
    let is_written = |symbol: Symbol| {
        grammar
            .name(symbol)
            .strip_prefix('r')
            .is_some_and(|number| number.len() == 1)
    };
    let parts = &live.lowered.semantics.reductions[production].value.parts;
    let is_one_rule = matches!(&parts[..], [only] if only.recipe.is_none())
        && is_written(grammar.productions[production].symbols[0]);
    if is_written(node.symbol) && (is_root || !is_one_rule) {
        vec![format!(
            "{}({})",
            grammar.name(node.symbol),
            children.join(" ")
        )]
    } else {
        children
    }
}

/// Tells on how many sentences the tree was compared with their derivation.
fn try_grammars(settings: &str, algorithm: Algorithm) -> usize {
    let mut compared = 0;
    for seed in 0..500 {
        let rng = &mut Rng::with_seed(seed);
        let strategy = ["", "", "%insert auto\n", "%recover repair\n"][seed as usize % 4];
        let text = format!("{HEAD}{settings}{strategy}{}", grammar(rng, seed % 3 == 0));
        let Some(live) = Live::new(&text, algorithm) else {
            continue;
        };
        let grammar = &live.lowered.grammar;
        let is_sure = live.tables.conflicts.is_empty();
        if !is_sure && grammar.glr.is_none() {
            continue;
        }
        eprintln!("{text}");
        for _ in 0..6 {
            let forest = &mut Forest::default();
            let Some(root) = derive(grammar, grammar.starts().next().unwrap(), forest, 0, rng)
            else {
                continue;
            };
            let tokens = forest
                .tokens(root)
                .map(|token| grammar.tokens[token].display.as_str());
            let input: String = tokens
                .flat_map(|token| [*rng.choice(GAPS).unwrap(), token])
                .collect();
            let lossless = live.tree(&input);
            if is_sure {
                assert_eq!(
                    [brief(lossless.tree.root())],
                    &expected(&live, forest, root, true)[..],
                    "{input:?}"
                );
                compared += 1;
            }
            live.tree(&mutated(&input, NOISE, rng));
        }
        live.tree(&String::from_iter(
            (0..30).map(|_| *rng.choice(NOISE).unwrap()),
        ));
    }
    compared
}

#[test]
fn under_lr() {
    assert!(try_grammars("", Algorithm::Lalr1) > 300);
}

#[test]
fn under_ll() {
    assert!(try_grammars("", Algorithm::Ll1) > 300);
}

#[test]
fn under_glr() {
    assert!(try_grammars("%glr-parser\n", Algorithm::Lalr1) > 300);
}
