%%
s : label ':' ':' | name+ ':' 'x' ;
label : 'n' ;
name : 'n' ;
