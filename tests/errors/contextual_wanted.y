%token KEY r"[a-z0-9]+"
%token NUM r"[0-9]+"
%%
s : KEY '=' NUM ;
