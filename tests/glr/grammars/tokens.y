// The user's own tokens. Only the token after a list of names tells what the list was.

%{
#[derive(Clone, Debug)]
pub enum Token {
    Name(String),
    Sign(char),
}
%}

%glr-parser
%expect-rr 2
%extern <Token>

%token <String> NAME => Token::Name($$)
%token ',' => Token::Sign(',')
%token '=' => Token::Sign('=')
%token ':' => Token::Sign(':')
%token ';' => Token::Sign(';')

%%

lines -> Vec<String> : line* ;

line -> String
    : separated1(target, ',') '=' NAME ';' { format!("set {}", $1.join(" ")) }
    | separated1(label, ',') ':' ';'       { format!("mark {}", $1.join(" ")) }
    | separated1(label, ',') '=' ';'       { format!("clear {}", $1.join(" ")) }
    | error ';'                            { format!("error at {:?}", @1.range()) }
    ;

target -> String : NAME { format!("${}", $1) } ;
label -> String : NAME { $1.to_uppercase() } ;
