//! Programs as text, for the tests beside each step.

use super::{Match, Program, Statement, program};
use crate::grammar::TokenId;
use crate::optimise::testing::Example;
use crate::tables::ll::Table;

/// The finished program of a grammar.
pub fn show(text: &str) -> String {
    let example = Example::new(text);
    let table = example.ll1();
    let program = program(example.grammar(), &example.layout().no_ops, &table);
    Printer { table: &table }.program(&program)
}

struct Printer<'a> {
    table: &'a Table,
}

impl Printer<'_> {
    fn program(&self, program: &Program) -> String {
        let mut text = String::new();
        let mut bodies = program.bodies.clone();
        for ladder in &program.ladders {
            text += &format!("ladder on {}\n", self.table.name(ladder.operand));
            for level in &ladder.levels {
                bodies[level.choice] = None;
                let name = self.table.name(level.choice);
                text += &indented(&format!(
                    "level {name}\n{}",
                    indented(&self.choice(&level.operators))
                ));
            }
        }
        for (choice, body) in bodies.enumerate() {
            if let Some(body) = body {
                text += &format!("fn {}\n{}", self.table.name(choice), self.block(body));
            }
        }
        text
    }

    fn block(&self, block: &[Statement]) -> String {
        let statements = block.iter().map(|statement| self.statement(statement));
        statements.map(|text| indented(&text)).collect()
    }

    fn statement(&self, statement: &Statement) -> String {
        match statement {
            Statement::Take(token) => format!("take {}", self.token(*token)),
            Statement::Expect(token) => format!("expect {}", self.token(*token)),
            Statement::Reduce(production) => format!("reduce {production}"),
            Statement::Call(callee) => format!("{}()", self.table.name(*callee)),
            Statement::Loop { body, .. } => format!("loop\n{}", self.block(body)),
            Statement::Continue(_) => "continue".into(),
            Statement::TailCall { callee, deferred } => {
                let deferred: String = deferred.iter().map(|id| format!("defer {id}; ")).collect();
                format!("{deferred}go to {}", self.table.name(*callee))
            }
            Statement::Match(choice) => self.choice(choice),
        }
    }

    fn choice(&self, choice: &Match) -> String {
        let mut text = String::new();
        for arm in &choice.arms {
            let tokens: Vec<_> = arm.tokens.iter().map(|&token| self.token(token)).collect();
            text += &format!("on {}\n{}", tokens.join(" "), self.block(&arm.body));
        }
        if let Some(default) = &choice.default {
            text += &format!("else\n{}", self.block(default));
        }
        text
    }

    fn token(&self, token: TokenId) -> &str {
        &self.table.plain.tokens[token].name
    }
}

fn indented(text: &str) -> String {
    text.lines().map(|line| format!("  {line}\n")).collect()
}
