// TOML 1.0, with the names that its specification uses.

%{
use std::borrow::Cow;
use crate::document::{Expression, Key, Mistake, SimpleKey};
use crate::{Datetime, Table, Value, number, string};
%}

%error-type <Mistake>
// Printing and dropping a value recurse.
%max-depth 300

%pattern NL          r"\r?\n"
%pattern HEX         r"[0-9A-Fa-f]"
%pattern DIGITS      r"[0-9](_?[0-9])*"
%pattern DEC_INT     r"[+-]?(0|[1-9](_?[0-9])*)"
%pattern EXP         r"[eE][+-]?{DIGITS}"
%pattern DATE        r"[0-9]{4}-[0-9]{2}-[0-9]{2}"
%pattern TIME        r"[0-9]{2}:[0-9]{2}:[0-9]{2}(\.[0-9]+)?"
%pattern OFFSET      r"[Zz]|[+-][0-9]{2}:[0-9]{2}"
%pattern ESCAPED     r#"\\(["\\bfnrt]|u{HEX}{4}|U{HEX}{8})"#
%pattern BASIC_CHAR  r#"[\t[^"\\\x00-\x1F\x7F]]|{ESCAPED}"#
%pattern PLAIN_CHAR  r"[\t[^'\x00-\x1F\x7F]]"
%pattern MLB_CONTENT r"{BASIC_CHAR}|{NL}|\\[ \t]*{NL}"
%pattern MLL_CONTENT r"{PLAIN_CHAR}|{NL}"

%skip r"[ \t]+"
%skip r"#[\t[^\x00-\x1F\x7F]]*"
%token NEWLINE           "a line break"        r"{NL}"
%token UNQUOTED_KEY      "a key"               r"[A-Za-z0-9_-]+"
%token BASIC_STRING      "a string"            r#""{BASIC_CHAR}*""#
%token LITERAL_STRING    "a string"            r"'{PLAIN_CHAR}*'"
%token ML_BASIC_STRING   "a multi-line string" r#""""("{0,2}{MLB_CONTENT})*"{3,5}"#
%token ML_LITERAL_STRING "a multi-line string" r"'''('{0,2}{MLL_CONTENT})*'{3,5}"
%token INTEGER           "an integer"          r"{DEC_INT}|0x{HEX}(_?{HEX})*|0o[0-7](_?[0-7])*|0b[01](_?[01])*"
%token FLOAT             "a float"             r"{DEC_INT}({EXP}|\.{DIGITS}{EXP}?)|[+-]?(inf|nan)"
%token DATE_TIME         "a date or time"      r"{DATE}([Tt ]{TIME}{OFFSET}?)?|{TIME}"

// `1.5` and `true` are keys before a `=`, and `[[` is two brackets after it.
%contextual UNQUOTED_KEY INTEGER FLOAT DATE_TIME "true" "false" "[[" "]]"

%describe key "a key"
%describe val "a value"

%%

toml -> Vec<Expression<'input>>
    : expression?                               { Vec::from_iter($1) }
    | toml NEWLINE expression?                  { $1.extend($3); $1 }
    ;

expression -> Expression<'input>
    : keyval                                    { Expression::Keyval($1.0, $1.1) }
    | '[' key ']'                               { Expression::Table($key) }
    | "[[" key "]]"                             { Expression::ArrayTable($key) }
    ;

keyval -> (Key<'input>, Value<'input>)
    : key '=' val                               { ($key, $val) }
    ;

key -> Key<'input>
    : simple_key                                { Key::new(SimpleKey { name: $1, span: @1 }) }
    | key '.' simple_key                        { $1.dot(SimpleKey { name: $3, span: @3 })? }
    ;

simple_key -> Cow<'input, str>
    : UNQUOTED_KEY                              { $1.into() }
    | quoted
    ;

quoted -> Cow<'input, str>
    : BASIC_STRING                              { string::basic($1, @1)? }
    | LITERAL_STRING                            { string::literal($1).into() }
    ;

val -> Value<'input>
    : quoted                                    { Value::String($1) }
    | ML_BASIC_STRING                           { Value::String(string::multi_line_basic($1, @1)?) }
    | ML_LITERAL_STRING                         { Value::String(string::multi_line_literal($1)) }
    | "true"                                    { Value::Boolean(true) }
    | "false"                                   { Value::Boolean(false) }
    | INTEGER                                   { Value::Integer(number::integer($1, @1)?) }
    | FLOAT                                     { Value::Float(number::float($1, @1)?) }
    | DATE_TIME                                 { Value::Datetime(Datetime::read($1, @1)?) }
    | array                                     { Value::Array($1) }
    | '{' separated(keyval, ',') '}'            { Value::Table(Table::inline($2)?) }
    ;

array -> Vec<Value<'input>>
    : '[' NEWLINE* ']'                          { Vec::new() }
    | '[' array_values (',' NEWLINE*)? ']'      { $array_values }
    ;

array_values -> Vec<Value<'input>>
    : NEWLINE* val NEWLINE*                     { vec![$val] }
    | array_values ',' NEWLINE* val NEWLINE*    { $1.push($val); $1 }
    ;
