// Soft keywords on a stack that holds every word, and two tokens with one alias.

%token ID r"[a-z]+"
%token SINGLE "a string" r"'[^']*'"
%token DOUBLE "a string" r#""[^"]*""#
%skip r"\s+"
%fallback ID "get"

%%

all -> usize : words | '=' (SINGLE | DOUBLE) { 0 } ;
words -> usize : ID { 1 } | ID words { $2 + 1 } ;
