// Soft keywords of the user's own lexer, whose text may differ from their literal.

%{
#[derive(Clone)]
pub enum Word<'a> { Id(&'a str), Key(&'a str), Set(u32), Owned(String), Tag(&'a str) }
%}

%extern <Word<'input>>
%param { log: &mut dyn std::fmt::Write }
%token <&str> ID => Word::Id($$)
%token <&str> KEY "key" => Word::Key($$)
%token <u32> SET "set" => Word::Set($$)
%token <String> OWNED => Word::Owned($$)
%token <&str> TAG "tag" => Word::Tag($$)
%fallback ID KEY SET
%fallback OWNED TAG

%%

words -> usize : word { 1 } | word words { $2 + 1 } ;
word : ID { write!(log, "{} ", $1)?; } | OWNED { write!(log, "{}! ", $1)?; } ;
