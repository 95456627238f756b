// Every way to bracket a sum.

%{
fn either(mut first: Vec<String>, second: Vec<String>) -> Vec<String> {
    first.extend(second);
    first
}
%}

%glr-parser
%expect 2
%param { actions: &mut usize }
%start trees count

%token NUM r"[0-9]+"
%skip r"\s+"

%%

trees -> Vec<String>
    : NUM { *actions += 1; vec![$1.into()] }
    | trees '+' trees %merge <either> {
        *actions += 1;
        $1.iter().flat_map(|left| $3.iter().map(move |right| format!("({left}+{right})"))).collect()
    }
    ;

count -> u64
    : NUM { 1 }
    | count '+' count %merge <u64::wrapping_add> { $1.wrapping_mul($3) }
    ;
