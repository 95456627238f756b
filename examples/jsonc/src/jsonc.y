// JSON with comments and trailing commas, as editors' settings are written.

%tree

%token STRING "a string" r#""([^"\\\x00-\x1F]|\\[^\x00-\x1F])*""#
%token NUMBER "a number" r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?"
%skip r"[ \t\r\n]+"
%skip LINE_COMMENT r"//[^\r\n]*"
%skip BLOCK_COMMENT r"/\*(?s:.*?)\*/"

%describe value "a value"

%%

document : value? ;

value : object | array | STRING | NUMBER | "true" | "false" | "null" ;

object : '{' trailing(member, ',') '}' ;

member : STRING[key] ':' value ;

array : '[' trailing(value, ',') ']' ;
