// Names that clash with Rust's, with the module's own, and with each other.
%tree
%token STRING r"'[a-z]*'"
%skip string r"\s+"
%%
tree : node ;
node : kind+ option? ;
kind : "self" self[type] ';' | "error" '`' | string | maybe(again(Some)) '.' ;
self : STRING string[node] | "match" | %empty ;
option : '?' Some Some ;
Some : '1' ;
string : '$' ;
maybe(x) : x | '(' x ')' ;
again(x) : just(just(x)) ;
just(x) : x ;
