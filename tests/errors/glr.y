%glr-parser
%%
sum : sum '+' sum %merge <a + b>
    | sum '-' { drop($1) } sum %dprec 0
    | sign 'n' %dprec 1 %dprec 2
    ;
%inline sign : '~' %dprec 1 ;
