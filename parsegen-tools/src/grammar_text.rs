//! Writes a grammar back out as a parsegen file, with its lexer and without its types and actions.

use std::collections::{BTreeMap, HashSet};
use std::fmt::Write;

use parsegen_core::base::ids::IdVec;
use parsegen_core::grammar::{
    Associativity, Grammar, ProductionId, RuleId, Symbol, TokenId, quoted,
};
use parsegen_core::lower::Lowered;
use parsegen_core::pipeline::Project;
use parsegen_core::syntax::Dialect;
use parsegen_core::syntax::ast::{DeclarationKind, Lexing, ModeChange, Text};

/// How parsegen's dialect can write each symbol of a grammar, even of one that was Bison's.
pub struct Spellings {
    pub tokens: IdVec<TokenId, String>,
    /// A named token's alias, unless another token has that text.
    pub aliases: IdVec<TokenId, Option<String>>,
    pub rules: IdVec<RuleId, String>,
}

impl Spellings {
    pub fn new(grammar: &Grammar) -> Self {
        let is_name = |it: char| it.is_alphabetic() || it.is_ascii_digit() || "_.-".contains(it);
        let is_usable = |name: &str| name.chars().all(is_name) && !name.starts_with("__");
        let written = grammar
            .tokens
            .iter()
            .map(|it| &it.name)
            .chain(grammar.rules.iter().map(|it| &it.name));
        let mut taken: HashSet<_> = written.filter(|it| is_usable(it)).cloned().collect();
        let mut name = |written: &str| {
            if is_usable(written) {
                return written.to_owned();
            }
            let spelled = written
                .replace('*', "_list")
                .replace('+', "_list1")
                .replace('?', "_opt")
                .replace("$@", "action");
            let mut name = spelled
                .split(|it: char| !it.is_ascii_alphanumeric())
                .filter(|it| !it.is_empty())
                .collect::<Vec<_>>()
                .join("_");
            if !name.starts_with(char::is_alphabetic) {
                name.insert(0, 'x');
            }
            (1..)
                .map(|count| {
                    if count == 1 {
                        name.clone()
                    } else {
                        format!("{name}{count}")
                    }
                })
                .find(|it| taken.insert(it.clone()))
                .unwrap_or(name)
        };
        // Bison tells 'a' from "a" and parsegen does not, so one of two such tokens gets a name.
        let is_literal = |id: TokenId| grammar.tokens[id].name.starts_with(['\'', '"']);
        let mut texts = HashSet::from([String::new()]);
        let mut tokens: IdVec<_, _> = grammar
            .tokens
            .ids()
            .map(|it| grammar.spelling(it))
            .collect();
        for (id, token) in grammar.tokens.enumerate() {
            if !is_literal(id) || !texts.insert(token.literal.clone().unwrap_or_default()) {
                tokens[id] = name(&token.name);
            }
        }
        let alias = |id: TokenId| {
            let token = &grammar.tokens[id];
            let has_alias = id.is_ordinary()
                && !is_literal(id)
                && (token.display != token.name || token.literal.is_some());
            (has_alias && texts.insert(token.display.clone()))
                .then(|| double_quoted(&token.display))
        };
        let aliases = grammar.tokens.ids().map(alias).collect();
        Self {
            tokens,
            aliases,
            rules: grammar.rules.iter().map(|it| name(&it.name)).collect(),
        }
    }

    pub fn is_literal(&self, token: TokenId) -> bool {
        self.tokens[token].starts_with(['\'', '"'])
    }

    /// `NAME "alias"`, or the literal.
    pub fn declaration(&self, token: TokenId) -> String {
        [Some(&self.tokens[token]), self.aliases[token].as_ref()]
            .into_iter()
            .flatten()
            .cloned()
            .collect::<Vec<_>>()
            .join(" ")
    }
}

/// An alias in single quotes could be read as one more token.
fn double_quoted(text: &str) -> String {
    let padded = quoted(&format!("{text}  "));
    format!("{}\"", &padded[..padded.len() - 3])
}

pub fn keyword(associativity: Associativity) -> &'static str {
    match associativity {
        Associativity::Left => "%left",
        Associativity::Right => "%right",
        Associativity::Nonassoc => "%nonassoc",
        Associativity::Unspecified => "%precedence",
    }
}

pub fn write(project: &Project, lowered: &Lowered, grammar: &Grammar) -> String {
    let spellings = Spellings::new(grammar);
    let mut text = String::new();
    let mut declared = grammar.empty_token_set();
    if lowered.dialect == Dialect::Parsegen {
        lexer(project, lowered, &mut text, &mut declared);
    }
    let mut wanted = grammar.used_tokens();
    wanted.extend(
        grammar
            .useful_productions()
            .filter_map(|(id, _)| explicit_prec(grammar, id))
            .filter(|&it| grammar.tokens[it].precedence.is_none()),
    );
    wanted.extend(
        grammar.tokens[TokenId::END]
            .precedence
            .map(|_| TokenId::END),
    );
    for token in wanted
        .iter()
        .filter(|&it| it != TokenId::ERROR && !declared.contains(it) && !spellings.is_literal(it))
    {
        _ = writeln!(
            text,
            "%token {}{}",
            spellings.declaration(token),
            if token == TokenId::END { " 0" } else { "" }
        );
    }
    let mut levels = BTreeMap::<_, String>::new();
    for (id, token) in grammar.tokens.enumerate() {
        token
            .precedence
            .into_iter()
            .for_each(|it| *levels.entry(it).or_default() += &format!(" {}", spellings.tokens[id]));
    }
    levels
        .iter()
        .for_each(|(level, tokens)| _ = writeln!(text, "{}{tokens}", keyword(level.associativity)));
    let starts: Vec<_> = grammar
        .starts()
        .map(|it| spellings.rules[it].as_str())
        .collect();
    _ = writeln!(text, "%start {}\n\n%%", starts.join(" "));

    let mut last = RuleId::ACCEPT;
    let mut by_rule: Vec<_> = grammar
        .useful_productions()
        .filter(|(_, it)| it.rule != RuleId::ACCEPT)
        .collect();
    by_rule.sort_by_key(|(_, it)| grammar.rules[it.rule].productions[0]);
    for (id, production) in by_rule {
        let name = |&symbol: &Symbol| match symbol {
            Symbol::Token(token) => spellings.tokens[token].as_str(),
            Symbol::Rule(rule) => spellings.rules[rule].as_str(),
        };
        let mut words: Vec<_> = production.symbols.iter().map(name).collect();
        words.extend(words.is_empty().then_some("%empty"));
        words.extend(
            explicit_prec(grammar, id)
                .into_iter()
                .flat_map(|it| ["%prec", &spellings.tokens[it]]),
        );
        let lead = if std::mem::replace(&mut last, production.rule) == production.rule {
            "    |".into()
        } else {
            format!("\n{}\n    :", spellings.rules[last])
        };
        _ = writeln!(
            text,
            "{lead} {}{}",
            words.join(" "),
            if grammar.rules[last].productions.last() == Some(&id) {
                "\n    ;"
            } else {
                ""
            }
        );
    }
    text
}

/// The token that a production must name, because its last one would give it another precedence.
fn explicit_prec(grammar: &Grammar, id: ProductionId) -> Option<TokenId> {
    let production = &grammar.productions[id];
    let last = production.symbols.iter().rev().find_map(|it| it.token());
    production
        .precedence_token
        .filter(|_| grammar.precedence(id) != last.and_then(|it| grammar.tokens[it].precedence))
}

/// The declarations that make the lexer.
fn lexer(
    project: &Project,
    lowered: &Lowered,
    text: &mut String,
    declared: &mut parsegen_core::grammar::TokenSet,
) {
    let regex = |it: &Text| {
        let hashes = (0..)
            .map(|count| "#".repeat(count))
            .find(|hashes| !it.text.contains(&format!("\"{hashes}")))
            .unwrap_or_default();
        format!(" r{hashes}\"{}\"{hashes}", it.text)
    };
    let line = |pattern: String, lexing: &Lexing| {
        let pattern = match &lexing.mode_change {
            Some(ModeChange::Push(mode)) => format!("{pattern} %push {}", mode.text),
            Some(ModeChange::Pop) => format!("{pattern} %pop"),
            None => pattern,
        };
        let modes: Vec<_> = lexing.modes.iter().map(|it| it.text.as_str()).collect();
        if modes.is_empty() {
            format!("{pattern}\n")
        } else {
            format!("%mode {} {{ {pattern} }}\n", modes.join(" "))
        }
    };
    for declaration in &project.ast.declarations {
        match &declaration.kind {
            DeclarationKind::Skip { regex: it, lexing } => {
                *text += &line(format!("%skip{}", regex(it)), lexing)
            }
            DeclarationKind::CaseInsensitive
            | DeclarationKind::Input(_)
            | DeclarationKind::Fallback(..) => {
                _ = writeln!(text, "{}", project.sources.text(declaration.loc));
            }
            DeclarationKind::Tokens(tokens) => {
                for it in tokens.iter().filter(|it| !it.is_end) {
                    let token = lowered.mentions[&it.symbol.loc()];
                    let is_text =
                        it.regex.is_some() || lowered.grammar.tokens[token].literal.is_some();
                    let alias = it
                        .alias
                        .as_ref()
                        .filter(|_| is_text)
                        .map(|alias| format!(" {}", double_quoted(&alias.text)))
                        .unwrap_or_default();
                    let pattern = it.regex.as_ref().map(regex).unwrap_or_default();
                    *text += &line(
                        format!(
                            "%token {}{alias}{pattern}",
                            project.sources.text(it.symbol.loc())
                        ),
                        &it.lexing,
                    );
                    declared.insert(token);
                }
            }
            _ => {}
        }
    }
}
