%{
#include <stdio.h>
%}
%token NUM
%%
e : e '+' NUM { $$ = $1 + $3; printf("}\n"); } | NUM ;
