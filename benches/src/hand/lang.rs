use crate::tokens::lang::Token;

type Cursor<'a> = super::Cursor<'a, Token>;

pub fn parse(input: &str) -> Option<u64> {
    let (mut cursor, mut nodes) = (Cursor::new(input, Token::End), 0);
    while !cursor.at_end() {
        cursor.expect(Token::Fn)?;
        cursor.expect(Token::Name)?;
        cursor.expect(Token::LParen)?;
        nodes += list(&mut cursor, |cursor| cursor.expect(Token::Name).map(|()| 1))?
            + block(&mut cursor)?
            + 1;
    }
    Some(nodes)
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
    cursor.expect(Token::RParen).map(|()| nodes)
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
            let nodes = closed(cursor, Token::RParen)? + block(cursor)?;
            return Some(
                nodes
                    + if keyword == Token::If && cursor.eat(Token::Else) {
                        block(cursor)?
                    } else {
                        0
                    },
            );
        }
        Token::Let => {
            cursor.bump();
            cursor.expect(Token::Name)?;
            cursor.expect(Token::Eq)?;
        }
        Token::Return => cursor.bump(),
        _ => {}
    }
    closed(cursor, Token::Semi)
}

fn closed(cursor: &mut Cursor<'_>, close: Token) -> Option<u64> {
    let nodes = expr(cursor, 1)?;
    cursor.expect(close).map(|()| nodes)
}

fn level(token: Token) -> u8 {
    match token {
        Token::Eq => 1,
        Token::Question => 2,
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

fn expr(cursor: &mut Cursor<'_>, lowest: u8) -> Option<u64> {
    let mut nodes = operand(cursor)?;
    loop {
        let level = level(cursor.token);
        if level < lowest {
            return Some(nodes);
        }
        cursor.bump();
        if level == 2 {
            nodes += closed(cursor, Token::Colon)?;
        }
        nodes += expr(cursor, level + u8::from(level > 2))? + 1;
    }
}

fn operand(cursor: &mut Cursor<'_>) -> Option<u64> {
    let token = cursor.token;
    cursor.bump();
    let mut nodes = match token {
        Token::Minus | Token::Bang => return Some(operand(cursor)? + 1),
        Token::Name | Token::Number => 1,
        Token::LParen => closed(cursor, Token::RParen)?,
        _ => return None,
    };
    loop {
        nodes += if cursor.eat(Token::LParen) {
            list(cursor, |cursor| expr(cursor, 1))? + 1
        } else if cursor.eat(Token::LBracket) {
            closed(cursor, Token::RBracket)? + 1
        } else if cursor.eat(Token::Dot) {
            cursor.expect(Token::Name).map(|()| 1)?
        } else {
            return Some(nodes);
        };
    }
}
