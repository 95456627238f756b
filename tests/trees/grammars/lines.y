// Layout, a soft keyword, and a mode.
%tree
%token NAME r"[a-z]+"
%token '"' %push text
%mode text {
    %token TEXT r#"[^"\n]+"#
    %token CLOSE r#"""# %pop
}
%skip r"\s+"
%skip COMMENT r"#[^\n]*"
%skip r"\\\n" %joins
%layout NEWLINE INDENT DEDENT
%brackets '(' ')'
%fallback NAME "if"
%%
file : line* ;
line : "if" value ':' NEWLINE INDENT line+ DEDENT | '!' NAME '=' value NEWLINE ;
value : NAME | '"' TEXT? CLOSE | '(' separated(value, ',') ')' ;
