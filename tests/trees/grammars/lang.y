%tree
%token NUM "a number" r"[0-9]+"
%token NAME "a name" r"[a-z]+"
%token STRING r#""[^"\n]*""#
%skip r"\s+"
%skip COMMENT r"//[^\n]*|/\*(?s:.*?)\*/"
%skip r"#![^\n]*"
%start program expr
%left '<'
%left '+' '-'
%%
program : item* ;
item : function | stmt ;
function : attributes "pub"? "fn" NAME[name] '(' separated(NAME, ',')[parameters] ')' returns block ;
attributes : ('@' NAME)* ;
%inline returns : %empty | "->" NAME[type] ;
block : '{' stmt* '}' ;
stmt
    : "let" NAME '=' expr ';'
    | "if" expr[condition] block[then] ("else" block)?[otherwise]
    | expr ';'
    | block
    ;
expr : expr[left] op expr[right] | expr '<' expr | atom ;
%inline op : '+' | '-' ;
atom : NUM | STRING | NAME | '(' expr ')' | listed('[', expr, ']') ;
listed(open, x, close) : open trailing(x, ',')[items] close ;
