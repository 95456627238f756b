%union { int n; }
%left
%token A 'unclosed
%%
s : 'a' = 'b'
  | ( 'a' { 1 } )
  | r"[a-z]"
  | 'a' %empty
  | '\q'
  | 'a' < f() > 'b'
  ;
t : 'a' { never closed ;
