//! Resolves the symbols of each alternative.
//!
//! A rule with parameters is read when it is first called. One that is never called is no part of
//! the grammar: its names are indexed, but its literals are not tokens and its mistakes are not
//! errors.

use std::collections::VecDeque;

use super::actions::{self, Position, Scope, Slot};
use super::ast::Ast;
use super::findings::Findings;
use super::index::{Definition, WrittenRuleId};
use super::resolved::{
    Action, Alternative, AlternativeId, Element, List, MidRule, Prec, Term, TermKind,
};
use super::rule_names::{RuleTable, has_parameters_of};
use super::token_table::TokenTable;
use crate::base::ids::IdVec;
use crate::diagnostic::{Code, Diagnostic, counted};
use crate::grammar::TokenId;
use crate::source::Loc;
use crate::syntax::ast::{self, ElementKind, Symbol, Text};

pub(super) fn resolve<'a>(
    ast: &'a Ast,
    rules: &mut RuleTable<'a>,
    tokens: &mut TokenTable<'a>,
    findings: &mut Findings<'_>,
) -> IdVec<AlternativeId, Alternative<'a>> {
    let mut reader = Reader {
        ast,
        rules,
        tokens,
        findings,
        called: VecDeque::new(),
        alternatives: IdVec::new(),
    };
    for definition in ast.rules.iter().filter(|rule| rule.parameters.is_empty()) {
        reader.definition(definition);
    }
    while let Some(rule) = reader.called.pop_front() {
        reader.definitions_with_parameters(rule);
    }
    for rule in reader.rules.all.ids() {
        if reader.rules.all[rule].is_uncalled {
            reader.definitions_with_parameters(rule);
        }
    }
    reader.alternatives
}

struct Reader<'a, 'r, 'f> {
    ast: &'a Ast,
    rules: &'r mut RuleTable<'a>,
    tokens: &'r mut TokenTable<'a>,
    findings: &'r mut Findings<'f>,
    /// Rules with parameters that have been called, and not yet read.
    called: VecDeque<WrittenRuleId>,
    alternatives: IdVec<AlternativeId, Alternative<'a>>,
}

impl<'a> Reader<'a, '_, '_> {
    fn definitions_with_parameters(&mut self, rule: WrittenRuleId) {
        for definition in self.rules.definitions[rule].clone() {
            if !definition.parameters.is_empty() {
                self.definition(definition);
            }
        }
    }

    fn definition(&mut self, definition: &'a ast::Rule) {
        let Some(rule) = self.rules.named(&definition.name.text) else {
            return;
        };
        if let Some(label) = &definition.label {
            self.findings
                .record_definition(label.loc, Definition::Label(label.loc));
        }
        let is_consistent = has_parameters_of(definition, &self.rules.all[rule]);
        for written in &definition.alternatives {
            self.findings.is_quiet = self.rules.all[rule].is_uncalled || written.unread.is_some();
            let alternative = self.alternative(written, definition, rule);
            if self.is_live() && is_consistent {
                let id = self.alternatives.push(alternative);
                self.rules.all[rule].alternatives.push(id);
            }
        }
        self.findings.is_quiet = false;
    }

    /// Whether what is being read is part of the grammar, and not only of the index.
    fn is_live(&self) -> bool {
        !self.findings.is_quiet
    }

    fn alternative(
        &mut self,
        written: &'a ast::Alternative,
        host: &'a ast::Rule,
        rule: WrittenRuleId,
    ) -> Alternative<'a> {
        let mut scope = Scope::new(host, rule);
        let mut elements = Vec::with_capacity(written.elements.len());
        for element in &written.elements {
            elements.push(match &element.kind {
                ElementKind::Term(term) => Element::Term(self.term(term, host)),
                ElementKind::MidRule(action) => Element::MidRule(Box::new(MidRule {
                    action: self.action(action, &scope, Position::MidRule),
                    ty: self.ast.rust(&action.ty),
                    loc: action.loc,
                })),
            });
            scope.push(self.slot(element, host));
        }
        let action = written.action.as_ref();
        if let Some(ty) = action.and_then(|action| self.ast.rust(&action.ty)) {
            let message = "only a mid-rule action takes a type; the last one has its rule's";
            self.findings.error(Code::Syntax, ty.loc, message);
        }
        Alternative {
            rule,
            elements,
            written: &written.elements,
            action: action.and_then(|action| self.action(action, &scope, Position::Last)),
            prec: written.prec.as_ref().and_then(|prec| self.prec(prec)),
            expect: written.expect,
            preference: &written.preference,
            loc: written.loc,
        }
    }

    fn action(
        &mut self,
        action: &'a ast::Action,
        scope: &Scope<'_>,
        position: Position,
    ) -> Option<Action<'a>> {
        if self.ast.is_bison() {
            return None;
        }
        Some(actions::in_rule(
            &action.code,
            scope,
            position,
            self.tokens,
            self.findings,
        ))
    }

    fn slot(&mut self, element: &'a ast::Element, host: &ast::Rule) -> Slot<'a> {
        let name = element.name();
        let mut named = name.and_then(|name| self.look_up(name, host));
        if let Some(label) = &element.label {
            named = Some(Definition::Label(label.loc));
            self.findings
                .record_definition(label.loc, Definition::Label(label.loc));
        }
        Slot {
            name: name.map(|name| name.text.as_str()),
            named,
            loc: element.loc(),
        }
    }

    fn prec(&mut self, prec: &'a ast::Prec) -> Option<Prec> {
        // Bison takes an undeclared name here as a token with no precedence.
        let token = if self.ast.is_bison() || matches!(prec.symbol, Symbol::Literal(_)) {
            self.token(&prec.symbol)?
        } else {
            self.tokens.require(&prec.symbol, self.findings)?
        };
        self.tokens.all[token].is_used |= self.is_live();
        Some(Prec {
            token,
            loc: prec.loc,
        })
    }

    /// The token that `symbol` is, which may be a new one.
    fn token(&mut self, symbol: &'a Symbol) -> Option<TokenId> {
        let token = if self.is_live() {
            self.tokens.find_or_add(symbol, self.findings)
        } else {
            self.tokens.find(symbol)?
        };
        self.findings
            .record_use(symbol.loc(), Definition::Token(token));
        Some(token)
    }

    /// A parameter hides a token or a rule of its name.
    fn look_up(&self, name: &Text, host: &ast::Rule) -> Option<Definition> {
        let parameter = host
            .parameters
            .iter()
            .find(|parameter| parameter.text == name.text);
        let parameter = parameter.map(|parameter| Definition::Parameter(parameter.loc));
        parameter
            .or_else(|| self.tokens.named(&name.text).map(Definition::Token))
            .or_else(|| self.rules.named(&name.text).map(Definition::Rule))
    }

    fn terms(&mut self, terms: &'a [ast::Term], host: &ast::Rule) -> Vec<Term> {
        terms.iter().map(|term| self.term(term, host)).collect()
    }

    fn term(&mut self, term: &'a ast::Term, host: &ast::Rule) -> Term {
        let kind = match &term.kind {
            ast::TermKind::Symbol(Symbol::Name(name)) if !self.is_bisons_undefined_token(name) => {
                self.call(name, Vec::new(), term.loc, host)
            }
            ast::TermKind::Symbol(symbol) => match self.token(symbol) {
                Some(token) => self.read_token(token),
                None => TermKind::Unresolved,
            },
            ast::TermKind::Call { name, arguments } => {
                let arguments = self.terms(arguments, host);
                self.call(name, arguments, term.loc, host)
            }
            ast::TermKind::Group(sequences) => TermKind::Group(
                sequences
                    .iter()
                    .map(|terms| self.terms(terms, host))
                    .collect(),
            ),
            ast::TermKind::Repeat(inner, repeat) => {
                TermKind::Repeat(Box::new(self.term(inner, host)), *repeat)
            }
        };
        Term {
            kind,
            loc: term.loc,
        }
    }

    /// Bison declares this token itself.
    fn is_bisons_undefined_token(&self, name: &Text) -> bool {
        self.ast.is_bison() && name.text == "YYUNDEF"
    }

    fn read_token(&mut self, token: TokenId) -> TermKind {
        if self.is_live() {
            self.tokens.all[token].is_used = true;
            self.tokens.all[token].is_lexed = true;
        }
        TermKind::Token(token)
    }

    /// A name, with the arguments that it is given, if any.
    fn call(&mut self, name: &Text, arguments: Vec<Term>, loc: Loc, host: &ast::Rule) -> TermKind {
        let Some(definition) = self.look_up(name, host) else {
            return self.built_in(name, arguments, loc, host);
        };
        self.findings.record_use(name.loc, definition);
        let wanted = match definition {
            Definition::Rule(rule) => self.rules.all[rule].parameters.len(),
            _ => 0,
        };
        if wanted != arguments.len() {
            self.findings
                .report(wrong_count(name, wanted, arguments.len(), loc));
            return TermKind::Unresolved;
        }
        match definition {
            Definition::Token(token) => self.read_token(token),
            Definition::Rule(rule) => {
                if self.is_live() && std::mem::take(&mut self.rules.all[rule].is_uncalled) {
                    self.called.push_back(rule);
                }
                TermKind::Rule { rule, arguments }
            }
            _ => {
                let position = host
                    .parameters
                    .iter()
                    .position(|parameter| parameter.text == name.text);
                position.map_or(TermKind::Unresolved, TermKind::Parameter)
            }
        }
    }

    fn built_in(
        &mut self,
        name: &Text,
        arguments: Vec<Term>,
        loc: Loc,
        host: &ast::Rule,
    ) -> TermKind {
        let Some(list) = List::ALL.into_iter().find(|list| list.name() == name.text) else {
            let parameters = host
                .parameters
                .iter()
                .map(|parameter| parameter.text.as_str());
            let symbols = self
                .rules
                .symbol_names(self.tokens)
                .map(|name| -> &str { name });
            self.findings
                .undefined(name, "a token or a rule", symbols.chain(parameters));
            return TermKind::Unresolved;
        };
        match <[Term; 2]>::try_from(arguments) {
            Ok([item, separator]) => TermKind::List {
                list,
                item: Box::new(item),
                separator: Box::new(separator),
            },
            Err(arguments) => {
                self.findings
                    .report(wrong_count(name, 2, arguments.len(), loc));
                TermKind::Unresolved
            }
        }
    }
}

fn wrong_count(name: &Text, wanted: usize, given: usize, loc: Loc) -> Diagnostic {
    let message = format!(
        "`{}` takes {}, not {given}",
        name.text,
        counted(wanted, "argument")
    );
    let error = Diagnostic::error(Code::ArgumentCount, loc, message);
    if wanted == 0 {
        error.help("to start a group here, put a space before the `(`")
    } else if given == 0 {
        error.help(format!(
            "write `{}(…)`, with no space before the `(`",
            name.text
        ))
    } else {
        error
    }
}
