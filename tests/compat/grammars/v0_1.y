%{ use std::collections::HashSet; %}
%code { pub type Names<'a> = HashSet<&'a str>; }
%algorithm ielr1
%max-depth 500
%recover repair
%case-insensitive
%error-type <String>
%param { types: &mut Names<'input> }

%token <i64> NUM "number" r"[0-9]+"
%token <char> CHAR r#"'[^']'"# { $text.chars().nth(1).unwrap_or_default() }
%token NAME r"[a-z]+" { if types.contains($text) { $become(TYPE); } }
%token TYPE
%token LET "let"
%token '"' %push text
%mode text {
    %token TEXT r#"[^"]+"#
    %token '"' %pop
}
%skip r"\s+"
%skip r"#" { $take($rest.find('\n').unwrap_or($rest.len())); }
%fallback NAME "sum"
%insert NUM { 0 }
%describe expr "an expression"

%nonassoc '<'
%left '+' '-'
%precedence NEG
%right '^'
%expect 1
%expect-rr 0
%start program expr
%type <Vec<i64>> program
%nterm <i64> statement

%%

program : trailing(statement, ';') ;

statement
    : LET NAME[name] { types.insert($name); } <i64>{ 1 }[one] '=' expr  { $expr + $one }
    | TYPE                           < $$ = @1.end as i64 >
    | "if" expr ':' statement        { $2 * $4 }
    | "if" expr ':' statement "else" statement  { if $2 != 0 { $4 } else { $6 } }
    | '!' NUM                        { if $2 == 0 { $reject("zero"); } $2 }
    | error                          { $errok(); $1.span().start as i64 }
    | expr
    ;

expr -> i64
    : expr[a] op expr[b]             { $op($a, $[b]) }
    | expr '<' expr                  < $$ = i64::from($3 > $1) >
    | expr '^' expr                  { $1.checked_pow($3 as u32).ok_or("overflow")? }
    | '-' expr %prec NEG             { $$ = $2; $$ *= -1; }
    | "sum" parens(separated(expr, ',')) { $2.iter().sum() }
    | '[' (NUM | '+' NUM)+ CHAR* NAME? ']' { ($2.len() + $3.len() + $4.map_or(0, str::len)) as i64 }
    | '"' TEXT '"'                   { (@$.end - @$.start + $2.len()) as i64 }
    | parens(expr)
    | NUM
    ;

%inline op -> fn(i64, i64) -> i64 : '+' { |a, b| a + b } | '-' { |a, b| a - b } ;
parens(x) -> x : '(' x ')' ;

%%

pub fn names() -> Names<'static> {
    Names::new()
}
