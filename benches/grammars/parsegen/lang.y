// A C-like language with 14 layers of expression rules. Its value is the number of nodes.

%token NAME r"[A-Za-z_][A-Za-z0-9_]*"
%token NUMBER r"[0-9]+"
%skip r"[ \t\r\n]+"

%type <u64> program function parameters names block statements statement arguments expr ternary
%type <u64> or and bit_or bit_xor bit_and equality relation shift sum product unary postfix primary

%%

program : %empty { 0 } | program function { $1 + $2 } ;
function : "fn" NAME '(' parameters ')' block { $4 + $6 + 1 } ;
parameters : %empty { 0 } | names ;
names : NAME { 1 } | names ',' NAME { $1 + 1 } ;
block : '{' statements '}' { $2 + 1 } ;
statements : %empty { 0 } | statements statement { $1 + $2 } ;
statement
    : "let" NAME '=' expr ';' { $4 + 1 }
    | "if" '(' expr ')' block { $3 + $5 + 1 }
    | "if" '(' expr ')' block "else" block { $3 + $5 + $7 + 1 }
    | "while" '(' expr ')' block { $3 + $5 + 1 }
    | "return" expr ';' { $2 + 1 }
    | expr ';' { $1 + 1 }
    ;

expr : ternary | ternary '=' expr { $1 + $3 + 1 } ;
ternary : or | or '?' expr ':' ternary { $1 + $3 + $5 + 1 } ;
or : and
    | or "||" and { $1 + $3 + 1 } ;
and : bit_or
    | and "&&" bit_or { $1 + $3 + 1 } ;
bit_or : bit_xor
    | bit_or '|' bit_xor { $1 + $3 + 1 } ;
bit_xor : bit_and
    | bit_xor '^' bit_and { $1 + $3 + 1 } ;
bit_and : equality
    | bit_and '&' equality { $1 + $3 + 1 } ;
equality : relation
    | equality "==" relation { $1 + $3 + 1 }
    | equality "!=" relation { $1 + $3 + 1 } ;
relation : shift
    | relation '<' shift { $1 + $3 + 1 }
    | relation '>' shift { $1 + $3 + 1 }
    | relation "<=" shift { $1 + $3 + 1 }
    | relation ">=" shift { $1 + $3 + 1 } ;
shift : sum
    | shift "<<" sum { $1 + $3 + 1 }
    | shift ">>" sum { $1 + $3 + 1 } ;
sum : product
    | sum '+' product { $1 + $3 + 1 }
    | sum '-' product { $1 + $3 + 1 } ;
product : unary
    | product '*' unary { $1 + $3 + 1 }
    | product '/' unary { $1 + $3 + 1 }
    | product '%' unary { $1 + $3 + 1 } ;
unary : postfix | '-' unary { $2 + 1 } | '!' unary { $2 + 1 } ;
postfix : primary
    | postfix '(' ')' { $1 + 1 }
    | postfix '(' arguments ')' { $1 + $3 + 1 }
    | postfix '[' expr ']' { $1 + $3 + 1 }
    | postfix '.' NAME { $1 + 1 } ;
arguments : expr | arguments ',' expr { $1 + $3 } ;
primary : NAME { 1 } | NUMBER { 1 } | '(' expr ')' ;
