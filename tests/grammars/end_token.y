// The last line needs no line break.
%token EOF 0 "the end"
%token WORD r"[a-z]+"
%skip r" +"
%%
lines -> Vec<usize> : line* ;
line -> usize : WORD+ end { $1.len() } ;
end : '\n' | EOF ;
