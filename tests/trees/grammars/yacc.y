// Recovery through `error`, on bytes.
%tree
%input bytes
%token <u8> NUM r"[0-9]+"
%skip r" +"
%%
lines : line*[all] ;
line : sum ';' | error ';' ;
sum : sum '+' NUM | NUM ;
