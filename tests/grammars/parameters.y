// Shapes of `%param` and `%generics`, and values that are `()`.

%generics <T: Default + From<u8> = u64>
%param { s: &mut (impl std::fmt::Write + ?Sized), wait: impl Iterator<Item = impl Into<T>>, parse_all: u8 }

%%

all -> (T, usize) : unit placed(';') { write!(s, "{parse_all}")?; (wait.next().map(Into::into).unwrap_or_default(), $2.1) } ;
placed(x) -> (x, usize) : x { #![allow(unused_variables)] let spare = 1; ($1, @1.start) } ;
unit : inner { $$ = $1 } ;
inner : 'a' ;
