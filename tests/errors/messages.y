%token NAME r"[a-z]+"
%skip r"\s+"
%message "let a b" "a `let` needs '='"
%message "let x let" "the same place"
%message "let a = b" "nothing is wrong"
%message "let ? = b" "no token"
%%
s : "let" NAME '=' NAME { } ;
