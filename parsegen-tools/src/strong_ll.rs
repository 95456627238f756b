//! The least k for which a grammar is strong LL(k).
//!
//! FIRST_k and FOLLOW_k sets grow as the k-th power of the tokens. So this follows only the strings
//! that two productions of one rule share, a token at a time.

use std::collections::{BTreeMap, HashSet};

use parsegen_core::base::ids::IdVec;
use parsegen_core::grammar::{Grammar, ProductionId, RuleId, Symbol, TokenId};
use parsegen_core::tables::ll::left_recursive_rules;
use parsegen_core::tables::lr::Item;

const MOST_K: usize = 4;
const BUDGET: usize = 5_000_000;

/// The productions that are begun, innermost last. Below them may come any use of the outermost's rule.
type Stack = Vec<Item>;

struct Search<'a> {
    grammar: &'a Grammar,
    /// The place after each use of a rule.
    uses: IdVec<RuleId, Vec<Item>>,
    steps: usize,
}

pub fn least_k(grammar: &Grammar) -> Result<usize, String> {
    if let Some(&rule) = left_recursive_rules(grammar).first() {
        return Err(format!("`{}` is left-recursive", grammar.rules[rule].name));
    }
    let mut uses = IdVec::filled(Vec::new(), grammar.rules.len());
    for (production, it) in grammar.useful_productions() {
        for (symbol, dot) in it.symbols.iter().zip(1..) {
            symbol
                .rule()
                .into_iter()
                .for_each(|rule| uses[rule].push(Item { production, dot }));
        }
    }
    let mut search = Search {
        grammar,
        uses,
        steps: 0,
    };
    let mut k = 1;
    for rule in grammar.rules.iter().skip(1) {
        let sides = rule
            .productions
            .iter()
            .map(|&production| (production, vec![vec![Item { production, dot: 0 }]]));
        k = k.max(search.needed(sides.collect(), &mut Vec::new())?);
    }
    Ok(k)
}

impl Search<'_> {
    /// How many tokens tell these productions apart, given that all can start with `shared`.
    fn needed(
        &mut self,
        sides: Vec<(ProductionId, Vec<Stack>)>,
        shared: &mut Vec<TokenId>,
    ) -> Result<usize, String> {
        let [(first, _), (second, _), ..] = sides[..] else {
            return Ok(shared.len());
        };
        if shared.len() == MOST_K || shared.last() == Some(&TokenId::END) {
            let (grammar, tokens) = (
                self.grammar,
                crate::text::token_names(self.grammar, shared.iter().copied()).join(" "),
            );
            return Err(format!(
                "for k up to {MOST_K}: {tokens} predicts `{}` and `{}`",
                grammar.show(first),
                grammar.show(second)
            ));
        }
        let mut by_token = BTreeMap::<TokenId, Vec<_>>::new();
        for (production, stacks) in sides {
            self.read(stacks)?.into_iter().for_each(|(token, stacks)| {
                by_token
                    .entry(token)
                    .or_default()
                    .push((production, stacks))
            });
        }
        let mut k = 0;
        for (token, sides) in by_token {
            shared.push(token);
            k = k.max(self.needed(sides, shared)?);
            shared.pop();
        }
        Ok(k)
    }

    /// The stacks after each token that can come next.
    fn read(&mut self, mut work: Vec<Stack>) -> Result<BTreeMap<TokenId, Vec<Stack>>, String> {
        let (mut after, mut seen) = (BTreeMap::<_, Vec<_>>::new(), HashSet::new());
        while let Some(mut stack) = work.pop() {
            self.steps += stack.len();
            if self.steps > BUDGET {
                return Err("the search for k ran out of steps".into());
            }
            let Some(item) = seen.insert(stack.clone()).then(|| stack.pop()).flatten() else {
                continue;
            };
            let rule = self.grammar.productions[item.production].rule;
            let next = item.rest(self.grammar).first();
            stack.extend(next.map(|_| Item {
                dot: item.dot + 1,
                ..item
            }));
            match next {
                Some(&Symbol::Token(token)) => after.entry(token).or_default().push(stack),
                Some(&Symbol::Rule(inner)) => {
                    work.extend(
                        self.grammar.rules[inner]
                            .productions
                            .iter()
                            .map(|&production| {
                                [&stack[..], &[Item { production, dot: 0 }]].concat()
                            }),
                    );
                }
                None if !stack.is_empty() => work.push(stack),
                None if rule == RuleId::ACCEPT => _ = after.entry(TokenId::END).or_default(),
                None => work.extend(self.uses[rule].iter().map(|&it| vec![it])),
            }
        }
        Ok(after)
    }
}
