//! Numbers the rules and productions, and gives each mid-rule action an empty rule.

use std::collections::HashMap;

use super::Context;
use super::flat::{Flat, FlatAlternative, FlatId, FlatSymbol, Part};
use super::inline::Reading;
use super::settings::Options;
use super::tokens::Tokens;
use crate::base::ids::IdVec;
use crate::grammar::semantics::{ActionId, Recipe, Reduction, Semantics, Type, Value};
use crate::grammar::{Expect, Expectations, Grammar, Production, Rule, RuleId, RuleKind, Symbol};
use crate::source::Loc;

struct Builder<'a> {
    grammar: Grammar,
    semantics: &'a mut Semantics,
    /// `$accept` stands in for the `%inline` rules, which nothing refers to any more.
    ids: IdVec<FlatId, RuleId>,
    /// Readings that agree up to a mid-rule action share its rule, or they would conflict there.
    mid_rules: HashMap<(Option<ActionId>, Loc, Vec<Symbol>), RuleId>,
}

/// Every production is still marked useful, and no rule lists its productions yet.
pub(super) fn grammar(
    context: &mut Context<'_>,
    flat: &Flat,
    readings: Vec<Vec<Reading>>,
    tokens: &Tokens,
    options: &Options,
) -> Grammar {
    let grammar = Grammar {
        tokens: tokens.all.clone(),
        rules: IdVec::new(),
        productions: IdVec::new(),
        expect: options.expect,
    };
    let mut builder = Builder {
        grammar,
        semantics: &mut context.semantics,
        ids: IdVec::new(),
        mid_rules: HashMap::new(),
    };
    builder.rule(
        "$accept".into(),
        RuleKind::Written,
        None,
        flat.rules[flat.starts[0]].loc,
    );
    for rule in flat.rules.iter() {
        let mut id = RuleId::ACCEPT;
        if !rule.inline {
            id = builder.rule(rule.name.clone(), rule.kind, rule.ty.clone(), rule.loc);
            builder.grammar.rules[id].description = rule.description.clone();
        }
        builder.ids.push(id);
    }
    builder.entry(flat.starts[0]);
    for (alternative, readings) in flat.alternatives.iter().zip(readings) {
        readings
            .into_iter()
            .for_each(|reading| builder.reading(alternative, reading, options));
    }
    flat.starts[1..]
        .iter()
        .for_each(|&start| builder.entry(start));
    builder.grammar
}

fn bare(rule: RuleId, symbols: Vec<Symbol>, loc: Loc) -> Production {
    Production {
        rule,
        symbols,
        precedence_token: None,
        prec_loc: None,
        expect: Default::default(),
        useful: true,
        loc,
    }
}

impl Builder<'_> {
    fn rule(&mut self, name: String, kind: RuleKind, ty: Option<Type>, loc: Loc) -> RuleId {
        self.semantics.rule_types.push(ty);
        self.grammar.rules.push(Rule {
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
        let ty = self.semantics.rule_types[production.rule].clone();
        let symbols = context.len()..context.len() + production.symbols.len();
        let value = Value {
            symbols,
            ty,
            recipe: Some(recipe),
            parts,
        };
        self.semantics.reductions.push(Reduction { value, context });
        self.grammar.productions.push(production);
    }

    fn entry(&mut self, start: FlatId) {
        let start = self.ids[start];
        let production = bare(
            RuleId::ACCEPT,
            vec![Symbol::Rule(start)],
            self.grammar.rules[start].loc,
        );
        self.production(production, Recipe::Unit, Vec::new(), Vec::new());
    }

    fn reading(&mut self, alternative: &FlatAlternative, reading: Reading, options: &Options) {
        let (mut symbols, mut expect) = (Vec::new(), alternative.expect);
        let mut earlier_values = reading.mid_rules.into_iter();
        for part in reading.parts {
            symbols.push(match part {
                Part::Symbol(FlatSymbol::Token(token)) => Symbol::Token(token),
                Part::Symbol(FlatSymbol::Rule(rule)) => Symbol::Rule(self.ids[rule]),
                Part::MidRule(action, loc) => {
                    let values = earlier_values.next().unwrap_or_default();
                    // As in Bison, a `%expect` before a mid-rule action is that action's.
                    let before = |it: &mut Expect| it.loc < loc;
                    let own = Expectations {
                        shift_reduce: expect.shift_reduce.take_if(before),
                        reduce_reduce: expect.reduce_reduce.take_if(before),
                    };
                    Symbol::Rule(self.mid_rule(action, loc, own, &symbols, values))
                }
            });
        }
        let last_token = symbols.iter().rev().find_map(|symbol| symbol.token());
        let production = Production {
            precedence_token: reading
                .prec
                .map(|it| it.0)
                .or(last_token.filter(|_| !options.explicit_precedence)),
            prec_loc: reading.prec.map(|it| it.1),
            expect,
            ..bare(self.ids[alternative.rule], symbols, alternative.loc)
        };
        self.production(production, alternative.recipe, reading.values, Vec::new());
    }

    fn mid_rule(
        &mut self,
        action: Option<ActionId>,
        loc: Loc,
        expect: Expectations,
        before: &[Symbol],
        values: Vec<Value>,
    ) -> RuleId {
        let key = (action, loc, before.to_vec());
        if let Some(&rule) = self.mid_rules.get(&key) {
            return rule;
        }
        let ty = action.and_then(|it| self.semantics.actions[it].result.clone());
        let rule = self.rule(
            format!("$@{}", self.mid_rules.len() + 1),
            RuleKind::MidRule,
            ty,
            loc,
        );
        let is_blank = |it: &ActionId| {
            let action = &self.semantics.actions[*it];
            let mut tokens = crate::rust::tokens(&action.code.text);
            action.result.is_none() && tokens.all(|token| token.kind == crate::rust::Kind::Comment)
        };
        let (recipe, values) = action
            .filter(|it| !is_blank(it))
            .map_or((Recipe::Unit, Vec::new()), |it| {
                (Recipe::Action(it), values)
            });
        let production = Production {
            expect,
            ..bare(rule, Vec::new(), loc)
        };
        self.production(production, recipe, values, before.to_vec());
        self.mid_rules.insert(key, rule);
        rule
    }
}
