//! Seeded random grammars. Their tokens are letters, and their values are hashes of the parse.

use std::fmt::Write;

use fastrand::Rng;

pub const LETTERS: &str = "abcdefg";
/// Stands for `error` among the letters.
pub const ERROR: char = '!';

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Symbol {
    Token(char),
    Rule(usize),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    None,
    /// Logs its production's number and the hash of its values.
    Values,
    /// Logs its span too.
    Span,
}

#[derive(Clone, Debug)]
pub struct Production {
    pub rule: usize,
    pub symbols: Vec<Symbol>,
    pub prec: Option<char>,
    pub action: Action,
}

#[derive(Clone, Debug)]
pub struct Model {
    /// The one at index `i` is the grammar's production `i + 1`.
    pub productions: Vec<Production>,
    pub typed: Vec<bool>,
    pub levels: Vec<(&'static str, String)>,
}

pub fn below(rng: &mut Rng, len: usize) -> usize {
    rng.u32(..len as u32) as usize
}

pub fn letter(rng: &mut Rng) -> char {
    LETTERS.as_bytes()[below(rng, LETTERS.len())].into()
}

impl Model {
    /// Operators, lists and layers are made on purpose, as chance alone would seldom give them.
    pub fn random(seed: u64, with_error: bool) -> Self {
        let rng = &mut Rng::with_seed(seed);
        let rules = 1 + below(rng, 5);
        let mut model = Self {
            productions: Vec::new(),
            typed: (0..rules).map(|_| rng.u8(..4) > 0).collect(),
            levels: Vec::new(),
        };
        for rule in 0..rules {
            for index in 0..1 + below(rng, 4) {
                let (this, next) = (
                    Symbol::Rule(rule),
                    if rule + 1 < rules {
                        Symbol::Rule(rule + 1)
                    } else {
                        Symbol::Token(letter(rng))
                    },
                );
                let (token, other) = (Symbol::Token(letter(rng)), Symbol::Token(letter(rng)));
                let any = |rng: &mut Rng| {
                    if rng.bool() {
                        Symbol::Token(letter(rng))
                    } else {
                        Symbol::Rule(below(rng, rules))
                    }
                };
                let symbols = match rng.u8(..if index == 0 { 3 } else { 16 }) {
                    0 | 1 => vec![next],
                    2 => vec![token, next],
                    3 | 4 => vec![this, token, this],
                    5 => vec![token, this],
                    6 => vec![this, token],
                    7 | 8 => vec![this, token, next],
                    9 => vec![next, token, this],
                    10 => vec![token, Symbol::Rule(below(rng, rules)), other],
                    11 if with_error => [Symbol::Token(ERROR), token][..1 + below(rng, 2)].to_vec(),
                    12 if with_error => vec![token, Symbol::Token(ERROR), other],
                    13 if with_error => Vec::new(),
                    14 if with_error => vec![next, Symbol::Token(ERROR), token],
                    _ => (0..below(rng, 4)).map(|_| any(rng)).collect(),
                };
                let needs_action =
                    model.typed[rule] && !symbols.iter().any(|&it| model.has_value(it));
                let action = [
                    Action::Span,
                    Action::Values,
                    Action::Values,
                    Action::None,
                    Action::None,
                    Action::None,
                ][below(rng, if needs_action { 3 } else { 6 })];
                model.productions.push(Production {
                    rule,
                    symbols,
                    prec: (rng.u8(..8) == 0).then(|| letter(rng)),
                    action,
                });
            }
        }
        model.levels = (0..below(rng, 5))
            .map(|_| {
                (
                    ["%left", "%left", "%right", "%nonassoc", "%precedence"][below(rng, 5)],
                    String::new(),
                )
            })
            .collect();
        for token in LETTERS.chars() {
            let level = below(rng, 1 + 4 * model.levels.len()).checked_sub(1);
            level
                .into_iter()
                .for_each(|it| model.levels[it / 4].1.push(token));
        }
        model
    }

    pub fn has_value(&self, symbol: Symbol) -> bool {
        match symbol {
            Symbol::Token(token) => "abc".contains(token),
            Symbol::Rule(rule) => self.typed[rule],
        }
    }

    /// With no actions and no types, which Bison reads too.
    pub fn bare(&self) -> String {
        self.write("", false)
    }

    /// A grammar whose tokens are `(letter, value)`, and whose actions write to a `Log`.
    pub fn compilable(&self, declarations: &str) -> String {
        let mut head = format!(
            "{declarations}%extern <(char, u64)>\n%param {{ log: &mut parsegen_tests::oracle::Log }}\n"
        );
        for token in LETTERS.chars() {
            _ = match self.has_value(Symbol::Token(token)) {
                true => writeln!(head, "%token <u64> '{token}' => ('{token}', $$)"),
                false => writeln!(head, "%token '{token}' => ('{token}', _)"),
            };
        }
        (0..self.typed.len())
            .filter(|&it| self.typed[it])
            .for_each(|it| _ = writeln!(head, "%type <u64> r{it}"));
        self.write(&head, true)
    }

    fn write(&self, head: &str, actions: bool) -> String {
        let mut text = head.to_owned();
        for (keyword, tokens) in self.levels.iter().filter(|it| !it.1.is_empty()) {
            _ = writeln!(
                text,
                "{keyword}{}",
                tokens
                    .chars()
                    .map(|it| format!(" '{it}'"))
                    .collect::<String>()
            );
        }
        text += "%%\n";
        for (production, number) in self.productions.iter().zip(1..) {
            _ = write!(text, "r{} :", production.rule);
            for symbol in &production.symbols {
                _ = match symbol {
                    Symbol::Token(ERROR) => write!(text, " error"),
                    Symbol::Token(token) => write!(text, " '{token}'"),
                    Symbol::Rule(rule) => write!(text, " r{rule}"),
                };
            }
            production
                .prec
                .into_iter()
                .for_each(|it| _ = write!(text, " %prec '{it}'"));
            if actions && production.action != Action::None {
                let values: Vec<_> = production
                    .symbols
                    .iter()
                    .zip(1..)
                    .filter(|it| self.has_value(*it.0))
                    .map(|it| format!("${}", it.1))
                    .collect();
                let span = if production.action == Action::Span {
                    "Some(@$)"
                } else {
                    "None"
                };
                _ = write!(
                    text,
                    " {{ log.note({number}, &[{}], {span}){} }}",
                    values.join(", "),
                    if self.typed[production.rule] { "" } else { ";" }
                );
            }
            text += " ;\n";
        }
        text
    }

    /// A sentence, unless it grew too long, with up to two tokens then changed.
    pub fn input(&self, rng: &mut Rng) -> String {
        let (mut tokens, mut work) = (Vec::new(), vec![Symbol::Rule(0)]);
        for step in 0..200 {
            match work.pop() {
                Some(Symbol::Token(token)) => {
                    tokens.push(if token == ERROR { letter(rng) } else { token })
                }
                Some(Symbol::Rule(rule)) => {
                    // Each rule's first production leads towards the tokens.
                    let choices: Vec<_> = self
                        .productions
                        .iter()
                        .filter(|it| it.rule == rule)
                        .collect();
                    work.extend(
                        choices[if step < 25 {
                            below(rng, choices.len())
                        } else {
                            0
                        }]
                        .symbols
                        .iter()
                        .rev(),
                    );
                }
                None => break,
            }
        }
        for _ in 0..below(rng, 4).saturating_sub(1) {
            let at = below(rng, tokens.len() + 1);
            let gone = usize::from(at < tokens.len() && rng.bool());
            tokens.splice(
                at..at + gone,
                (gone == 0 || rng.bool()).then(|| letter(rng)),
            );
        }
        tokens.into_iter().collect()
    }
}
