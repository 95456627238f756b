// The alternatives after '<' and '>' are the same, but a rival has the first one's optionals inlined.

%{ use parsegen_runtime::Span; %}

%token <u8> NUM r"[0-9]+"
%token <&'input str> WORD r"[a-z]+"
%skip r"\s+"

%%

call -> (Option<u8>, Vec<&'input str>, [Span; 4])
    : '<' NUM? WORD* '(' <Span>{ @2 } ')'   { ($2, $3, [@2, @3, $5, @$]) }
    | '>' NUM? WORD* '(' <Span>{ @2 } ')'   { ($2, $3, [@2, @3, $5, @$]) }
    | '<' '(' '!'                           { (None, vec!["rival"], [@$; 4]) }
    ;
