//! What a grammar's syntax trees are made of, in the numbers of the runtime's `tree` module.
//!
//! A *kind* is what users match on: a token, a skip or a rule. A *form* is what a node stores, and
//! also tells a rule's alternatives apart. A *field* is what a node is to its parent.

use std::rc::Rc;

use crate::base::ids::{Id, IdVec};
use crate::base::sorted::SortedMap;
use crate::grammar::lexicon::{Lexicon, PatternId};
use crate::grammar::semantics::{Semantics, Value};
use crate::grammar::{Grammar, ProductionId, RuleId, Symbol, TokenId};
use crate::id_type;

id_type!(pub KindId);
id_type!(pub FormId);
id_type!(pub FieldId);

impl FormId {
    const TRIVIA: Self = Self(0);

    pub fn of(token: TokenId) -> Self {
        Self::new(token.index() + 1)
    }
}

impl FieldId {
    pub const NONE: Self = Self(0);
    const FIRST_LABEL: usize = 1 << 15;
}

pub struct Kind {
    pub name: String,
    pub origin: Origin,
}

pub enum Origin {
    Skip,
    Token(TokenId),
    /// With all its instances.
    Rule(Written),
}

pub struct Written {
    pub productions: Vec<ProductionId>,
    /// The form of a root that no alternative makes. Those of the alternatives follow, up to `last`.
    pub bare: FormId,
    pub last: FormId,
}

pub struct Schema<'a> {
    grammar: &'a Grammar,
    semantics: &'a Semantics,
    pub kinds: IdVec<KindId, Kind>,
    pub forms: IdVec<FormId, KindId>,
    /// The form of each skip's trivia.
    pub skips: IdVec<PatternId, FormId>,
    /// `None` for a rule that is flat.
    pub rule_kinds: IdVec<RuleId, Option<KindId>>,
    /// `None` for a production that makes no node.
    pub made: IdVec<ProductionId, Option<FormId>>,
    labels: SortedMap<Rc<str>, FieldId>,
}

impl<'a> Schema<'a> {
    pub fn new(grammar: &'a Grammar, semantics: &'a Semantics, lexicon: &Lexicon) -> Self {
        let mut schema = Self {
            grammar,
            semantics,
            kinds: IdVec::new(),
            forms: IdVec::new(),
            skips: IdVec::new(),
            rule_kinds: IdVec::filled(None, grammar.rules.len()),
            made: IdVec::filled(None, grammar.productions.len()),
            labels: SortedMap::new(),
        };
        schema.add("trivia", Origin::Skip);
        for id in grammar.tokens.ids() {
            schema.add(token_name(grammar, id), Origin::Token(id));
        }
        schema.add_skips(lexicon);
        schema.add_rules();
        for id in grammar.productions.ids() {
            for label in labels(grammar, semantics, id).into_iter().flatten() {
                let next =
                    FieldId::new((FieldId::FIRST_LABEL + schema.labels.len()).min(u16::MAX.into()));
                schema.labels.or_insert_with(label, || next);
            }
        }
        schema
    }

    fn add(&mut self, name: &str, origin: Origin) -> FormId {
        let kind = self.kinds.push(Kind {
            name: name.into(),
            origin,
        });
        self.forms.push(kind)
    }

    fn add_skips(&mut self, lexicon: &Lexicon) {
        let mut named = SortedMap::new();
        for pattern in lexicon.patterns.iter() {
            let form = match &pattern.skip_name {
                Some(name) => *named.or_insert_with(name.as_str(), || self.add(name, Origin::Skip)),
                None => FormId::TRIVIA,
            };
            self.skips.push(form);
        }
    }

    fn add_rules(&mut self) {
        let grammar = self.grammar;
        let written = || {
            grammar
                .rules
                .enumerate()
                .skip(1)
                .filter(|(_, rule)| rule.is_written() && !rule.productions.is_empty())
        };
        for (id, rule) in written() {
            if self.rule_kinds[id].is_some() {
                continue;
            }
            let kind = KindId::new(self.kinds.len());
            let bare = self.forms.push(kind);
            let mut productions = Vec::new();
            for (instance, same) in written().filter(|(_, other)| other.loc == rule.loc) {
                self.rule_kinds[instance] = Some(kind);
                productions.extend_from_slice(&same.productions);
            }
            let mut by_place = SortedMap::new();
            for &production in &productions {
                if passed_rule(grammar, self.semantics, production).is_none() {
                    let loc = grammar.productions[production].loc;
                    self.made[production] =
                        Some(*by_place.or_insert_with(loc, || self.forms.push(kind)));
                }
            }
            let last = FormId::new(self.forms.len() - 1);
            let name = rule.name.split('(').next().unwrap_or_default().into();
            self.kinds.push(Kind {
                name,
                origin: Origin::Rule(Written {
                    productions,
                    bare,
                    last,
                }),
            });
        }
    }

    pub fn written(&self, rule: RuleId) -> Option<&Written> {
        match &self.kinds[self.rule_kinds[rule]?].origin {
            Origin::Rule(written) => Some(written),
            Origin::Skip | Origin::Token(_) => None,
        }
    }

    pub fn field(&self, label: Option<&Rc<str>>, symbol: Symbol) -> FieldId {
        match (label, symbol.rule().and_then(|rule| self.rule_kinds[rule])) {
            (Some(label), _) => self.labels.get(label).copied().unwrap_or(FieldId::NONE),
            (None, Some(kind)) => FieldId::new(kind.index()),
            (None, None) => FieldId::NONE,
        }
    }

    /// Those that reducing the production gives to the symbols at these positions.
    pub fn fields(&self, id: ProductionId) -> Vec<(usize, FieldId)> {
        let mut fields = Vec::new();
        if passed_rule(self.grammar, self.semantics, id).is_none() {
            for (position, label) in labels(self.grammar, self.semantics, id).iter().enumerate() {
                let field = self.field(
                    label.as_ref(),
                    self.grammar.productions[id].symbols[position],
                );
                if field != FieldId::NONE {
                    fields.push((position, field));
                }
            }
        }
        fields
    }
}

fn token_name(grammar: &Grammar, id: TokenId) -> &str {
    let token = &grammar.tokens[id];
    match id {
        TokenId::END => "end of input",
        TokenId::INVALID => "invalid",
        _ => token.unnamed_literal().unwrap_or(&token.name),
    }
}

/// The rule that an alternative of the author's is, if it is written as just that.
pub fn passed_rule(grammar: &Grammar, semantics: &Semantics, id: ProductionId) -> Option<RuleId> {
    match (
        &grammar.productions[id].symbols[..],
        &semantics.reductions[id].value.parts[..],
    ) {
        (&[Symbol::Rule(rule)], [Value { recipe: None, .. }])
            if grammar.rules[rule].is_written() && grammar.rule_of(id).is_written() =>
        {
            Some(rule)
        }
        _ => None,
    }
}

/// Whether a tree is the same if the parser leaves this reduction out.
pub fn is_idle(grammar: &Grammar, semantics: &Semantics, id: ProductionId) -> bool {
    let is_plain = |symbol: Symbol| {
        symbol
            .rule()
            .is_none_or(|rule| !grammar.rules[rule].is_written())
    };
    match grammar.productions[id].symbols[..] {
        [_] if grammar.productions[id].is_entry() => true,
        [_] if grammar.rule_of(id).is_written() => passed_rule(grammar, semantics, id).is_some(),
        [only] => is_plain(only) && labels(grammar, semantics, id)[0].is_none(),
        _ => false,
    }
}

/// The `[name]` of each symbol. Under `%inline` rules it is the innermost.
pub fn labels(grammar: &Grammar, semantics: &Semantics, id: ProductionId) -> Vec<Option<Rc<str>>> {
    let mut labels = vec![None; grammar.productions[id].symbols.len()];
    let mut work = vec![&semantics.reductions[id].value];
    // A mid-rule action's values are of its host's symbols.
    while let Some(value) = work.pop().filter(|_| !labels.is_empty()) {
        if value.label.is_some() {
            labels[value.symbols.clone()].fill(value.label.clone());
        }
        work.extend(&value.parts);
    }
    labels
}
