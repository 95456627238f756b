%token <i64> NUM r"[0-9]+" { $1 }
%type <i64> e
%%
e : e '+' e { $e + $4 }
  | '-' NUM { $1 + $0 + $NUMM }
  | '(' NUM ')' < let x = ; >
  | '[' { $$ = 1 } NUM ']' { $<i64>3 }
  | '.'
  | (NUM | '!') { 1 }
  ;
f : NUM { $$ = $1 } ;
