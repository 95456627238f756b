%token <T> NUM => Some($$)
%token '+' => None
