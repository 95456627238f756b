use crate::tokens::calc::Token;
use crate::values::divide;

type Cursor<'a> = super::Cursor<'a, Token>;

pub fn parse(input: &str) -> Option<i64> {
    let (mut cursor, mut sum) = (Cursor::new(input, Token::End), 0i64);
    while !cursor.at_end() {
        sum = sum.wrapping_add(expr(&mut cursor, 0)?);
        cursor.expect(Token::Semi)?;
    }
    Some(sum)
}

fn expr(cursor: &mut Cursor<'_>, lowest: u8) -> Option<i64> {
    let mut left = operand(cursor)?;
    loop {
        let operator = cursor.token;
        let level = match operator {
            Token::Plus | Token::Minus if lowest == 0 => 0,
            Token::Star | Token::Slash => 1,
            _ => return Some(left),
        };
        cursor.bump();
        let right = if level == 0 {
            expr(cursor, 1)?
        } else {
            operand(cursor)?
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
            let value = expr(cursor, 0)?;
            cursor.expect(Token::RParen).map(|()| value)
        }
    }
}
