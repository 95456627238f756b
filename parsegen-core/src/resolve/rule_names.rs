//! Gathers the definitions of each rule, and what the declarations say about it.

use std::collections::{HashMap, HashSet};

use super::ast::Ast;
use super::findings::{Findings, extent_in_list};
use super::index::{Definition, Role, WrittenRuleId};
use super::resolved::{List, Rule};
use super::token_table::TokenTable;
use crate::base::ids::IdVec;
use crate::diagnostic::{Code, Diagnostic};
use crate::source::{FileId, Loc, Sources};
use crate::syntax::ast::{self, DeclarationKind as Kind, Symbol, Text};

#[derive(Default)]
pub(super) struct RuleTable<'a> {
    pub all: IdVec<WrittenRuleId, Rule<'a>>,
    /// A rule can be written in several places.
    pub definitions: IdVec<WrittenRuleId, Vec<&'a ast::Rule>>,
    ids: HashMap<&'a str, WrittenRuleId>,
}

impl<'a> RuleTable<'a> {
    pub fn named(&self, name: &str) -> Option<WrittenRuleId> {
        self.ids.get(name).copied()
    }

    /// What a misspelt symbol may have been meant as.
    pub fn symbol_names(&self, tokens: &TokenTable<'a>) -> impl Iterator<Item = &'a str> {
        let lists = List::ALL.map(|list| -> &'a str { list.name() });
        self.ids.keys().copied().chain(tokens.names()).chain(lists)
    }

    fn require(&self, name: &Text, findings: &mut Findings<'_>) -> Option<WrittenRuleId> {
        let rule = self.named(&name.text);
        if rule.is_none() {
            findings.undefined(name, "a rule", self.ids.keys().copied());
        }
        rule
    }

    fn add(&mut self, definition: &'a ast::Rule) -> WrittenRuleId {
        *self.ids.entry(&definition.name.text).or_insert_with(|| {
            self.definitions.push(Vec::new());
            self.all.push(Rule {
                name: &definition.name,
                parameters: &definition.parameters,
                types: Vec::new(),
                is_inline: false,
                description: None,
                alternatives: Vec::new(),
                is_uncalled: !definition.parameters.is_empty(),
            })
        })
    }
}

/// The rules have no alternatives yet.
pub(super) fn define<'a>(
    ast: &'a Ast,
    sources: &Sources,
    tokens: &TokenTable<'a>,
    findings: &mut Findings<'_>,
) -> RuleTable<'a> {
    if ast.rules.is_empty() && !findings.has_errors() {
        findings.report(no_rules(sources));
    }
    let mut table = RuleTable::default();
    for definition in &ast.rules {
        let id = table.add(definition);
        let rule = &mut table.all[id];
        check_head(definition, rule, tokens, findings);
        findings.record(
            definition.name.loc,
            Definition::Rule(id),
            Role::Definition,
            Some(definition.loc),
        );
        rule.is_inline |= definition.inline;
        rule.types.extend(ast.rust(&definition.ty));
        table.definitions[id].push(definition);
    }
    apply_types(ast, &mut table, tokens, findings);
    apply_descriptions(ast, &mut table, findings);
    table
}

fn no_rules(sources: &Sources) -> Diagnostic {
    let end = sources.files[FileId::ROOT].text.trim_end().len();
    Diagnostic::error(
        Code::NoRules,
        Loc::new(FileId::ROOT, end, end),
        "this grammar has no rules",
    )
    .help("write `%%`, and then a rule such as `greeting : \"hello\" ;`")
}

pub(super) fn has_parameters_of(definition: &ast::Rule, rule: &Rule<'_>) -> bool {
    let own = definition
        .parameters
        .iter()
        .map(|parameter| &parameter.text);
    own.eq(rule.parameters.iter().map(|parameter| &parameter.text))
}

fn check_head(
    definition: &ast::Rule,
    rule: &Rule<'_>,
    tokens: &TokenTable<'_>,
    findings: &mut Findings<'_>,
) {
    let name = &definition.name;
    findings.refuse_reserved(name);
    if let Some(token) = tokens.named(&name.text) {
        let message = format!("`{}` is a token, so it cannot have a rule", name.text);
        let error = Diagnostic::error(Code::Redefinition, name.loc, message);
        findings.report(match tokens.all[token].token.loc {
            Loc::TOP => error,
            declared => error.related(declared, "declared here"),
        });
    }
    let mut seen = HashSet::new();
    for parameter in &definition.parameters {
        findings.record_definition(parameter.loc, Definition::Parameter(parameter.loc));
        if !seen.insert(&parameter.text) {
            let message = format!("there is already a parameter called `{}`", parameter.text);
            findings.error(Code::Redefinition, parameter.loc, message);
        }
    }
    if !has_parameters_of(definition, rule) {
        let message = format!("`{}` is defined twice with different parameters", name.text);
        let error = Diagnostic::error(Code::Redefinition, name.loc, message);
        findings.report(error.related(rule.name.loc, "first defined here"));
    }
}

fn apply_types<'a>(
    ast: &'a Ast,
    table: &mut RuleTable<'a>,
    tokens: &TokenTable<'a>,
    findings: &mut Findings<'_>,
) {
    for line in &ast.declarations {
        let Kind::Types { symbols, .. } = &line.kind else {
            continue;
        };
        for typed in symbols {
            let Symbol::Name(name) = &typed.symbol else {
                continue;
            };
            if let Some(rule) = table.named(&name.text) {
                let extent = extent_in_list(line.loc, symbols.len(), typed.loc);
                findings.record(name.loc, Definition::Rule(rule), Role::Use, extent);
                table.all[rule].types.extend(ast.rust(&typed.ty));
            } else if tokens.named(&name.text).is_none() && !ast.is_bison() {
                findings.undefined(name, "a token or a rule", table.symbol_names(tokens));
            }
        }
    }
}

fn apply_descriptions<'a>(ast: &'a Ast, table: &mut RuleTable<'a>, findings: &mut Findings<'_>) {
    for line in &ast.declarations {
        if let Kind::Describe {
            rule: name,
            description,
        } = &line.kind
            && let Some(rule) = table.require(name, findings)
        {
            findings.record(name.loc, Definition::Rule(rule), Role::Use, Some(line.loc));
            table.all[rule].description = Some(&description.text);
        }
    }
}

/// Those that `%start` names, or else the first rule.
pub(super) fn starts(
    ast: &Ast,
    table: &RuleTable<'_>,
    findings: &mut Findings<'_>,
) -> Vec<WrittenRuleId> {
    let mut names: Vec<&Text> = Vec::new();
    for kind in ast.declaration_kinds() {
        if let Kind::Start(declared) = kind {
            names.extend(declared);
        }
    }
    if names.is_empty() {
        names.extend(default_start(ast));
    }
    let mut starts = Vec::new();
    let mut seen = HashSet::new();
    for name in names {
        let Some(id) = table.require(name, findings) else {
            continue;
        };
        findings.record_use(name.loc, Definition::Rule(id));
        let rule = &table.all[id];
        if rule.is_inline || !rule.parameters.is_empty() {
            let message = "a start symbol cannot be `%inline` or take parameters";
            findings.error(Code::InvalidDeclaration, name.loc, message);
        } else if seen.insert(id) {
            starts.push(id);
        }
    }
    starts
}

/// The first rule that can be one, in the root file if that has any.
fn default_start(ast: &Ast) -> Option<&Text> {
    let first = ast.rules.iter().min_by_key(|rule| {
        let cannot_start = rule.inline || !rule.parameters.is_empty();
        (cannot_start, rule.name.loc.file != FileId::ROOT)
    })?;
    Some(&first.name)
}
