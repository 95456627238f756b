%token EOF 0
%%
s : 'a' ends ';' ;
ends : %empty | ends EOF ;
