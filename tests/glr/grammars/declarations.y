// In C++, `T (x);` declares x, and also casts it. No value here is `Clone`.

%{
#[derive(Debug, PartialEq)]
pub struct Text(pub String);
%}

%glr-parser
%expect-rr 1
%param { log: &mut Vec<String> }
%insert auto

%token TYPE r"[A-Z]\w*"
%token NAME r"[a-z]\w*"
%skip r"\s+"
%right '='
%left '+'

%%

program -> Vec<Text> : statement* ;

statement -> Text
    : expression ';' %dprec 1 { log.push(format!("expression at {:?}", @$.range())); $1 }
    | declaration    %dprec 2 { log.push(format!("declaration at {:?}", @$.range())); $1 }
    | '{' statement* '}'      { Text(format!("block of {}", $2.len())) }
    ;

expression -> Text
    : NAME                      { log.push(format!("use {}", $1)); Text($1.into()) }
    | TYPE '(' expression ')'   { Text(format!("cast({}, {})", $1, $3.0)) }
    | expression '+' expression { Text(format!("add({}, {})", $1.0, $3.0)) }
    | expression '=' expression { Text(format!("set({}, {})", $1.0, $3.0)) }
    ;

declaration -> Text
    : TYPE declarator ';'                { Text(format!("declare({}, {})", $1, $2)) }
    | TYPE declarator '=' expression ';' { Text(format!("declare({}, {}, {})", $1, $2, $4.0)) }
    ;

declarator -> &'input str
    : NAME               { if $1 == "bad" { Err("a bad name")? } log.push(format!("name {}", $1)); $1 }
    | '(' declarator ')' { $2 }
    ;
