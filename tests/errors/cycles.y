%left 'a'
%%
s : s | 'a' | maybe* | t ;
maybe : %empty | 'b' ;
t : u 'c' ; u : v ; v : u | 'd' ;
