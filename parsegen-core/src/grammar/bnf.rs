//! The grammar itself: its rules and productions.

use super::precedence::{Precedence, Resolution};
use super::preference::Preference;
use super::symbol::{ProductionId, RuleId, Symbol, TokenId, TokenSet};
use super::token::Token;
use crate::base::ids::{IdSet, IdVec};
use crate::source::Loc;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum RuleKind {
    /// The author wrote it, or it is `$accept`.
    Written,
    /// An instance of a parameterised rule of the author's, named like `pair(a, b)`.
    Instance,
    /// Made for `x?`, `x*`, `x+`, a group or a built-in list, and named as that was written.
    Sugar,
    /// The empty rule of a mid-rule action, named like `$@1`.
    MidRule,
}

#[derive(Clone, Debug)]
pub struct Rule {
    pub name: String,
    pub kind: RuleKind,
    /// Its useful productions, in order. A useless rule has none.
    pub productions: Vec<ProductionId>,
    /// What syntax errors call it, from `%describe`.
    pub description: Option<String>,
    pub loc: Loc,
}

impl Rule {
    /// Whether it has a name and alternatives in the text, which the author can edit.
    pub fn is_written(&self) -> bool {
        matches!(self.kind, RuleKind::Written | RuleKind::Instance)
    }
}

/// A `%expect` or `%expect-rr` declaration.
#[derive(Clone, Copy, Debug)]
pub struct Expect {
    pub count: usize,
    pub loc: Loc,
}

/// The conflicts that a grammar, or one alternative, says it has.
#[derive(Clone, Copy, Debug, Default)]
pub struct Expectations {
    pub shift_reduce: Option<Expect>,
    pub reduce_reduce: Option<Expect>,
}

#[derive(Clone, Debug)]
pub struct Production {
    pub rule: RuleId,
    pub symbols: Vec<Symbol>,
    /// The token that lends its precedence: the `%prec` one, else the last, even if it has none.
    pub precedence_token: Option<TokenId>,
    /// Where its `%prec NAME` is written.
    pub prec_loc: Option<Loc>,
    pub expect: Expectations,
    /// Only a GLR grammar has any.
    pub preference: Preference,
    /// A production that no sentence uses keeps its number, and no table mentions it.
    pub useful: bool,
    /// The symbols as written, without the final action.
    pub loc: Loc,
}

impl Production {
    /// With no precedence, and no other annotation.
    pub fn bare(rule: RuleId, symbols: Vec<Symbol>, loc: Loc) -> Self {
        Self {
            rule,
            symbols,
            precedence_token: None,
            prec_loc: None,
            expect: Expectations::default(),
            preference: Preference::default(),
            useful: true,
            loc,
        }
    }

    /// Whether it is `$accept: start`, so that to reduce it is to accept.
    pub fn is_entry(&self) -> bool {
        self.rule == RuleId::ACCEPT
    }

    pub fn tokens(&self) -> impl DoubleEndedIterator<Item = TokenId> + '_ {
        self.symbols.iter().filter_map(|symbol| symbol.token())
    }

    pub fn ends_in_rule(&self) -> bool {
        matches!(self.symbols.last(), Some(Symbol::Rule(_)))
    }
}

#[derive(Clone, Debug)]
pub struct Grammar {
    pub tokens: IdVec<TokenId, Token>,
    pub rules: IdVec<RuleId, Rule>,
    /// Production 0 is `$accept: start`. The author's follow in source order, each mid-rule action
    /// just before its host; then those of instances and sugar; then further `$accept` ones.
    pub productions: IdVec<ProductionId, Production>,
    pub expect: Expectations,
    /// Where `%glr-parser` is declared.
    pub glr: Option<Loc>,
}

impl Grammar {
    /// One `$accept: start` production for each start symbol, in `%start` order.
    pub fn entries(&self) -> &[ProductionId] {
        &self.rules[RuleId::ACCEPT].productions
    }

    /// The start symbols, in the order of [`entries`](Self::entries).
    pub fn starts(&self) -> impl Iterator<Item = RuleId> + '_ {
        let start = |&entry: &ProductionId| self.productions[entry].symbols[0].rule();
        self.entries().iter().filter_map(start)
    }

    pub fn useful_productions(&self) -> impl Iterator<Item = (ProductionId, &Production)> {
        self.productions
            .enumerate()
            .filter(|(_, production)| production.useful)
    }

    pub fn rule_of(&self, production: ProductionId) -> &Rule {
        &self.rules[self.productions[production].rule]
    }

    /// Whether it is an alternative of the author's, and not one of several that inlining made of one.
    pub fn is_as_written(&self, production: ProductionId) -> bool {
        let rule = self.rule_of(production);
        let loc = self.productions[production].loc;
        let is_sibling =
            |&other: &ProductionId| other != production && self.productions[other].loc == loc;
        rule.is_written() && !rule.productions.iter().any(is_sibling)
    }

    pub fn precedence(&self, production: ProductionId) -> Option<Precedence> {
        self.tokens[self.productions[production].precedence_token?].precedence
    }

    /// yacc's rule for a choice between reducing and shifting. `None` leaves the conflict.
    pub fn resolve(&self, production: ProductionId, token: TokenId) -> Option<Resolution> {
        Resolution::between(self.precedence(production)?, self.tokens[token].precedence?)
    }

    pub fn empty_token_set(&self) -> TokenSet {
        TokenSet::new(self.tokens.len())
    }

    pub fn token_set(&self, tokens: impl IntoIterator<Item = TokenId>) -> TokenSet {
        TokenSet::of(self.tokens.len(), tokens)
    }

    /// The tokens that appear in a useful production.
    pub fn used_tokens(&self) -> TokenSet {
        let productions = self.useful_productions();
        self.token_set(productions.flat_map(|(_, production)| production.tokens()))
    }

    /// Whether some rule reads the end of input.
    pub fn reads_end(&self) -> bool {
        self.used_tokens().contains(TokenId::END)
    }

    pub fn has_soft_keywords(&self) -> bool {
        self.tokens.iter().any(|token| token.fallback.is_some())
    }

    pub fn uses_error(&self) -> bool {
        self.used_tokens().contains(TokenId::ERROR)
    }

    /// The rules that can be a part, at any depth, of a production that has a `%merge`.
    pub fn rules_under_merges(&self) -> IdSet<RuleId> {
        let mut rules = IdSet::new(self.rules.len());
        let mut work = Vec::new();
        for (id, production) in self.useful_productions() {
            work.extend(production.preference.merge.as_ref().map(|_| id));
        }
        while let Some(id) = work.pop() {
            for symbol in &self.productions[id].symbols {
                if let Symbol::Rule(rule) = *symbol
                    && rules.insert(rule)
                {
                    work.extend_from_slice(&self.rules[rule].productions);
                }
            }
        }
        rules
    }

    pub fn name(&self, symbol: Symbol) -> &str {
        match symbol {
            Symbol::Token(token) => &self.tokens[token].name,
            Symbol::Rule(rule) => &self.rules[rule].name,
        }
    }

    /// The token as a grammar file would write it.
    pub fn spelling(&self, token: TokenId) -> String {
        self.tokens[token].spelling()
    }

    /// `expr: expr '+' term`, or `list: %empty`.
    pub fn show(&self, production: ProductionId) -> String {
        let Production { rule, symbols, .. } = &self.productions[production];
        let names: Vec<_> = symbols.iter().map(|&symbol| self.name(symbol)).collect();
        match names[..] {
            [] => format!("{}: %empty", self.rules[*rule].name),
            _ => format!("{}: {}", self.rules[*rule].name, names.join(" ")),
        }
    }
}
