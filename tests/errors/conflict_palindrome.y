%expect 1
%%
s : '0' s '0' | '1' s '1' | %empty ;
