%input bytes
%algorithm ll1
%token BYTE r"."
%%
all -> Vec<&'input [u8]> : BYTE* ;
