// The C of examples/c, as one would write it for syntax trees alone. Its only actions are those
// that tell the lexer which words name types. Only blocks are scopes here.

%{
use super::type_names::TypeNames;
%}

%tree
%param { names: &mut TypeNames<'input> }
%insert auto

%pattern LETTER r"[\p{XID_Start}_$]|\\[uU]"
%pattern PREFIX r"u8|[uUL]"
%pattern ESCAPE r"\\(?s:\r\n|.)"

%skip r"[ \t\r\n\v\f]+|\\\r?\n"
%skip COMMENT r"/\*(?s:.*?)\*/|//[^\r\n]*"
// Line markers and pragmas are all that the preprocessor leaves.
%skip r"#[ \t]*([0-9]|line|pragma|ident)[^\r\n]*"
%skip r"__extension__"

%token ATOMIC_OF "_Atomic"     r"_Atomic" %followed-by r"\s*\("
%token ATOMIC    "_Atomic"     r"_Atomic"
%token NAME      "a name"      r"{LETTER}({LETTER}|[0-9])*" { if names.is_type($text) { $become(TYPE_NAME); } }
%token <&'input str> TYPE_NAME "a type name"
%token NUMBER    "a number"    r"\.?[0-9]([0-9A-Za-z_.]|[eEpP][+-])*"
%token CHARACTER "a character" r"{PREFIX}?'([^'\\\r\n]|{ESCAPE})+'"
%token STRING    "a string"    r#"{PREFIX}?"([^"\\\r\n]|{ESCAPE})*""#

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

translation_unit : external* ;

external
    : declaration
    | function_head block
    | old_function_head declaration+ block
    | asm '(' STRING+ ')' ';'
    | ';'
    ;

function_head : specifiers(modifier) declarator(any_name, any_name) ;

old_function_head : specifiers(modifier) old_declarator ;

old_declarator : direct(any_name, any_name) '(' separated1(NAME, ',') ')' | pointer old_declarator ;

declaration : initialised ';' | specifiers(modifier) ';' | modifiers(modifier) ';' | static_assertion ;

declared -> bool
    : specifiers(modifier) declarator(any_name, any_name) asm_label? attribute* { names.declare($2, $1) }
    | initialised ',' attribute* declarator(any_name, any_name) asm_label? attribute* { names.declare($4, $1) }
    ;

initialised -> bool : declared | declared '=' initializer ;

asm_label : asm '(' STRING+ ')' ;

static_assertion : "_Static_assert" '(' conditional (',' STRING+)? ')' ';' ;

specifiers(other) -> bool : with_sole_type(other) | with_basic_types(other) ;

with_sole_type(other) -> bool
    : sole_type { false }
    | modifiers(other) sole_type
    | with_sole_type(other) other { $1 || $2 }
    ;

with_basic_types(other) -> bool
    : basic_type { false }
    | modifiers(other) basic_type
    | with_basic_types(other) basic_type
    | with_basic_types(other) other { $1 || $2 }
    ;

modifiers(other) -> bool : other | modifiers(other) other { $1 || $2 } ;

modifier -> bool : type_modifier | "typedef" { true } | storage { false } ;

storage : "extern" | "static" | "auto" | "register" | "_Thread_local" | "__thread" | inline | "_Noreturn" ;

type_modifier -> bool : qualifier { false } | "_Alignas" '(' type_or_expression ')' { false } ;

qualifier : const | volatile | ("restrict" | "__restrict" | "__restrict__") | ATOMIC | attribute ;

basic_type
    : "int" | "void" | "_Bool" | "char" | "short" | "long" | "__int128" | "float" | "double"
    | "unsigned"
    | ("signed" | "__signed" | "__signed__")
    | ("_Complex" | "__complex" | "__complex__") | "_Float16" | "_Float32" | "_Float64"
    | "_Float128" | "_Float32x" | "_Float64x" | "__auto_type"
    ;

sole_type
    : TYPE_NAME
    | record_kind attribute* any_name
    | record_kind attribute* any_name? '{' member* '}'
    | "enum" attribute* any_name
    | "enum" attribute* any_name? '{' separated1(enumerator, ',') ','? '}'
    | ATOMIC_OF '(' type_name ')'
    | ("typeof" | "__typeof" | "__typeof__") '(' type_or_expression ')'
    ;

record_kind : "struct" | "union" ;

member : specifiers(type_modifier) separated(field, ',') ';' | static_assertion | ';' ;

field : declarator(any_name, any_name) (':' conditional)? attribute* | ':' conditional attribute* ;

enumerator : any_name attribute* ('=' conditional)? ;

attribute : ("__attribute__" | "__attribute") '(' '(' separated1(attribute_item?, ',') ')' ')' ;

attribute_item : any_name ('(' separated(attribute_argument, ',') ')')? | const ;

attribute_argument : assignment | TYPE_NAME ;

declarator(name, nested) -> &'input str : direct(name, nested) | pointer declarator(any_name, nested) ;

direct(name, nested) -> &'input str
    : name
    | '(' declarator(nested, nested) ')'
    | '(' modifiers(modifier) pointer declarator(any_name, nested) ')' { $4 }
    | direct(name, nested) suffix
    ;

abstract : pointer | pointer abstract | direct_abstract ;

direct_abstract : '(' abstract ')' | suffix | direct_abstract suffix ;

pointer : '*' qualifier* ;

suffix
    : '[' array_qualifier* assignment? ']'
    | '[' array_qualifier* '*' ']'
    | '(' ')'
    | '(' separated1(parameter, ',') (',' "...")? ')'
    ;

array_qualifier : qualifier | "static" ;

parameter : specifiers(modifier) declarator(any_name, NAME) attribute* | specifiers(modifier) abstract? ;

type_name : specifiers(type_modifier) abstract? ;

type_or_expression : type_name | expression ;

initializer : assignment | braces ;

braces : '{' trailing(element, ',') '}' ;

element : initializer | designator+ '=' initializer | any_name ':' initializer ;

designator : '.' any_name | '[' conditional ("..." conditional)? ']' ;

block : open_block block_item* '}' { names.leave($1) } ;

open_block -> usize : '{' { names.mark() } ;

block_item : declaration | unlabelled | label | "__label__" separated1(any_name, ',') ';' ;

label : any_name ':' | "case" conditional ("..." conditional)? ':' | "default" ':' ;

statement : unlabelled | label statement ;

unlabelled
    : block
    | expression? ';'
    | "if" '(' expression ')' statement %prec THEN
    | "if" '(' expression ')' statement "else" statement
    | "switch" '(' expression ')' statement
    | "while" '(' expression ')' statement
    | "do" statement "while" '(' expression ')' ';'
    | "for" '(' for_start expression? ';' expression? ')' statement
    | "goto" any_name ';'
    | "goto" '*' expression ';'
    | "continue" ';'
    | "break" ';'
    | "return" expression? ';'
    | asm (volatile | inline | "goto")* '(' STRING+ (':' separated(asm_operand, ','))* ')' ';'
    ;

for_start : declaration | expression? ';' ;

asm_operand : ('[' any_name ']')? STRING+ ('(' expression ')')? | any_name ;

expression : assignment | expression ',' assignment ;

assignment : conditional | unary assigning assignment ;

assigning : '=' | "*=" | "/=" | "%=" | "+=" | "-=" | "<<=" | ">>=" | "&=" | "^=" | "|=" ;

conditional : binary | binary '?' expression? ':' conditional ;

binary : cast | binary operator binary ;

%inline operator
    : '*' | '/' | '%' | '+' | '-' | "<<" | ">>" | '<' | '>' | "<=" | ">=" | "==" | "!="
    | '&' | '^' | '|' | "&&" | "||"
    ;

cast : unary | '(' type_name ')' cast ;

unary
    : postfix
    | "++" unary
    | "--" unary
    | prefix cast
    | measure unary
    | measure '(' type_name ')'
    | "&&" any_name
    ;

prefix : '&' | '*' | '+' | '-' | '~' | '!' | ("__real" | "__real__") | ("__imag" | "__imag__") ;

measure : "sizeof" | ("_Alignof" | "__alignof" | "__alignof__") ;

postfix
    : primary
    | '(' expression ')'
    | postfix '[' expression ']'
    | postfix '(' separated(assignment, ',') ')'
    | postfix '.' any_name
    | postfix "->" any_name
    | postfix "++"
    | postfix "--"
    ;

primary
    : NAME | NUMBER | CHARACTER | STRING+
    | '(' type_name ')' braces
    | '(' block ')'
    | "_Generic" '(' assignment (',' association)+ ')'
    | "__builtin_va_arg" '(' assignment ',' type_name ')'
    | "__builtin_convertvector" '(' assignment ',' type_name ')'
    | "__builtin_offsetof" '(' type_name ',' any_name designator* ')'
    | "__builtin_types_compatible_p" '(' type_name ',' type_name ')'
    ;

association : type_name ':' assignment | "default" ':' assignment ;

any_name -> &'input str : NAME | TYPE_NAME ;

asm : "asm" | "__asm" | "__asm__" ;

const : "const" | "__const" | "__const__" ;

inline : "inline" | "__inline" | "__inline__" ;

volatile : "volatile" | "__volatile" | "__volatile__" ;
