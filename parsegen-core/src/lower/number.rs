//! Numbers the rules and productions, and gives each mid-rule action an empty rule.

use std::collections::HashMap;

use super::flat::{Flat, FlatAlternative, FlatId, FlatSymbol, MidRule, PartKind};
use super::inline::Reading;
use super::options::Options;
use crate::base::ids::IdVec;
use crate::base::limits;
use crate::diagnostic::{Code, Diagnostic};
use crate::grammar::semantics::{Action, ActionId, Recipe, Reduction, Type, Value};
use crate::grammar::{
    Expect, Expectations, Grammar, Preference, Production, ProductionId, Rule, RuleId, RuleKind,
    Symbol,
};
use crate::resolve::Resolved;
use crate::rust;
use crate::source::Loc;

pub(super) struct Numbered {
    /// Every production is still marked useful, and no rule lists its productions yet.
    pub grammar: Grammar,
    pub rule_types: IdVec<RuleId, Option<Type>>,
    pub reductions: IdVec<ProductionId, Reduction>,
}

pub(super) fn grammar(
    resolved: &Resolved<'_>,
    flat: &Flat,
    readings: Vec<Vec<Reading>>,
    actions: &IdVec<ActionId, Action>,
    options: &Options,
) -> Numbered {
    let grammar = Grammar {
        tokens: resolved
            .tokens
            .iter()
            .map(|info| info.token.clone())
            .collect(),
        rules: IdVec::new(),
        productions: IdVec::new(),
        expect: options.expect,
        glr: options.glr,
    };
    let mut builder = Builder {
        numbered: Numbered {
            grammar,
            rule_types: IdVec::new(),
            reductions: IdVec::new(),
        },
        actions,
        options,
        ids: IdVec::new(),
        mid_rules: HashMap::new(),
    };
    builder.rules(flat);
    builder.entry(flat.starts[0]);
    for (alternative, readings) in flat.alternatives.iter().zip(readings) {
        for reading in readings {
            builder.reading(alternative, reading);
        }
    }
    for &start in &flat.starts[1..] {
        builder.entry(start);
    }
    builder.numbered
}

/// Refuses a grammar whose FIRST and FOLLOW sets would not fit in memory.
pub(super) fn check_size(grammar: &Grammar, diagnostics: &mut Vec<Diagnostic>) {
    const SETS_PER_RULE: usize = 4;
    let rules = grammar.rules.len();
    let tokens = grammar.tokens.len();
    if !limits::sets_fit(SETS_PER_RULE * rules, tokens) {
        let message = format!("{rules} rules over {tokens} tokens are too many to analyse");
        diagnostics.push(Diagnostic::error(
            Code::TooLarge,
            grammar.rules[RuleId::ACCEPT].loc,
            message,
        ));
    }
}

struct Builder<'b> {
    numbered: Numbered,
    actions: &'b IdVec<ActionId, Action>,
    options: &'b Options,
    /// `$accept` stands in for the `%inline` rules, which nothing refers to any more.
    ids: IdVec<FlatId, RuleId>,
    /// By the action and the symbols before it. Readings that agree up to a mid-rule action share
    /// its rule, or they would conflict there.
    mid_rules: HashMap<(MidRule, Vec<Symbol>), RuleId>,
}

impl Builder<'_> {
    fn rules(&mut self, flat: &Flat) {
        self.rule(
            "$accept".into(),
            RuleKind::Written,
            None,
            flat.rules[flat.starts[0]].loc,
        );
        for rule in flat.rules.iter() {
            if rule.inline {
                self.ids.push(RuleId::ACCEPT);
                continue;
            }
            let id = self.rule(rule.name.clone(), rule.kind, rule.ty.clone(), rule.loc);
            self.numbered.grammar.rules[id].description = rule.description.clone();
            self.ids.push(id);
        }
    }

    fn rule(&mut self, name: String, kind: RuleKind, ty: Option<Type>, loc: Loc) -> RuleId {
        self.numbered.rule_types.push(ty);
        self.numbered.grammar.rules.push(Rule {
            name,
            kind,
            productions: Vec::new(),
            description: None,
            loc,
        })
    }

    fn production(
        &mut self,
        production: Production,
        recipe: Recipe,
        parts: Vec<Value>,
        context: Vec<Symbol>,
    ) {
        let value = Value {
            symbols: context.len()..context.len() + production.symbols.len(),
            ty: self.numbered.rule_types[production.rule].clone(),
            recipe: Some(recipe),
            parts,
            label: None,
        };
        self.numbered.reductions.push(Reduction { value, context });
        self.numbered.grammar.productions.push(production);
    }

    fn entry(&mut self, start: FlatId) {
        let start = self.ids[start];
        let loc = self.numbered.grammar.rules[start].loc;
        let production = Production::bare(RuleId::ACCEPT, vec![Symbol::Rule(start)], loc);
        self.production(production, Recipe::Unit, Vec::new(), Vec::new());
    }

    fn reading(&mut self, alternative: &FlatAlternative, reading: Reading) {
        let mut symbols = Vec::new();
        let mut expect = alternative.expect;
        let mut earlier_values = reading.mid_rules.into_iter();
        for part in reading.parts {
            symbols.push(match part {
                PartKind::Symbol(FlatSymbol::Token(token)) => Symbol::Token(token),
                PartKind::Symbol(FlatSymbol::Rule(rule)) => Symbol::Rule(self.ids[rule]),
                PartKind::MidRule(mid_rule) => {
                    // As in Bison, a `%expect` before a mid-rule action is that action's.
                    let is_before = |expect: &mut Expect| expect.loc < mid_rule.loc;
                    let own = Expectations {
                        shift_reduce: expect.shift_reduce.take_if(is_before),
                        reduce_reduce: expect.reduce_reduce.take_if(is_before),
                    };
                    let values = earlier_values.next().unwrap_or_default();
                    Symbol::Rule(self.mid_rule(mid_rule, own, &symbols, values))
                }
            });
        }
        let precedence_token = match reading.prec {
            Some(prec) => Some(prec.token),
            None if self.options.explicit_precedence => None,
            None => reading.last_token,
        };
        let production = Production {
            precedence_token,
            prec_loc: reading.prec.map(|prec| prec.loc),
            expect,
            preference: match self.options.glr {
                Some(_) => alternative.preference.clone(),
                None => Preference::default(),
            },
            ..Production::bare(self.ids[alternative.rule], symbols, alternative.loc)
        };
        self.production(production, alternative.recipe, reading.values, Vec::new());
    }

    fn mid_rule(
        &mut self,
        mid_rule: MidRule,
        expect: Expectations,
        before: &[Symbol],
        values: Vec<Value>,
    ) -> RuleId {
        let key = (mid_rule, before.to_vec());
        if let Some(&rule) = self.mid_rules.get(&key) {
            return rule;
        }
        let ty = mid_rule
            .action
            .and_then(|action| self.actions[action].result.clone());
        let (recipe, values) = match mid_rule.action {
            Some(action) if ty.is_some() || !rust::is_blank(&self.actions[action].code.text) => {
                (Recipe::Action(action), values)
            }
            _ => (Recipe::Unit, Vec::new()),
        };
        let name = format!("$@{}", self.mid_rules.len() + 1);
        let rule = self.rule(name, RuleKind::MidRule, ty, mid_rule.loc);
        let production = Production {
            expect,
            ..Production::bare(rule, Vec::new(), mid_rule.loc)
        };
        self.production(production, recipe, values, before.to_vec());
        self.mid_rules.insert(key, rule);
        rule
    }
}

#[cfg(test)]
mod tests {
    use crate::lower::testing::productions;

    #[test]
    fn a_mid_rule_action_comes_just_before_its_host() {
        let text = "%start s t %% s : 'a' { f() } o 'd' | t? ; t : 'b' ; %inline o : 'b' | 'c' ;";
        insta::assert_snapshot!(productions(text), @r"
        0 $accept: s
        1 $@1: %empty
        2 s: 'a' $@1 'b' 'd'
        3 s: 'a' $@1 'c' 'd'
        4 s: t?
        5 t: 'b'
        6 t?: %empty
        7 t?: t
        8 $accept: t
        ");
    }
}
