//! Makes one rule for each piece of sugar, and for each list of arguments that a rule is given.
//!
//! ```text
//! s : pair(a, b?) ;            s : pair(a, b?) ;
//! pair(x, y) : x y ;     →     pair(a, b?) : a b? ;
//!                              b? : %empty | b ;
//! ```
//!
//! Equal uses are one rule wherever they stand, or two alternatives that start with one would
//! conflict.

use std::collections::{HashMap, VecDeque};

use super::expansion::{ExpandedAlternative, ExpandedRule, Expansion, Origin, SugarProduction};
use super::flat::{FlatId, FlatSymbol};
use super::sugar::Sugar;
use crate::base::ids::IdVec;
use crate::base::limits::{INSTANCE_BYTES, INSTANCES, PRODUCTIONS, RULE_NESTING, SYMBOLS};
use crate::diagnostic::{Code, Diagnostic};
use crate::resolve::WrittenRuleId;
use crate::resolve::resolved::{AlternativeId, Element, Resolved, Term, TermKind};
use crate::source::Loc;

/// `None` if the grammar grows past a limit.
pub(super) fn rules(
    resolved: &Resolved<'_>,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Expansion> {
    let expander = Expander {
        resolved,
        expansion: Expansion::default(),
        ids: HashMap::new(),
        first_users: IdVec::new(),
        pending: VecDeque::new(),
        instances: 0,
        symbols: 0,
    };
    expander
        .run()
        .map_err(|error| diagnostics.push(*error))
        .ok()
}

type Expanded<T> = Result<T, Box<Diagnostic>>;

/// The rule whose alternatives are being expanded.
struct Host {
    rule: FlatId,
    written: WrittenRuleId,
    arguments: Vec<FlatSymbol>,
}

struct Expander<'r, 'a> {
    resolved: &'r Resolved<'a>,
    expansion: Expansion,
    ids: HashMap<Origin, FlatId>,
    /// For each instance and piece of sugar, the rule that first used it.
    first_users: IdVec<FlatId, Option<FlatId>>,
    /// Instances whose alternatives are still to be expanded.
    pending: VecDeque<Host>,
    instances: usize,
    symbols: usize,
}

impl Expander<'_, '_> {
    fn run(mut self) -> Expanded<Expansion> {
        let resolved = self.resolved;
        let mut plain = HashMap::new();
        for (id, rule) in resolved
            .rules
            .enumerate()
            .filter(|(_, rule)| rule.parameters.is_empty())
        {
            let origin = Origin::Written {
                rule: id,
                arguments: Vec::new(),
            };
            plain.insert(
                id,
                self.add(rule.name.text.clone(), origin, rule.name.loc, None),
            );
        }
        for (id, alternative) in resolved.alternatives.enumerate() {
            if let Some(&rule) = plain.get(&alternative.rule) {
                self.alternative(
                    id,
                    &Host {
                        rule,
                        written: alternative.rule,
                        arguments: Vec::new(),
                    },
                )?;
            }
        }
        while let Some(host) = self.pending.pop_front() {
            for &id in &resolved.rules[host.written].alternatives {
                self.alternative(id, &host)?;
            }
        }
        self.expansion.starts = resolved.starts.iter().map(|start| plain[start]).collect();
        Ok(self.expansion)
    }

    fn add(
        &mut self,
        name: String,
        origin: Origin,
        loc: Loc,
        first_user: Option<FlatId>,
    ) -> FlatId {
        let id = self.first_users.push(first_user);
        self.ids.insert(origin.clone(), id);
        self.expansion
            .rules
            .push(ExpandedRule { name, origin, loc })
    }

    fn name(&self, symbol: FlatSymbol) -> &str {
        match symbol {
            FlatSymbol::Token(token) => &self.resolved.tokens[token].token.name,
            FlatSymbol::Rule(rule) => &self.expansion.rules[rule].name,
        }
    }

    fn alternative(&mut self, written: AlternativeId, host: &Host) -> Expanded<()> {
        let alternative = &self.resolved.alternatives[written];
        let mut symbols = Vec::with_capacity(alternative.elements.len());
        for element in &alternative.elements {
            symbols.push(match element {
                Element::Term(term) => self.term(term, host)?,
                Element::MidRule(_) => None,
            });
        }
        self.symbols += 1 + symbols.len();
        self.expansion.alternatives.push(ExpandedAlternative {
            rule: host.rule,
            written,
            symbols,
        });
        let productions =
            self.expansion.alternatives.len() + self.expansion.sugar_productions.len();
        if self.symbols > SYMBOLS {
            return Err(self.too_large(host, alternative.loc, &format!("{SYMBOLS} symbols")));
        }
        if productions > PRODUCTIONS {
            return Err(self.too_large(
                host,
                alternative.loc,
                &format!("{PRODUCTIONS} productions"),
            ));
        }
        Ok(())
    }

    /// `None` if any of it is unresolved.
    fn sequence<'t>(
        &mut self,
        terms: impl IntoIterator<Item = &'t Term>,
        host: &Host,
    ) -> Expanded<Option<Vec<FlatSymbol>>> {
        let symbols = terms.into_iter().map(|term| self.term(term, host));
        Ok(symbols.collect::<Expanded<Vec<_>>>()?.into_iter().collect())
    }

    /// `None` if any of it is unresolved.
    fn term(&mut self, term: &Term, host: &Host) -> Expanded<Option<FlatSymbol>> {
        let origin = match &term.kind {
            TermKind::Token(token) => return Ok(Some(FlatSymbol::Token(*token))),
            TermKind::Parameter(index) => return Ok(Some(host.arguments[*index])),
            TermKind::Unresolved => None,
            TermKind::Rule { rule, arguments } => {
                let arguments = self.sequence(arguments, host)?;
                arguments.map(|arguments| Origin::Written {
                    rule: *rule,
                    arguments,
                })
            }
            TermKind::Repeat(item, repeat) => {
                let item = self.term(item, host)?;
                item.map(|item| Origin::Sugar(Sugar::Repeat(item, *repeat)))
            }
            TermKind::List {
                list,
                item,
                separator,
            } => {
                let arguments = self.term(item, host)?.zip(self.term(separator, host)?);
                arguments.map(|(item, separator)| {
                    Origin::Sugar(Sugar::List {
                        list: *list,
                        item,
                        separator,
                    })
                })
            }
            TermKind::Group(sequences) => {
                // Parentheses around one symbol make no rule.
                if let [sequence] = &sequences[..]
                    && let [only] = &sequence[..]
                {
                    return self.term(only, host);
                }
                let sequences = sequences.iter().map(|terms| self.sequence(terms, host));
                let sequences: Option<_> = sequences
                    .collect::<Expanded<Vec<_>>>()?
                    .into_iter()
                    .collect();
                sequences.map(|sequences| Origin::Sugar(Sugar::Group(sequences)))
            }
        };
        let rule = origin
            .map(|origin| self.rule_for(origin, term.loc, host))
            .transpose()?;
        Ok(rule.map(FlatSymbol::Rule))
    }

    /// Makes the rule if this use of it, at `loc`, is the first.
    fn rule_for(&mut self, origin: Origin, loc: Loc, host: &Host) -> Expanded<FlatId> {
        if let Some(&rule) = self.ids.get(&origin) {
            return Ok(rule);
        }
        match origin.clone() {
            Origin::Written {
                rule: written,
                arguments,
            } => {
                let rule_name = self.resolved.rules[written].name;
                let names: Vec<_> = arguments
                    .iter()
                    .map(|&argument| self.name(argument))
                    .collect();
                let name = format!("{}({})", rule_name.text, names.join(", "));
                self.instances += 1;
                self.check_growth(&name, loc.part(0..rule_name.text.len()), host)?;
                let rule = self.add(name, origin, rule_name.loc, Some(host.rule));
                self.pending.push_back(Host {
                    rule,
                    written,
                    arguments,
                });
                Ok(rule)
            }
            Origin::Sugar(sugar) => {
                let name = sugar.name(&|symbol| self.name(symbol));
                self.check_growth(&name, loc, host)?;
                let rule = self.add(name, origin, loc, Some(host.rule));
                let list = match sugar.non_empty() {
                    Some(non_empty) => self.rule_for(Origin::Sugar(non_empty), loc, host)?,
                    None => rule,
                };
                for (symbols, recipe) in sugar.productions(FlatSymbol::Rule(list)) {
                    self.symbols += symbols.len();
                    self.expansion.sugar_productions.push(SugarProduction {
                        rule,
                        symbols,
                        recipe,
                    });
                }
                Ok(rule)
            }
        }
    }

    fn check_growth(&self, name: &str, loc: Loc, host: &Host) -> Expanded<()> {
        let limit = if name.len() > INSTANCE_BYTES {
            format!("{INSTANCE_BYTES} bytes in the name of one rule")
        } else if self.instances > INSTANCES {
            format!("{INSTANCES} instances of rules with parameters")
        } else if self.recursions(host) >= RULE_NESTING / 2 {
            format!("{RULE_NESTING} levels of arguments")
        } else {
            return Ok(());
        };
        Err(self.too_large(host, loc, &limit))
    }

    /// How many instances of the host's rule led to it, itself included.
    fn recursions(&self, host: &Host) -> usize {
        const MOST_STEPS: usize = 10 * RULE_NESTING;
        let users = std::iter::successors(Some(host.rule), |&rule| self.first_users[rule]);
        let is_same_rule = |&user: &FlatId| match self.expansion.rules[user].origin {
            Origin::Written { rule, .. } => rule == host.written,
            Origin::Sugar(_) => false,
        };
        users.take(MOST_STEPS).filter(is_same_rule).count()
    }

    /// Whichever limit is reached first, a rule that keeps making instances of itself is the cause.
    fn too_large(&self, host: &Host, loc: Loc, limit: &str) -> Box<Diagnostic> {
        let error = if self.recursions(host) > 1 {
            let name = &self.resolved.rules[host.written].name.text;
            Diagnostic::error(
                Code::TooLarge,
                loc,
                format!("`{name}` calls itself with ever larger arguments"),
            )
            .help("each new argument makes a new rule, so pass parameters on unchanged")
        } else {
            Diagnostic::error(Code::TooLarge, loc, format!("a grammar can have at most {limit}"))
                .note("each group, list, `?` and instance of a rule with parameters is a rule, named as it is written")
        };
        error.into()
    }
}

#[cfg(test)]
mod tests {
    use crate::lower::testing::productions;

    #[test]
    fn equal_uses_share_a_rule() {
        let text = "%% s : pair('a', 'b'?) | 'b'? ('c') ('d' | 'e' 'f') ; pair(x, y) : x y x* ;";
        insta::assert_snapshot!(productions(text), @r"
        0 $accept: s
        1 s: pair('a', 'b'?)
        2 s: 'b'? 'c' ('d' | 'e' 'f')
        3 pair('a', 'b'?): 'a' 'b'? 'a'*
        4 'b'?: %empty
        5 'b'?: 'b'
        6 ('d' | 'e' 'f'): 'd'
        7 ('d' | 'e' 'f'): 'e' 'f'
        8 'a'+: 'a'
        9 'a'+: 'a'+ 'a'
        10 'a'*: %empty
        11 'a'*: 'a'+
        ");
    }

    #[test]
    fn lists() {
        let text = "%% s : trailing('a', ',') '.' separated('a', ',') ;";
        insta::assert_snapshot!(productions(text), @r"
        0 $accept: s
        1 s: trailing('a', ',') '.' separated('a', ',')
        2 separated1('a', ','): 'a'
        3 separated1('a', ','): separated1('a', ',') ',' 'a'
        4 trailing('a', ','): %empty
        5 trailing('a', ','): separated1('a', ',')
        6 trailing('a', ','): separated1('a', ',') ','
        7 separated('a', ','): %empty
        8 separated('a', ','): separated1('a', ',')
        ");
    }
}
