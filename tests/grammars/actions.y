// What actions and types can hold, and how values move.

%{
use std::collections::BTreeMap;
use std::rc::Rc;

// None of these may clash with what is generated.
#[derive(Debug, PartialEq)]
pub struct Token(pub i64);
pub struct Span;
pub struct Result;
pub struct Option;
pub struct Ok;

pub trait Makes { type Output; }
impl Makes for Span { type Output = u8; }

fn first<'a>(a: &'a str, _: &'a str) -> &'a str { a }
%}

%param { input: &mut Vec<String>, state: Rc<()> }
%parse-param { type: i64, self: &str }
%token <i64> NUM r"[0-9]+"
%token match r"[A-Z][a-z]*"
%skip r"\s+"
%start angles quoting types order owned named

%type <fn(i64) -> i64> function
%type <[u8; 4]> array

%%

angles -> i64
    : "max" NUM       < $$ = i64::from($2 > i64::MAX - 1) >
    | "gt" NUM NUM    < $$ = i64::from($2 > $3); $$ += 10 >
    | "shr" NUM NUM   < $$ = $2 >> $3 >
    | "vec" NUM       < let v: Vec<Vec<i64>>; let n = $2.max(0); (v, $$) = (vec![vec![n]], 0); $$ += v[0][0] >
    | "cmp" NUM NUM   < ($2 > $3).into() > /* > */
    | "bit" NUM       < $2 | 1 >
quoting -> String
    : NUM {
        let mut text = String::from('}');
        text.push('\'');
        text += "{ $1 @1 ";
        text += r#"a"}"#; /* } /* $$ */ } */ // } $9
        text += "
  two lines";
        'outer: loop { loop { if text.len() > 1 { break 'outer; } else if text.is_empty() { break; } } }
        match $1 { small @ 0..=9 => format!("{}{small}", first(&text, "")), big @10.. => big.to_string(), _ => text }
    }
    ;

types -> (Token, i64, [u8; 4], Vec<Vec<&'input str>>, <Span as Makes>::Output, std::option::Option<BTreeMap<u8, &str>>)
    : type function array self { let _ = (Result, Option, Ok); ($type, $function(1), $3, vec![vec![$self]], 7, None) } ;
type -> Token : NUM { Token($1 + r#type) } ;
self -> &str : match ;
function : '+' { |it| it + 1 } ;
array : %empty { [1, 2, 3, 4] } ;

order
    : '(' { input.push(format!("open {}", self)); } item[a]
      <usize>{ $a.push('!'); input.push(format!("mid {:?}", @a.range())); $a.len() }[len]
      item ')' { input.push(format!("close {} {} {}", $a, $len, $item)); }
    ;
item -> String : match { input.push($1.into()); $1.into() } | NUM { r#type += $1; r#type.to_string() } ;

// Each `counted` holds one more reference to `state`.
owned : counted* '.' | counted* '!' { assert!($1.is_empty(), "an action panics"); } | counted* '?' { Err("refused")? } ;
counted -> Rc<()> : NUM { Rc::clone(&state) } | '[' counted counted ']' ;

named[whole] -> (i64, parsegen_runtime::Span)
    : NUM[left.most] '-' NUM[right] { $whole = ($[left.most] - $right, @right); $whole.0 *= 2; }
    ;
