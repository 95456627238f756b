%extern <Tok>
%token <&str> ID => Tok::Id($$)
%token "not" => Tok::Id("not")
%%
s : ID | "not" ID ;
