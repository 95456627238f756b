// Arithmetic with macros. A macro's tokens stand elsewhere in the text than where they are
// parsed, which no pattern can do, so the tokens come from lexer.rs.

%{ use super::lexer::Token; %}

%extern <Token>
%token <f64> NUMBER "a number" => Token::Number($$)
%token '+'                     => Token::Mark('+')
%token '*'                     => Token::Mark('*')
%token '('                     => Token::Mark('(')
%token ')'                     => Token::Mark(')')
%left '+'
%left '*'

%%

sum -> f64
    : sum '+' sum   { $1 + $3 }
    | sum '*' sum   { $1 * $3 }
    | '(' sum ')'
    | NUMBER
    ;
