%insert auto
%message "let a 1" "a `let` needs '='"
%token <u8> NUM r"[0-9]+"
%token NAME r"[a-z]+"
%skip r"\s+"
%%
lets -> Vec<(&str, u8)> : ("let" NAME '=' NUM ';')* ;
