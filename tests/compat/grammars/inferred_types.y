%token <i64> NUM r"[0-9]+"
%token NAME r"[a-z]+"
%skip r"\s+"
%type <_> number
%%
settings -> _ : braces(separated(setting, ',')) ;
braces(x) -> _ : '{' x '}' ;
setting -> _ : (NAME '=' number) ;
number : '(' number ')' | '-' number { -$2 } | NUM ;
