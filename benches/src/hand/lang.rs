//! `grammars/parsegen/lang.y` by hand. Each function gives the number of nodes in what it read.

use crate::tokens::lang::Token;

type Cursor<'a> = super::Cursor<'a, Token>;

pub fn parse(input: &str) -> Option<u64> {
    let mut cursor = Cursor::new(input, Token::End);
    let mut nodes = 0;
    while !cursor.at_end() {
        cursor.expect(Token::Fn)?;
        cursor.expect(Token::Name)?;
        cursor.expect(Token::LParen)?;
        let parameters = list(&mut cursor, name)?;
        let body = block(&mut cursor)?;
        nodes += parameters + body + 1;
    }
    Some(nodes)
}

fn name(cursor: &mut Cursor<'_>) -> Option<u64> {
    cursor.expect(Token::Name)?;
    Some(1)
}

/// Items with commas between, up to and including the `)`.
fn list(cursor: &mut Cursor<'_>, item: impl Fn(&mut Cursor<'_>) -> Option<u64>) -> Option<u64> {
    if cursor.eat(Token::RParen) {
        return Some(0);
    }
    let mut nodes = item(cursor)?;
    while cursor.eat(Token::Comma) {
        nodes += item(cursor)?;
    }
    cursor.expect(Token::RParen)?;
    Some(nodes)
}

fn block(cursor: &mut Cursor<'_>) -> Option<u64> {
    cursor.expect(Token::LBrace)?;
    let mut nodes = 1;
    while !cursor.eat(Token::RBrace) {
        nodes += statement(cursor)? + 1;
    }
    Some(nodes)
}

fn statement(cursor: &mut Cursor<'_>) -> Option<u64> {
    match cursor.token {
        keyword @ (Token::If | Token::While) => {
            cursor.bump();
            cursor.expect(Token::LParen)?;
            let mut nodes = expr_until(cursor, Token::RParen)? + block(cursor)?;
            if keyword == Token::If && cursor.eat(Token::Else) {
                nodes += block(cursor)?;
            }
            return Some(nodes);
        }
        Token::Let => {
            cursor.bump();
            cursor.expect(Token::Name)?;
            cursor.expect(Token::Eq)?;
        }
        Token::Return => cursor.bump(),
        _ => {}
    }
    expr_until(cursor, Token::Semi)
}

/// An expression, and the token that ends it.
fn expr_until(cursor: &mut Cursor<'_>, close: Token) -> Option<u64> {
    let nodes = expr(cursor, ASSIGNMENT)?;
    cursor.expect(close)?;
    Some(nodes)
}

// The two loosest levels, which alone group to the right.
const ASSIGNMENT: u8 = 1;
const CONDITIONAL: u8 = 2;

/// How tightly a token binds as an infix operator. Zero if it is none.
fn level(token: Token) -> u8 {
    match token {
        Token::Eq => ASSIGNMENT,
        Token::Question => CONDITIONAL,
        Token::OrOr => 3,
        Token::AndAnd => 4,
        Token::Pipe => 5,
        Token::Caret => 6,
        Token::Amp => 7,
        Token::EqEq | Token::NotEq => 8,
        Token::Less | Token::Greater | Token::LessEq | Token::GreaterEq => 9,
        Token::Shl | Token::Shr => 10,
        Token::Plus | Token::Minus => 11,
        Token::Star | Token::Slash | Token::Percent => 12,
        _ => 0,
    }
}

/// An expression whose operators bind at least as tightly as `lowest`.
fn expr(cursor: &mut Cursor<'_>, lowest: u8) -> Option<u64> {
    let mut nodes = operand(cursor)?;
    loop {
        let level = level(cursor.token);
        if level < lowest {
            return Some(nodes);
        }
        cursor.bump();
        if level == CONDITIONAL {
            nodes += expr_until(cursor, Token::Colon)?;
        }
        let groups_left = level > CONDITIONAL;
        nodes += expr(cursor, level + u8::from(groups_left))? + 1;
    }
}

/// A primary expression, with its prefix and postfix operators.
fn operand(cursor: &mut Cursor<'_>) -> Option<u64> {
    let token = cursor.token;
    cursor.bump();
    let mut nodes = match token {
        Token::Minus | Token::Bang => return Some(operand(cursor)? + 1),
        Token::Name | Token::Number => 1,
        Token::LParen => expr_until(cursor, Token::RParen)?,
        _ => return None,
    };
    loop {
        nodes += if cursor.eat(Token::LParen) {
            list(cursor, |cursor| expr(cursor, ASSIGNMENT))? + 1
        } else if cursor.eat(Token::LBracket) {
            expr_until(cursor, Token::RBracket)? + 1
        } else if cursor.eat(Token::Dot) {
            name(cursor)?
        } else {
            return Some(nodes);
        };
    }
}
