%tokn NUM r"[0-9]+"
%type <i64> exrp
%start epxr
%algorithm lalr
%describe nothing "x"
%%
expr : expr '+' trem | '-' expr %prec NEG ;
term : NUM | __x | pair(NUM) | NUM(term) | separated ;
pair(a, b) : a b ;
NUM : 'x' ;
