%%
s : 'a' b 'c' | 'b' c 'c' | 'a' c 'd' | 'b' b 'd' ;
b : 'e' ;
c : 'e' ;
