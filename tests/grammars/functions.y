// A language of blocks, in which a missing brace shows late. `log` hears of every real number.
%param { log: &mut Vec<i64> }
%insert auto
%token <i64> NUM "a number" r"[1-9][0-9]*" { log.push($text.parse()?); $text.parse()? }
%token <i64> NUM r"0"
%token NAME "a name" r"[a-z]+"
%token STRING "a string" r#""[^"\n]*""#
%skip r"\s+"
%describe sum "an expression"
%%
functions -> Vec<&str> : function* ;
function -> &str : "def" NAME '(' ')' block | "def" NAME '(' ')' ';' ;
block : '{' statement* '}' { } ;
statement
    : sum ';'                           { }
    | "return" sum ';'                  { }
    | "while" '(' sum ')' block         { }
    | "def" NAME '(' ')' ';'            { }
    | "do" statement* "end"             { }
    ;
sum : atom | sum '+' atom | sum '-' atom | sum '*' atom ;
atom : NUM { } | STRING { } | NAME ('(' separated(sum, ',') ')')? { } | '(' sum ')' ;
