%token <i64> NUM r"[0-9]+"
%token WORD r"[a-z]+"
%skip r"\s+"
%%
parens(x) -> x : '(' x ')' ;
