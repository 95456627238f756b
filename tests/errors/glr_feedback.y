%glr-parser
%param { types: &mut Vec<&'input str> }
%token NAME r"[a-z]+" { if types.contains(&$text) { $become(TYPE) } }
%token TYPE
%%
line : new '=' TYPE ';' | old '=' TYPE '?' ;
new : NAME { types.push($1) } ;
old : NAME ;
