%input bytes
%%
s : 'a' s | 'b' ;
