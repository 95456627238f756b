%token NAME r"[a-z]+"
%mode raw { %token RAW r"[^;]+" %pop }
%%
s : names { $push(raw); } RAW ;
names : NAME | NAME ',' names ;
