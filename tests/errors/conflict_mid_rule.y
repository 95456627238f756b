%%
s : 'a' { start() } 'b' 'c' | 'a' 'b' 'd' ;
