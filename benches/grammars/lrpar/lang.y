%start program
%%

program -> Result<u64, ()>
    : %empty { Ok(0) }
    | program function { Ok($1? + $2?) }
    ;
function -> Result<u64, ()>
    : "Fn" "Name" "LParen" parameters "RParen" block { Ok($4? + $6? + 1) }
    ;
parameters -> Result<u64, ()>
    : %empty { Ok(0) }
    | names { $1 }
    ;
names -> Result<u64, ()>
    : "Name" { Ok(1) }
    | names "Comma" "Name" { Ok($1? + 1) }
    ;
block -> Result<u64, ()>
    : "LBrace" statements "RBrace" { Ok($2? + 1) }
    ;
statements -> Result<u64, ()>
    : %empty { Ok(0) }
    | statements statement { Ok($1? + $2?) }
    ;
statement -> Result<u64, ()>
    : "Let" "Name" "Eq" expr "Semi" { Ok($4? + 1) }
    | "If" "LParen" expr "RParen" block { Ok($3? + $5? + 1) }
    | "If" "LParen" expr "RParen" block "Else" block { Ok($3? + $5? + $7? + 1) }
    | "While" "LParen" expr "RParen" block { Ok($3? + $5? + 1) }
    | "Return" expr "Semi" { Ok($2? + 1) }
    | expr "Semi" { Ok($1? + 1) }
    ;
expr -> Result<u64, ()>
    : ternary { $1 }
    | ternary "Eq" expr { Ok($1? + $3? + 1) }
    ;
ternary -> Result<u64, ()>
    : or { $1 }
    | or "Question" expr "Colon" ternary { Ok($1? + $3? + $5? + 1) }
    ;
or -> Result<u64, ()>
    : and { $1 }
    | or "OrOr" and { Ok($1? + $3? + 1) }
    ;
and -> Result<u64, ()>
    : bit_or { $1 }
    | and "AndAnd" bit_or { Ok($1? + $3? + 1) }
    ;
bit_or -> Result<u64, ()>
    : bit_xor { $1 }
    | bit_or "Pipe" bit_xor { Ok($1? + $3? + 1) }
    ;
bit_xor -> Result<u64, ()>
    : bit_and { $1 }
    | bit_xor "Caret" bit_and { Ok($1? + $3? + 1) }
    ;
bit_and -> Result<u64, ()>
    : equality { $1 }
    | bit_and "Amp" equality { Ok($1? + $3? + 1) }
    ;
equality -> Result<u64, ()>
    : relation { $1 }
    | equality "EqEq" relation { Ok($1? + $3? + 1) }
    | equality "NotEq" relation { Ok($1? + $3? + 1) }
    ;
relation -> Result<u64, ()>
    : shift { $1 }
    | relation "Less" shift { Ok($1? + $3? + 1) }
    | relation "Greater" shift { Ok($1? + $3? + 1) }
    | relation "LessEq" shift { Ok($1? + $3? + 1) }
    | relation "GreaterEq" shift { Ok($1? + $3? + 1) }
    ;
shift -> Result<u64, ()>
    : sum { $1 }
    | shift "Shl" sum { Ok($1? + $3? + 1) }
    | shift "Shr" sum { Ok($1? + $3? + 1) }
    ;
sum -> Result<u64, ()>
    : product { $1 }
    | sum "Plus" product { Ok($1? + $3? + 1) }
    | sum "Minus" product { Ok($1? + $3? + 1) }
    ;
product -> Result<u64, ()>
    : unary { $1 }
    | product "Star" unary { Ok($1? + $3? + 1) }
    | product "Slash" unary { Ok($1? + $3? + 1) }
    | product "Percent" unary { Ok($1? + $3? + 1) }
    ;
unary -> Result<u64, ()>
    : postfix { $1 }
    | "Minus" unary { Ok($2? + 1) }
    | "Bang" unary { Ok($2? + 1) }
    ;
postfix -> Result<u64, ()>
    : primary { $1 }
    | postfix "LParen" "RParen" { Ok($1? + 1) }
    | postfix "LParen" arguments "RParen" { Ok($1? + $3? + 1) }
    | postfix "LBracket" expr "RBracket" { Ok($1? + $3? + 1) }
    | postfix "Dot" "Name" { Ok($1? + 1) }
    ;
arguments -> Result<u64, ()>
    : expr { $1 }
    | arguments "Comma" expr { Ok($1? + $3?) }
    ;
primary -> Result<u64, ()>
    : "Name" { Ok(1) }
    | "Number" { Ok(1) }
    | "LParen" expr "RParen" { $2 }
    ;
