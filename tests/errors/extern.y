%extern <Tok>
%skip r" "
%token <i64> NUM => Tok::Num(_)
%token PLUS => Tok::Plus($$)
%token BAD => Tok::(
    1 +)
%%
s : NUM PLUS BAD ;
