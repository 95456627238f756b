//! Nullable, FIRST and FOLLOW for each rule, and the predict set of each production.

use std::fmt::{self, Display, Formatter};

use parsegen_core::grammar::analysis::Analysis;
use parsegen_core::grammar::{Grammar, ProductionId, RuleId, TokenSet};
use serde_json::{Value, json};

use super::productions;
use crate::render::json::Object;
use crate::render::text::token_names;

pub struct Sets<'a> {
    grammar: &'a Grammar,
    analysis: Analysis,
}

impl<'a> Sets<'a> {
    pub fn new(grammar: &'a Grammar) -> Self {
        let analysis = Analysis::new(grammar);
        Self { grammar, analysis }
    }

    pub fn json(&self) -> Object<'static> {
        let mut rules = json!({});
        for rule in self.rules() {
            rules[&self.grammar.rules[rule].name] = json!({
                "nullable": self.analysis.nullable.contains(rule),
                "first": self.names(&self.analysis.first[rule]),
                "follow": self.names(&self.analysis.follow[rule]),
            });
        }
        let predict = self.grammar.productions.ids().map(|id| self.predict(id));
        let mut object = Object::new();
        object.insert("rules", rules);
        object.insert("predict", predict.collect::<Value>());
        object.insert("productions", productions::json(self.grammar));
        object
    }

    fn rules(&self) -> impl Iterator<Item = RuleId> {
        let all = self.grammar.rules.ids();
        all.filter(|&rule| rule != RuleId::ACCEPT)
    }

    fn predict(&self, production: ProductionId) -> Vec<&'a str> {
        self.names(&self.analysis.predict(self.grammar, production))
    }

    fn names(&self, set: &TokenSet) -> Vec<&'a str> {
        token_names(self.grammar, set.iter())
    }
}

impl Display for Sets<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Self { grammar, analysis } = self;
        for rule in self.rules() {
            write!(f, "{}", grammar.rules[rule].name)?;
            if analysis.nullable.contains(rule) {
                write!(f, " (nullable)")?;
            }
            writeln!(f)?;
            let first = self.names(&analysis.first[rule]).join(" ");
            let follow = self.names(&analysis.follow[rule]).join(" ");
            writeln!(f, "  FIRST   {first}")?;
            writeln!(f, "  FOLLOW  {follow}")?;
        }
        writeln!(f, "\nPredict sets\n")?;
        // Production 0 is `$accept`'s.
        for production in grammar.productions.ids().skip(1) {
            writeln!(f, "{production}  {}", grammar.show(production))?;
            writeln!(f, "    {}", self.predict(production).join(" "))?;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::Fixture;

    #[test]
    fn an_empty_production_is_predicted_by_what_follows_its_rule() {
        let grammar = Fixture::new("%%\ns : sign '1' ; sign : '-' | %empty ;")
            .lowered
            .grammar;
        insta::assert_snapshot!(Sets::new(&grammar), @r"
        s
          FIRST   '1' '-'
          FOLLOW  $end
        sign (nullable)
          FIRST   '-'
          FOLLOW  '1'

        Predict sets

        1  s: sign '1'
            '1' '-'
        2  sign: '-'
            '-'
        3  sign: %empty
            '1'
        ");
    }
}
