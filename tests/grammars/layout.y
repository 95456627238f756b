// Blocks by indentation, as in Python.
%token NAME r"[a-z]+"
%skip r"[ \t\r\n\f]+"
%skip r"#[^\r\n]*"
%skip r"\\\r?\n" %joins
%layout NEWLINE INDENT DEDENT
%brackets '(' ')' '[' ']'
%insert NAME { "?" }
%type <String> statement item
%%
statements -> String : statement* { $1.join(" ") } ;
statement
    : item+ NEWLINE                                   { $1.join("") + ";" }
    | "if" item ':' NEWLINE INDENT statement+ DEDENT  { format!("{}{{{}}}", $2, $6.join(" ")) }
    ;
item
    : NAME                         { $1.to_owned() }
    | '(' separated(item, ',') ')' { format!("({})", $2.join(",")) }
    | '[' separated(item, ',') ']' { format!("[{}]", $2.join(",")) }
    ;
