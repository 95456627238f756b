%precedence NEG
%%
e : '-' e %prec NEG | e '!' | 'n' ;
