// Ambiguities that nothing settles, some of them behind rules that run no code.

%glr-parser
%expect 1
%expect-rr 7
%max-depth 200

%token NUM r"[0-9]+"
%token WORD r"[a-z]+"
%skip r"\s+|#[^\n]*"

%%

lines -> Vec<&'input str> : line* ;
line -> &'input str : mark sum ';' { $2 } | phrase '.' | '!' WORD '.' { $2 } | '!' WORD '.' { "twin" } ;
mark : %empty | '@' ;
sum -> &'input str : sum '+' sum { "sum" } | NUM | '(' sum ')' { $2 } ;
phrase -> &'input str : noun | verb ;
noun -> &'input str : WORD ;
verb -> &'input str : WORD ;
