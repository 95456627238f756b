// As much of the built-in lexer and of the rules as fits, with actions that pass every lint.

%{
/// Only an `%insert` uses it.
const fn zero() -> i64 { 0 }
%}

%param { names: &mut Vec<&'input str>, bonus: i64 }
%token <i64> NUM "a number" r"[0-9]+"
%token NAME r"[a-z]+" { if $text == "type" { $become(TYPE); } }
%token TYPE
%token <&str> RAW r"#" { $take($rest.len()) }
%token '<' %push tag
%mode tag {
    %token WORD r"[a-z]+"
    %token '>' %pop
    %skip r" " { names.clear(); }
}
%skip r"\s+"
%fallback NAME "let"
%insert NUM { zero() }
%describe Sum "a sum"
%recover repair
%start statements Sum words
%right '^'
%nonassoc '?'

%%

statements -> Vec<i64> : trailing(statement, ';') ;

statement -> i64
    : Sum
    | "let" NAME { names.push($2); } '=' Sum   { $5.saturating_add(bonus) }
    | '<' WORD '>'                             { names.push($2); $$ = 0 }
    | '!' RAW                                  { $reject($2) }
    | TYPE error                               { $errok(); i64::try_from(@2.len())? }
    ;

Sum -> i64 : Sum '+' product { $1.saturating_add($3) } | product ;
product -> i64 : product times power { $2($1, $3) } | power ;
%inline times -> fn(i64, i64) -> i64 : '*' { i64::saturating_mul } | '&' '&'? { i64::min } ;
power -> i64 : power '^' power { $1.max($3) } | power '?' power | NUM | '(' Sum ')' ;

words : NAME others | %empty ;
others : TYPE words { names.clear() } ;
