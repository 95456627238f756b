//! `grammars/parsegen/json.y` by hand, on logos's tokens.

use crate::tokens::json::Token;
use crate::values::Json;

type Cursor<'a> = super::Cursor<'a, Token>;

pub fn parse(input: &str) -> Option<Json<'_>> {
    let mut cursor = Cursor::new(input, Token::End);
    let root = value(&mut cursor)?;
    cursor.at_end().then_some(root)
}

fn value<'a>(cursor: &mut Cursor<'a>) -> Option<Json<'a>> {
    let token = cursor.token;
    let text = cursor.text();
    Some(match token {
        Token::Null => Json::Null,
        Token::True => Json::Bool(true),
        Token::False => Json::Bool(false),
        Token::Number => Json::Number(text),
        Token::String => Json::String(text),
        Token::LBracket => Json::Array(list(cursor, Token::RBracket, value)?),
        Token::LBrace => Json::Object(list(cursor, Token::RBrace, member)?),
        _ => return None,
    })
}

fn member<'a>(cursor: &mut Cursor<'a>) -> Option<(&'a str, Json<'a>)> {
    if cursor.token != Token::String {
        return None;
    }
    let name = cursor.text();
    cursor.expect(Token::Colon)?;
    Some((name, value(cursor)?))
}

/// Items with commas between, up to and including `close`.
fn list<'a, T>(
    cursor: &mut Cursor<'a>,
    close: Token,
    item: impl Fn(&mut Cursor<'a>) -> Option<T>,
) -> Option<Vec<T>> {
    let mut items = Vec::new();
    if cursor.eat(close) {
        return Some(items);
    }
    loop {
        items.push(item(cursor)?);
        if !cursor.eat(Token::Comma) {
            cursor.expect(close)?;
            return Some(items);
        }
    }
}
