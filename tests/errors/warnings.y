%define api.pure
%token SPARE "spare"
%left '+'
%left '*'
%%
e : e '+' e | 'x' %prec '+' | loop ;
loop : 'y' loop ;
alone : 'z' ;
