// Token actions that take more input, and that choose their token: C's typedef names.

%{
use std::collections::HashSet;

/// The length of the rest of a comment that may hold others.
fn comment_len(rest: &str) -> Option<usize> {
    let (mut depth, mut at) = (1, 0);
    while depth > 0 {
        let pair = rest.as_bytes().get(at..at + 2)?;
        depth += i32::from(pair == b"/*") - i32::from(pair == b"*/");
        at += if pair == b"/*" || pair == b"*/" { 2 } else { 1 };
    }
    Some(at)
}
%}

%param { types: &mut HashSet<&'input str> }
%token NAME "a name" r"[a-zA-Z]+" { if types.contains($text) { $become(TYPE); } }
%token TYPE "a type"
%token <&'input str> COUNTED r"[0-9]:" { $take(usize::from($text.as_bytes()[0] - b'0')) }
%skip r"\s+"
%skip r"/\*" { $take(comment_len($rest).ok_or("this comment is never closed")?); }

%%

program -> Vec<String> : statement* ;

statement -> String
    : "typedef" TYPE NAME ';'  { types.insert($3); format!("type {}", $3) }
    | TYPE '*' NAME ';'        { format!("pointer to {}", $1) }
    | NAME '*' NAME ';'        { format!("{} times {}", $1, $3) }
    | COUNTED ';'              { format!("[{}]", $1) }
    ;
