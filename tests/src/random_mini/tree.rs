//! The abstract syntax of Mini.

/// A program. It prints as its source.
pub struct Program {
    pub(super) globals: Vec<Variable>,
    pub(super) functions: Vec<Function>,
    pub(super) body: Vec<Statement>,
}

#[derive(Clone)]
pub(super) struct Variable {
    pub(super) name: String,
    /// Present for an array.
    pub(super) length: Option<i32>,
}

/// The function at index `n` is called `fn`.
pub(super) struct Function {
    pub(super) parameters: Vec<Parameter>,
    pub(super) locals: Vec<Variable>,
    pub(super) body: Vec<Statement>,
}

#[derive(Clone)]
pub(super) struct Parameter {
    pub(super) name: String,
    pub(super) by_reference: bool,
}

pub(super) enum Statement {
    Assign(Place, Expression),
    Discard(Call),
    Print(Expression),
    Return(Expression),
    Block(Vec<Statement>),
    If(Expression, Box<Statement>, Option<Box<Statement>>),
    /// Runs the body while a counter goes from 0 up to a limit.
    Loop(LoopForm, String, i32, Box<Statement>),
    Switch(Expression, Vec<(i32, Statement)>, Option<Box<Statement>>),
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum LoopForm {
    For,
    While,
    Do,
}

pub(super) enum Expression {
    Number(i32),
    Load(Place),
    Result(Call),
    Prefix(&'static str, Box<Expression>),
    Binary(Box<Expression>, &'static str, Box<Expression>),
}

pub(super) struct Place {
    pub(super) name: String,
    pub(super) index: Option<Box<Expression>>,
}

pub(super) struct Call {
    pub(super) function: usize,
    pub(super) arguments: Vec<Argument>,
}

pub(super) enum Argument {
    Value(Expression),
    Reference(Place),
}
