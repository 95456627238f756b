//! What a rule can start with, and its shortest sentence.
//!
//! Core works these out for a grammar with no errors, and only for the rules that are left once it
//! has inlined some and dropped the unused. So this makes a small grammar of just the rule in
//! question and what that reaches. Repetition changes neither answer, so `x*` becomes `x?`.

use std::collections::HashMap;

use parsegen_core::base::ids::IdVec;
use parsegen_core::base::limits::INSTANCES;
use parsegen_core::grammar::analysis::Analysis;
use parsegen_core::grammar::shortest::Shortest;
use parsegen_core::grammar::tree::Forest;
use parsegen_core::grammar::{
    Expectations, Grammar, Production, Rule, RuleId, RuleKind, Symbol, Token,
};
use parsegen_core::resolve::WrittenRuleId;
use parsegen_core::resolve::resolved::{List, Term, TermKind};
use parsegen_core::source::Loc;
use parsegen_core::syntax::ast::Repeat;
use regex_syntax::hir::{Class, Hir, HirKind};

use super::symbols::Symbols;

/// Tokens are spelled as in a grammar, and a parameter stands for itself.
pub struct Derived {
    pub first: Vec<String>,
    pub can_be_empty: bool,
    pub shortest: Option<Vec<String>>,
}

/// `None` if its instances have no end.
pub fn of_rule(symbols: &Symbols, written: WrittenRuleId) -> Option<Derived> {
    let mut expander = Expander::new(symbols);
    let parameters = symbols.rules[written].parameters.iter();
    let arguments = parameters.map(|name| expander.stand_in(name)).collect();
    let rule = expander.instance(written, arguments);
    let grammar = expander.finish()?;

    let analysis = Analysis::new(&grammar);
    let mut forest = Forest::default();
    let tree = Shortest::new(&grammar).tree(&grammar, &mut forest, Symbol::Rule(rule), None);
    let spelled = |token| grammar.spelling(token);
    Some(Derived {
        first: analysis.first[rule].iter().map(spelled).collect(),
        can_be_empty: analysis.nullable.contains(rule),
        shortest: tree.map(|tree| forest.tokens(tree).map(spelled).collect()),
    })
}

type Instance = (WrittenRuleId, Vec<Symbol>);

struct Expander<'a> {
    symbols: &'a Symbols,
    grammar: Grammar,
    instances: HashMap<Instance, RuleId>,
    /// Those that have no productions yet.
    pending: Vec<(Instance, RuleId)>,
}

impl<'a> Expander<'a> {
    fn new(symbols: &'a Symbols) -> Self {
        let grammar = Grammar {
            tokens: symbols
                .tokens
                .iter()
                .map(|facts| facts.token.clone())
                .collect(),
            rules: IdVec::new(),
            productions: IdVec::new(),
            expect: Expectations::default(),
            glr: None,
        };
        Self {
            symbols,
            grammar,
            instances: HashMap::new(),
            pending: Vec::new(),
        }
    }

    fn stand_in(&mut self, name: &str) -> Symbol {
        Symbol::Token(self.grammar.tokens.push(Token {
            name: name.to_owned(),
            display: name.to_owned(),
            literal: None,
            precedence: None,
            fallback: None,
            loc: Loc::TOP,
        }))
    }

    fn instance(&mut self, written: WrittenRuleId, arguments: Vec<Symbol>) -> RuleId {
        let instance = (written, arguments);
        if let Some(&rule) = self.instances.get(&instance) {
            return rule;
        }
        let rule = self.rule(Vec::new());
        self.instances.insert(instance.clone(), rule);
        self.pending.push((instance, rule));
        rule
    }

    fn finish(mut self) -> Option<Grammar> {
        while let Some(((written, arguments), rule)) = self.pending.pop() {
            if self.instances.len() > self.symbols.rules.len() + INSTANCES {
                return None;
            }
            for terms in &self.symbols.rules[written].alternatives {
                if let Some(symbols) = self.sequence(terms, &arguments) {
                    self.production(rule, symbols);
                }
            }
        }
        Some(self.grammar)
    }

    /// `None` if it has a name that is not defined.
    fn sequence(&mut self, terms: &[Term], arguments: &[Symbol]) -> Option<Vec<Symbol>> {
        terms
            .iter()
            .map(|term| self.term(term, arguments))
            .collect()
    }

    fn term(&mut self, term: &Term, arguments: &[Symbol]) -> Option<Symbol> {
        let alternatives = match &term.kind {
            TermKind::Unresolved => return None,
            TermKind::Token(token) => return Some(Symbol::Token(*token)),
            TermKind::Parameter(index) => return arguments.get(*index).copied(),
            TermKind::Rule {
                rule,
                arguments: given,
            } => {
                let given = self.sequence(given, arguments)?;
                return Some(Symbol::Rule(self.instance(*rule, given)));
            }
            TermKind::Repeat(inner, Repeat::Many) => return self.term(inner, arguments),
            TermKind::Repeat(inner, _) => vec![Vec::new(), vec![self.term(inner, arguments)?]],
            TermKind::Group(sequences) => sequences
                .iter()
                .filter_map(|terms| self.sequence(terms, arguments))
                .collect(),
            TermKind::List {
                list,
                item,
                separator,
            } => {
                let item = self.term(item, arguments)?;
                let mut alternatives = vec![
                    vec![item],
                    vec![item, self.term(separator, arguments)?, item],
                ];
                alternatives.extend((*list != List::Separated1).then(Vec::new));
                alternatives
            }
        };
        Some(Symbol::Rule(self.rule(alternatives)))
    }

    fn rule(&mut self, alternatives: Vec<Vec<Symbol>>) -> RuleId {
        let rule = self.grammar.rules.push(Rule {
            name: String::new(),
            kind: RuleKind::Instance,
            productions: Vec::new(),
            description: None,
            loc: Loc::TOP,
        });
        for symbols in alternatives {
            self.production(rule, symbols);
        }
        rule
    }

    fn production(&mut self, rule: RuleId, symbols: Vec<Symbol>) {
        let production = self
            .grammar
            .productions
            .push(Production::bare(rule, symbols, Loc::TOP));
        self.grammar.rules[rule].productions.push(production);
    }
}

/// A shortest text that `regex` matches, of letters and digits where it can be.
pub fn of_regex(regex: &str) -> Option<String> {
    shortest_match(&regex_syntax::parse(regex).ok()?)
}

fn shortest_match(regex: &Hir) -> Option<String> {
    const LONGEST: usize = 200;
    if regex.properties().minimum_len()? > LONGEST {
        return None;
    }
    match regex.kind() {
        HirKind::Empty | HirKind::Look(_) => Some(String::new()),
        HirKind::Literal(literal) => String::from_utf8(literal.0.to_vec()).ok(),
        HirKind::Class(Class::Bytes(class)) => {
            shortest_match(&Hir::class(Class::Unicode(class.to_unicode_class()?)))
        }
        HirKind::Class(Class::Unicode(class)) => {
            let has = |letter: &char| {
                class
                    .iter()
                    .any(|range| (range.start()..=range.end()).contains(letter))
            };
            let readable = ('a'..='z').chain('1'..='9').chain('!'..='~').find(has);
            Some(
                readable
                    .unwrap_or(class.ranges().first()?.start())
                    .to_string(),
            )
        }
        HirKind::Repetition(repeat) if repeat.min == 0 => Some(String::new()),
        HirKind::Repetition(repeat) => {
            Some(shortest_match(&repeat.sub)?.repeat(repeat.min as usize))
        }
        HirKind::Capture(group) => shortest_match(&group.sub),
        HirKind::Concat(parts) => parts.iter().map(shortest_match).collect(),
        HirKind::Alternation(choices) => choices
            .iter()
            .filter_map(shortest_match)
            .min_by_key(String::len),
    }
}
