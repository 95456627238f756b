%token NAME r"[a-z]+"
%skip r"\s+"
%line-end ';' after NAME
%%
names -> Vec<&str> : (NAME ';')* ;
