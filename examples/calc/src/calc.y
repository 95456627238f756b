// Integer arithmetic. Overflow and division by zero are errors, located at the operation.

%error-type <&'static str>

%token <i64> NUM "number" r"[0-9]+"
%skip r"[ \t\f\r\n]+"

%left '+' '-'
%left '*' '/' '%'
%precedence NEG
%right '^'

%type <i64> expr

%%

expr : expr '+' expr        { $1.checked_add($3).ok_or(OVERFLOW)? }
     | expr '-' expr        { $1.checked_sub($3).ok_or(OVERFLOW)? }
     | expr '*' expr        { $1.checked_mul($3).ok_or(OVERFLOW)? }
     | expr '/' expr        { $1.checked_div(divisor($3)?).ok_or(OVERFLOW)? }
     | expr '%' expr        { $1.wrapping_rem(divisor($3)?) }
     | expr '^' expr        { $1.checked_pow(exponent($3)?).ok_or(OVERFLOW)? }
     | '-' expr %prec NEG   { $2.checked_neg().ok_or(OVERFLOW)? }
     | '(' expr ')'
     | NUM
     ;

%%

const OVERFLOW: &str = "overflow: the result does not fit in 64 bits";

fn divisor(value: i64) -> Result<i64, &'static str> {
    if value == 0 { Err("division by zero") } else { Ok(value) }
}

fn exponent(value: i64) -> Result<u32, &'static str> {
    u32::try_from(value).map_err(|_| "the exponent must be from 0 to 4294967295")
}
