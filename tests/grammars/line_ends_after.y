// Semicolons as Go gives them.
%token NAME r"[a-z]+"
%skip r"\s+"
%skip r"/\*(?s:.*?)\*/"
%line-end ';' after NAME ')' ']'
%brackets '[' ']'
%type <String> sum atom
%%
program -> Vec<String> : (sum ';')* ;
sum : atom | sum '+' atom { format!("{}+{}", $1, $3) } ;
atom : NAME { $1.to_owned() } | '(' sum ')' | '[' sum ']' ;
