// JSON, exactly as RFC 8259 has it.

%{
use std::borrow::Cow;

use super::value::{Value, unescape};
%}

// The RFC lets a parser limit nesting. This keeps printing and dropping a value within any thread's stack.
%max-depth 4000

%error-type <&'static str>

%token NUMBER "a number" r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?"
%token <Cow<'input, str>> STRING "a string"
    r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#
    { unescape(&$text[1..$text.len() - 1])? }
%skip r"[ \t\r\n]+"

%describe value "a value"

%%

value -> Value<'input>
    : "null"                            { Value::Null }
    | "true"                            { Value::Bool(true) }
    | "false"                           { Value::Bool(false) }
    | NUMBER                            { Value::Number($1) }
    | STRING                            { Value::String($1) }
    | '[' separated(value, ',') ']'     { Value::Array($2) }
    | '{' separated(member, ',') '}'    { Value::Object($2) }
    ;

member -> (Cow<'input, str>, Value<'input>)
    : STRING ':' value                  { ($1, $3) }
    ;
