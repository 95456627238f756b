//! `grammars/parsegen/calc.y` by hand. It gives the sum of the statements.

use crate::tokens::calc::Token;
use crate::values::divide;

type Cursor<'a> = super::Cursor<'a, Token>;

/// How tightly an operator binds.
#[derive(Clone, Copy, PartialEq)]
enum Level {
    Sum,
    Product,
}

pub fn parse(input: &str) -> Option<i64> {
    let mut cursor = Cursor::new(input, Token::End);
    let mut sum = 0i64;
    while !cursor.at_end() {
        sum = sum.wrapping_add(expr(&mut cursor, Level::Sum)?);
        cursor.expect(Token::Semi)?;
    }
    Some(sum)
}

/// An expression whose operators bind at least as tightly as `lowest`.
fn expr(cursor: &mut Cursor<'_>, lowest: Level) -> Option<i64> {
    let mut left = operand(cursor)?;
    loop {
        let operator = cursor.token;
        let level = match operator {
            Token::Plus | Token::Minus if lowest == Level::Sum => Level::Sum,
            Token::Star | Token::Slash => Level::Product,
            _ => return Some(left),
        };
        cursor.bump();
        let right = match level {
            Level::Sum => expr(cursor, Level::Product)?,
            Level::Product => operand(cursor)?,
        };
        left = match operator {
            Token::Plus => left.wrapping_add(right),
            Token::Minus => left.wrapping_sub(right),
            Token::Star => left.wrapping_mul(right),
            _ => divide(left, right),
        };
    }
}

fn operand(cursor: &mut Cursor<'_>) -> Option<i64> {
    match cursor.token {
        Token::Number => cursor.text().parse().ok(),
        Token::Minus => {
            cursor.bump();
            Some(operand(cursor)?.wrapping_neg())
        }
        _ => {
            cursor.expect(Token::LParen)?;
            let value = expr(cursor, Level::Sum)?;
            cursor.expect(Token::RParen)?;
            Some(value)
        }
    }
}
