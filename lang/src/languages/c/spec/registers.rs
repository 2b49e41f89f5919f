//! The register counter. An expression may use its `register` and all above it; those below are taken.
//!
//! A value that waits for its sibling takes one register, and the address of an lvalue up to two.

ag_macros::aspect! {
    broadcast register: i32 on Declaration, Declared, Declarator, Parameter, TypeName, Statement, Initialiser, Entry,
        Expression, Argument, Association = 1;

    definition {
        declarator.register = self.layout.first_free;
        body.register = self.layout.first_free;
    }

    binary | index { right.register = self.register + 1; }
    assign | update | pre_step | post_step { target.register = self.register + 1; }
    goto_pointer { destination.register = self.register + 1; }
    next_vararg { list.register = self.register + 1; }
    // A struct is returned through a hidden first argument, and passed as the address of a copy.
    call { arguments[i].register = self.register + 1 + i32::from(self.type.is_record()) + i as i32; }
}
