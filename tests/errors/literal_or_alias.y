%token NUM "number"
%token NUM r"[0-9]+"
%%
s : NUM ;
