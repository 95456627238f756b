%glr-parser
%expect-rr 1
%%
either : one %dprec 1 | other %dprec 2 ;
one : 'x' ;
other : 'x' ;
