%start program
%%

program -> Result<i64, ()>
    : %empty { Ok(0) }
    | program expr "Semi" { Ok($1?.wrapping_add($2?)) }
    ;
expr -> Result<i64, ()>
    : term { $1 }
    | expr "Plus" term { Ok($1?.wrapping_add($3?)) }
    | expr "Minus" term { Ok($1?.wrapping_sub($3?)) }
    ;
term -> Result<i64, ()>
    : unary { $1 }
    | term "Star" unary { Ok($1?.wrapping_mul($3?)) }
    | term "Slash" unary { Ok(divide($1?, $3?)) }
    ;
unary -> Result<i64, ()>
    : factor { $1 }
    | "Minus" unary { Ok($2?.wrapping_neg()) }
    ;
factor -> Result<i64, ()>
    : "Number" { $lexer.span_str($span).parse().map_err(drop) }
    | "LParen" expr "RParen" { $2 }
    ;
%%
use crate::values::divide;
