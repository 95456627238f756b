%{ fn larger(a: u32, b: u32) -> u32 { a.max(b) } %}
%glr-parser
%expect 2
%expect-rr 1
%start best kind open
%token <u32> NUM r"[0-9]+"
%%
best -> u32 : NUM | best '-' best %merge <larger> { $1.abs_diff($3) } ;
kind -> &'static str : one %dprec 1 { "one" } | other %dprec 2 { "other" } ;
one : 'x' ;
other : 'x' ;
open : 'x' | open '+' open ;
