//! A whole grammar file: the lexer, the other declarations, and the rules.

use std::collections::BTreeMap;

use parsegen_core::grammar::{Grammar, ProductionId, RuleId, Symbol, TokenId, TokenSet};
use parsegen_core::lower::Lowered;
use parsegen_core::pipeline::Project;

use super::lexer::{self, LexerText};
use super::spellings::{Spellings, keyword};

/// `grammar` has the tokens of `lowered`, but may have other rules.
pub fn write(project: &Project, lowered: &Lowered, grammar: &Grammar) -> String {
    let LexerText { lines, declared } = lexer::write(project, lowered);
    let mut writer = Writer {
        grammar,
        spellings: Spellings::new(grammar),
        lines,
    };
    writer.tokens(&declared);
    writer.precedence();
    writer.start();
    writer.rules();
    writer.lines.join("\n") + "\n"
}

struct Writer<'a> {
    grammar: &'a Grammar,
    spellings: Spellings,
    lines: Vec<String>,
}

impl Writer<'_> {
    /// Declares the named tokens that are mentioned later, unless they are `declared` already.
    fn tokens(&mut self, declared: &TokenSet) {
        let grammar = self.grammar;
        let mut needed = grammar.used_tokens();
        for (production, _) in grammar.useful_productions() {
            // A token that has a precedence is declared by that line.
            if let Some(token) = explicit_prec(grammar, production)
                && grammar.tokens[token].precedence.is_none()
            {
                needed.insert(token);
            }
        }
        if grammar.tokens[TokenId::END].precedence.is_some() {
            needed.insert(TokenId::END);
        }
        needed.subtract(declared);
        needed.remove(TokenId::ERROR);

        for token in needed.iter() {
            if !self.spellings.is_literal(token) {
                let declaration = self.spellings.declaration(token);
                let number = if token == TokenId::END { " 0" } else { "" };
                self.lines.push(format!("%token {declaration}{number}"));
            }
        }
    }

    fn precedence(&mut self) {
        let mut levels = BTreeMap::<_, Vec<&str>>::new();
        for (id, token) in self.grammar.tokens.enumerate() {
            if let Some(level) = token.precedence {
                let spelling = &self.spellings.tokens[id];
                levels.entry(level).or_default().push(spelling);
            }
        }
        for (level, tokens) in levels {
            let keyword = keyword(level.associativity);
            self.lines.push(format!("{keyword} {}", tokens.join(" ")));
        }
    }

    fn start(&mut self) {
        let name = |rule| self.spellings.rules[rule].as_str();
        let starts: Vec<_> = self.grammar.starts().map(name).collect();
        self.lines.push(format!("%start {}", starts.join(" ")));
    }

    /// In the order of their first productions, which keeps a rule that was split up together.
    fn rules(&mut self) {
        let mut rules: Vec<_> = self.grammar.rules.enumerate().collect();
        rules.retain(|&(id, rule)| id != RuleId::ACCEPT && !rule.productions.is_empty());
        rules.sort_by_key(|(_, rule)| rule.productions[0]);

        self.lines.push("\n%%".into());
        for (id, rule) in rules {
            self.lines.push(format!("\n{}", self.spellings.rules[id]));
            for (index, &production) in rule.productions.iter().enumerate() {
                let mark = if index == 0 { ':' } else { '|' };
                self.lines
                    .push(format!("    {mark} {}", self.body(production)));
            }
            self.lines.push("    ;".into());
        }
    }

    fn body(&self, production: ProductionId) -> String {
        let spell = |&symbol: &Symbol| match symbol {
            Symbol::Token(token) => self.spellings.tokens[token].as_str(),
            Symbol::Rule(rule) => self.spellings.rules[rule].as_str(),
        };
        let symbols = &self.grammar.productions[production].symbols;
        let mut words: Vec<_> = symbols.iter().map(spell).collect();
        if words.is_empty() {
            words.push("%empty");
        }
        if let Some(token) = explicit_prec(self.grammar, production) {
            words.extend(["%prec", &self.spellings.tokens[token]]);
        }
        words.join(" ")
    }
}

/// The token that a production must name, because its last one would give it another precedence.
fn explicit_prec(grammar: &Grammar, id: ProductionId) -> Option<TokenId> {
    let production = &grammar.productions[id];
    let last_token = production
        .symbols
        .iter()
        .rev()
        .find_map(|symbol| symbol.token());
    let implied = last_token.and_then(|token| grammar.tokens[token].precedence);
    production
        .precedence_token
        .filter(|_| grammar.precedence(id) != implied)
}

#[cfg(test)]
mod tests {
    use crate::testing::Fixture;

    #[test]
    fn sugar_gets_names_and_the_lexer_loses_its_actions() {
        let Fixture { project, lowered } = Fixture::new(
            r##"
            %token <usize> TEXT r#""[^"]*""# { $text.len() }
            %left '-'
            %precedence NEG
            %%
            s : e? ;
            e : e '-' e | '-' e %prec NEG | TEXT ;"##,
        );
        insta::assert_snapshot!(super::write(&project, &lowered, &lowered.grammar), @r##"
        %token TEXT r#""[^"]*""#
        %left '-'
        %precedence NEG
        %start s

        %%

        s
            : e_opt
            ;

        e
            : e '-' e
            | '-' e %prec NEG
            | TEXT
            ;

        e_opt
            : %empty
            | e
            ;
        "##);
    }
}
