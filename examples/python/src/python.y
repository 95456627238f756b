// Python 3.12. The rules have the names of the language reference's grammar where they can.
//
// It is LALR(1) but for two places, which GLR decides: `match (` can start a statement or a call,
// and `with (` a list of items or a tuple. Targets are read as expressions and then checked.

%{
use crate::ast::*;
use crate::build::{self, Parameter, Refusal, at, binary, boolean, unary};
use crate::literal::{self, Piece};
use crate::target;
%}

%glr-parser
%expect 6
%expect-rr 2
%param { source: &'input str }
%error-type <Refusal>
%max-depth 3000
%insert auto

%layout NEWLINE INDENT DEDENT
%brackets '(' ')' '[' ']' '{' '}'
%skip r"[ \t\f\r\n]+"
%skip COMMENT r"#[^\r\n\x00]*"
// A backslash at the margin leaves the indentation to the next line.
%pattern CONTINUED r"(\\(\r\n?|\n))+"
%skip r"^{CONTINUED}" %followed-by r"(?s:.)"
%skip r"{CONTINUED}" %followed-by r"(?s:.)" %joins

%token NAME "a name" r"[_\p{XID_Start}]\p{XID_Continue}*"

%pattern DIGITS   r"[0-9](_?[0-9])*"
%pattern INTEGER  r"[1-9](_?[0-9])*|0(_?0)*|0[xX](_?[0-9a-fA-F])+|0[oO](_?[0-7])+|0[bB](_?[01])+"
%pattern EXPONENT r"[eE][+-]?{DIGITS}"
%pattern FLOAT    r"({DIGITS}\.{DIGITS}?|\.{DIGITS}){EXPONENT}?|{DIGITS}{EXPONENT}"
%token <Number<'input>> NUMBER "a number" r"{INTEGER}|{FLOAT}|({FLOAT}|{DIGITS})[jJ]" {
    literal::number($text, $rest)?
}

%pattern PREFIX r"(?i-u:r|u|b|br|rb)?"
%pattern ESCAPE r"\\(\r\n|[^\x00])"
%token STRING "a string" r#"{PREFIX}"([^"\\\r\n\x00]|{ESCAPE})+""#
%token STRING            r"{PREFIX}'([^'\\\r\n\x00]|{ESCAPE})+'"
%token STRING            r#"{PREFIX}"""# %not-followed-by r#"""#
%token STRING            r"{PREFIX}''" %not-followed-by r"'"
%token STRING            r#"{PREFIX}"""([^\\\x00]|{ESCAPE})*?""""#
%token STRING            r"{PREFIX}'''([^\\\x00]|{ESCAPE})*?'''"

// An f-string has a mode for each kind of quote, and for each a raw one, in which `\N{` is no escape.
%pattern RAW r"(?i-u:fr|rf)"
%token FSTRING_START "an f-string" r#"[fF]""# %push double
%token FSTRING_START               r"[fF]'" %push single
%token FSTRING_START               r#"[fF]""""# %push long_double
%token FSTRING_START               r"[fF]'''" %push long_single
%token FSTRING_START               r#"{RAW}""# %push raw_double
%token FSTRING_START               r"{RAW}'" %push raw_single
%token FSTRING_START               r#"{RAW}""""# %push raw_long_double
%token FSTRING_START               r"{RAW}'''" %push raw_long_single

%mode double raw_double {
    %token FSTRING_TEXT "text"            r#"[^"{}\\\r\n\x00]+"#
    %token FSTRING_END  "a closing quote" r#"""# %pop
}
%mode single raw_single {
    %token FSTRING_TEXT r"[^'{}\\\r\n\x00]+"
    %token FSTRING_END  r"'" %pop
}
%mode long_double raw_long_double {
    %token FSTRING_TEXT r#"[^"{}\\\x00]+|""#
    %token FSTRING_END  r#"""""# %pop
}
%mode long_single raw_long_single {
    %token FSTRING_TEXT r"[^'{}\\\x00]+|'"
    %token FSTRING_END  r"'''" %pop
}
%mode double single long_double long_single specification {
    %token FSTRING_TEXT r"\\N\{[-\w ]*\}"
}
%mode double single long_double long_single raw_double raw_single raw_long_double raw_long_single {
    %token FSTRING_TEXT r"\{\{|\}\}|\\(\r\n|[^{}\x00])?"
}
%mode specification {
    %token FSTRING_TEXT r"[^{}\\\x00]+|\\[^{}\x00]?"
}
%mode default double single long_double long_single raw_double raw_single raw_long_double raw_long_single specification {
    %token '{' %push default
}
%mode default specification {
    %token '}' %pop
}

// In `f"{x:=5}"` the `:` starts a format specification.
%token FORMAT_COLON ":" r":" %switch specification
%contextual FORMAT_COLON ':' ":="

%describe expression "an expression"
%describe simple_stmt "a statement"
%describe closed_pattern "a pattern"

%%

file -> Module<'input> : statements? { Module { body: $1.unwrap_or_default() } } ;

// Statements

statements -> Vec<Stmt<'input>>
    : compound_stmt                             { build::list($1) }
    | statements compound_stmt                  { $1.push($2); $1 }
    | simple_stmts(first) ';'? NEWLINE
    | simple_stmts(statements) ';'? NEWLINE
    ;

// They join the list that is before them, so that a line needs none of its own.
simple_stmts(before) -> Vec<Stmt<'input>>
    : before simple_stmt                        { $1.push($2); $1 }
    | simple_stmts(before) ';' simple_stmt      { $1.push($3); $1 }
    ;

%inline first -> Vec<Stmt<'input>> : %empty { Vec::new() } ;

block -> Vec<Stmt<'input>>
    : ':' NEWLINE INDENT statements DEDENT      { $statements }
    | ':' simple_stmts(first) ';'? NEWLINE      { $2 }
    ;

simple_stmt -> Stmt<'input> : simple_kind { Stmt { kind: $1, span: @$ } } ;

simple_kind -> StmtKind<'input>
    : star_expressions                          { StmtKind::Expr(Box::new($1)) }
    | yield_expr                                { StmtKind::Expr(Box::new($1)) }
    | targets assigned                          { StmtKind::Assign { targets: $1, value: Box::new($2) } }
    | star_expressions augassign assigned       { target::augmented($1, $2, $3)? }
    | star_expressions ':' expression ('=' assigned)? { target::annotated($1, @1, $3, $4)? }
    | "type" name type_params? '=' expression   { build::type_alias($name, @name, $3, $5) }
    | "return" star_expressions?                { StmtKind::Return($2.map(Box::new)) }
    | "raise"                                   { StmtKind::Raise { exception: None, cause: None } }
    | "raise" expression ("from" expression)?   { StmtKind::Raise { exception: Some(Box::new($2)), cause: $3.map(Box::new) } }
    | "assert" expression (',' expression)?     { StmtKind::Assert { test: Box::new($2), message: $3.map(Box::new) } }
    | "del" commas(bitwise_or)                  { StmtKind::Delete(target::deleted($2)?) }
    | "global" separated1(name, ',')            { StmtKind::Global($2) }
    | "nonlocal" separated1(name, ',')          { StmtKind::Nonlocal($2) }
    | "import" separated1(alias(dotted_name), ',') { StmtKind::Import($2) }
    | "from" dots? dotted_name "import" imported { build::import_from($2, Some($3), $5) }
    | "from" dots "import" imported             { build::import_from(Some($2), None, $4) }
    | "pass"                                    { StmtKind::Pass }
    | "break"                                   { StmtKind::Break }
    | "continue"                                { StmtKind::Continue }
    ;

targets -> Vec<Expr<'input>>
    : star_expressions '='                      { vec![target::stored($1)?] }
    | targets star_expressions '='              { $1.push(target::stored($2)?); $1 }
    ;

assigned -> Expr<'input> : star_expressions | yield_expr ;

augassign -> Operator
    : "+="                                      { Operator::Add }
    | "-="                                      { Operator::Sub }
    | "*="                                      { Operator::Mult }
    | "@="                                      { Operator::MatMult }
    | "/="                                      { Operator::Div }
    | "//="                                     { Operator::FloorDiv }
    | "%="                                      { Operator::Mod }
    | "**="                                     { Operator::Pow }
    | "&="                                      { Operator::BitAnd }
    | "|="                                      { Operator::BitOr }
    | "^="                                      { Operator::BitXor }
    | "<<="                                     { Operator::LShift }
    | ">>="                                     { Operator::RShift }
    ;

imported -> Vec<Alias<'input>>
    : separated1(alias(plain_name), ',')
    | '(' commas(alias(plain_name)) ')'
    | '*'                                       { vec![Alias { name: "*".into(), rename: None, span: @$ }] }
    ;

alias(x) -> Alias<'input> : x ("as" name)? { Alias { name: $1, rename: $2, span: @$ } } ;

plain_name -> Text<'input> : name { $1.into() } ;

dotted_name -> Text<'input>
    : plain_name
    | dotted_name '.' name                      { format!("{}.{}", $1, $3).into() }
    ;

dots -> u32
    : '.'                                       { 1 }
    | "..."                                     { 3 }
    | dots '.'                                  { $1 + 1 }
    | dots "..."                                { $1 + 3 }
    ;

compound_stmt -> Stmt<'input>
    : compound_kind                             { Stmt { kind: $1, span: @$ } }
    | definition                                { Stmt { kind: $1, span: @$ } }
    | decorator+ definition                     { Stmt { kind: build::decorated($2, $1), span: @2 } }
    ;

decorator -> Expr<'input> : '@' named_expression NEWLINE { $2 } ;

definition -> StmtKind<'input>
    : is_async "def" name type_params? '(' parameters(annotation, star_annotation) ')' ("->" expression)? block {
        StmtKind::FunctionDef(Box::new(FunctionDef {
            is_async: $1, decorators: Vec::new(), name: $name, type_params: $4.unwrap_or_default(),
            parameters: $6, returns: $8, body: $block,
        }))
    }
    | "class" name type_params? ('(' arguments ')')? block {
        StmtKind::ClassDef(Box::new(ClassDef {
            decorators: Vec::new(), name: $name, type_params: $3.unwrap_or_default(),
            arguments: $4.unwrap_or_default(), body: $block,
        }))
    }
    ;

%inline is_async -> bool
    : %empty                                    { false }
    | "async"                                   { true }
    ;

compound_kind -> StmtKind<'input>
    : branches else_block?                      { StmtKind::If { branches: $1, otherwise: $2.unwrap_or_default() } }
    | "while" named_expression block else_block? {
        StmtKind::While(Box::new(While { test: $2, body: $3, otherwise: $4.unwrap_or_default() }))
    }
    | is_async "for" star_targets "in" star_expressions block else_block? {
        StmtKind::For(Box::new(For { is_async: $1, target: $3, iterable: $5, body: $6, otherwise: $7.unwrap_or_default() }))
    }
    | is_async "with" with_items block          { StmtKind::With { is_async: $1, items: $3, body: $4 } }
    | "try" block finally_block                 { build::try_statement($2, Vec::new(), false, None, Some($3)) }
    | "try" block except_block+ else_block? finally_block?
        { build::try_statement($2, $3, false, $4, $5) }
    | "try" block except_star_block+ else_block? finally_block?
        { build::try_statement($2, $3, true, $4, $5) }
    | "match" subject_expr ':' NEWLINE INDENT case_block+ DEDENT
        { StmtKind::Match { subject: Box::new($2), cases: $6 } }
    ;

branches -> Vec<Branch<'input>>
    : branch("if")                              { vec![$1] }
    | branches branch("elif")                   { $1.push($2); $1 }
    ;

branch(keyword) -> Branch<'input>
    : keyword named_expression block            { Branch { test: $2, body: $3, span: @$ } }
    ;

else_block -> Vec<Stmt<'input>> : "else" block ;

finally_block -> Vec<Stmt<'input>> : "finally" block ;

with_items -> Vec<WithItem<'input>>
    : '(' commas(with_item) ')' %dprec 2
    | separated1(with_item, ',') %dprec 1
    ;

with_item -> WithItem<'input>
    : expression                                { WithItem { context: $1, target: None } }
    | expression "as" star_target               { WithItem { context: $1, target: Some(Box::new(target::stored($3)?)) } }
    ;

except_block -> Handler<'input>
    : "except" block                            { Handler { class: None, name: None, body: $2, span: @$ } }
    | "except" expression ("as" name)? block    { Handler { class: Some($2), name: $3, body: $4, span: @$ } }
    ;

except_star_block -> Handler<'input>
    : "except" '*' expression ("as" name)? block
        { Handler { class: Some($3), name: $4, body: $5, span: @$ } }
    ;

// A lambda's parameters are the same, with no annotations.

parameters(plain, starred) -> Parameters<'input>
    : %empty                                    { Parameters::default() }
    | commas(parameter(plain, starred))         { build::parameters($1)? }
    ;

parameter(plain, starred) -> Parameter<'input>
    : param(plain)                              { Parameter::Named($1) }
    | param(plain) '=' expression               { $1.default = Some(Box::new($3)); Parameter::Named($1) }
    | '/'                                       { Parameter::Slash }
    | '*' param(starred)?                       { Parameter::Star($2) }
    | "**" param(plain)                         { Parameter::DoubleStar($2) }
    ;

param(annotated) -> Param<'input>
    : name annotated                            { Param { name: $1, annotation: $2, default: None, span: @$ } }
    ;

%inline annotation -> Option<Box<Expr<'input>>>
    : none
    | ':' expression                            { Some(Box::new($2)) }
    ;

%inline star_annotation -> Option<Box<Expr<'input>>>
    : none
    | ':' star_expression                       { Some(Box::new($2)) }
    ;

%inline none -> Option<Box<Expr<'input>>> : %empty { None } ;

type_params -> Vec<TypeParam<'input>> : '[' commas(type_param) ']' ;

type_param -> TypeParam<'input>
    : name (':' expression)?                    { TypeParam { name: $1, kind: TypeParamKind::TypeVar($2.map(Box::new)), span: @$ } }
    | '*' name                                  { TypeParam { name: $2, kind: TypeParamKind::TypeVarTuple, span: @$ } }
    | "**" name                                 { TypeParam { name: $2, kind: TypeParamKind::ParamSpec, span: @$ } }
    ;

// Patterns

subject_expr -> Expr<'input> : named_expression | tuple(star_named_expression) ;

case_block -> Case<'input>
    : "case" patterns ("if" named_expression)? block { Case { pattern: $2, guard: $3, body: $4 } }
    ;

patterns -> Pattern<'input>
    : pattern
    | several(maybe_star_pattern)               { Pattern { kind: PatternKind::Sequence($1), span: @$ } }
    ;

maybe_star_pattern -> Pattern<'input>
    : pattern
    | '*' name                                  { Pattern { kind: PatternKind::Star(build::capture($2)), span: @$ } }
    ;

pattern -> Pattern<'input>
    : or_pattern
    | or_pattern "as" bound_name                { Pattern { kind: PatternKind::As(Some(Box::new($1)), Some($3)), span: @$ } }
    ;

bound_name -> &'input str : name { build::capture($1).ok_or("`_` cannot be bound")? } ;

or_pattern -> Pattern<'input>
    : closed_pattern
    | joined(closed_pattern, '|')               { Pattern { kind: PatternKind::Or($1), span: @$ } }
    ;

closed_pattern -> Pattern<'input>
    : pattern_kind                              { Pattern { kind: $1, span: @$ } }
    | '(' pattern ')'
    ;

pattern_kind -> PatternKind<'input>
    : literal_value                             { PatternKind::Value(Box::new($1)) }
    | singleton                                 { PatternKind::Singleton($1) }
    | name                                      { PatternKind::As(None, build::capture($1)) }
    | attr                                      { build::value_pattern($1)? }
    | '(' several(maybe_star_pattern)? ')'      { PatternKind::Sequence($2.unwrap_or_default()) }
    | '[' trailing(maybe_star_pattern, ',') ']' { PatternKind::Sequence($2) }
    | '{' trailing(key_value_pattern, ',') '}'  { PatternKind::Mapping($2, None) }
    | '{' "**" bound_name ','? '}'              { PatternKind::Mapping(Vec::new(), Some($3)) }
    | '{' separated1(key_value_pattern, ',') ',' "**" bound_name ','? '}'
        { PatternKind::Mapping($2, Some($5)) }
    | name_or_attr '(' trailing(class_argument, ',') ')' { build::class_pattern($1, $3)? }
    ;

key_value_pattern -> (Expr<'input>, Pattern<'input>)
    : (literal_value | attr) ':' pattern        { ($1, $3) }
    | singleton ':' pattern                     { (at(ExprKind::Constant($1), @1), $3) }
    ;

class_argument -> (Option<&'input str>, Pattern<'input>)
    : pattern                                   { (None, $1) }
    | name '=' pattern                          { (Some($1), $3) }
    ;

literal_value -> Expr<'input>
    : strings                                   { literal::finish($1) }
    | signed_number
    | signed_number '+' number                  { build::complex($1, Operator::Add, $3, @$)? }
    | signed_number '-' number                  { build::complex($1, Operator::Sub, $3, @$)? }
    ;

signed_number -> Expr<'input>
    : number
    | '-' number                                { unary(UnaryOperator::USub, $2, @$) }
    ;

name_or_attr -> Expr<'input>
    : name                                      { build::name($1, @$) }
    | attr
    ;

attr -> Expr<'input> : name_or_attr '.' name { build::attribute($1, $3, @$) } ;

// Expressions

star_expressions -> Expr<'input> : star_expression | tuple(star_expression) ;

star_expression -> Expr<'input> : expression | starred(bitwise_or) ;

star_named_expression -> Expr<'input> : named_expression | starred(bitwise_or) ;

star_targets -> Expr<'input> : (star_target | tuple(star_target)) { target::stored($1)? } ;

star_target -> Expr<'input> : bitwise_or | starred(bitwise_or) ;

starred(x) -> Expr<'input> : '*' x { at(ExprKind::Starred(Box::new($2), Context::Load), @$) } ;

tuple(x) -> Expr<'input> : several(x) { at(ExprKind::Tuple($1, Context::Load), @$) } ;

yield_expr -> Expr<'input>
    : "yield" star_expressions?                 { at(ExprKind::Yield($2.map(Box::new)), @$) }
    | "yield" "from" expression                 { at(ExprKind::YieldFrom(Box::new($3)), @$) }
    ;

named_expression -> Expr<'input>
    : expression
    | name ":=" expression                      { build::named($1, @1, $3, @$) }
    ;

expression -> Expr<'input>
    : disjunction
    | disjunction "if" disjunction "else" expression {
        at(ExprKind::IfExp(Box::new(IfExp { body: $1, test: $3, otherwise: $5 })), @$)
    }
    | "lambda" parameters(none, none) ':' expression {
        at(ExprKind::Lambda(Box::new(Lambda { parameters: $2, body: $4 })), @$)
    }
    ;

disjunction -> Expr<'input>
    : conjunction
    | joined(conjunction, "or")                 { boolean(BoolOperator::Or, $1, @$) }
    ;

conjunction -> Expr<'input>
    : inversion
    | joined(inversion, "and")                  { boolean(BoolOperator::And, $1, @$) }
    ;

inversion -> Expr<'input>
    : comparison
    | "not" inversion                           { unary(UnaryOperator::Not, $2, @$) }
    ;

comparison -> Expr<'input>
    : bitwise_or
    | bitwise_or comparisons                    { at(ExprKind::Compare(Box::new($1), $2), @$) }
    ;

comparisons -> Vec<(Comparator, Expr<'input>)>
    : comparator bitwise_or                     { vec![($1, $2)] }
    | comparisons comparator bitwise_or         { $1.push(($2, $3)); $1 }
    ;

comparator -> Comparator
    : "=="                                      { Comparator::Eq }
    | "!="                                      { Comparator::NotEq }
    | '<'                                       { Comparator::Lt }
    | "<="                                      { Comparator::LtE }
    | '>'                                       { Comparator::Gt }
    | ">="                                      { Comparator::GtE }
    | "in"                                      { Comparator::In }
    | "not" "in"                                { Comparator::NotIn }
    | "is"                                      { Comparator::Is }
    | "is" "not"                                { Comparator::IsNot }
    ;

bitwise_or -> Expr<'input>
    : bitwise_xor
    | bitwise_or '|' bitwise_xor                { binary($1, Operator::BitOr, $3, @$) }
    ;

bitwise_xor -> Expr<'input>
    : bitwise_and
    | bitwise_xor '^' bitwise_and               { binary($1, Operator::BitXor, $3, @$) }
    ;

bitwise_and -> Expr<'input>
    : shift_expr
    | bitwise_and '&' shift_expr                { binary($1, Operator::BitAnd, $3, @$) }
    ;

shift_expr -> Expr<'input>
    : sum
    | shift_expr shift_operator sum             { binary($1, $2, $3, @$) }
    ;

sum -> Expr<'input>
    : term
    | sum sum_operator term                     { binary($1, $2, $3, @$) }
    ;

term -> Expr<'input>
    : factor
    | term term_operator factor                 { binary($1, $2, $3, @$) }
    ;

factor -> Expr<'input>
    : power
    | unary_operator factor                     { unary($1, $2, @$) }
    ;

power -> Expr<'input>
    : await_primary
    | await_primary "**" factor                 { binary($1, Operator::Pow, $3, @$) }
    ;

shift_operator -> Operator
    : "<<"                                      { Operator::LShift }
    | ">>"                                      { Operator::RShift }
    ;

sum_operator -> Operator
    : '+'                                       { Operator::Add }
    | '-'                                       { Operator::Sub }
    ;

term_operator -> Operator
    : '*'                                       { Operator::Mult }
    | '/'                                       { Operator::Div }
    | "//"                                      { Operator::FloorDiv }
    | '%'                                       { Operator::Mod }
    | '@'                                       { Operator::MatMult }
    ;

unary_operator -> UnaryOperator
    : '+'                                       { UnaryOperator::UAdd }
    | '-'                                       { UnaryOperator::USub }
    | '~'                                       { UnaryOperator::Invert }
    ;

await_primary -> Expr<'input>
    : primary
    | "await" primary                           { at(ExprKind::Await(Box::new($2)), @$) }
    ;

primary -> Expr<'input>
    : atom
    | primary '.' name                          { build::attribute($1, $3, @$) }
    | primary '(' arguments ')'                 { at(ExprKind::Call(Operand::new($1), $3), @$) }
    | primary genexp                            { at(ExprKind::Call(Operand::new($1), vec![Argument::Positional($2)]), @$) }
    | primary '[' slices ']'                    { at(ExprKind::Subscript(Operand::new($1), Box::new($3), Context::Load), @$) }
    ;

arguments -> Vec<Argument<'input>> : trailing(argument, ',') { build::arguments($1)? } ;

argument -> Argument<'input>
    : named_expression                          { Argument::Positional($1) }
    | starred(expression)                       { Argument::Positional($1) }
    | name '=' expression                       { Argument::Keyword(Box::new(Keyword { name: Some($1), value: $3, span: @$ })) }
    | "**" expression                           { Argument::Keyword(Box::new(Keyword { name: None, value: $2, span: @$ })) }
    ;

slices -> Expr<'input>
    : slice
    | starred(expression)                       { at(ExprKind::Tuple(vec![$1], Context::Load), @$) }
    | tuple((slice | starred(expression)))
    ;

slice -> Expr<'input>
    : named_expression
    | expression? ':' expression? (':' expression?)?
        { at(ExprKind::Slice(Box::new([$1, $3, $4.flatten()])), @$) }
    ;

atom -> Expr<'input>
    : name                                      { build::name($1, @$) }
    | number
    | strings                                   { literal::finish($1) }
    | singleton                                 { at(ExprKind::Constant($1), @$) }
    | "..."                                     { at(ExprKind::Constant(Constant::Ellipsis), @$) }
    | '(' (yield_expr | named_expression) ')'
    | '(' several(star_named_expression)? ')'   { at(ExprKind::Tuple($2.unwrap_or_default(), Context::Load), @$) }
    | '[' trailing(star_named_expression, ',') ']' { at(ExprKind::List($2, Context::Load), @$) }
    | '{' commas(star_named_expression) '}'     { at(ExprKind::Set($2), @$) }
    | '{' trailing(entry, ',') '}'              { at(ExprKind::Dict($2), @$) }
    | genexp
    | '[' named_expression for_if_clause+ ']'   { at(ExprKind::ListComp(Box::new($2), $3), @$) }
    | '{' named_expression for_if_clause+ '}'   { at(ExprKind::SetComp(Box::new($2), $3), @$) }
    | '{' expression ':' expression for_if_clause+ '}'
        { at(ExprKind::DictComp(Box::new([$2, $4]), $5), @$) }
    ;

genexp -> Expr<'input>
    : '(' named_expression for_if_clause+ ')'   { at(ExprKind::GeneratorExp(Box::new($2), $3), @$) }
    ;

for_if_clause -> Clause<'input>
    : is_async "for" star_targets "in" disjunction ("if" disjunction)* {
        Clause { is_async: $1, target: $3, iterable: $5, conditions: $6 }
    }
    ;

entry -> Entry<'input>
    : expression ':' expression                 { Entry { key: Some($1), value: $3 } }
    | "**" bitwise_or                           { Entry { key: None, value: $2 } }
    ;

name -> &'input str
    : NAME
    | "match"                                   { "match" }
    | "case"                                    { "case" }
    | "type"                                    { "type" }
    ;

singleton -> Constant<'input>
    : "None"                                    { Constant::None }
    | "True"                                    { Constant::Bool(true) }
    | "False"                                   { Constant::Bool(false) }
    ;

number -> Expr<'input> : NUMBER { at(ExprKind::Constant(Constant::Number($1)), @$) } ;

strings -> Expr<'input>
    : string
    | strings string                            { literal::concatenate($1, $2)? }
    ;

string -> Expr<'input>
    : STRING                                    { at(ExprKind::Constant(literal::string($1)?), @$) }
    | FSTRING_START fstring_piece* FSTRING_END  { at(literal::formatted(source, $1, $2)?, @$) }
    ;

fstring_piece -> Piece<'input>
    : FSTRING_TEXT                              { Piece::Text(@1) }
    | '{' assigned '='?[shown] conversion? specification? '}' {
        literal::field($assigned, @assigned, $shown.is_some(), $conversion, $specification, @$)?
    }
    ;

conversion -> (Conversion, Span) : '!' NAME { (literal::conversion($2, @1, @2)?, @$) } ;

specification -> (Vec<Piece<'input>>, Span) : FORMAT_COLON fstring_piece* { ($2, @$) } ;

// Lists

// One or more, and perhaps a comma after the last.
commas(x) -> Vec<x> : separated1(x, ',') ','? ;

// With at least one comma.
several(x) -> Vec<x>
    : x ','                                     { vec![$1] }
    | joined(x, ',') ','?
    ;

// Two or more.
joined(x, separator) -> Vec<x>
    : x separator x                             { vec![$1, $3] }
    | joined(x, separator) separator x          { $1.push($3); $1 }
    ;
