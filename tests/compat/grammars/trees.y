%tree
%token NUM r"[0-9]+"
%skip r"\s+"
%skip COMMENT r"#.*"
%start list item
%%
list : '[' separated(item, ',') ']' ;
item : NUM | list | '-' item[negated] ;
