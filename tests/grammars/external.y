// The user's own tokens, with generics: an arena to borrow from and a callback.

%{ use crate::features::input::{Node, Tok}; %}

%extern <Tok<'input>>
%generics <'a, T: Copy + From<u8> + std::ops::Add<Output = T>>
%param { arena: &'a [T], seen: &mut impl FnMut(&str) }
%error-type <&'static str>
%max-depth 100

%token <u8> NUM "number" => Tok::Num($$)
%token <&'input str> NAME => Tok::Name($$)
%token '+' => Tok::Plus
%token '(' => Tok::Open     // a comment
%token ')' => Tok::Close
%token "at" => Tok::At
%fallback NAME "at"
%start sum node

%%

sum -> T : sum '+' atom { $1 + $3 } | atom ;

atom -> T
    : NUM          { $1.into() }
    | '(' sum ')'
    | node         { *$1.0 }
    ;

node -> Node<'a, T>
    : "at" NUM NAME { seen($3); Node(arena.get(usize::from($2)).ok_or("no such slot")?) }
    ;
