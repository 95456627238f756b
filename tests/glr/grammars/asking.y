// A lexer that asks the parser, while the parser has several stacks.

%glr-parser
%expect-rr 1
%contextual ">>"
%fallback NAME "as"
%message "a < b as ;" "`as` needs a name after it"

%token NAME r"[a-z]+"
%skip r"\s+"

%%

line -> String
    : type NAME ';'                           { format!("declare {}", $2) }
    | value '<' NAME ">>" NAME '?'            { format!("shift by {}", $5) }
    | value '<' NAME "as" NAME ';'            { format!("cast to {}", $5) }
    ;

type : generic '<' argument '>' ;
argument : NAME | NAME '<' argument '>' ;
generic : NAME ;
value : NAME ;
