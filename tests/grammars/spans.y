%{ use parsegen_runtime::Span; %}

%error-type <String>
%token <u8> NUM "a byte" r"[0-9]+"
%skip r"\s+"

%%

all -> Vec<(&'static str, Span)> : entry* ;

entry -> (&'static str, Span)
    : flag NUM flag ';'    { ("whole", @$) }
    | '<' flag '>'         { ("flag", @flag) }
    | '{' pair '}'         { ("inlined", @pair) }
    | '[' inner ']'        { ("inner", $2) }
    | '#' even ';'         { ("even", @2) }
    ;

flag : %empty | '!' ;
%inline pair : %empty | '!' NUM ;
%inline inner -> Span : flag NUM { @$ } ;
even : '(' NUM ')' { if $2 % 2 == 1 { return Err(format!("{} is odd", $2)); } } ;
