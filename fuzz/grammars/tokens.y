// Patterns that overlap, and that take each kind of loop in a generated scanner.

%token A r"if|in|int|.\.\."
%token B r"[_\p{XID_Start}]\p{XID_Continue}*"
%token C r"[0-9]+(\.[0-9]+)?([eE][+-]?[0-9]+)?"
%token D r#""([^"\\\n]|\\.)*""#
%token E r"/\*([^*]|\*+[^*/])*\*+/|//[^\n]*"
%token F r"[ \t\r\n]+"
%token G r"[-+*/.<]|<<=?|<<<<<"
%param { ends: &mut Vec<usize> }

%%

all : %empty | all token ;

token : (A | B | C | D | E | F | G) { ends.push(@1.end) } ;
