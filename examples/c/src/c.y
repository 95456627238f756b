// Preprocessed C11, with the GNU extensions that real code and glibc's headers use.
//
// Whether a word names a type depends on the declarations in scope, so the actions keep `scopes`
// up to date. The cases that make this hard are from Jourdan and Pottier, "A simple, possibly
// correct LR parser for C11" (2017).

%{
use crate::ast::*;
use crate::scopes::{Mark, Scopes};
%}

%param { scopes: &mut Scopes<'input> }
%error-type <std::convert::Infallible>
// Dropping the tree recurses.
%max-depth 20000
%insert auto
// No real name is empty, so a made-up declaration cannot hide one.
%insert NAME { "" }

%pattern LETTER r"[\p{XID_Start}_$]|\\[uU]"
%pattern PREFIX r"u8|[uUL]"
%pattern ESCAPE r"\\(?s:\r\n|.)"

%skip r"[ \t\r\n\v\f]+|\\\r?\n"
%skip r"/\*(?s:.*?)\*/|//[^\r\n]*"
// Line markers and pragmas are all that the preprocessor leaves.
%skip r"#[ \t]*([0-9]|line|pragma|ident)[^\r\n]*"
%skip r"__extension__"

%token ATOMIC_OF               "_Atomic"     r"_Atomic" %followed-by r"\s*\("
%token ATOMIC                  "_Atomic"     r"_Atomic"
%token NAME                    "a name"      r"{LETTER}({LETTER}|[0-9])*" { if scopes.is_type($text) { $become(TYPE_NAME); } }
%token <&'input str> TYPE_NAME "a type name"
%token NUMBER                  "a number"    r"\.?[0-9]([0-9A-Za-z_.]|[eEpP][+-])*"
%token CHARACTER               "a character" r"{PREFIX}?'([^'\\\r\n]|{ESCAPE})+'"
%token STRING                  "a string"    r#"{PREFIX}?"([^"\\\r\n]|{ESCAPE})*""#

%describe assignment "an expression"
%describe cast "an expression"
%describe statement "a statement"

%precedence THEN
%precedence "else"
%left "||"
%left "&&"
%left '|'
%left '^'
%left '&'
%left "==" "!="
%left '<' '>' "<=" ">="
%left "<<" ">>"
%left '+' '-'
%left '*' '/' '%'

%%

translation_unit -> Vec<External<'input>>
    : external*
    ;

external -> External<'input>
    : declaration                               { External::Declaration($1) }
    | function_head block                       { scopes.leave($1.1); $1.0.defined(Vec::new(), $2, @$) }
    | old_function_head declaration+ block      { scopes.leave($1.1); $1.0.defined($2, $3, @$) }
    | asm '(' STRING+ ')' ';'                   { External::Asm($3) }
    | ';'                                       { External::Empty }
    ;

function_head -> (Head<'input>, Mark)
    : specifiers(modifier) declarator(any_name, any_name) { scopes.enter_function($1, $2) }
    ;

// `int f(a, b) int a, b; { … }`
old_function_head -> (Head<'input>, Mark)
    : specifiers(modifier) old_declarator       { scopes.enter_function($1, $2) }
    ;

old_declarator -> Declarator<'input>
    : direct(any_name, any_name) open separated1(NAME, ',') ')'
        { $1.derived(Derivation::OldFunction($3)) }
    | pointer old_declarator                    { $2.derived($1) }
    ;

// Declarations

declaration -> Declaration<'input>
    : initialised ';'                           { Declaration::Names($1) }
    | specifiers(modifier) ';'                  { Declaration::Names(Names { specifiers: $1, declarators: Vec::new() }) }
    | modifiers(modifier) ';'                   { Declaration::Names(Names { specifiers: $1, declarators: Vec::new() }) }
    | static_assertion                          { Declaration::StaticAssertion($1) }
    ;

// A name is in scope from the end of its declarator, and so in its own initializer.
declared -> Names<'input>
    : specifiers(modifier) declarator(any_name, any_name) asm_label? attribute*
        { scopes.declare(Names { specifiers: $1, declarators: Vec::new() }, $2, $3, $4) }
    | initialised ',' attribute*[before] declarator(any_name, any_name) asm_label? attribute*[after]
        { $before.extend($after); scopes.declare($1, $4, $5, $before) }
    ;

initialised -> Names<'input>
    : declared
    | declared '=' initializer                  { $1.initialised($3) }
    ;

asm_label -> Vec<&'input str> : asm '(' STRING+ ')' ;

static_assertion -> StaticAssertion<'input>
    : "_Static_assert" '(' conditional (',' STRING+)? ')' ';'
        { StaticAssertion { condition: $3, message: $4.unwrap_or_default() } }
    ;

// Once there is a type, a type name is what is being declared: `unsigned T;`, `T T;`.
specifiers(other) -> Vec<Specifier<'input>>
    : with_sole_type(other)
    | with_basic_types(other)
    ;

with_sole_type(other) -> Vec<Specifier<'input>>
    : sole_type                                 { vec![$1] }
    | modifiers(other) sole_type                { $1.push($2); $1 }
    | with_sole_type(other) other               { $1.push($2); $1 }
    ;

with_basic_types(other) -> Vec<Specifier<'input>>
    : basic_type                                { vec![Specifier::Basic($1)] }
    | modifiers(other) basic_type               { $1.push(Specifier::Basic($2)); $1 }
    | with_basic_types(other) basic_type        { $1.push(Specifier::Basic($2)); $1 }
    | with_basic_types(other) other             { $1.push($2); $1 }
    ;

modifiers(other) -> Vec<Specifier<'input>> : other+ ;

modifier -> Specifier<'input>
    : type_modifier
    | "typedef"                                 { Specifier::Typedef }
    | "extern"                                  { Specifier::Extern }
    | "static"                                  { Specifier::Static }
    | "auto"                                    { Specifier::Auto }
    | "register"                                { Specifier::Register }
    | ("_Thread_local" | "__thread")            { Specifier::ThreadLocal }
    | inline                                    { Specifier::Inline }
    | "_Noreturn"                               { Specifier::Noreturn }
    ;

type_modifier -> Specifier<'input>
    : qualifier
    | "_Alignas" '(' type_or_expression ')'     { Specifier::Alignas($3) }
    ;

qualifier -> Specifier<'input>
    : const                                     { Specifier::Const }
    | volatile                                  { Specifier::Volatile }
    | ("restrict" | "__restrict" | "__restrict__") { Specifier::Restrict }
    | ATOMIC                                    { Specifier::Atomic }
    | attribute                                 { Specifier::Attributes($1) }
    ;

basic_type -> BasicType
    : "int"                                     { BasicType::Int }
    | "void"                                    { BasicType::Void }
    | "_Bool"                                   { BasicType::Bool }
    | "char"                                    { BasicType::Char }
    | "short"                                   { BasicType::Short }
    | "long"                                    { BasicType::Long }
    | "__int128"                                { BasicType::Int128 }
    | "float"                                   { BasicType::Float }
    | "double"                                  { BasicType::Double }
    | "unsigned"                                { BasicType::Unsigned }
    | ("signed" | "__signed" | "__signed__")    { BasicType::Signed }
    | ("_Complex" | "__complex" | "__complex__") { BasicType::Complex }
    | "_Float16"                                { BasicType::FloatN(16) }
    | "_Float32"                                { BasicType::FloatN(32) }
    | "_Float64"                                { BasicType::FloatN(64) }
    | "_Float128"                               { BasicType::FloatN(128) }
    | "_Float32x"                               { BasicType::FloatNx(32) }
    | "_Float64x"                               { BasicType::FloatNx(64) }
    | "__auto_type"                             { BasicType::Inferred }
    ;

sole_type -> Specifier<'input>
    : TYPE_NAME                                 { Specifier::TypeName($1) }
    | record_kind attribute* any_name           { Specifier::Record(Box::new(Record { kind: $1, attributes: $2, tag: Some($3), members: None })) }
    | record_kind attribute* any_name? '{' member* '}'
        { Specifier::Record(Box::new(Record { kind: $1, attributes: $2, tag: $3, members: Some($5) })) }
    | "enum" attribute* any_name                { Specifier::Enum(Box::new(Enum { attributes: $2, tag: Some($3), enumerators: None })) }
    | "enum" attribute* any_name? '{' separated1(enumerator, ',') ','? '}'
        { Specifier::Enum(Box::new(Enum { attributes: $2, tag: $3, enumerators: Some($5) })) }
    | ATOMIC_OF '(' type_name ')'               { Specifier::AtomicOf(Box::new($3)) }
    | ("typeof" | "__typeof" | "__typeof__") '(' type_or_expression ')' { Specifier::Typeof($3) }
    ;

record_kind -> RecordKind
    : "struct"                                  { RecordKind::Struct }
    | "union"                                   { RecordKind::Union }
    ;

member -> Member<'input>
    : specifiers(type_modifier) separated(field, ',') ';' { Member::Fields($1, $2) }
    | static_assertion                          { Member::StaticAssertion($1) }
    | ';'                                       { Member::Empty }
    ;

field -> Field<'input>
    : declarator(any_name, any_name) (':' conditional)? attribute*
        { Field { declarator: $1, width: $2, attributes: $3 } }
    | ':' conditional attribute*                { Field { declarator: Declarator::default(), width: Some($2), attributes: $3 } }
    ;

enumerator -> Enumerator<'input>
    : any_name attribute* ('=' conditional)?    { scopes.declare_value($1); Enumerator { name: $1, attributes: $2, value: $3 } }
    ;

attribute -> Attributes<'input>
    : ("__attribute__" | "__attribute") '(' '(' separated1(attribute_item?, ',') ')' ')'
        { $4.into_iter().flatten().collect() }
    ;

attribute_item -> Attribute<'input>
    : any_name ('(' separated(attribute_argument, ',') ')')?
        { Attribute { name: $1, arguments: $2.unwrap_or_default() } }
    | const                                     { Attribute { name: "const", arguments: Vec::new() } }
    ;

attribute_argument -> Expression<'input>
    : assignment
    | TYPE_NAME                                 { ExpressionKind::Name($1).at(@$) }
    ;

// Declarators. `name` is what can be declared, and `nested` what can be just after a `(`: in a
// parameter, `int (T)` is a function that takes a `T`.

declarator(name, nested) -> Declarator<'input>
    : direct(name, nested)
    | pointer declarator(any_name, nested)      { $2.derived($1) }
    ;

direct(name, nested) -> Declarator<'input>
    : name                                      { Declarator::named($1, @1) }
    | open declarator(nested, nested) ')'       { $2 }
    | open modifiers(modifier) pointer declarator(any_name, nested) ')' { $4.derived($3) }
    | direct(name, nested) suffix               { $1.derived($2) }
    ;

abstract -> Declarator<'input>
    : pointer                                   { Declarator::default().derived($1) }
    | pointer abstract                          { $2.derived($1) }
    | direct_abstract
    ;

direct_abstract -> Declarator<'input>
    : open abstract ')'                         { $2 }
    | suffix                                    { Declarator::default().derived($1) }
    | direct_abstract suffix                    { $1.derived($2) }
    ;

pointer -> Derivation<'input>
    : '*' qualifier*                            { Derivation::Pointer($2) }
    ;

suffix -> Derivation<'input>
    : '[' array_qualifier* assignment? ']'      { Derivation::Array($2, $3) }
    | '[' array_qualifier* '*' ']'              { Derivation::Array($2, None) }
    | open ')'                                  { Derivation::OldFunction(Vec::new()) }
    | open separated1(parameter, ',') (',' "...")? ')'
        { Derivation::Function(Parameters { list: $2, is_variadic: $3.is_some(), declared: scopes.leave($1) }) }
    ;

array_qualifier -> Specifier<'input>
    : qualifier
    | "static"                                  { Specifier::Static }
    ;

// It may turn out to start parameters, which have a scope of their own.
open -> Mark : '(' { scopes.mark() } ;

parameter -> Parameter<'input>
    : specifiers(modifier) declarator(any_name, NAME) attribute*
        { scopes.declare_value($2.name); Parameter { specifiers: $1, declarator: $2, attributes: $3 } }
    | specifiers(modifier) abstract?            { Parameter { specifiers: $1, declarator: $2.unwrap_or_default(), attributes: Vec::new() } }
    ;

type_name -> TypeName<'input>
    : specifiers(type_modifier) abstract?       { TypeName { specifiers: $1, declarator: $2.unwrap_or_default() } }
    ;

type_or_expression -> Box<Operand<'input>>
    : type_name                                 { Box::new(Operand::Type($1)) }
    | expression                                { Box::new(Operand::Expression($1)) }
    ;

initializer -> Initializer<'input>
    : assignment                                { Initializer::Expression($1) }
    | braces                                    { Initializer::List($1) }
    ;

braces -> Vec<Element<'input>> : '{' trailing(element, ',') '}' ;

element -> Element<'input>
    : initializer                               { Element { designators: Vec::new(), value: $1 } }
    | designator+ '=' initializer               { Element { designators: $1, value: $3 } }
    | any_name ':' initializer                  { Element { designators: vec![Designator::Member($1)], value: $3 } }
    ;

designator -> Designator<'input>
    : '.' any_name                              { Designator::Member($2) }
    | '[' conditional ("..." conditional)? ']'  { Designator::Index($2, $3) }
    ;

// Statements

block -> Vec<BlockItem<'input>>
    : open_block block_item* '}'                { scopes.leave($1); $2 }
    ;

open_block -> Mark : '{' { scopes.enter_block() } ;

block_item -> BlockItem<'input>
    : declaration                               { BlockItem::Declaration($1) }
    | unlabelled                                { BlockItem::Statement(Statement { labels: Vec::new(), kind: $1, span: @$ }) }
    | label                                     { BlockItem::Label($1) }
    | "__label__" separated1(any_name, ',') ';' { BlockItem::LocalLabels($2) }
    ;

label -> Label<'input>
    : any_name ':'                              { Label::Named($1) }
    | "case" conditional ("..." conditional)? ':' { Label::Case($2, $3) }
    | "default" ':'                             { Label::Default }
    ;

statement -> Statement<'input>
    : unlabelled                                { Statement { labels: Vec::new(), kind: $1, span: @$ } }
    | label statement                           { $2.labels.insert(0, $1); Statement { span: @$, ..$2 } }
    ;

unlabelled -> StatementKind<'input>
    : block                                     { StatementKind::Block($1) }
    | expression? ';'                           { StatementKind::Expression($1) }
    | scoped("if") '(' expression ')' first_branch %prec THEN
        { scopes.leave($1); StatementKind::If($3, $5, None) }
    | scoped("if") '(' expression ')' first_branch else body
        { scopes.leave($1); StatementKind::If($3, $5, Some($7)) }
    | scoped("switch") '(' expression ')' body  { scopes.leave($1); StatementKind::Switch($3, $5) }
    | scoped("while") '(' expression ')' body   { scopes.leave($1); StatementKind::While($3, $5) }
    | scoped("do") body "while" '(' expression ')' ';'
        { scopes.leave($1); StatementKind::DoWhile($2, $5) }
    | scoped("for") '(' for_start expression?[condition] ';' expression?[step] ')' body
        { scopes.leave($1); StatementKind::For(Box::new(For { start: $3, condition: $condition, step: $step, body: $body })) }
    | "goto" any_name ';'                       { StatementKind::Goto($2) }
    | "goto" '*' expression ';'                 { StatementKind::ComputedGoto($3) }
    | "continue" ';'                            { StatementKind::Continue }
    | "break" ';'                               { StatementKind::Break }
    | "return" expression? ';'                  { StatementKind::Return($2) }
    | asm (volatile | inline | "goto")* '(' STRING+ (':' separated(asm_operand, ','))* ')' ';'
        { StatementKind::Asm($4, $5) }
    ;

// Such a statement is a scope, and so is each statement in it.
scoped(keyword) -> Mark : keyword { scopes.enter_statement() } ;

body -> Box<Statement<'input>>
    : here statement                            { scopes.leave($1); Box::new($2) }
    ;

here -> Mark : %empty { scopes.mark() } ;

// The parser reads the next word to see if it is `else`, and only then leaves the scopes that end here.
first_branch -> Box<Statement<'input>> : body { scopes.await_else(); $1 } ;
else : "else" { scopes.found_else() } ;

for_start -> ForStart<'input>
    : declaration                               { ForStart::Declaration($1) }
    | expression? ';'                           { ForStart::Expression($1) }
    ;

asm_operand -> AsmOperand<'input>
    : ('[' any_name ']')? STRING+ ('(' expression ')')?
        { AsmOperand { name: $1, constraint: $2, value: $3 } }
    | any_name                                  { AsmOperand { name: Some($1), constraint: Vec::new(), value: None } }
    ;

// Expressions

expression -> Expression<'input>
    : assignment
    | expression ',' assignment                 { ExpressionKind::Binary($1, Operator::Comma, $3).at(@$) }
    ;

assignment -> Expression<'input>
    : conditional
    | unary assigning assignment                { ExpressionKind::Assignment($1, $2, $3).at(@$) }
    ;

assigning -> Option<Operator>
    : '='                                       { None }
    | "*="                                      { Some(Operator::Multiply) }
    | "/="                                      { Some(Operator::Divide) }
    | "%="                                      { Some(Operator::Remainder) }
    | "+="                                      { Some(Operator::Add) }
    | "-="                                      { Some(Operator::Subtract) }
    | "<<="                                     { Some(Operator::ShiftLeft) }
    | ">>="                                     { Some(Operator::ShiftRight) }
    | "&="                                      { Some(Operator::BitAnd) }
    | "^="                                      { Some(Operator::BitXor) }
    | "|="                                      { Some(Operator::BitOr) }
    ;

conditional -> Expression<'input>
    : binary
    | binary '?' expression? ':' conditional    { ExpressionKind::Conditional($1, $3, $5).at(@$) }
    ;

binary -> Expression<'input>
    : cast
    | binary operator binary                    { ExpressionKind::Binary($1, $2, $3).at(@$) }
    ;

%inline operator -> Operator
    : '*'                                       { Operator::Multiply }
    | '/'                                       { Operator::Divide }
    | '%'                                       { Operator::Remainder }
    | '+'                                       { Operator::Add }
    | '-'                                       { Operator::Subtract }
    | "<<"                                      { Operator::ShiftLeft }
    | ">>"                                      { Operator::ShiftRight }
    | '<'                                       { Operator::Less }
    | '>'                                       { Operator::Greater }
    | "<="                                      { Operator::AtMost }
    | ">="                                      { Operator::AtLeast }
    | "=="                                      { Operator::Equal }
    | "!="                                      { Operator::Unequal }
    | '&'                                       { Operator::BitAnd }
    | '^'                                       { Operator::BitXor }
    | '|'                                       { Operator::BitOr }
    | "&&"                                      { Operator::And }
    | "||"                                      { Operator::Or }
    ;

cast -> Expression<'input>
    : unary
    | '(' type_name ')' cast                    { ExpressionKind::Cast($2, $4).at(@$) }
    ;

unary -> Expression<'input>
    : postfix
    | "++" unary                                { ExpressionKind::Unary(Unary::Increment, $2).at(@$) }
    | "--" unary                                { ExpressionKind::Unary(Unary::Decrement, $2).at(@$) }
    | prefix cast                               { ExpressionKind::Unary($1, $2).at(@$) }
    | measure unary                             { ExpressionKind::Measure($1, Operand::Expression($2)).at(@$) }
    | measure '(' type_name ')'                 { ExpressionKind::Measure($1, Operand::Type($3)).at(@$) }
    | "&&" any_name                             { ExpressionKind::LabelAddress($2).at(@$) }
    ;

prefix -> Unary
    : '&'                                       { Unary::Address }
    | '*'                                       { Unary::Dereference }
    | '+'                                       { Unary::Plus }
    | '-'                                       { Unary::Minus }
    | '~'                                       { Unary::Complement }
    | '!'                                       { Unary::Not }
    | ("__real" | "__real__")                   { Unary::Real }
    | ("__imag" | "__imag__")                   { Unary::Imaginary }
    ;

measure -> Measure
    : "sizeof"                                  { Measure::Size }
    | ("_Alignof" | "__alignof" | "__alignof__") { Measure::Alignment }
    ;

postfix -> Expression<'input>
    : primary                                   { $1.at(@$) }
    | '(' expression ')'
    | postfix '[' expression ']'                { ExpressionKind::Index($1, $3).at(@$) }
    | postfix '(' separated(assignment, ',') ')' { ExpressionKind::Call($1, $3).at(@$) }
    | postfix '.' any_name                      { ExpressionKind::Member($1, $3).at(@$) }
    | postfix "->" any_name                     { ExpressionKind::PointerMember($1, $3).at(@$) }
    | postfix "++"                              { ExpressionKind::Unary(Unary::PostIncrement, $1).at(@$) }
    | postfix "--"                              { ExpressionKind::Unary(Unary::PostDecrement, $1).at(@$) }
    ;

primary -> ExpressionKind<'input>
    : NAME                                      { ExpressionKind::Name($1) }
    | NUMBER                                    { ExpressionKind::Number($1) }
    | CHARACTER                                 { ExpressionKind::Character($1) }
    | STRING+                                   { ExpressionKind::String($1) }
    | '(' type_name ')' braces                  { ExpressionKind::Compound($2, $4) }
    | '(' block ')'                             { ExpressionKind::Block($2) }
    | "_Generic" '(' assignment (',' association)+ ')' { ExpressionKind::Generic($3, $4) }
    | "__builtin_va_arg" '(' assignment ',' type_name ')' { ExpressionKind::VaArg($3, $5) }
    | "__builtin_convertvector" '(' assignment ',' type_name ')' { ExpressionKind::Cast($5, $3) }
    | "__builtin_offsetof" '(' type_name ',' any_name designator* ')'
        { ExpressionKind::Offsetof($3, $5, $6) }
    | "__builtin_types_compatible_p" '(' type_name ',' type_name ')'
        { ExpressionKind::AreCompatible(Box::new([$3, $5])) }
    ;

association -> (Option<TypeName<'input>>, Expression<'input>)
    : type_name ':' assignment                  { (Some($1), $3) }
    | "default" ':' assignment                  { (None, $3) }
    ;

// Words

any_name -> &'input str : NAME | TYPE_NAME ;

asm : "asm" | "__asm" | "__asm__" ;
const : "const" | "__const" | "__const__" ;
inline : "inline" | "__inline" | "__inline__" ;
volatile : "volatile" | "__volatile" | "__volatile__" ;
