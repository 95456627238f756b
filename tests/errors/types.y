%token <i64> NUM r"[0-9]+"
%token NAME r"[a-z]+"
%%
s : value | made ;
value -> _ : NUM | NAME ;
made -> _ : '-' NUM { -$2 } ;
