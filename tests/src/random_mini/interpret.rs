//! Mini's meaning, straight from `docs/languages/mini.md`. It shares nothing with the compiler or the machine.

use std::collections::HashMap;
use std::ops::ControlFlow::{self, Break, Continue};

use super::tree::{Argument, Call, Expression, LoopForm, Place, Program, Statement, Variable};

/// The address of each name.
type Scope<'a> = HashMap<&'a str, usize>;

/// The numbers that a program prints.
pub fn interpret(program: &Program) -> Vec<i32> {
    let mut interpreter = Interpreter { program, globals: Scope::new(), cells: Vec::new(), printed: Vec::new() };
    interpreter.globals = interpreter.allocate(&program.globals);
    let _ = interpreter.sequence(&program.body, &Scope::new());
    interpreter.printed
}

struct Interpreter<'a> {
    program: &'a Program,
    globals: Scope<'a>,
    cells: Vec<i32>,
    printed: Vec<i32>,
}

impl<'a> Interpreter<'a> {
    fn allocate(&mut self, variables: &'a [Variable]) -> Scope<'a> {
        let addresses = variables.iter().map(|variable| {
            let address = self.cells.len();
            self.cells.resize(address + variable.length.unwrap_or(1) as usize, 0);
            (variable.name.as_str(), address)
        });
        addresses.collect()
    }

    fn sequence(&mut self, body: &[Statement], locals: &Scope) -> ControlFlow<i32> {
        body.iter().try_for_each(|statement| self.execute(statement, locals))
    }

    /// Breaks with the value of a `return`.
    fn execute(&mut self, statement: &Statement, locals: &Scope) -> ControlFlow<i32> {
        match statement {
            Statement::Assign(place, value) => {
                let address = self.address(place, locals);
                self.cells[address] = self.value(value, locals);
            }
            Statement::Discard(call) => _ = self.call(call, locals),
            Statement::Print(value) => {
                let value = self.value(value, locals);
                self.printed.push(value);
            }
            Statement::Return(value) => return Break(self.value(value, locals)),
            Statement::Block(body) => self.sequence(body, locals)?,
            Statement::If(condition, then, otherwise) => {
                let chosen = if self.value(condition, locals) != 0 { Some(then) } else { otherwise.as_ref() };
                chosen.into_iter().try_for_each(|body| self.execute(body, locals))?;
            }
            Statement::Loop(form, counter, limit, body) => {
                let counter = self.find(counter, locals);
                self.cells[counter] = 0;
                for _ in 0..*limit.max(&i32::from(*form == LoopForm::Do)) {
                    self.execute(body, locals)?;
                    self.cells[counter] += 1;
                }
            }
            Statement::Switch(subject, cases, default) => {
                let subject = self.value(subject, locals);
                let chosen = cases.iter().find(|(value, _)| *value == subject).map(|(_, body)| body);
                chosen.or(default.as_deref()).into_iter().try_for_each(|body| self.execute(body, locals))?;
            }
        }
        Continue(())
    }

    fn value(&mut self, expression: &Expression, locals: &Scope) -> i32 {
        match expression {
            Expression::Number(value) => *value,
            Expression::Load(place) => {
                let address = self.address(place, locals);
                self.cells[address]
            }
            Expression::Result(call) => self.call(call, locals),
            Expression::Prefix(operator, operand) => match (*operator, self.value(operand, locals)) {
                ("-", value) => value.wrapping_neg(),
                ("!", value) => (value == 0).into(),
                (_, value) => value,
            },
            Expression::Binary(left, operator, right) => match (self.value(left, locals), *operator) {
                (0, "&&") => 0,
                (left, "||") if left != 0 => 1,
                (left, operator) => apply(left, operator, self.value(right, locals)),
            },
        }
    }

    fn call(&mut self, call: &Call, locals: &Scope) -> i32 {
        let (function, top) = (&self.program.functions[call.function], self.cells.len());
        let mut scope = self.allocate(&function.locals);
        for (parameter, argument) in function.parameters.iter().zip(&call.arguments) {
            let address = match argument {
                Argument::Reference(place) => self.address(place, locals),
                Argument::Value(value) => {
                    let value = self.value(value, locals);
                    self.cells.push(value);
                    self.cells.len() - 1
                }
            };
            scope.insert(&parameter.name, address);
        }
        let result = self.sequence(&function.body, &scope).break_value().unwrap_or(0);
        self.cells.truncate(top);
        result
    }

    fn address(&mut self, place: &Place, locals: &Scope) -> usize {
        self.find(&place.name, locals) + place.index.as_ref().map_or(0, |index| self.value(index, locals) as usize)
    }

    fn find(&self, name: &str, locals: &Scope) -> usize {
        locals.get(name).copied().unwrap_or_else(|| self.globals[name])
    }
}

fn apply(left: i32, operator: &str, right: i32) -> i32 {
    match operator {
        "+" => left.wrapping_add(right),
        "-" => left.wrapping_sub(right),
        "*" => left.wrapping_mul(right),
        "/" => left.wrapping_div(right),
        "%" => left % right,
        "==" => (left == right).into(),
        "!=" => (left != right).into(),
        "<" => (left < right).into(),
        ">" => (left > right).into(),
        "<=" => (left <= right).into(),
        ">=" => (left >= right).into(),
        "&&" | "||" => (right != 0).into(),
        _ => unreachable!("Mini has no operator {operator}"),
    }
}
