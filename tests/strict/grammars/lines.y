// The lexer's forms that text.y has no room for.

%insert auto
%message "a a" "two names need a '/' between them"
%token EOF 0
%token <usize> NUM r"[0-9]+" { @$.len() }
%token NAME r"[a-z]+" %not-followed-by r"!"
%token REGEX r"/.+?/"
%token OPEN r"<+" { if $text.len() == 1 { $push(key); } }
%mode key { %token KEY r"[A-Z]+" %switch close }
%mode close { %token '>' }
%skip r"\s+"
%skip r"^#.*" %joins
%contextual REGEX
%layout NEWLINE INDENT DEDENT
%brackets '(' ')'

%%

file -> usize : line* EOF { $1.len() } ;
line : separated1(item, '/') NEWLINE (INDENT line+ DEDENT)? { } ;
item -> &str : NAME | REGEX | NUM { if $1 > 1 { "long" } else { "short" } } | '(' item ')' | OPEN KEY '>' { $pop(); $2 } ;
