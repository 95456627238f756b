%start value
%%

value -> Result<Json<'input>, ()>
    : "Null" { Ok(Json::Null) }
    | "True" { Ok(Json::Bool(true)) }
    | "False" { Ok(Json::Bool(false)) }
    | "Number" { Ok(Json::Number($lexer.span_str($span))) }
    | "String" { Ok(Json::String($lexer.span_str($span))) }
    | "LBracket" "RBracket" { Ok(Json::Array(Vec::new())) }
    | "LBracket" items "RBracket" { Ok(Json::Array($2?)) }
    | "LBrace" "RBrace" { Ok(Json::Object(Vec::new())) }
    | "LBrace" members "RBrace" { Ok(Json::Object($2?)) }
    ;
items -> Result<Vec<Json<'input>>, ()>
    : value { Ok(one($1?)) }
    | items "Comma" value { let mut list = $1?; list.push($3?); Ok(list) }
    ;
members -> Result<Vec<(&'input str, Json<'input>)>, ()>
    : member { Ok(one($1?)) }
    | members "Comma" member { let mut list = $1?; list.push($3?); Ok(list) }
    ;
member -> Result<(&'input str, Json<'input>), ()>
    : "String" "Colon" value { Ok(($lexer.span_str($1.map_err(drop)?.span()), $3?)) }
    ;
%%
use crate::values::{Json, one};
