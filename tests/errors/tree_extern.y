%tree
%extern <u8>
%token BYTE => _
%%
all : BYTE* ;
