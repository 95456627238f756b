%token EOF 0
%token NAME r"[a-z]+"
%skip r"\s+"
%line-end ';'
%%
names -> Vec<&str> : (NAME ';' | '.' NAME EOF)* ;
