%token NAME r"[a-z]+"
%token <i64> NUM r"[0-9]+" %joins
%skip r"\s+" %switch nowhere
%layout NEWLINE INDENT NAME
%brackets '(' ')' '['
%line-end NUM
%line-end ';' after NMAE
%contextual s
%%
s : NAME NUM NEWLINE INDENT '(' ')' '[' ;
