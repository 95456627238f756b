//! What following a piece of advice does to the numbered grammar, so that it can be tried.
//!
//! Tokens and rules keep their ids, and productions their places in the text.

use crate::base::ids::IdVec;
use crate::base::limits;
use crate::grammar::{
    Associativity, Grammar, Precedence, Production, RuleId, RuleKind, Symbol, TokenId,
};
use crate::source::Loc;

/// Adds a precedence line after all the others.
pub fn add_level(grammar: &mut Grammar, tokens: &[TokenId], associativity: Associativity) {
    let levels = grammar.tokens.iter().filter_map(|token| token.precedence);
    let level = levels
        .map(|precedence| precedence.level + 1)
        .max()
        .unwrap_or(0);
    for &token in tokens {
        grammar.tokens[token].precedence = Some(Precedence {
            level,
            associativity,
            loc: Loc::TOP,
        });
    }
}

pub fn set_associativity(grammar: &mut Grammar, level: Precedence, associativity: Associativity) {
    for token in grammar.tokens.iter_mut() {
        if token.precedence == Some(level) {
            token.precedence = Some(Precedence {
                associativity,
                ..level
            });
        }
    }
}

#[derive(Clone, Copy)]
pub enum Destination {
    PastNextSymbol,
    /// There it is a final action, and no symbol.
    End,
}

/// Moves the mid-rule action that is written at `action`.
pub fn move_action(grammar: &mut Grammar, action: Loc, destination: Destination) {
    let Grammar {
        rules, productions, ..
    } = grammar;
    let is_action = |symbol: &Symbol| {
        let rule = symbol.rule().map(|rule| &rules[rule]);
        rule.is_some_and(|rule| rule.kind == RuleKind::MidRule && rule.loc == action)
    };
    for Production { symbols, .. } in productions.iter_mut() {
        let Some(at) = symbols.iter().position(is_action) else {
            continue;
        };
        match destination {
            Destination::PastNextSymbol if at + 2 < symbols.len() => symbols.swap(at, at + 1),
            Destination::PastNextSymbol | Destination::End => {
                symbols.remove(at);
            }
        }
    }
}

/// Marks `%inline` the rule whose name is written at `name`, and so all its instances. `None` if
/// lowering might refuse that.
pub fn inline(mut grammar: Grammar, name: Loc) -> Option<Grammar> {
    for id in grammar.rules.ids() {
        let rule = &grammar.rules[id];
        if rule.loc == name && rule.is_written() && id != RuleId::ACCEPT {
            substitute(&mut grammar, id)?;
        }
    }
    Some(grammar)
}

fn substitute(grammar: &mut Grammar, rule: RuleId) -> Option<()> {
    // Under `%no-default-prec`, a production has tokens and yet takes no precedence from them.
    let lacks_default = |production: &Production| {
        production.precedence_token.is_none() && production.tokens().next().is_some()
    };
    let has_defaults = !grammar.productions.iter().any(lacks_default);
    let mut productions = IdVec::new();
    for production in grammar.productions.iter() {
        if stands_in_the_way(grammar, production, rule) || productions.len() > limits::PRODUCTIONS {
            return None;
        }
        if production.rule == rule {
            continue;
        }
        for mut reading in readings(grammar, production, rule)? {
            if has_defaults && reading.prec_loc.is_none() && reading.symbols != production.symbols {
                let last_token = reading.tokens().next_back();
                reading.precedence_token = last_token;
            }
            productions.push(reading);
        }
    }
    for rule in grammar.rules.iter_mut() {
        rule.productions.clear();
    }
    grammar.productions = productions;
    for (id, production) in grammar.productions.enumerate() {
        if production.useful {
            grammar.rules[production.rule].productions.push(id);
        }
    }
    Some(())
}

/// An `%inline` rule cannot be a start symbol or use itself, and a mid-rule action cannot read its
/// value. The grammar does not say what actions read, so any that is near counts.
fn stands_in_the_way(grammar: &Grammar, production: &Production, rule: RuleId) -> bool {
    let is_action = |symbol: &Symbol| {
        symbol
            .rule()
            .is_some_and(|rule| grammar.rules[rule].kind == RuleKind::MidRule)
    };
    let symbols = &production.symbols;
    match symbols
        .iter()
        .position(|&symbol| symbol == Symbol::Rule(rule))
    {
        Some(_) if production.is_entry() || production.rule == rule => true,
        Some(at) => symbols[at..].iter().any(is_action),
        None => production.rule == rule && symbols.iter().any(is_action),
    }
}

/// `host` with each use of `rule` replaced by each of its productions. `None` if that makes too many.
fn readings(grammar: &Grammar, host: &Production, rule: RuleId) -> Option<Vec<Production>> {
    if !host.useful || !host.symbols.contains(&Symbol::Rule(rule)) {
        return Some(vec![host.clone()]);
    }
    let mut readings = vec![Production {
        symbols: Vec::new(),
        ..host.clone()
    }];
    for &symbol in &host.symbols {
        if symbol != Symbol::Rule(rule) {
            for reading in &mut readings {
                reading.symbols.push(symbol);
            }
            continue;
        }
        let bodies = &grammar.rules[rule].productions;
        if readings.len() * bodies.len() > limits::INLINE_EXPANSION {
            return None;
        }
        for reading in std::mem::take(&mut readings) {
            for &body in bodies {
                readings.push(extended(host, reading.clone(), &grammar.productions[body]));
            }
        }
    }
    Some(readings)
}

/// The host's own `%prec` goes before that of what is inlined.
fn extended(host: &Production, mut reading: Production, body: &Production) -> Production {
    reading.symbols.extend(&body.symbols);
    if host.prec_loc.is_none() && body.prec_loc.is_some() {
        reading.prec_loc = body.prec_loc;
        reading.precedence_token = body.precedence_token;
    }
    reading
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::grammar::testing::{grammar, rule};

    fn productions(grammar: &Grammar) -> Vec<(String, Option<String>)> {
        let lender = |production: &Production| Some(grammar.spelling(production.precedence_token?));
        let all = grammar.useful_productions();
        all.map(|(id, production)| (grammar.show(id), lender(production)))
            .collect()
    }

    fn inline_op(text: &str) -> Option<Grammar> {
        let grammar = grammar(text);
        let name = grammar.rules[rule(&grammar, "op")].loc;
        inline(grammar, name)
    }

    #[test]
    fn inlining_gives_what_lowering_gives() {
        let text = "%left '+' %% e : e op e op | 'n' ; op : '+' | '-' '-' %prec '+' | %empty ;";
        let marked = grammar(&text.replace("op :", "%inline op :"));
        assert_eq!(productions(&inline_op(text).unwrap()), productions(&marked));
    }

    #[test]
    fn what_lowering_refuses_is_not_inlined() {
        assert!(inline_op("%% op : 'n' ;").is_none());
        assert!(inline_op("%% s : op ; op : 'n' | op 'n' ;").is_none());
        assert!(inline_op("%% s : op { drop($1) } 'x' { } ; op -> u8 : 'n' { 1 } ;").is_none());
    }
}
