%{ use std::rc::Rc; %}

%param { alive: &Rc<()> }
%token <i64> NUM r"[0-9]+"
%skip r"\s+"
%start lines eager stubborn

%%

lines -> Vec<String> : line* ;

line -> String
    : sum ';'                { $1.0.to_string() }
    | error ';'              { format!("bad {:?} from {}", @1.range(), $1.span().start) }
    | '!' error '!'          { $errok(); "forgiven".into() }
    | '[' separated(item, ',') ']'  { $2.join("/") }
    | '#' NUM                { if $2 == 13 { $reject("unlucky"); } $2.to_string() }
    ;

sum -> (i64, Rc<()>) : sum '+' NUM { ($1.0.wrapping_add($3), $1.1) } | NUM { ($1, alive.clone()) } ;

item -> String : NUM { $1.to_string() } | error { "?".into() } ;

// yacc would loop here: the error rule needs no token, and clears the error at once.
eager -> usize : %empty { 0 } | eager NUM { $1 + 1 } | eager error { $errok(); $1 } ;

stubborn : '(' error { $reject("again") } | '(' NUM ')' ;
