%recover repair
%token <i64> NUM r"[0-9]+"
%skip r"\s+"
%%
lines -> Vec<i64> : line* ;
line -> i64 : '(' NUM ')' ';' | error ';' { -1 } | '+' '+' '+' '*' { 0 } ;
