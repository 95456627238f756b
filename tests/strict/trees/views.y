%tree
%token NAME r"[a-z]+"
%skip COMMENT r"#.*"
%start file Term
%%
file : Term ;
Term : list | NAME | '`' Term[new] '[' | empty '!' | '<' or_none(sign) '>' ;
list : '(' separated(Term, ',') ')' ;
empty : %empty ;
or_none(X) : X | '?' ;
sign : '+' | '-' | '*' ;
