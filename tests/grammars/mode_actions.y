// Modes that are switched, and that the actions of tokens and of rules enter and leave.
%token NAME r"[a-z]+"
%skip r" +"
%token OPEN r"<+" { if $text.len() == 2 { $push(key); } }
%mode key {
    %token KEY r"[a-z ]+"
    %token '=' %switch value
}
%mode value {
    %token VALUE r"[^>]+"
    %token CLOSE ">" { $pop(); }
}
%mode raw {
    %token RAW r"[^;]+"
}
%%
text -> String : item* { $1.join("|") } ;
item -> String
    : NAME                       { $1.to_owned() }
    | OPEN NAME                  { format!("<{}", $2) }
    | OPEN KEY '=' VALUE CLOSE   { format!("{}:{}", $2, $4) }
    | '!' { $push(raw); } raw ';'
    ;
raw -> String : RAW { $pop(); format!("raw({})", $1) } ;
