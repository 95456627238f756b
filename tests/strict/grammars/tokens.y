// The user's own tokens, generics, and types that clippy would find complex.

%extern <(u8, u8)>
%generics <'a, T: Copy>
%param { slots: &'a [T] }
%error-type <&'static str>
%token <u8> NUM => (b'n', $$)
%token <(u8, u8)> PAIR => ($$, $$)
%start List deep

%%

List -> _ : item* ;
item -> (&'a T, u8) : NUM { (slots.first().ok_or("no slots")?, $1) } ;
deep -> u8 : NUM (PAIR (NUM PAIR)+ PAIR)* { u8::try_from($2.len()).unwrap_or($1) } ;
