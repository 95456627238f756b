%token EMPTY r"[0-9]*"
%token BROKEN r"[a-"
%token NAME r"[a-z]+"
%token SHADOWED r"if|else"
%token ANCHORED r"#$"
%skip r"a^b"
%skip r"{UNKNOWN}+"
%skip r"@" %followed-by r"("
%skip r" ?"
%%
s : EMPTY BROKEN NAME SHADOWED ANCHORED ;
