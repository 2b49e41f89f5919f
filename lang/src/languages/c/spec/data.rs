//! Static objects and their initial contents.

use ag_assembler::rcma::Constant;
use ag_assembler::rcma::Line::{At, Set, Zero};
use ag_core::code;

use crate::languages::c::schemes::form::Code;
use crate::languages::c::schemes::statics;

ag_macros::aspect! {
    /// Whole objects.
    collect data: Code on Declaration, Declared, Statement, Initialiser, Entry, Expression, Argument;
    /// The contents of the object that is being initialised.
    collect contents: Code on Initialiser, Entry;

    unit {
        let data: Code = code![declarations.data,
                               self.linking.tentative.iter().map(|object| statics::object(object.symbol, object.size))];
    }
    declared {
        if let Some((symbol, size)) = self.entity.symbol().zip(self.before.size_of(self.type))
            && (initialiser.is_some() || self.entity.linkage().is_none())
        {
            self.data += code![At(declarator.span), statics::object(symbol, size), initialiser.contents];
        }
    }
    compound_literal {
        if let Some((Constant::Address(symbol, _), size)) = self.location.zip(self.scope.size_of(self.type)) {
            self.data += code![statics::object(symbol, size), initialiser.contents];
        }
    }
    string | function_name {
        self.data = match (self.location, &self.bytes) {
            (Some(Constant::Address(symbol, _)), Ok(bytes)) => code![statics::object(symbol, bytes.len() as u64 + 1), statics::bytes(0, bytes)],
            _ => code![],
        };
    }
    size_of { self.data = code![]; }

    // A list or a string sets all of its part. What it does not mention is zero, whatever was there before.
    braced { let blank: Option<(u64, u64)> = self.cursor.stale_bytes(&self.scope, self.extent); }
    single { let blank: Option<(u64, u64)> = self.characters.and_then(|_| self.place.stale_bytes(&self.scope, self.extent)); }
    braced | single {
        let zeroed: Code = code![self.blank.filter(|_| self.is_static).map(|(offset, size)| Zero(offset as u32, size as u32))];
    }
    braced { self.contents = code![self.zeroed, entries.contents]; }
    single {
        self.contents = match (&self.part, self.characters, expression.constant) {
            (Ok(part), Some(characters), _) if self.is_static => code![self.zeroed, statics::bytes(part.offset, characters)],
            (Ok(part), None, Some(constant)) if self.is_static =>
                code![constant.converted(self.shape).map(|known| Set(self.shape.width(), part.offset as u32, known.value))],
            _ => code![],
        };
        self.data = if self.is_static && self.characters.is_some() { code![] } else { expression.data.clone() };
    }
    fixed { let _ = expression.data; }
    member_assertion { let _ = assertion.data; }
}
