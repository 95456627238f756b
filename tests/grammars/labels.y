// `error` after a rule that can be empty, beside a dangling `else`.

%skip r"\s+"
%expect 1

%%

lines -> Vec<&'static str> : line* ;

line -> &'static str
    : label 'n' ';'        { "good" }
    | label error ';'      { "bad" }
    | 'i' line             { $2 }
    | 'i' line 'e' line    { $4 }
    ;

label : %empty | 'l' ;
