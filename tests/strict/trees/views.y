%tree
%token NAME r"[a-z]+"
%skip COMMENT r"#.*"
%start file Term
%%
file : Term ;
Term : list | NAME | '`' Term[new] '[' | empty '!' ;
list : '(' separated(Term, ',') ')' ;
empty : %empty ;
