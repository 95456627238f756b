// Tokens that match only where the parser can take them. `name` is in types and in expressions,
// so LALR's row after it holds ">>" in both.
%token NAME r"[a-z]+"
%token REGEX r"/[^/\n]+/"
%skip r"\s+"
%contextual ">>" REGEX
%type <String> statement kind sum atom name
%%
program -> Vec<String> : statement* ;
statement : ':' kind ';' | '=' sum ';' ;
kind : name | name '<' kind '>'  { format!("{}[{}]", $1, $3) } ;
sum : atom
    | sum ">>" atom              { format!("shift({}, {})", $1, $3) }
    | sum '>' atom               { format!("more({}, {})", $1, $3) }
    | sum '/' atom               { format!("divide({}, {})", $1, $3) }
    ;
atom : name | REGEX              { format!("regex({})", $1.trim_matches('/')) } | '(' sum ')' ;
name : NAME                      { $1.to_owned() } ;
