%pattern DIGITS r"[0-9]+"
%token NUM r"{DIGITS}(\.{DIGITS}?)?" %not-followed-by r"\."
%token LABEL r"[a-z]+" %followed-by r":"
%token NAME r"[a-z]+"
%token INT r"{DIGITS}"
%token REGEX r"/[a-z]+/"
%skip r"\s+"
%skip r"^#.*"
%skip r"\(\*(?s:.*?)\*\)"
%skip r"\\\n" %joins
%token '<' { $push(key); }
%mode key { %token KEY r"[A-Z]+" %switch close }
%mode close { %token '>' { $pop(); } }
%contextual REGEX
%layout NEWLINE INDENT DEDENT
%brackets '[' ']'
%%
lines -> Vec<String> : line* ;
line -> String
    : sum NEWLINE
    | LABEL ':' NEWLINE INDENT line+ DEDENT { format!("{}{:?}", $1, $5) }
    ;
sum -> String : atom { $1.to_owned() } | sum '/' atom { $1 + "÷" + $3 } ;
atom -> &str : NUM | NAME | REGEX | INT ".." NUM { $3 } | '[' atom ']' | '<' KEY '>' ;
