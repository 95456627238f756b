// A rule that reads the end of the user's own tokens.
%extern <char>
%token EOF 0
%token 'x' => 'x'
%token ';' => ';'
%%
items -> usize : ('x' (';' | EOF))* { $1.len() } ;
