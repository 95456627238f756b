// What a name is depends on the actions.
%tree
%insert auto
%param { types: &mut Vec<&'input str> }
%token NAME r"[a-z]+" { if types.contains(&$text) { $become(TYPE) } }
%token TYPE
%skip r"\s+"
%%
lines : line* ;
line : "type" NAME ';' { types.push($2) } | declaration | product ;
declaration : TYPE '*' NAME ';' ;
product : NAME '*' NAME ';' ;
