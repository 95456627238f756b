// Semicolons as JavaScript gives them.
%token NAME r"[a-z]+"
%skip r"\s+"
%line-end ';'
%type <String> statement sum atom
%%
program -> Vec<String> : statement* ;
statement : sum ';' | ';' { "empty".to_owned() } ;
sum : atom | sum '+' atom { format!("{}+{}", $1, $3) } ;
atom : NAME { $1.to_owned() } | '(' sum ')' | atom '(' sum ')' { format!("{}({})", $1, $3) } ;
