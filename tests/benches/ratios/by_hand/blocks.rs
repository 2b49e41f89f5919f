//! The compiler of `specs::blocks`, with the same value types: persistent scopes, and a rope from each node.

use ag_core::{Diagnostics, Monoid, Node, Rope, Scope, Span, code};

use crate::specs::blocks::Line::{self, *};
use crate::specs::blocks::cst::nodes::{Expr, Function, Program, Statement};
use crate::specs::blocks::{cst, undeclared};

pub fn compile(tree: &cst::Tree, text: &str) -> (Rope<Line>, Diagnostics) {
    let Program::program { functions } = tree.root().production;
    let mut globals = Scope::new();
    for (index, function) in (0..).zip(functions) {
        let Function::function { name, .. } = function.production;
        globals = globals.bind(&text[name.span.range()], index);
    }
    let (mut compiler, mut code) = (Compiler { text, slot: 0, label: 0, errors: Diagnostics::new() }, Rope::new());
    for function in functions {
        let Function::function { parameter, body, .. } = function.production;
        compiler.slot = 1;
        let body = compiler.statement(body, &mut globals.bind(&text[parameter.span.range()], 0));
        code.combine(code![Enter(compiler.slot), body]);
    }
    (code, compiler.errors)
}

struct Compiler<'t> {
    text: &'t str,
    slot: u32,
    label: u32,
    errors: Diagnostics,
}

impl Compiler<'_> {
    fn home(&mut self, name: Span, scope: &Scope<u32>) -> u32 {
        scope.get(&self.text[name.range()]).copied().unwrap_or_else(|| {
            self.errors.combine(undeclared(None, name));
            0
        })
    }

    fn two_labels(&mut self) -> (u32, u32) {
        self.label += 2;
        (self.label - 2, self.label - 1)
    }

    fn statement(&mut self, node: &Node<Statement>, scope: &mut Scope<u32>) -> Rope<Line> {
        match node.production {
            Statement::block { statements } => {
                let (mut inner, mut code) = (scope.clone(), Rope::new());
                statements.iter().for_each(|statement| code.combine(self.statement(statement, &mut inner)));
                code
            }
            Statement::declare { name, value } => {
                let code = code![self.expr(value, scope, 0), Store(self.slot)];
                *scope = scope.bind(&self.text[name.span.range()], self.slot);
                self.slot += 1;
                code
            }
            Statement::branch { condition, then, otherwise } => {
                let ((other, done), condition) = (self.two_labels(), self.expr(condition, scope, 0));
                let (then, otherwise) = (self.statement(then, scope), self.statement(otherwise, scope));
                code![condition, JumpZero(other), then, Jump(done), Label(other), otherwise, Label(done)]
            }
            Statement::repeat { condition, body } => {
                let ((top, done), condition) = (self.two_labels(), self.expr(condition, scope, 0));
                code![Label(top), condition, JumpZero(done), self.statement(body, scope), Jump(top), Label(done)]
            }
            Statement::give { value } => code![self.expr(value, scope, 0), Return],
            Statement::assign { name, value } => code![self.expr(value, scope, 0), Store(self.home(name.span, scope))],
        }
    }

    fn expr(&mut self, node: &Node<Expr>, scope: &Scope<u32>, register: u32) -> Rope<Line> {
        let (left, right, operation) = match node.production {
            Expr::number => {
                return code![Constant(register, self.text[node.span.range()].parse().expect("nine digits fit"))];
            }
            Expr::variable => return code![Load(register, self.home(node.span, scope))],
            Expr::call { name, argument } => {
                return code![self.expr(argument, scope, register), Call(register, self.home(name.span, scope))];
            }
            Expr::less { left, right } => (left, right, Less(register)),
            Expr::add { left, right } => (left, right, Add(register)),
            Expr::multiply { left, right } => (left, right, Multiply(register)),
        };
        code![self.expr(left, scope, register), self.expr(right, scope, register + 1), operation]
    }
}
