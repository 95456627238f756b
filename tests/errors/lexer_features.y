%token <i64> NUM r"[0-9]+" { $become(NAME); 1 }
%token NAME r"[a-z]+" { $become(TPYE); }
%token TYPE
%token '"' %push strng
%token BYTE r"(?-u)\xFF"
%token OWN => Tok::Own
%mode string { %token TEXT r"." }
%fallback NAME NAME
%insert '"' { 1 }
%generics <T:: U>
%param { env }
%%
s : NUM NAME TYPE '"' TEXT BYTE OWN ;
