%include "parts/words.y"
%start options lists groups pairs sum

%left '+' '-'
%left '*'

%%

options -> (Option<i64>, Option<()>, Vec<&str>, Vec<i64>) : NUM? '!'? WORD* ';' NUM+ { ($1, $2, $WORD, $5) } ;

lists -> [Vec<i64>; 3]
    : parens(separated(NUM, ',')) parens(separated1(NUM, ',')) parens(trailing(NUM, ',')) { [$1, $2, $3] } ;

groups -> (Vec<(&str, i64)>, Option<i64>, usize)
    : (WORD '=' NUM | '<' WORD NUM '>')* ('+' NUM | '-' NUM)? ('.' | '!' '!')+ { ($1, $2, $3.len()) } ;

pairs -> ((i64, &str), (&str, Vec<i64>)) : pair(pair(NUM, WORD), pair(WORD, NUM+)) ;

pair(type, b) -> (type, b) : type ':' b { ($type, $b) } ;

sum -> i64 : sum[a] op sum[b] { $op($a, $b) } | NUM ;

%inline op -> fn(i64, i64) -> i64 : '+' { |a, b| a + b } | '-' { |a, b| a - b } | '*' { |a, b| a * b } ;
