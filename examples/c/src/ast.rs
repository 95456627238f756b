//! The tree. Names and literals are slices of the input, with their quotes and escapes. A name
//! that recovery made up is empty.

use parsegen_runtime::Span;

#[derive(Debug)]
pub enum External<'a> {
    Declaration(Declaration<'a>),
    Function(Box<Function<'a>>),
    Asm(Vec<&'a str>),
    Empty,
}

#[derive(Debug)]
pub struct Head<'a> {
    pub specifiers: Vec<Specifier<'a>>,
    pub declarator: Declarator<'a>,
}

#[derive(Debug)]
pub struct Function<'a> {
    pub head: Head<'a>,
    /// The declarations between an old-style head and the body.
    pub old_parameters: Vec<Declaration<'a>>,
    pub body: Vec<BlockItem<'a>>,
    pub span: Span,
}

impl<'a> Head<'a> {
    pub(crate) fn defined(
        self,
        old_parameters: Vec<Declaration<'a>>,
        body: Vec<BlockItem<'a>>,
        span: Span,
    ) -> External<'a> {
        External::Function(Box::new(Function {
            head: self,
            old_parameters,
            body,
            span,
        }))
    }
}

#[derive(Debug)]
pub enum Declaration<'a> {
    Names(Names<'a>),
    StaticAssertion(StaticAssertion<'a>),
}

#[derive(Debug)]
pub struct StaticAssertion<'a> {
    pub condition: Expression<'a>,
    pub message: Vec<&'a str>,
}

#[derive(Debug)]
pub struct Names<'a> {
    pub specifiers: Vec<Specifier<'a>>,
    pub declarators: Vec<Declared<'a>>,
}

impl<'a> Names<'a> {
    pub(crate) fn initialised(mut self, initializer: Initializer<'a>) -> Self {
        if let Some(last) = self.declarators.last_mut() {
            last.initializer = Some(initializer);
        }
        self
    }
}

#[derive(Debug)]
pub struct Declared<'a> {
    pub declarator: Declarator<'a>,
    pub asm_label: Option<Vec<&'a str>>,
    pub attributes: Vec<Attributes<'a>>,
    pub initializer: Option<Initializer<'a>>,
}

#[derive(Debug)]
pub enum Specifier<'a> {
    Typedef,
    Extern,
    Static,
    Auto,
    Register,
    ThreadLocal,
    Inline,
    Noreturn,
    Const,
    Volatile,
    Restrict,
    Atomic,
    Alignas(Box<Operand<'a>>),
    Attributes(Attributes<'a>),
    Basic(BasicType),
    TypeName(&'a str),
    Record(Box<Record<'a>>),
    Enum(Box<Enum<'a>>),
    AtomicOf(Box<TypeName<'a>>),
    Typeof(Box<Operand<'a>>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum BasicType {
    Void,
    Bool,
    Char,
    Short,
    Int,
    Long,
    Int128,
    Float,
    Double,
    Signed,
    Unsigned,
    Complex,
    FloatN(u8),
    FloatNx(u8),
    /// `__auto_type`.
    Inferred,
}

/// What one `__attribute__((…))` holds.
pub type Attributes<'a> = Vec<Attribute<'a>>;

#[derive(Debug)]
pub struct Attribute<'a> {
    pub name: &'a str,
    pub arguments: Vec<Expression<'a>>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum RecordKind {
    Struct,
    Union,
}

#[derive(Debug)]
pub struct Record<'a> {
    pub kind: RecordKind,
    pub attributes: Vec<Attributes<'a>>,
    pub tag: Option<&'a str>,
    pub members: Option<Vec<Member<'a>>>,
}

#[derive(Debug)]
pub enum Member<'a> {
    Fields(Vec<Specifier<'a>>, Vec<Field<'a>>),
    StaticAssertion(StaticAssertion<'a>),
    Empty,
}

#[derive(Debug)]
pub struct Field<'a> {
    pub declarator: Declarator<'a>,
    pub width: Option<Expression<'a>>,
    pub attributes: Vec<Attributes<'a>>,
}

#[derive(Debug)]
pub struct Enum<'a> {
    pub attributes: Vec<Attributes<'a>>,
    pub tag: Option<&'a str>,
    pub enumerators: Option<Vec<Enumerator<'a>>>,
}

#[derive(Debug)]
pub struct Enumerator<'a> {
    pub name: &'a str,
    pub attributes: Vec<Attributes<'a>>,
    pub value: Option<Expression<'a>>,
}

#[derive(Debug, Default)]
pub struct Declarator<'a> {
    /// Empty in an abstract declarator.
    pub name: &'a str,
    pub name_span: Span,
    /// As they are read out: `*a[2]` is an array of pointers.
    pub derivations: Vec<Derivation<'a>>,
}

impl<'a> Declarator<'a> {
    pub(crate) fn named(name: &'a str, name_span: Span) -> Self {
        Self {
            name,
            name_span,
            derivations: Vec::new(),
        }
    }

    pub(crate) fn derived(mut self, derivation: Derivation<'a>) -> Self {
        self.derivations.push(derivation);
        self
    }
}

#[derive(Debug)]
pub enum Derivation<'a> {
    Pointer(Vec<Specifier<'a>>),
    Array(Vec<Specifier<'a>>, Option<Expression<'a>>),
    Function(Parameters<'a>),
    /// With no prototype.
    OldFunction(Vec<&'a str>),
}

#[derive(Debug)]
pub struct Parameters<'a> {
    pub list: Vec<Parameter<'a>>,
    pub is_variadic: bool,
    /// Their names, and those of any enumerators among their types.
    pub(crate) declared: Vec<&'a str>,
}

#[derive(Debug)]
pub struct Parameter<'a> {
    pub specifiers: Vec<Specifier<'a>>,
    pub declarator: Declarator<'a>,
    pub attributes: Vec<Attributes<'a>>,
}

#[derive(Debug)]
pub struct TypeName<'a> {
    pub specifiers: Vec<Specifier<'a>>,
    pub declarator: Declarator<'a>,
}

#[derive(Debug)]
pub enum Operand<'a> {
    Type(TypeName<'a>),
    Expression(Expression<'a>),
}

#[derive(Debug)]
pub enum Initializer<'a> {
    Expression(Expression<'a>),
    List(Vec<Element<'a>>),
}

#[derive(Debug)]
pub struct Element<'a> {
    pub designators: Vec<Designator<'a>>,
    pub value: Initializer<'a>,
}

#[derive(Debug)]
pub enum Designator<'a> {
    Member(&'a str),
    /// The second is the end of a range.
    Index(Expression<'a>, Option<Expression<'a>>),
}

#[derive(Debug)]
pub enum BlockItem<'a> {
    Declaration(Declaration<'a>),
    Statement(Statement<'a>),
    Label(Label<'a>),
    LocalLabels(Vec<&'a str>),
}

#[derive(Debug)]
pub enum Label<'a> {
    Named(&'a str),
    /// The second is the end of a range.
    Case(Expression<'a>, Option<Expression<'a>>),
    Default,
}

#[derive(Debug)]
pub struct Statement<'a> {
    /// In a block, labels are items of their own.
    pub labels: Vec<Label<'a>>,
    pub kind: StatementKind<'a>,
    pub span: Span,
}

#[derive(Debug)]
pub enum StatementKind<'a> {
    Block(Vec<BlockItem<'a>>),
    Expression(Option<Expression<'a>>),
    If(
        Expression<'a>,
        Box<Statement<'a>>,
        Option<Box<Statement<'a>>>,
    ),
    Switch(Expression<'a>, Box<Statement<'a>>),
    While(Expression<'a>, Box<Statement<'a>>),
    DoWhile(Box<Statement<'a>>, Expression<'a>),
    For(Box<For<'a>>),
    Goto(&'a str),
    ComputedGoto(Expression<'a>),
    Continue,
    Break,
    Return(Option<Expression<'a>>),
    /// The template, and what follows each `:`.
    Asm(Vec<&'a str>, Vec<Vec<AsmOperand<'a>>>),
}

#[derive(Debug)]
pub struct For<'a> {
    pub start: ForStart<'a>,
    pub condition: Option<Expression<'a>>,
    pub step: Option<Expression<'a>>,
    pub body: Box<Statement<'a>>,
}

#[derive(Debug)]
pub enum ForStart<'a> {
    Declaration(Declaration<'a>),
    Expression(Option<Expression<'a>>),
}

#[derive(Debug)]
pub struct AsmOperand<'a> {
    pub name: Option<&'a str>,
    pub constraint: Vec<&'a str>,
    pub value: Option<Expression<'a>>,
}

#[derive(Debug)]
pub struct Expression<'a> {
    pub kind: Box<ExpressionKind<'a>>,
    pub span: Span,
}

#[derive(Debug)]
pub enum ExpressionKind<'a> {
    Name(&'a str),
    Number(&'a str),
    Character(&'a str),
    String(Vec<&'a str>),
    Unary(Unary, Expression<'a>),
    Binary(Expression<'a>, Operator, Expression<'a>),
    Assignment(Expression<'a>, Option<Operator>, Expression<'a>),
    Conditional(Expression<'a>, Option<Expression<'a>>, Expression<'a>),
    Cast(TypeName<'a>, Expression<'a>),
    Measure(Measure, Operand<'a>),
    Index(Expression<'a>, Expression<'a>),
    Call(Expression<'a>, Vec<Expression<'a>>),
    Member(Expression<'a>, &'a str),
    PointerMember(Expression<'a>, &'a str),
    Compound(TypeName<'a>, Vec<Element<'a>>),
    Block(Vec<BlockItem<'a>>),
    LabelAddress(&'a str),
    /// `default` has no type.
    Generic(Expression<'a>, Vec<(Option<TypeName<'a>>, Expression<'a>)>),
    VaArg(Expression<'a>, TypeName<'a>),
    Offsetof(TypeName<'a>, &'a str, Vec<Designator<'a>>),
    AreCompatible(Box<[TypeName<'a>; 2]>),
}

impl<'a> ExpressionKind<'a> {
    pub(crate) fn at(self, span: Span) -> Expression<'a> {
        let kind = Box::new(self);
        Expression { kind, span }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Measure {
    Size,
    Alignment,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Unary {
    Address,
    Dereference,
    Plus,
    Minus,
    Complement,
    Not,
    Real,
    Imaginary,
    Increment,
    Decrement,
    PostIncrement,
    PostDecrement,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Operator {
    Multiply,
    Divide,
    Remainder,
    Add,
    Subtract,
    ShiftLeft,
    ShiftRight,
    Less,
    Greater,
    AtMost,
    AtLeast,
    Equal,
    Unequal,
    BitAnd,
    BitXor,
    BitOr,
    And,
    Or,
    Comma,
}
