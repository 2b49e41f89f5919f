//! The code of statements, functions and automatic initialisers. `At` tells the machine which line to name in a fault.

use ag_assembler::rcma::Line::{At, Function, Jump, Label};
use ag_assembler::rcma::printed;
use ag_core::code;

use crate::c::schemes::emitter::Emitter;
use crate::c::schemes::form::{Code, Form, Fragment};
use crate::c::schemes::{calls, switch};

ag_macros::aspect! {
    syn code: Code on Unit, Initialiser;
    collect code: Code on Declaration, Declared, Declarator, Parameter, TypeName, Statement, Entry;
    /// As a collection, it is compacted while it grows.
    collect functions: Code on Unit, Declaration;
    /// Code that is not going to be linked takes a sixth of the room as text.
    inh only_prints: bool on Unit, Declaration = false;
    /// The object that is being initialised.
    broadcast object: Form on Initialiser, Entry;

    unit { self.code = code![At(self.span), calls::start(self.optimise), self.functions, self.data]; }
    unit { let _ = declarations.code; }
    unit { declarations.only_prints = self.only_prints; }
    external { self.functions = if self.only_prints { printed(&self.code) } else { self.code.clone() }; }
    definition {
        let is_main: bool = declarator.name.is_some_and(|name| name.text == "main");
        self.code = code![At(declarator.span), self.entity.symbol().map(Function), calls::prologue(&self.layout, self.is_main, declarator.span),
                          declarator.code, body.code, calls::epilogue(&self.layout, self.is_main)];
    }

    evaluate | step { self.code = code![At(self.span), expression.code]; }
    if {
        self.code = match otherwise.code {
            None => code![At(condition.span), condition.code, then.code, Label(self.skip)],
            Some(other) => code![At(condition.span), condition.code, then.code, Jump(self.done), Label(self.skip), other, Label(self.done)],
        };
    }
    while {
        let setup: Code = code![];
        let check: Code = code![At(condition.span), condition.code];
        let round: Code = code![body.code, Label(self.next)];
    }
    for {
        let setup: Code = init.code;
        let check: Code = code![condition.span.copied().map(At), condition.code, (condition.is_none() && self.frame.optimise).then_some(Jump(self.top))];
        let round: Code = code![body.code, Label(self.next), step.code];
    }
    while | for {
        self.code = match self.frame.optimise {
            false => code![self.setup, Label(self.top), self.check, self.round, Jump(self.top), Label(self.done)],
            true => code![self.setup, Jump(self.test), Label(self.top), self.round, Label(self.test), self.check, Label(self.done)],
        };
    }
    do { self.code = code![Label(self.top), body.code, Label(self.next), At(condition.span), condition.code, Label(self.done)]; }
    switch {
        let dispatch: Code = switch::Dispatch {
            selector: selector.code.operand(), width: self.promoted.shape().width(), register: self.register,
            first_label: body.next_label, done: self.done, optimise: self.frame.optimise,
        }.code(&body.cases);
        self.code = code![At(selector.span), selector.code, self.dispatch, body.code, Label(self.done)];
    }
    case | default | labelled { self.code = code![Label(self.entry), body.code]; }
    goto { self.code = code![Jump(self.entry)]; }
    goto_pointer { self.code = calls::jump_through(Emitter::after(code![destination.code], self.span, self.frame.optimise, self.register)); }
    break { self.code = code![self.break_to.map(Jump)]; }
    continue { self.code = code![self.continue_to.map(Jump)]; }
    return {
        self.code = calls::leave(Emitter::after(code![At(self.span), result.code], self.span, self.frame.optimise, self.register), &self.frame,
                                 result.code.map(Fragment::operand), self.scope.size_of(self.returns));
    }

    // A declarator works out the sizes of its arrays of variable length. Those of parameters matter only in a definition.
    array {
        let size: Option<Code> = self.element.zip(length.code).map(|(element, count)| {
            Emitter::after(code![count], self.span, self.frame.optimise, self.register).measure(&self.frame, self.span, count.operand(), element)
        });
        self.code = code![self.size, inner.code];
    }
    function { self.code = code![parameters.code.filter(|_| self.defines && inner.is_bare), inner.code]; }
    old_style { self.code = code![declarations.code, inner.code]; }
    declared {
        initialiser.object = self.frame.home(self.entity.declared);
        let room: Option<Code> = self.within.varying().filter(|_| self.type.variable().is_some()).map(|own| {
            Emitter::after(code![], self.span, self.frame.optimise, self.register)
                .allocate(&self.frame, own, self.scope.align_of(self.type), initialiser.is_some())
        });
        self.code = code![declarator.code, self.room, initialiser.code];
    }

    braced | single {
        let cleared: Code = Emitter::after(code![], self.span, self.frame.optimise, self.register)
            .clear(self.object, self.blanks.into_iter().flatten().filter(|_| !self.is_static));
    }
    braced { self.code = code![self.cleared, entries.code]; }
    single {
        let size: u64 = self.target.map_or(0, |(_, size)| size.min(self.characters.map_or(size, |text| text.size())));
        self.code = if self.is_static { code![] } else {
            Emitter::after(code![At(self.span), self.cleared, expression.code], self.span, self.frame.optimise, self.register)
                .initialise(self.place_of_part, self.shape, expression.code.operand(), self.size)
        };
    }
    entry {
        if let (Some((part, size)), Ok(distances @ [_, ..]), false) = (initialiser.target, self.copies.as_deref(), self.is_static) {
            self.code += Emitter::after(code![], self.span, self.frame.optimise, self.register)
                .repeat(self.object.member(part.offset, part.bits), part.ty.shape(), size, distances);
        }
    }
    member_assertion { let _ = assertion.code; let _ = assertion.functions; }
    old_style { let _ = declarations.functions; }
    local { let _ = declaration.functions; }
    member { let _ = declarator.code; }
    type_of | attribute { let _ = target.code; }
}
