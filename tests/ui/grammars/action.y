%token <i64> NUM r"[0-9]+"
%type <i64> sum
%%
sum : NUM
    | sum '+' NUM {
        let left = $1;
        left + $3.uppercase()
    }
    ;
