// Strings with expressions in them, and strings in those: "a${ 1 + 2 }b${ "c${ 4 }" }".
// Inside a string spaces count and digits are text, so a string has a lexer mode of its own.

%token <i64> NUM "a number" r"[0-9]+"
%token '"' %push string
%token '}' %pop
%skip r"[ \t\r\n]+"

%mode string {
    %token TEXT "text"        r#"[^"$\\]+|\$"#
    %token <&'input str> TEXT r"\\." { &$text[1..] }
    %token "${" %push default
    %token '"' %pop
}

%%

string -> String
    : '"' part* '"'     { $2.concat() }
    ;

part -> String
    : TEXT              { $1.to_owned() }
    | "${" sum '}'      { $2.to_string() }
    | "${" string '}'
    ;

sum -> i64
    : sum '+' NUM       { $1.checked_add($3).ok_or("overflow")? }
    | NUM
    ;
