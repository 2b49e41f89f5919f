//! Makes programs that end, read no unset local, keep indices in range and divide by nothing that faults.

use fastrand::Rng;
use itertools::Itertools;

use super::tree::Expression::{Binary, Load, Number, Prefix};
use super::tree::{Argument, Call, Expression, Function, LoopForm, Parameter, Place, Program, Statement, Variable};

const OPERATORS: &[&str] = &["+", "+", "-", "-", "*", "*", "/", "%", "==", "!=", "<", ">", "<=", ">=", "&&", "||"];
/// How deep statements nest. Each level has its own loop counter, which nothing else writes.
const DEPTH: usize = 2;

/// The program for a seed.
pub fn generate(seed: u64) -> Program {
    let globals = [variable("x", None), variable("y", None), variable("a", Some(4)), variable("b", Some(1))];
    let mut generator =
        Generator { rng: Rng::with_seed(seed), functions: Vec::new(), visible: Vec::new(), in_function: true };
    for _ in 0..generator.rng.usize(1..4) {
        let function = generator.function(&globals);
        generator.functions.push(function);
    }
    (generator.visible, generator.in_function) = (globals.to_vec(), false);
    let mut body = cells(&globals).map(|place| Statement::Assign(place, generator.number())).collect_vec();
    body.extend((0..5).map(|_| generator.statement(DEPTH)));
    body.extend(cells(&globals).map(|place| Statement::Print(Load(place))));
    Program { globals: globals.into_iter().chain(counters()).collect(), functions: generator.functions, body }
}

fn variable(name: &str, length: Option<i32>) -> Variable {
    Variable { name: name.into(), length }
}

fn counters() -> impl Iterator<Item = Variable> {
    (1..=DEPTH).map(|depth| variable(&format!("i{depth}"), None))
}

fn cells(variables: &[Variable]) -> impl Iterator<Item = Place> {
    variables.iter().flat_map(|Variable { name, length }| {
        (0..length.unwrap_or(1)).map(move |at| Place { name: name.clone(), index: length.map(|_| Number(at).into()) })
    })
}

fn binary(left: Expression, operator: &'static str, right: Expression) -> Expression {
    Binary(left.into(), operator, right.into())
}

/// Between 1 and `2 * bound - 1`.
fn positive(value: Expression, bound: i32) -> Expression {
    binary(binary(value, "%", Number(bound)), "+", Number(bound))
}

struct Generator {
    rng: Rng,
    /// A function calls only earlier ones.
    functions: Vec<Function>,
    visible: Vec<Variable>,
    in_function: bool,
}

impl Generator {
    fn one_of<T: Clone>(&mut self, all: &[T]) -> T {
        all[self.rng.usize(..all.len())].clone()
    }

    fn function(&mut self, globals: &[Variable]) -> Function {
        let parameters =
            (0..self.rng.usize(..4)).map(|n| Parameter { name: format!("p{n}"), by_reference: self.rng.bool() });
        let parameters = parameters.collect_vec();
        // A local may hide a global.
        let locals = [variable(self.one_of(&["x", "v"]), None), variable(self.one_of(&["a", "w"]), Some(3))];
        let named = parameters.iter().map(|parameter| variable(&parameter.name, None));
        self.visible = named.chain(locals.clone()).chain(globals.to_vec()).unique_by(|it| it.name.clone()).collect();
        let mut body = cells(&locals).map(|place| Statement::Assign(place, self.number())).collect_vec();
        body.extend((0..2).map(|_| self.statement(DEPTH)));
        body.extend((self.rng.u8(..4) > 0).then(|| Statement::Return(self.expression(2, true))));
        Function { parameters, locals: locals.into_iter().chain(counters()).collect(), body }
    }

    fn statement(&mut self, depth: usize) -> Statement {
        let inner = |generator: &mut Self| Box::new(generator.statement(depth - 1));
        match self.rng.u8(..if depth == 0 { 7 } else { 14 }) {
            0 if self.in_function => Statement::Return(self.expression(2, true)),
            1 if !self.functions.is_empty() => Statement::Discard(self.call(1)),
            2 => Statement::Print(self.spilling()),
            3 => Statement::Print(self.expression(3, true)),
            ..7 => {
                // The manual leaves open which side of an assignment comes first, so neither may affect the other.
                let place = self.place(1, false);
                let may_call = place.index.is_none();
                Statement::Assign(place, self.expression(2, may_call))
            }
            7 | 8 => Statement::Block((0..self.rng.usize(..4)).map(|_| *inner(self)).collect()),
            9 | 10 => Statement::If(self.expression(2, true), inner(self), self.rng.bool().then(|| inner(self))),
            11 | 12 => {
                let form = self.one_of(&[LoopForm::For, LoopForm::While, LoopForm::Do]);
                Statement::Loop(form, format!("i{depth}"), self.rng.i32(0..4), inner(self))
            }
            _ => {
                let values = (0..3).map(|_| self.rng.i32(-2..3)).unique().collect_vec();
                let cases = values.into_iter().map(|value| (value, *inner(self))).collect();
                let subject = binary(self.expression(1, true), "%", Number(3));
                Statement::Switch(subject, cases, self.rng.bool().then(|| inner(self)))
            }
        }
    }

    /// Nested to the right until the 15 registers run out, or nearly.
    fn spilling(&mut self) -> Expression {
        let innermost = self.expression(2, true);
        (0..self.rng.usize(12..20))
            .fold(innermost, |right, _| binary(self.expression(0, false), self.one_of(&["+", "-"]), right))
    }

    fn expression(&mut self, depth: usize, may_call: bool) -> Expression {
        match self.rng.u8(..if depth == 0 { 3 } else { 12 }) {
            0 => self.number(),
            1 | 2 => Load(self.place(depth, may_call)),
            3 => Prefix(self.one_of(&["-", "!", "+"]), self.expression(depth - 1, may_call).into()),
            4 | 5 if may_call && !self.functions.is_empty() => Expression::Result(self.call(depth - 1)),
            _ => {
                let (left, right) = (self.expression(depth - 1, may_call), self.expression(depth - 1, may_call));
                match self.one_of(OPERATORS) {
                    "/" if self.rng.bool() => binary(left, "/", Prefix("-", positive(right, 3).into())),
                    operator @ ("/" | "%") => binary(left, operator, positive(right, 7)),
                    operator => binary(left, operator, right),
                }
            }
        }
    }

    fn number(&mut self) -> Expression {
        let (small, any) = (self.rng.i32(-9..10), self.rng.i32(..));
        Number(self.one_of(&[small, small, small, small, any, 0, i32::MIN, i32::MAX]))
    }

    fn place(&mut self, depth: usize, may_call: bool) -> Place {
        let Variable { name, length } = self.visible[self.rng.usize(..self.visible.len())].clone();
        let index = length.map(|length| match depth {
            0 => Number(self.rng.i32(0..length)),
            _ => binary(positive(self.expression(depth - 1, may_call), length), "%", Number(length)),
        });
        Place { name, index: index.map(Box::new) }
    }

    fn call(&mut self, depth: usize) -> Call {
        let function = self.rng.usize(..self.functions.len());
        let arguments = self.functions[function].parameters.clone().into_iter().map(|parameter| {
            if parameter.by_reference {
                Argument::Reference(self.place(depth, true))
            } else {
                Argument::Value(self.expression(depth, true))
            }
        });
        Call { function, arguments: arguments.collect() }
    }
}
