// `%insert auto` for each way of making a value, and `%message`.
%insert auto
%token <i64> NUM r"[0-9]+"
%token NAME r"[a-z][a-z]+"
%token <(String, usize)> TAG r"#[A-Z]" { ($text.to_owned(), @$.start) }
%token <char> LETTER r"'.'"             { $text.chars().nth(1).unwrap() }
%insert LETTER { '?' }
%skip r"\s+"
%message "let ab 1" "a `let` needs '=' before its value"
%message "const ab 1" "so does a `const`"
%message "let ab = (1 let" "a \"(\" is still open"
%%
items -> Vec<String> : item* ;
item -> String
    : "let" NAME '=' quotient ';'       { format!("{}={}", $2, $4) }
    | "const" NAME '=' quotient ';'     { format!("{}:{}", $2, $4) }
    | "tag" TAG ';'                     { format!("{:?}", $2) }
    | "char" LETTER ';'                 { $2.to_string() }
    ;
quotient -> i64 : atom | quotient '/' atom { $1.checked_div($3).ok_or("division by zero")? } ;
atom -> i64 : NUM | '(' quotient ')' ;
