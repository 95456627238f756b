%input bytes
%token <u16> NUM r"[0-9]+"
%token BLOB r"<[^>]*>"
%token MARK r"\xFF\xFE"
%skip r" "
%%
all -> (Vec<&'input [u8]>, u16) : MARK (BLOB | 'é' BLOB)* NUM { ($2, $3) } ;
