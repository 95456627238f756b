// An outline, nested by indentation. No regex can count spaces, so the tokens come from lexer.rs.

%{
use super::lexer::Token;

#[derive(Debug, PartialEq)]
pub struct Entry<'input> {
    pub title: &'input str,
    pub children: Vec<Self>,
}
%}

%extern <Token<'input>>
%token <&'input str> TITLE "a title"  => Token::Title($$)
%token INDENT                         => Token::Indent
%token DEDENT                         => Token::Dedent

%%

outline -> Vec<Entry<'input>>
    : entry*
    ;

entry -> Entry<'input>
    : TITLE (INDENT entry+ DEDENT)?   { Entry { title: $1, children: $2.unwrap_or_default() } }
    ;
