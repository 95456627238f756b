%token <i64> NUM "a number" r"[0-9]+"
%token NAME "a name" r"[a-z]+"
%skip r"\s+"
%insert NUM { 0 }
%describe sum "an expression"
%describe statement "a statement"

%%

program -> Vec<String> : statement* ;

statement -> String
    : "let" NAME '=' sum ';'  { format!("{}={}", $2, $4) }
    | '{' statement* '}'      { format!("{{{}}}", $2.join(" ")) }
    ;

sum -> i64 : sum '+' atom { $1.wrapping_add($3) } | sum '/' atom { $1.checked_div($3).ok_or("division by zero")? } | atom ;
atom -> i64 : NUM | '(' sum ')' ;
