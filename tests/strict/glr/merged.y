%{
/// Keeps one reading.
fn first<T>(first: T, _second: T) -> T { first }
/// For a rule with no value.
const fn neither((): (), (): ()) {}
%}
%glr-parser
%expect 2
%extern <&'input str>
%start sum bare
%token '+' => "+"
%token <&'input str> WORD => $$
%%
sum -> (&'input str, usize) : WORD { ($1, @1.start) } | sum '+' sum %merge <first> { ($3.0, @$.end) } ;
bare : WORD | bare '+' bare %merge <neither> ;
