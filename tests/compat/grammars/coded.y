%backend code
%token <u32> NUM r"[0-9]+"
%%
sum -> u32 : NUM | sum '+' NUM { $1 + $3 } ;
