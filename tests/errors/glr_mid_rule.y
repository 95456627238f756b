%glr-parser
%token NUM r"[0-9]+"
%%
sum : sum '+' sum %merge <either> | NUM { println!("{}", $1) } '!' ;
