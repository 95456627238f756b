// What an `%extern` pattern can be.

%{ use crate::features::types::Lexeme; %}

%extern <Lexeme>
%token <i64> EVEN => Lexeme::Int($$) if $$ % 2 == 0
%token <i64> ODD => Lexeme::Int($$)
%token <(i64, u8)> SIZED => Lexeme::Sized($$, $$) | Lexeme::Field { value: $$, bits: $$ }
%token WIDE => Lexeme::Pair { left, right } if left < right
%token PAIR => Lexeme::Pair { .. }

%%

all -> Vec<String> : item* ;
item -> String
    : EVEN  { format!("even {}", $1) }
    | ODD   { format!("odd {}", $1) }
    | SIZED { format!("{:?}", $1) }
    | WIDE  { "wide".into() }
    | PAIR  { "pair".into() }
    ;
