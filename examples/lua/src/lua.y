// Lua 5.4, after "The Complete Syntax of Lua" in its reference manual.

%{
use crate::ast::*;
use crate::literal::{self, Problem};
%}

%input bytes
%error-type <Problem>
%insert auto
%max-depth 5000

%token <&'input str> NAME "a name" r"[A-Za-z_][A-Za-z0-9_]*" { literal::ascii($text) }

// As in Lua itself, a numeral takes all that touches it, so `3x` is one malformed number. A sign
// belongs to it only after an exponent's letter: `p` in hexadecimal, where `0xE+1` is a sum, else `e`.
%token <Number> NUMBER "a number" r"\.?[0-9][0-9.]*([eE][+-])?[0-9A-Za-z_.]*" { literal::number($text)? }
%token <Number> NUMBER            r"0[xX][0-9A-Fa-f.]*([pP][+-])?[0-9A-Za-z_.]*" { literal::number($text)? }

// The closing quote is optional here, so that an unfinished string gets a message of its own.
%token <Bytes<'input>> STRING "a string" r#""([^"\\\r\n]|\\(?s:.|\r\n|\n\r|z\s*))*"?"# { literal::short_string($text)? }
%token <Bytes<'input>> STRING            r#"'([^'\\\r\n]|\\(?s:.|\r\n|\n\r|z\s*))*'?"# { literal::short_string($text)? }
%token <Bytes<'input>> STRING            r"\[=*\[" { literal::long_string($text, $take(literal::long_len($text, $rest)))? }

%skip r"\s+"
%skip r"--\[=*\[" { literal::long_comment($text, $take(literal::long_len($text, $rest)))?; }
%skip r"--(\[=*)?"
%skip r"--([^\[\r\n]|\[=*[^=\[\r\n])[^\r\n]*"

%left "or"
%left "and"
%left '<' '>' "<=" ">=" "~=" "=="
%left '|'
%left '~'
%left '&'
%left "<<" ">>"
%right ".."
%left '+' '-'
%left '*' '/' "//" '%'
%precedence UNARY
%right '^'

// Lua's one ambiguity: a `(` can go on with a call, or start the next statement. It always goes on.
// That is how yacc settles these conflicts, given that `prefix` is defined before `statement_kind`.
%expect 1
%expect-rr 1

%describe statement "a statement"
%describe expr "an expression"
%describe arguments "arguments"
%describe operator "an operator"

%start block

%%

// Expressions

expr -> Expr<'input>
    : "nil"                                     { Expr::new(ExprKind::Nil, @$) }
    | "true"                                    { Expr::new(ExprKind::Bool(true), @$) }
    | "false"                                   { Expr::new(ExprKind::Bool(false), @$) }
    | "..."                                     { Expr::new(ExprKind::Varargs, @$) }
    | NUMBER                                    { Expr::new(ExprKind::Number($1), @$) }
    | "function" function                       { Expr::new(ExprKind::Function($2), @$) }
    | string
    | table
    | prefix
    | unary expr %prec UNARY                    { Expr::new(ExprKind::Unary($1, Box::new($2)), @$) }
    | expr operator expr                        { Expr::new(ExprKind::Binary($2, Box::new([$1, $3])), @$) }
    ;

unary -> Unary
    : '-'                                       { Unary::Negate }
    | "not"                                     { Unary::Not }
    | '#'                                       { Unary::Length }
    | '~'                                       { Unary::BitNot }
    ;

// Inlined, so that each operator keeps its precedence.
%inline operator -> Binary
    : "or"                                      { Binary::Or }
    | "and"                                     { Binary::And }
    | '<'                                       { Binary::Less }
    | "<="                                      { Binary::LessEqual }
    | "=="                                      { Binary::Equal }
    | '>'                                       { Binary::Greater }
    | ">="                                      { Binary::GreaterEqual }
    | "~="                                      { Binary::NotEqual }
    | '|'                                       { Binary::BitOr }
    | '~'                                       { Binary::BitXor }
    | '&'                                       { Binary::BitAnd }
    | "<<"                                      { Binary::Left }
    | ">>"                                      { Binary::Right }
    | ".."                                      { Binary::Concat }
    | '+'                                       { Binary::Add }
    | '-'                                       { Binary::Subtract }
    | '*'                                       { Binary::Multiply }
    | '/'                                       { Binary::Divide }
    | "//"                                      { Binary::FloorDivide }
    | '%'                                       { Binary::Modulo }
    | '^'                                       { Binary::Power }
    ;

// What can be indexed or called.
prefix -> Expr<'input>
    : variable
    | call
    | '(' expr ')'                              { Expr::new(ExprKind::Parenthesised(Box::new($2)), @$) }
    ;

variable -> Expr<'input>
    : NAME                                      { Expr::new(ExprKind::Name($1), @$) }
    | prefix '[' expr ']'                       { Expr::new(ExprKind::Index(Box::new([$1, $3])), @$) }
    | prefix '.' name                           { Expr::new(ExprKind::Field(Box::new($1), $3), @$) }
    ;

call -> Expr<'input>
    : prefix arguments                          { Expr::call($1, None, $2, @$) }
    | prefix ':' name arguments                 { Expr::call($1, Some($3), $4, @$) }
    ;

arguments -> Vec<Expr<'input>>
    : '(' separated(expr, ',') ')'
    | (string | table)                          { vec![$1] }
    ;

string -> Expr<'input>
    : STRING                                    { Expr::new(ExprKind::String($1), @$) }
    ;

table -> Expr<'input>
    : '{' trailing(field, (',' | ';')) '}'      { Expr::new(ExprKind::Table($2), @$) }
    ;

field -> Field<'input>
    : '[' expr ']' '=' expr                     { Field::Keyed($2, $5) }
    | name '=' expr                             { Field::Named($1, $3) }
    | expr                                      { Field::Positional($1) }
    ;

// Statements

block -> Block<'input>
    : statement* return?                        { Block::new($1, $2, @$) }
    ;

return -> Return<'input>
    : "return" separated(expr, ',') ';'?        { Return { values: $2, span: @$ } }
    ;

statement -> Statement<'input>
    : statement_kind                            { Statement { kind: $1, span: @$ } }
    ;

statement_kind -> StatementKind<'input>
    : ';'                                       { StatementKind::Empty }
    | list(variable) '=' list(expr)             { StatementKind::Assign { targets: $1, values: $3 } }
    | call                                      { StatementKind::Call($1) }
    | "::" name "::"                            { StatementKind::Label($name) }
    | "break"                                   { StatementKind::Break }
    | "goto" name                               { StatementKind::Goto($name) }
    | do                                        { StatementKind::Do($do) }
    | "while" expr do                           { StatementKind::While { condition: $expr, body: $do } }
    | "repeat" block "until" expr               { StatementKind::Repeat { body: $block, until: $expr } }
    | "if" separated1(branch, "elseif")[branches] ("else" block)?[otherwise] "end"
        { StatementKind::If { branches: $branches, otherwise: $otherwise } }
    | "for" name '=' range do                   { StatementKind::For { variable: $name, range: Box::new($range), body: $do } }
    | "for" list(name) "in" list(expr) do       { StatementKind::ForIn { variables: $2, values: $4, body: $do } }
    | "function" separated1(name, '.')[path] (':' name)?[method] function
        { StatementKind::Function { path: $path, method: $method, function: $function } }
    | "local" "function" name function          { StatementKind::LocalFunction { name: $name, function: $function } }
    | "local" list(local) ('=' list(expr))?     { StatementKind::Local { names: $2, values: $3.unwrap_or_default() } }
    ;

do -> Block<'input>
    : "do" block "end"
    ;

branch -> Branch<'input>
    : expr "then" block                         { Branch { condition: $expr, body: $block } }
    ;

range -> Range<'input>
    : expr ',' expr (',' expr)?                 { Range { start: $1, limit: $3, step: $4 } }
    ;

local -> Local<'input>
    : name ('<' attribute '>')?                 { Local { name: $1, attribute: $2 } }
    ;

attribute -> Attribute
    : NAME                                      { Attribute::named($1).ok_or("unknown attribute: it must be `const` or `close`")? }
    ;

function -> Box<Function<'input>>
    : '(' parameters ')' block "end"            { Box::new(Function { parameters: $parameters, body: $block }) }
    ;

parameters -> Parameters<'input>
    : %empty                                    { Parameters { names: Vec::new(), variadic: false } }
    | "..."                                     { Parameters { names: Vec::new(), variadic: true } }
    | list(name)                                { Parameters { names: $1, variadic: false } }
    | list(name) ',' "..."                      { Parameters { names: $1, variadic: true } }
    ;

// Common parts

name -> Name<'input>
    : NAME                                      { Name { text: $1, span: @1 } }
    ;

%inline list(x) -> Vec<x>
    : separated1(x, ',')
    ;
