// Integer statements, summed.

%{ use crate::values::divide; %}

%token <i64> NUMBER r"[0-9]+"
%skip r"[ \t\r\n]+"
%type <i64> program expr term unary factor

%%

program : %empty { 0 } | program expr ';' { $1.wrapping_add($2) } ;
expr : term | expr '+' term { $1.wrapping_add($3) } | expr '-' term { $1.wrapping_sub($3) } ;
term : unary | term '*' unary { $1.wrapping_mul($3) } | term '/' unary { divide($1, $3) } ;
unary : factor | '-' unary { $2.wrapping_neg() } ;
factor : NUMBER | '(' expr ')' ;
