%algorithm slr1
%%
s : l '=' r | r ;
l : '*' r | 'x' ;
r : l ;
