//! A compiler for a block-structured language: scopes, frame slots, registers, labels, errors and code.
//!
//! A function may be called before it is defined, so functions take two visits.

use ag_core::{Diagnostics, Rope, Scope, Span, code};

use self::Line::{Add, Call, Constant, Enter, Jump, JumpZero, Label, Less, Load, Multiply, Return, Store};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Line {
    Enter(u32),
    Label(u32),
    Constant(u32, u32),
    Load(u32, u32),
    Store(u32),
    Less(u32),
    Add(u32),
    Multiply(u32),
    Call(u32, u32),
    Jump(u32),
    JumpZero(u32),
    Return,
}

pub fn undeclared(home: Option<u32>, span: Span) -> Diagnostics {
    if home.is_some() { Diagnostics::new() } else { Diagnostics::error(span, "this name is not declared") }
}

ag_macros::grammar! {
    syntax "blocks.pest";
    start Program;

    node Program { program(functions: Function*) }
    node Function { function(name: name, parameter: name, body: Statement) }
    node Statement {
        block(statements: Statement*),
        declare(name: name, value: Expr),
        branch(condition: Expr, then: Statement, otherwise: Statement),
        repeat(condition: Expr, body: Statement),
        give(value: Expr),
        assign(name: name, value: Expr),
    }
    node Expr {
        number,
        variable,
        call(name: name, argument: Expr),
        less(left: Expr, right: Expr),
        add(left: Expr, right: Expr),
        multiply(left: Expr, right: Expr),
    }
    operators expr { left less; left add; left multiply; }

    chain earlier -> defined: Scope<u32> on Function;
    inh index: u32 on Function;
    inh globals: Scope<u32> on Function;
    chain before -> after: Scope<u32> on Statement;
    inh scope: Scope<u32> on Expr;
    chain slot -> next_slot: u32 on Statement;
    chain label -> next_label: u32 on Function, Statement;
    broadcast register: u32 on Expr;
    collect errors: Diagnostics on Program, Function, Statement, Expr;
    collect code: Rope<Line> on Program, Function, Statement, Expr;

    program {
        functions.earlier = Scope::new();
        functions[i].index = i as u32;
        functions.globals = functions.defined;
        functions.label = 0;
    }
    function {
        self.defined = self.earlier.bind(name.text, self.index);
        body.before = self.globals.bind(parameter.text, 0);
        body.slot = 1;
        self.code = code![Enter(body.next_slot), body.code];
    }

    block { self.after = self.before; }
    declare | give | assign {
        value.scope = self.before;
        value.register = 0;
    }
    branch | repeat {
        condition.scope = self.before;
        condition.register = 0;
    }
    declare {
        self.after = self.before.bind(name.text, self.slot);
        self.next_slot = self.slot + 1;
        self.code = code![value.code, Store(self.slot)];
    }
    branch {
        then.label = self.label + 2;
        self.code = code![condition.code, JumpZero(self.label), then.code, Jump(self.label + 1),
                          Label(self.label), otherwise.code, Label(self.label + 1)];
    }
    repeat {
        body.label = self.label + 2;
        self.code = code![Label(self.label), condition.code, JumpZero(self.label + 1),
                          body.code, Jump(self.label), Label(self.label + 1)];
    }
    give { self.code = code![value.code, Return]; }
    assign {
        let home: Option<u32> = self.before.get(name.text).copied();
        self.errors += undeclared(self.home, name.span);
        self.code = code![value.code, Store(self.home.unwrap_or(0))];
    }

    number { self.code = code![Constant(self.register, self.text.parse().expect("nine digits fit"))]; }
    variable {
        let home: Option<u32> = self.scope.get(self.text).copied();
        self.errors += undeclared(self.home, self.span);
        self.code = code![Load(self.register, self.home.unwrap_or(0))];
    }
    call {
        let home: Option<u32> = self.scope.get(name.text).copied();
        argument.scope = self.scope;
        self.errors += undeclared(self.home, name.span);
        self.code = code![argument.code, Call(self.register, self.home.unwrap_or(0))];
    }
    less | add | multiply {
        left.scope = self.scope;
        right.scope = self.scope;
        right.register = self.register + 1;
    }
    less { self.code = code![left.code, right.code, Less(self.register)]; }
    add { self.code = code![left.code, right.code, Add(self.register)]; }
    multiply { self.code = code![left.code, right.code, Multiply(self.register)]; }
}
