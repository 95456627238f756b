// JSON, to a tree that borrows its strings and numbers.

%{ use crate::values::Json; %}

%token NUMBER r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?"
%token STRING r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#
%skip r"[ \t\r\n]+"

%%

value -> Json<'input>
    : "null" { Json::Null }
    | "true" { Json::Bool(true) }
    | "false" { Json::Bool(false) }
    | NUMBER { Json::Number($1) }
    | STRING { Json::String($1) }
    | '[' separated(value, ',') ']' { Json::Array($2) }
    | '{' separated((STRING ':' value), ',') '}' { Json::Object($2) }
    ;
