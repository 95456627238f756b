%algorithm descent
%%
s : a | b ;
a : '(' a ')' | 'a' ;
b : '(' b ')' | 'b' ;
