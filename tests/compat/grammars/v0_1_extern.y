%extern <Option<T>>
%generics <T: std::ops::Add<Output = T>>
%parse-param { scale: fn(T) -> T }
%define lr.type canonical-lr
%include "v0_1_tokens.y"
%%
sum -> T : separated1(NUM, '+') { scale($1.into_iter().reduce(|a, b| a + b).ok_or("empty")?) } ;
