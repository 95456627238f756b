// Types that must be understood as Rust, and Rust that must not be taken for the grammar's own.

%{
pub trait Width { const LEN: usize; }
impl Width for i64 { const LEN: usize = 2; }

macro_rules! pair_of { ($t:ty) => { ($t, $t) } }
macro_rules! count { (@tokens $($t:tt)*) => { [$(stringify!($t)),*].len() } }
%}

%token <i64> NUM r"[0-9]+"
%token NAME r"[a-z]+"
%token END ";"
%token END r"\n"
%skip r" +"
%start closure mixed instances macros ends unused inferred

%%

closure -> Box<dyn Fn() -> usize + '_> : NAME { Box::new(move || $1.len()) } ;
mixed -> (&str, fn(&str) -> &str, [u8; 3 & 1 | 2]) : NAME { ($1, |text| &text[1..], [0; 3]) } ;

instances -> _ : (repeated(NUM) twice(NAME) items(NUM)) ;
repeated(x) -> [x; x::LEN] : x { [$x; 2] } ;
twice(x) -> pair_of!(x) : x { ($x, $x) } ;
items(Item) -> Box<dyn Iterator<Item = Item>> : Item { Box::new(std::iter::once($Item)) } ;

macros -> (i64, usize)
    : NUM[x] NUM[y] {
        macro_rules! twice_and_y { ($x:expr) => { $x + $x + $y } }
        (twice_and_y!($x), count!(@tokens a b c))
    }
    ;

ends -> Vec<&str> : END+ ;

unused -> i64 : (NAME | '!') ('+' | NUM '?')* ':' NUM { $4 } ;

inferred -> _ : bracketed(atom) ;
bracketed(x) -> _ : '[' x* ']' ;
atom -> _ : '(' atom ')' | '-' atom { -$2 } | NUM ;
