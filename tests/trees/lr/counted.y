// No token depends on these actions.
%tree
%generics <E: std::fmt::Debug>
%error-type <E>
%param { count: &mut usize }
%%
list -> usize : item* { $1.len() } ;
item -> () : 'x' { *count += 1 } ;
