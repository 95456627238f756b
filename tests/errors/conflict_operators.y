%left '+'
%%
s : "if" e "then" s | 'x' '=' e ;
e : e '+' e | e '*' e | 'n' ;
