//! The least k for which a grammar is strong LL(k): k tokens always tell a rule's productions
//! apart, wherever the rule is used.
//!
//! FIRST_k and FOLLOW_k sets grow as the k-th power of the tokens. So this follows only the strings
//! that two productions of one rule share, a token at a time. With `s: a 'x' 'y'` and
//! `a: 'x' | %empty`, the productions of `a` are told apart like this:
//!
//! ```text
//! shared     a: 'x'              a: %empty
//!            a: • 'x'            a: •              ends, so it goes on as s: a • 'x' 'y'
//! 'x'        a: 'x' •            s: a 'x' • 'y'
//! 'x' 'x'    s: a 'x' • 'y'                        one production left: two tokens are enough
//! 'x' 'y'                        s: a 'x' 'y' •    likewise
//! ```
//!
//! Invariant: a rival's stacks are all the places where a parser could be, had it chosen that
//! production at any use of the rule and then read the shared tokens.

use std::collections::{BTreeMap, HashSet};

use parsegen_core::base::ids::IdVec;
use parsegen_core::grammar::{Grammar, ProductionId, RuleId, Symbol, TokenId};
use parsegen_core::tables::ll::left_recursive_rules;
use parsegen_core::tables::lr::Item;

use crate::render::text::token_names;

const MOST_K: usize = 4;
const MOST_STEPS: usize = 5_000_000;

/// The productions that are begun, innermost last. Any use of the outermost's rule may be below them.
type Stack = Vec<Item>;

/// A production that the shared tokens have not ruled out.
struct Rival {
    production: ProductionId,
    stacks: Vec<Stack>,
}

/// The least k, or why none was found.
pub fn least_k(grammar: &Grammar) -> Result<usize, String> {
    if let Some(&rule) = left_recursive_rules(grammar).first() {
        return Err(format!("`{}` is left-recursive", grammar.rules[rule].name));
    }
    let mut search = Search::new(grammar);
    let mut k = 1;
    // The first rule is `$accept`, whose production is the caller's choice.
    for rule in grammar.rules.iter().skip(1) {
        let rivals = rule.productions.iter().map(|&production| Rival {
            production,
            stacks: vec![vec![Item { production, dot: 0 }]],
        });
        k = k.max(search.tokens_needed(rivals.collect())?);
    }
    Ok(k)
}

struct Search<'a> {
    grammar: &'a Grammar,
    /// The place just after each use of a rule.
    after_uses: IdVec<RuleId, Vec<Item>>,
    /// The tokens that all of the current rivals can start with.
    shared: Vec<TokenId>,
    steps: usize,
}

impl<'a> Search<'a> {
    fn new(grammar: &'a Grammar) -> Self {
        let mut after_uses = IdVec::filled(Vec::new(), grammar.rules.len());
        for (production, body) in grammar.useful_productions() {
            for (&symbol, dot) in body.symbols.iter().zip(1..) {
                if let Symbol::Rule(rule) = symbol {
                    after_uses[rule].push(Item { production, dot });
                }
            }
        }
        Self {
            grammar,
            after_uses,
            shared: Vec::new(),
            steps: 0,
        }
    }

    /// How many tokens tell `rivals` apart, the shared ones included.
    fn tokens_needed(&mut self, rivals: Vec<Rival>) -> Result<usize, String> {
        let [first, second, ..] = &rivals[..] else {
            return Ok(self.shared.len());
        };
        if self.shared.len() == MOST_K || self.shared.last() == Some(&TokenId::END) {
            return Err(format!(
                "for k up to {MOST_K}: {} predicts `{}` and `{}`",
                token_names(self.grammar, self.shared.clone()).join(" "),
                self.grammar.show(first.production),
                self.grammar.show(second.production)
            ));
        }
        let mut rivals_by_token = BTreeMap::<TokenId, Vec<Rival>>::new();
        for Rival { production, stacks } in rivals {
            for (token, stacks) in self.read_one_token(stacks)? {
                let rival = Rival { production, stacks };
                rivals_by_token.entry(token).or_default().push(rival);
            }
        }
        let mut needed = 0;
        for (token, rivals) in rivals_by_token {
            self.shared.push(token);
            needed = needed.max(self.tokens_needed(rivals)?);
            self.shared.pop();
        }
        Ok(needed)
    }

    /// Each token that can come next from one of the stacks in `work`, with the stacks after it.
    fn read_one_token(
        &mut self,
        mut work: Vec<Stack>,
    ) -> Result<BTreeMap<TokenId, Vec<Stack>>, String> {
        let grammar = self.grammar;
        let mut after = BTreeMap::<TokenId, Vec<Stack>>::new();
        let mut seen = HashSet::new();
        while let Some(mut stack) = work.pop() {
            self.steps += stack.len();
            if self.steps > MOST_STEPS {
                return Err("the search for k ran out of steps".into());
            }
            if !seen.insert(stack.clone()) {
                continue;
            }
            let top = stack.pop().expect("no empty stack is queued");
            let Some(&next) = top.rest(grammar).first() else {
                // The production is finished, so go on with what is below it.
                match grammar.productions[top.production].rule {
                    _ if !stack.is_empty() => work.push(stack),
                    RuleId::ACCEPT => _ = after.entry(TokenId::END).or_default(),
                    rule => work.extend(self.after_uses[rule].iter().map(|&item| vec![item])),
                }
                continue;
            };
            let dot = top.dot + 1;
            stack.push(Item { dot, ..top });
            match next {
                Symbol::Token(token) => after.entry(token).or_default().push(stack),
                Symbol::Rule(rule) => {
                    for &production in &grammar.rules[rule].productions {
                        let mut deeper = stack.clone();
                        deeper.push(Item { production, dot: 0 });
                        work.push(deeper);
                    }
                }
            }
        }
        Ok(after)
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::Fixture;

    fn least_k(rules: &str) -> Result<usize, String> {
        super::least_k(&Fixture::new(&format!("%%\n{rules}")).lowered.grammar)
    }

    #[test]
    fn lookahead_reaches_past_the_end_of_a_rule() {
        assert_eq!(least_k("s : a 'x' 'y' ; a : 'x' | %empty ;"), Ok(2));
    }

    #[test]
    fn a_shared_prefix_of_any_length_has_no_k() {
        insta::assert_snapshot!(
            least_k("s : a '!' | a '?' ; a : 'x' a | %empty ;").unwrap_err(),
            @"for k up to 4: 'x' 'x' 'x' 'x' predicts `s: a '!'` and `s: a '?'`"
        );
    }
}
