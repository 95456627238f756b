// Counts the ways to bracket a sum.

%glr-parser
%expect 1

%%

count -> u64
    : '1'                                        { 1 }
    | count '+' count %merge <u64::wrapping_add> { $1.wrapping_mul($3) }
    ;
