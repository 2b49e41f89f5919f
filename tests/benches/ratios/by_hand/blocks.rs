//! The compiler of `specs::blocks` with mutable values: one buffer of code, and a stack of local names.

use std::collections::HashMap;

use ag_core::{Diagnostics, Monoid, Node, Span};

use crate::specs::blocks::Line::{self, *};
use crate::specs::blocks::cst::nodes::{Expr, Function, Program, Statement};
use crate::specs::blocks::{cst, undeclared};

pub fn compile(tree: &cst::Tree, text: &str) -> (Vec<Line>, Diagnostics) {
    let Program::program { functions } = tree.root().production;
    let mut compiler = Compiler { text, ..Compiler::default() };
    for (index, function) in (0..).zip(functions) {
        let Function::function { name, .. } = function.production;
        compiler.globals.insert(&text[name.span.range()], index);
    }
    for function in functions {
        let Function::function { parameter, body, .. } = function.production;
        let entry = compiler.code.len();
        compiler.code.push(Enter(0));
        compiler.locals.clear();
        compiler.locals.push((&text[parameter.span.range()], 0));
        compiler.slot = 1;
        compiler.statement(body);
        compiler.code[entry] = Enter(compiler.slot);
    }
    (compiler.code, compiler.errors)
}

#[derive(Default)]
struct Compiler<'t> {
    text: &'t str,
    globals: HashMap<&'t str, u32>,
    locals: Vec<(&'t str, u32)>,
    slot: u32,
    label: u32,
    code: Vec<Line>,
    errors: Diagnostics,
}

impl Compiler<'_> {
    fn home(&mut self, span: Span) -> u32 {
        let name = &self.text[span.range()];
        let local = self.locals.iter().rfind(|local| local.0 == name).map(|local| local.1);
        local.or_else(|| self.globals.get(name).copied()).unwrap_or_else(|| {
            self.errors.combine(undeclared(None, span));
            0
        })
    }

    fn statement(&mut self, node: &Node<Statement>) {
        let label = self.label;
        let last = match node.production {
            Statement::block { statements } => {
                let outer = self.locals.len();
                statements.iter().for_each(|statement| self.statement(statement));
                return self.locals.truncate(outer);
            }
            Statement::declare { name, value } => {
                self.expr(value, 0);
                self.locals.push((&self.text[name.span.range()], self.slot));
                self.slot += 1;
                Store(self.slot - 1)
            }
            Statement::branch { condition, then, otherwise } => {
                self.label += 2;
                self.expr(condition, 0);
                self.code.push(JumpZero(label));
                self.statement(then);
                self.code.extend([Jump(label + 1), Label(label)]);
                self.statement(otherwise);
                Label(label + 1)
            }
            Statement::repeat { condition, body } => {
                self.label += 2;
                self.code.push(Label(label));
                self.expr(condition, 0);
                self.code.push(JumpZero(label + 1));
                self.statement(body);
                self.code.push(Jump(label));
                Label(label + 1)
            }
            Statement::give { value } => {
                self.expr(value, 0);
                Return
            }
            Statement::assign { name, value } => {
                self.expr(value, 0);
                Store(self.home(name.span))
            }
        };
        self.code.push(last);
    }

    fn expr(&mut self, node: &Node<Expr>, register: u32) {
        if let Expr::less { left, right } | Expr::add { left, right } | Expr::multiply { left, right } = node.production
        {
            self.expr(left, register);
            self.expr(right, register + 1);
        }
        let last = match node.production {
            Expr::number => Constant(register, self.text[node.span.range()].parse().expect("nine digits fit")),
            Expr::variable => Load(register, self.home(node.span)),
            Expr::call { name, argument } => {
                self.expr(argument, register);
                Call(register, self.home(name.span))
            }
            Expr::less { .. } => Less(register),
            Expr::add { .. } => Add(register),
            Expr::multiply { .. } => Multiply(register),
        };
        self.code.push(last);
    }
}
