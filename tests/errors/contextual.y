%token KEY r"[a-z0-9]+"
%token NUM r"[0-9]+"
%skip r"\s+"
%contextual KEY NUM
%%
s : KEY '=' value | '?' "if" NUM { } ;
value : NUM | KEY ;
