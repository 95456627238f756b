// Every kind of operator, with the tree shown by parentheses.

%token ID r"[a-z]"
%skip r"\s+"

%precedence "not"
%right '?' ':'
%nonassoc '<'
%left '+' '-'
%precedence '!'
%left '*'
%precedence NEG
%right '^'
%precedence '['

%expect 1
%start e statement call countdown
%type <String> e statement call target

%%

e : e '+' e          { format!("({}+{})", $1, $3) }
  | e '-' e          { format!("({}-{})", $1, $3) }
  | e '*' e          { format!("({}*{})", $1, $3) }
  | e '^' e          { format!("({}^{})", $1, $3) }
  | e '<' e          { format!("({}<{})", $1, $3) }
  | e '?' e ':' e    { format!("({}?{}:{})", $1, $3, $5) }
  | e '!'            { format!("({}!)", $1) }
  | e '[' e ']'      { format!("({}[{}])", $1, $3) }
  | '-' e %prec NEG  { format!("(-{})", $2) }
  | "not" e          { format!("(not {})", $2) }
  | '(' e ')'
  | ID               { $1.into() }
  ;

// The dangling else, and a common prefix that hides behind `e`.
statement
  : "if" e "then" statement                   { format!("if({})", $4) }
  | "if" e "then" statement "else" statement  { format!("if({}|{})", $4, $6) }
  | ID '=' e                                  { format!("{}={}", $1, $3) }
  | e
  ;

// Indirect left recursion.
call : target '(' ')'     { format!("call({})", $1) } ;
target : call '.' ID      { format!("{}.{}", $1, $3) } | ID { $1.into() } ;

countdown -> usize : %empty { 0 } | ID countdown { $2 + 1 } | ',' rest { $2 } ;
rest -> usize : ID countdown { $2 * 2 } ;
