// Named pieces, conditions on what follows, line starts and lazy repeats.
%pattern DIGITS r"[0-9]+"
%pattern FRACTION r"{DIGITS}\.{DIGITS}?"
%token INT r"{DIGITS}"
%token FLOAT r"{FRACTION}" %not-followed-by r"\.|[a-z]"
%token LABEL r"[a-z]+" %followed-by r" *:"
%token NAME r"[a-z]+"
%token DIRECTIVE r"^#[a-z]+"
%token COMMENT r"/\*(?s:.*?)\*/"
%skip r"\s+"
%%
text -> String : item* { $1.join(" ") } ;
item -> String
    : INT        { format!("int({})", $1) }
    | FLOAT      { format!("float({})", $1) }
    | LABEL      { format!("label({})", $1) }
    | NAME       { format!("name({})", $1) }
    | DIRECTIVE  { format!("directive({})", $1) }
    | COMMENT    { format!("comment({})", $1.len()) }
    | mark       { $1.to_owned() }
    ;
mark -> &'static str : ".." { ".." } | '.' { "." } | ':' { ":" } | '#' { "#" } | '/' { "/" } | '*' { "*" } ;
