%algorithm ll1
%%
s : a | b | '[' e ']' | "if" s ("else" s)? ;
a : '(' a ')' | 'a' ;
b : '(' b ')' | 'b' ;
e : e '+' e | 'n' ;
