%tree
%glr-parser
%expect 1
%expect-rr 1
%{ fn either((): (), (): ()) {} %}
%token NUM r"[0-9]+"
%skip r"\s+"
%skip COMMENT r"#[^\n]*"
%%
lines : line* ;
line : sum ';' | left '=' '=' '<' | right '=' '=' '>' ;
sum : sum '+' sum %merge <either> | NUM | '(' sum ')' ;
left : 'x' ;
right : 'x' ;
