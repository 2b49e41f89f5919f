//! The directives for static objects, and for the linker.

use ag_assembler::rcma::Constant;
use ag_assembler::rcma::Line::{At, Local, Weak};
use ag_core::code;

use crate::c::schemes::form::Code;
use crate::c::schemes::statics;
use crate::c::semantics::contents::Datum;

ag_macros::aspect! {
    collect data: Code on Unit, Declaration, Declared, Declarator, Parameter, TypeName, Statement, Initialiser, Entry,
        Expression, Argument, Association;

    unit {
        self.data += code![
            self.linking.tentative.iter().map(|it| code![At(it.span), statics::object(it.symbol, it.size, it.align, [])]),
            self.linking.local.iter().copied().map(Local),
            self.linking.weak.iter().copied().map(Weak),
        ];
    }
    declared {
        if let Some((symbol, size)) = self.entity.symbol().zip(self.size)
            && (initialiser.is_some() || self.entity.linkage().is_none())
        {
            let contents = initialiser.contents.into_iter().flatten();
            self.data += code![At(declarator.span), statics::object(symbol, size, self.scope.align_of(self.type), contents)];
        }
    }
    compound_literal {
        if let Some((Constant::Address(symbol, _), size)) = self.location.zip(self.scope.size_of(self.type)) {
            self.data += statics::object(symbol, size, self.scope.align_of(self.type), &initialiser.contents);
        }
    }
    string | function_name {
        self.data = match (self.location, &self.read.0) {
            (Some(Constant::Address(symbol, _)), Ok(text)) => statics::object(symbol, text.size(), 1, &[Datum::Bytes(0, text.bytes)]),
            _ => code![],
        };
    }

    // What is not evaluated needs no objects.
    size_of { self.data = code![self.constant.is_none().then_some(&operand.data)]; }
    generic { self.data = code![choices[self.chosen].data]; }
    single { self.data = if self.is_static && self.characters.is_some() { code![] } else { expression.data.clone() }; }
    fixed { let _ = expression.data; }
    member_assertion { let _ = assertion.data; }
    member { let _ = declarator.data; }
    type_of { let _ = operand.data; }
    type_of | attribute { let _ = target.data; }
}
