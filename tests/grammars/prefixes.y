// Names of the user's that parsegen would also make.

%{
pub fn parse_prefix_prefix() -> &'static str { "mine" }
pub fn recover() -> &'static str { "mine too" }
%}

%extern <u8>
%token 'a' => b'a'
%token '(' => b'('
%token ')' => b')'
%start group prefix

%%

group -> usize : '(' 'a'* ')' { $2.len() } ;
prefix -> char : 'a' { 'a' } ;
