//! The translation to the R-CMa, with calls by window.

use std::collections::BTreeSet;
use std::rc::Rc;

use ag_assembler::Name;
use ag_assembler::rcma::Line::{self, *};
use ag_assembler::rcma::Width::{self, I32, U32, U64};
use ag_assembler::rcma::{Constant as Word, Operand, Operator, Prefix, Register};
use ag_core::{Rope, Span, code};

use super::Type;
use super::layout::width;
use crate::literals::Constant;
use crate::modifiers::Access;
use crate::schemes::*;

const PRIMITIVES: [Type; 2] = [Type::INT, Type::BOOLEAN];

/// Each node has three labels.
fn label(node: u32, which: u32) -> Name {
    Name::label(3 * node + which)
}

/// How the machine's library turns a value of this type into text.
fn format(of: Type) -> Word {
    int(PRIMITIVES.iter().position(|&it| it == of).unwrap_or(2) as i32)
}

ag_macros::aspect! {
    syn code: Code on Program, File, Class, Method, Statement, Variable, Expr;
    syn code: Code on Member = code![];
    optional code;
    syn has_main: bool on Program = self.main.is_some();
    collect texts: Rope<Rc<str>> on File, Class, Member, Method, Statement, Variable, Expr;

    program {
        let main: Option<ref Method> = files.classes.flatten().flat_map(|(_, class)| &class->methods).copied()
            .find(|it| it->id == "main" && it->signature == [self.string.array(1)] && it->declared == Type::VOID
                && it->modifiers.is_static && it->modifiers.access == Access::Public);
        let start: Code = code![library("arguments", 3, 3, &[-1, -2], &[address(self.descriptor_of(self.string))]),
                                invoke(1, self.main.map(|it| it->entry)), Loadc(r(0), int(0)), Halt];
        let texts: BTreeSet<Rc<str>> = files.texts.flatten().cloned().collect();
        let literals: Code = code![self.texts.iter().map(|text| literal_data(text, self.descriptor_of(self.string)))];
        let primitives: [Code; 2] =
            PRIMITIVES.map(|it| descriptor(self.descriptor_of(it), &it.to_string(), None, width(it), &[]));
        self.code = code![self.start, files.code, self.literals, self.primitives];
    }
    file { self.code = code![classes.code]; }
    class {
        let entries: Vec<Name> = self.table.iter().map(|it| it->entry).collect();
        let above: Option<Name> = self.parent.map(|it| it->descriptor);
        let statics: Code = code![invoke(1, self.parent.and_then(|it| it->initialiser)), members.statics];
        self.code = code![
            descriptor(self.descriptor, self.id, self.above, U64, &self.entries),
            self.fields.iter().filter_map(|it| it->data).map(|it| Data(it, 8)),
            self.own_initialiser.map(|it| initialisation(it, self.descriptor, self.done, &self.statics)),
            self.preparer.map(|it| code![Function(it), members.preparation, Return]), members.code, default.code];
    }

    /// The initialisers of static fields, and of the others.
    syn statics: Code on Member = code![];
    syn preparation: Code on Member = code![];
    fields {
        self.statics = code![self.modifiers.is_static.then_some(variables.code)];
        self.preparation = code![(!self.modifiers.is_static).then_some(variables.code)];
    }
    routine { self.code = method.code; }
    method {
        let initialiser: Option<Name> = self.class->initialiser.filter(|_| self.modifiers.is_static);
        let begin: Option<Line> = invoke(parameters.next_register, self.initialiser);
        self.code = code![body.code.map(|it| code![At(name.span), Function(self.entry), self.begin, it, Return])];
    }
    constructor {
        let free: i32 = parameters.next_register;
        let prepare: Option<Name> = self.class->preparer.filter(|_| self.delegate.is_none());
        self.code = code![At(name.span), Function(self.entry), chain.code,
                          self.prepare.map(|_| Move(r(self.free + 1), r(1))), invoke(self.free, self.prepare),
                          body.code, Return];
    }
    parameter | empty { self.code = code![]; }
    declarator {
        let place: Place = (self.local.map(Place::Local).or(self.data.map(|it| Place::Static(it, None))))
            .unwrap_or(Place::Field { object: 1, offset: self.class->offset(self.node) });
        self.code =
            value.code.map_or(code![], |it| code![it, self.place.store(self.register + 1, self.done, name.span)]);
    }

    group access = variable | select | index | current | assign | declarator;
    class | if | conditional | and | or | loop | do | access { let done: Name = label(self.node.number(), 0); }
    if | conditional | loop | do { let other: Name = label(self.node.number(), 1); }
    loop | do { let top: Name = label(self.node.number(), 2); }
    assign | undone | unary | binary | call | own_call | chained { let own: Register = r(self.register); }
    block { self.code = code![body.code]; }
    local { self.code = code![variables.code]; }
    effect { self.code = value.code; }
    if | conditional {
        self.code = code![test.code, Jumpz(r(self.register), self.other), then.code, Jump(self.done),
                          Label(self.other), otherwise.code, Label(self.done)];
    }
    loop {
        self.code = code![Label(self.top), test.code, test.is_some().then_some(Jumpz(r(self.register), self.done)),
                          body.code, Label(self.other), step.code, At(self.span), Jump(self.top), Label(self.done)];
    }
    do {
        self.code = code![Label(self.top), body.code, Label(self.other), test.code, Jumpnz(r(self.register), self.top),
                          Label(self.done)];
    }
    break { self.code = code![self.loop.map(|it| Jump(label(it.number(), 0)))]; }
    continue { self.code = code![self.loop.map(|it| Jump(label(it.number(), 1)))]; }
    return { self.code = code![value.code, Leave(r(self.register))]; }

    number | least | one | truth | null | string | binary {
        let folded: Line = Loadc(r(self.register), match &self.constant {
            Some(Constant::Int(value)) => int(*value),
            Some(Constant::Text(text)) => address(literal(text)),
            None => int(0),
        });
    }
    number | least | one | truth | null | string { self.code = code![self.folded]; }
    string | binary { if let Some(Constant::Text(text)) = &self.constant { self.texts.push(text.clone()); } }
    this | superclass { self.code = code![Move(r(self.register), r(1))]; }

    // The target of an assignment stops short of its value.
    variable | select | index { let source: Option<Place> = self.place.filter(|_| !self.is_target); }
    current { let source: Option<Place> = self.target.place; }
    variable | select | index | current {
        let load: Code = self.source.map_or(code![], |it| it.load(self.register, self.done, self.name_span));
    }
    variable | index | current { let name_span: Span = self.span; }
    select { let name_span: Span = name.span; }
    variable | current { self.code = self.load; }
    select { self.code = code![object.code, self.load]; }
    index { self.code = code![array.code, position.code, self.load]; }
    assign {
        let store: Option<Code> = target.place.map(|it| it.store(self.register + 2, self.done, self.span));
        self.code = code![target.code, value.code, self.store, Move(self.own, r(self.register + 2))];
    }
    undone {
        let back: Operand = Operand::Integer(if operator.text == "++" { -1 } else { 1 });
        self.code = code![step.code, Binary(Operator::Add, I32, self.own, self.own, self.back)];
    }

    unary {
        let prefix: Option<Prefix> = "-!~".find(operator.text).map(|at| Prefix::ALL[at]);
        self.code = code![operand.code, self.prefix.map(|it| Unary(it, I32, self.own, self.own))];
    }
    and { self.code = code![left.code, Jumpz(r(self.register), self.done), right.code, Label(self.done)]; }
    or { self.code = code![left.code, Jumpnz(r(self.register), self.done), right.code, Label(self.done)]; }
    binary {
        self.texts = if self.constant.is_some() { code![] } else { code![left.texts, right.texts] };
        let may_fault: bool = self.joins || matches!(self.operation, Operator::Div | Operator::Mod);
        let apply: Code = {
            let (first, next, own) = (self.register, self.register + 1, self.own);
            let at = |width| Binary(self.operation, width, own, own, Operand::Register(r(next)));
            if self.joins {
                let string = address(self.program->descriptor_of(self.type));
                library("join", first, next + 1, &[first, next], &[format(left.type), format(right.type), string])
            } else if operator.text.starts_with(">>>") {
                code![Convert(I32, U32, own, own), at(U32), Convert(U32, I32, own, own)]
            } else {
                code![at(if left.type.is_primitive() { I32 } else { U64 })]
            }
        };
        self.code = if self.constant.is_some() { code![self.folded] }
            else { code![left.code, right.code, self.may_fault.then_some(At(self.span)), self.apply] };
    }

    // The library takes a type as its descriptor and its rank.
    cast | instance_of { let tested: Type = type.meaning; }
    new_array | initialiser { let tested: Type = self.type; }
    cast | instance_of | new_array | initialiser {
        let kind: [Word; 2] = [address(self.program->descriptor_of(self.tested)), int(self.tested.rank as i32)];
    }
    cast {
        let check: Option<Code> = (!self.program->widens(operand.type, self.type))
            .then(|| library("cast", self.register + 1, self.register + 1, &[self.register], &self.kind));
        self.code = code![operand.code, At(self.span), self.check];
    }
    instance_of {
        let test: Code = library("is_instance", self.register, self.register, &[self.register], &self.kind);
        self.code = code![operand.code, self.test];
    }
    new_array | initialiser { let make: Code = library("new_array", self.register, self.register, &[], &self.kind); }
    new_array { self.code = code![lengths.code, At(self.span), Loadc(r(0), int(2 + lengths.len() as i32)), self.make]; }
    initialiser {
        let width: Width = width(self.type.element().unwrap_or(self.type));
        let stores: Code = code![elements.code.zip((HEADER..).step_by(self.width.bytes() as usize)).map(|(it, offset)|
            code![it, Store(self.width, Operand::Register(r(self.register + 1)), at(self.register, offset))])];
        self.code = code![At(self.span), Loadc(r(self.register + 3), int(elements.len() as i32)), Loadc(r(0), int(3)),
                          self.make, self.stores];
    }

    // The object is in the register after the call's own. Loading its class finds a null reference.
    syn is_super: bool on Expr = false;
    superclass { self.is_super = true; }
    call { let is_exact: bool = object.is_super; }
    own_call | chained { let is_exact: bool = false; }
    call | own_call | chained {
        let invoke: Option<Code> = self.callee.map(|callee| {
            let (own, class) = (self.own, Load(U64, self.own, at(self.register + 1, 0)));
            match callee->class->slot(callee).filter(|_| !self.is_exact) {
                Some(slot) => code![class, Load(U64, own, at(self.register, slot)), Invoke(own, None)],
                None => code![(!callee->modifiers.is_static).then_some(class), Invoke(own, Some(callee->entry))],
            }
        });
    }
    call { self.code = code![object.code, arguments.code, At(name.span), self.invoke]; }
    own_call | chained {
        self.code = code![Move(r(self.register + 1), r(1)), arguments.code, At(self.span), self.invoke];
    }
    new_object {
        self.code = code![self.callee.map(|it| (it->entry, it->class, self.register)).map(|(entry, class, own)| code![
            At(self.span), invoke(own, class->initialiser),
            library("new", own, own, &[], &[address(class->descriptor), int(class->size)]),
            Move(r(own + 2), r(own)), arguments.code, At(self.span), Invoke(r(own + 1), Some(entry))])];
    }
}
