// Ties, letter case, soft keywords and modes: all that the interpreter's lexer must agree on.

%case-insensitive
%token HEX r"[0-9][0-9a-f]*h"
%token NAME "name" r"[a-zé_][a-z0-9é_]*"
%token LATE r"[a-z]+[0-9]|@[a-z]+"
%token SELECT "select"
%skip r"[ \t\r\n]+|//[^\n]*"
%skip r"/\*([^*]|\*+[^*/])*\*+/"
%fallback NAME "get" "set"

%token '"' %push text
%token '}' %pop
%mode text {
    %token TEXT r#"[^"{]+"#
    %token '{' %push default
    %token '"' %pop
}

%%

items -> Vec<String> : item* ;

item -> String
    : "if" value ';'          { format!("if {}", $2) }
    | SELECT value ';'        { format!("select {}", $2) }
    | "get" NAME ';'          { format!("getter {}", $2) }
    | "set" "set"? '=' ';'    { format!("setter {}", $2.is_some()) }
    | value ';'
    ;

value -> String
    : NAME                    { format!("name {}", $1) }
    | HEX                     { format!("hex {}", $1) }
    | LATE                    { format!("late {}", $1) }
    | '"' piece* '"'          { $2.concat() }
    ;

piece -> String : TEXT { $1.into() } | '{' value '}' { format!("<{}>", $2) } ;
