//! Resolves the names in rules, and makes one rule for each use of a parameterised one.

use std::collections::{HashMap, HashSet, VecDeque};

use super::actions::{Scope, Slot};
use super::flat::{Flat, FlatAlternative, FlatId, FlatRule, FlatSymbol, Part};
use super::sugar::{BUILT_IN, Sugar};
use super::tokens::Tokens;
use super::{Context, types};
use crate::base::limits;
use crate::diagnostic::{Code, Diagnostic, counted};
use crate::grammar::semantics::{Recipe, Type};
use crate::grammar::{RuleKind, TokenId};
use crate::source::{FileId, Loc};
use crate::syntax::ast::{
    self, DeclarationKind as Kind, ElementKind, Symbol, Term, TermKind, Text, Typed,
};

/// All definitions of one name.
struct Template<'a> {
    definitions: Vec<&'a ast::Rule>,
    ty: Option<&'a Text>,
    description: Option<&'a str>,
}

/// The rule whose alternatives are being read.
#[derive(Clone)]
struct Host<'a> {
    rule: FlatId,
    template: &'a str,
    arguments: Vec<FlatSymbol>,
}

pub(super) struct Expander<'a, 'c> {
    pub context: &'c mut Context<'a>,
    pub tokens: &'c mut Tokens,
    pub flat: Flat,
    pub sugar: HashMap<Sugar, FlatId>,
    /// Sugar's productions, kept back so that the author's come first.
    pub made: Vec<FlatAlternative>,
    templates: HashMap<&'a str, Template<'a>>,
    instances: HashMap<(&'a str, Vec<FlatSymbol>), FlatId>,
    /// For each instance, its template and the rule that first used it.
    lineage: HashMap<FlatId, (&'a str, FlatId)>,
    pending: VecDeque<Host<'a>>,
    current: Option<FlatId>,
    parts_made: usize,
    over_limit: bool,
}

pub(super) fn rules(context: &mut Context<'_>, tokens: &mut Tokens) -> Option<Flat> {
    let ast = context.ast;
    if ast.rules.is_empty() {
        if !crate::diagnostic::has_errors(context.diagnostics) {
            let end = context.sources.files[FileId::ROOT].text.trim_end().len();
            let error = Diagnostic::error(
                Code::Grammar,
                Loc::new(FileId::ROOT, end, end),
                "this grammar has no rules",
            );
            context
                .report(error.help("write `%%`, and then a rule such as `greeting : \"hello\" ;`"));
        }
        return None;
    }
    let mut expander = Expander {
        context,
        tokens,
        flat: Flat::default(),
        sugar: HashMap::new(),
        made: Vec::new(),
        templates: HashMap::new(),
        instances: HashMap::new(),
        lineage: HashMap::new(),
        pending: VecDeque::new(),
        current: None,
        parts_made: 0,
        over_limit: false,
    };
    ast.rules.iter().for_each(|rule| expander.define(rule));
    expander.annotate();
    let plain = || ast.rules.iter().filter(|rule| rule.parameters.is_empty());
    let hosts: Vec<_> = plain()
        .map(|rule| expander.instance(&rule.name, Vec::new()))
        .collect();
    for (rule, host) in plain().zip(hosts) {
        expander.read(
            rule,
            &Host {
                rule: host?,
                template: &rule.name.text,
                arguments: Vec::new(),
            },
        );
    }
    while let Some(host) = expander
        .pending
        .pop_front()
        .filter(|_| !expander.over_limit)
    {
        for rule in expander.templates[host.template].definitions.clone() {
            expander.read(rule, &host);
        }
    }
    expander.warn_of_unused_templates();
    expander.find_starts();
    expander.flat.alternatives.append(&mut expander.made);
    Some(expander.flat)
}

impl<'a> Expander<'a, '_> {
    fn define(&mut self, rule: &'a ast::Rule) {
        let name = &rule.name;
        self.context.reserve_prefix(name);
        if let Some(token) = self.tokens.named(&name.text) {
            let error = Diagnostic::error(
                Code::Grammar,
                name.loc,
                format!("`{}` is a token, so it cannot have a rule", name.text),
            );
            let declared = self.tokens.all[token].loc;
            self.context.report(if declared == Loc::TOP {
                error
            } else {
                error.related(declared, "declared here")
            });
        }
        let mut seen = HashSet::new();
        if let Some(twin) = rule.parameters.iter().find(|it| !seen.insert(&it.text)) {
            self.context.error(
                twin.loc,
                format!("there is already a parameter called `{}`", twin.text),
            );
        }
        let empty = || Template {
            definitions: Vec::new(),
            ty: None,
            description: None,
        };
        let template = self.templates.entry(&name.text).or_insert_with(empty);
        template.definitions.push(rule);
        let first = template.definitions[0];
        let names = |rule: &'a ast::Rule| rule.parameters.iter().map(|it| &it.text);
        if !names(first).eq(names(rule)) {
            let error = Diagnostic::error(
                Code::Grammar,
                name.loc,
                format!("`{}` is defined twice with different parameters", name.text),
            );
            self.context
                .report(error.related(first.name.loc, "first defined here"));
        }
        self.set_type(name, rule.ty.as_ref());
    }

    fn set_type(&mut self, name: &Text, ty: Option<&'a Text>) {
        let template = self.templates.get_mut(name.text.as_str());
        if let (Some(template), Some(ty)) = (template, ty)
            && let Some(first) = template.ty.replace(ty)
            && crate::rust::normalise(&first.text) != crate::rust::normalise(&ty.text)
            && !self.context.is_bison()
        {
            let error = Diagnostic::error(
                Code::Grammar,
                ty.loc,
                format!("`{}` has two types", name.text),
            );
            self.context
                .report(error.related(first.loc, "the other one"));
        }
    }

    /// Applies `%type` and `%describe`.
    fn annotate(&mut self) {
        for (kind, _) in self.context.declarations() {
            match kind {
                Kind::Types(symbols) => {
                    for Typed { symbol, ty } in symbols {
                        let Symbol::Name(name) = symbol else { continue };
                        if self.templates.contains_key(name.text.as_str()) {
                            self.set_type(name, ty.as_ref());
                        } else if self.tokens.named(&name.text).is_none()
                            && !self.context.is_bison()
                        {
                            self.unknown(name, "a token or a rule", &[]);
                        }
                    }
                }
                Kind::Describe(name, text) => match self.templates.get_mut(name.text.as_str()) {
                    Some(template) => template.description = Some(&text.text),
                    None => self.unknown(name, "a rule", &[]),
                },
                _ => {}
            }
        }
    }

    fn unknown(&mut self, name: &Text, what: &str, parameters: &[Text]) {
        let known = self
            .templates
            .keys()
            .copied()
            .chain(self.tokens.names())
            .chain(BUILT_IN.map(|it| it.0));
        self.context.unknown(
            name,
            what,
            known.chain(parameters.iter().map(|it| it.text.as_str())),
        );
    }

    pub fn name(&self, symbol: FlatSymbol) -> &str {
        match symbol {
            FlatSymbol::Token(token) => &self.tokens.all[token].name,
            FlatSymbol::Rule(rule) => &self.flat.rules[rule].name,
        }
    }

    /// `error` has no value unless an action asks for it by name or number.
    pub fn type_of(&self, symbol: FlatSymbol) -> Option<&Type> {
        match symbol {
            FlatSymbol::Token(TokenId::ERROR) => None,
            FlatSymbol::Token(token) => self.context.semantics.token_types[token].as_ref(),
            FlatSymbol::Rule(rule) => self.flat.rules[rule].ty.as_ref(),
        }
    }

    pub fn call_name(&self, name: &str, arguments: &[FlatSymbol]) -> String {
        let arguments: Vec<_> = arguments.iter().map(|&it| self.name(it)).collect();
        if arguments.is_empty() {
            name.to_owned()
        } else {
            format!("{name}({})", arguments.join(", "))
        }
    }

    fn instance(&mut self, name: &'a Text, arguments: Vec<FlatSymbol>) -> Option<FlatId> {
        let key = (name.text.as_str(), arguments);
        if let Some(&rule) = self.instances.get(&key) {
            return Some(rule);
        }
        let (template, arguments) = key;
        let Template {
            definitions,
            ty,
            description,
        } = &self.templates[template];
        let (first, description) = (definitions[0], description.map(String::from));
        let inline = definitions.iter().any(|it| it.inline);
        let (kind, ty) = if arguments.is_empty() {
            (
                RuleKind::Written,
                ty.and_then(|ty| self.context.value_type(ty)),
            )
        } else {
            let types: Vec<_> = arguments
                .iter()
                .map(|&it| self.type_of(it).cloned())
                .collect();
            let bound: Vec<_> = first
                .parameters
                .iter()
                .zip(&types)
                .map(|(name, ty)| (name.text.as_str(), ty.as_ref()))
                .collect();
            (
                RuleKind::Instance,
                ty.and_then(|ty| self.context.instance_type(ty, &bound)),
            )
        };
        let rule = FlatRule {
            name: self.call_name(template, &arguments),
            kind,
            ty,
            inline,
            description,
            loc: first.name.loc,
        };
        let rule = self.add_rule(rule, name.loc)?;
        if let Some(user) = self.current {
            self.lineage.insert(rule, (template, user));
            self.pending.push_back(Host {
                rule,
                template,
                arguments: arguments.clone(),
            });
        }
        self.instances.insert((template, arguments), rule);
        Some(rule)
    }

    pub fn add_rule(&mut self, rule: FlatRule, used_at: Loc) -> Option<FlatId> {
        let size = rule.name.len().max(types::spelling(rule.ty.as_ref()).len());
        let too_long = rule.kind != RuleKind::Written && size > limits::INSTANCE_BYTES;
        if too_long
            || self.lineage.len() >= limits::INSTANCES
            || self.is_runaway(limits::RULE_NESTING / 2).is_some()
        {
            self.refuse_growth(used_at);
        }
        (!self.over_limit).then(|| self.flat.rules.push(rule))
    }

    /// A template that, through its own instances, led to the current one at least `times` times.
    fn is_runaway(&self, times: usize) -> Option<&'a str> {
        let &(template, _) = self.lineage.get(&self.current?)?;
        let users = std::iter::successors(self.lineage.get(&self.current?), |it| {
            self.lineage.get(&it.1)
        });
        let recent = users.take(limits::RULE_NESTING * 10);
        (recent.filter(|it| it.0 == template).count() >= times).then_some(template)
    }

    fn refuse_growth(&mut self, loc: Loc) {
        if std::mem::replace(&mut self.over_limit, true) {
            return;
        }
        let error = match self.is_runaway(2) {
            Some(name) => Diagnostic::error(
                Code::Grammar,
                loc,
                format!("`{name}` calls itself with ever larger arguments"),
            )
            .help("each new argument makes a new rule, so pass parameters on unchanged"),
            None => Diagnostic::error(
                Code::Grammar,
                loc,
                "expanding parameters makes this grammar too large",
            )
            .note(format!(
                "the limits are {} instances, {} bytes in the name or type of one, and {} symbols",
                limits::INSTANCES,
                limits::INSTANCE_BYTES,
                limits::SYMBOLS
            )),
        };
        self.context.report(error);
    }

    fn term(&mut self, term: &'a Term, rule: &'a ast::Rule, host: &Host<'a>) -> Option<FlatSymbol> {
        let mut sequence = |terms: &'a [Term]| {
            let symbols: Vec<_> = terms
                .iter()
                .map(|term| self.term(term, rule, host))
                .collect();
            symbols.into_iter().collect::<Option<Vec<_>>>()
        };
        let made = match &term.kind {
            TermKind::Symbol(symbol) => return self.symbol(symbol, rule, host),
            TermKind::Call(name, arguments) => {
                let arguments = sequence(arguments)?;
                self.call(name, arguments, term.loc, rule)
            }
            TermKind::Group(alternatives) => {
                let alternatives: Vec<_> =
                    alternatives.iter().map(|terms| sequence(terms)).collect();
                let alternatives = alternatives.into_iter().collect::<Option<Vec<_>>>()?;
                if let [only] = &alternatives[..]
                    && let [symbol] = only[..]
                {
                    return Some(symbol);
                }
                self.desugar(Sugar::Group(alternatives), term.loc)
            }
            TermKind::Repeat(inner, repeat) => {
                let inner = self.term(inner, rule, host)?;
                self.desugar(Sugar::Repeat(inner, *repeat), term.loc)
            }
        };
        made.map(FlatSymbol::Rule)
    }

    fn symbol(
        &mut self,
        symbol: &'a Symbol,
        rule: &'a ast::Rule,
        host: &Host<'a>,
    ) -> Option<FlatSymbol> {
        if let Symbol::Name(name) = symbol {
            if let Some(index) = rule.parameters.iter().position(|it| it.text == name.text) {
                return host.arguments.get(index).copied();
            }
            if self.tokens.named(&name.text).is_none()
                && (name.text != "YYUNDEF" || !self.context.is_bison())
            {
                return self
                    .call(name, Vec::new(), name.loc, rule)
                    .map(FlatSymbol::Rule);
            }
        }
        let token = self.tokens.resolve_or_add(self.context, symbol);
        let facts = &mut self.tokens.facts[token];
        (facts.used, facts.lexed) = (true, true);
        Some(FlatSymbol::Token(token))
    }

    fn call(
        &mut self,
        name: &'a Text,
        arguments: Vec<FlatSymbol>,
        loc: Loc,
        rule: &ast::Rule,
    ) -> Option<FlatId> {
        let is_symbol = self.tokens.named(&name.text).is_some()
            || rule.parameters.iter().any(|it| it.text == name.text);
        let built_in = BUILT_IN.iter().find(|it| it.0 == name.text);
        let wanted = match (
            self.templates.get(name.text.as_str()),
            built_in,
            &arguments[..],
        ) {
            _ if is_symbol => 0,
            (Some(template), ..) => match template.definitions[0].parameters.len() {
                wanted if wanted == arguments.len() => return self.instance(name, arguments),
                wanted => wanted,
            },
            (None, Some(&(_, list)), &[item, separator]) => {
                return self.desugar(Sugar::List(list, item, separator), loc);
            }
            (None, Some(_), _) => 2,
            (None, None, _) => {
                self.unknown(name, "a token or a rule", &rule.parameters);
                return None;
            }
        };
        let message = format!(
            "`{}` takes {}, not {}",
            name.text,
            counted(wanted, "argument"),
            arguments.len()
        );
        let error = Diagnostic::error(Code::Grammar, loc, message);
        self.context.report(match (wanted, arguments.len()) {
            (0, _) => error.help("to start a group here, put a space before the `(`"),
            (_, 0) => error.help(format!(
                "write `{}(…)`, with no space before the `(`",
                name.text
            )),
            _ => error,
        });
        None
    }

    fn read(&mut self, rule: &'a ast::Rule, host: &Host<'a>) {
        self.current = Some(host.rule);
        for alternative in &rule.alternatives {
            self.parts_made += alternative.elements.len() + 1;
            if self.parts_made > limits::SYMBOLS {
                return self.refuse_growth(alternative.loc);
            }
            if let Some(alternative) = self.alternative(alternative, rule, host) {
                self.flat.alternatives.push(alternative);
            }
        }
    }

    fn alternative(
        &mut self,
        it: &'a ast::Alternative,
        rule: &'a ast::Rule,
        host: &Host<'a>,
    ) -> Option<FlatAlternative> {
        let mut scope = Scope {
            rule,
            slots: Vec::new(),
            declared: self.templates[host.template].ty.is_some(),
        };
        let mut parts = Vec::new();
        for element in &it.elements {
            let (part, ty) = match &element.kind {
                ElementKind::Term(term) => {
                    let symbol = self.term(term, rule, host);
                    (
                        symbol.map(Part::Symbol),
                        symbol.and_then(|it| self.type_of(it)).cloned(),
                    )
                }
                ElementKind::MidRule(action) => {
                    let ty = action
                        .ty
                        .as_ref()
                        .and_then(|ty| self.context.value_type(ty));
                    let lowered = self.context.mid_rule_action(action, ty.clone(), &scope);
                    (Some(Part::MidRule(lowered, action.loc)), ty)
                }
            };
            parts.push(part);
            scope.slots.push(Slot { element, part, ty });
        }
        let ty = self.flat.rules[host.rule].ty.clone();
        let recipe = self
            .context
            .final_action(it, ty, &scope)
            .unwrap_or(Recipe::Unit);
        let prec = it.prec.as_ref().and_then(|(symbol, loc)| {
            // Bison takes an undeclared `%prec` name as a token with no precedence.
            let token = match self.context.is_bison() {
                true => self.tokens.resolve_or_add(self.context, symbol),
                false => self.tokens.require(self.context, symbol)?,
            };
            self.tokens.facts[token].used = true;
            Some((token, *loc))
        });
        let parts = parts.into_iter().collect::<Option<_>>()?;
        Some(FlatAlternative {
            rule: host.rule,
            parts,
            recipe,
            prec,
            expect: it.expect,
            loc: it.loc,
        })
    }

    fn warn_of_unused_templates(&mut self) {
        let used: HashSet<_> = self.instances.keys().map(|key| key.0).collect();
        for rule in self
            .context
            .ast
            .rules
            .iter()
            .filter(|rule| !used.contains(rule.name.text.as_str()))
        {
            self.context.report(Diagnostic::warning(
                Code::Grammar,
                rule.name.loc,
                format!("rule `{}` is never used", rule.name.text),
            ));
        }
    }

    fn find_starts(&mut self) {
        let declared = self
            .context
            .declarations()
            .flat_map(|(kind, _)| match kind {
                Kind::Start(names) => &names[..],
                _ => &[],
            });
        let mut names: Vec<&Text> = declared.collect();
        if names.is_empty() {
            let rules = self.context.ast.rules.iter();
            let first = rules.min_by_key(|rule| {
                (
                    rule.inline || !rule.parameters.is_empty(),
                    rule.name.loc.file != FileId::ROOT,
                )
            });
            names.extend(first.map(|rule| &rule.name));
        }
        for name in names {
            match self.instances.get(&(name.text.as_str(), Vec::new())) {
                Some(rule) if self.flat.starts.contains(rule) => {}
                Some(&rule) if !self.flat.rules[rule].inline => self.flat.starts.push(rule),
                _ if self.templates.contains_key(name.text.as_str()) => {
                    self.context.error(
                        name.loc,
                        "a start symbol cannot be `%inline` or take parameters",
                    );
                }
                _ => self.unknown(name, "a rule", &[]),
            }
        }
    }
}
