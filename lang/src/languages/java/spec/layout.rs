//! Where things are: registers, fields, the table of methods, and the names of functions and data.

use ag_assembler::Name;
use ag_assembler::rcma::Width;

use super::Type;
use crate::schemes::{HEADER, METHODS, Place, name, native};
use crate::types::Base;

/// The width of an array's element.
pub(super) fn width(element: Type) -> Width {
    match element {
        Type::INT => Width::I32,
        Type::BOOLEAN => Width::U8,
        _ => Width::U64,
    }
}

ag_macros::aspect! {
    /// The first free register, where an expression leaves its value. `R1` holds `this`.
    chain register -> next_register: i32 on Statement, Variable;
    broadcast register: i32 on Expr;
    syn local: Option<i32> on Variable = self.field.is_none().then_some(self.register);
    fields { variables.register = 2; }
    Method { parameters.register = 2; }
    constructor { chain.register = parameters.next_register; }
    Variable { self.next_register = self.register + i32::from(self.field.is_none()); }
    declarator { value.register = self.register + 1; }
    block { self.next_register = self.register; }
    binary { right.register = self.register + 1; }
    index { position.register = self.register + 1; }
    assign { value.register = self.register + 2; }
    initialiser { elements.register = self.register + 1; }
    call { object.register = self.register + 1; }
    call | own_call | chained { arguments[i].register = self.register + 2 + i as i32; }
    new_object { arguments[i].register = self.register + 3 + i as i32; }
    new_array { lengths[i].register = self.register + 3 + i as i32; }

    /// Where the fields of its superclasses end, and its own. A static field leaves its slot empty.
    syn start: i32 on Class = self.parent.map_or(HEADER, |it| it->size);
    syn size: i32 on Class = self.start + 8 * self.fields.len() as i32;
    syn offset(field: ref Variable): i32 on Class =
        self.fields.binary_search(&field).map_or(0, |at| self.start + 8 * at as i32);
    syn data: Option<Name> on Variable =
        self.field?.is_static.then(|| name(self.class->id, self.id, self.node.number()));
    circular size from 0;

    syn is_virtual: bool on Method =
        !(self.is_constructor || self.modifiers.is_static || self.modifiers.is_private() || self.class->in_library);
    syn table: Vec<ref Method> on Class = {
        let own = self.methods.iter().copied().filter(|it| it->is_virtual);
        let replaced = |&old: &ref Method| own.clone().find(|&it| self.overridden(it) == Some(old)).unwrap_or(old);
        let added = own.clone().filter(|&it| self.overridden(it).is_none_or(|old| !old->is_virtual));
        self.parent.iter().flat_map(|parent| &parent->table).map(replaced).chain(added).collect()
    };
    syn slot(method: ref Method): Option<i32> on Class =
        self.table.iter().position(|&it| it == method).map(|at| METHODS + 8 * at as i32);
    circular table from Vec::new();

    syn entry: Name on Method = match self.signature.first() {
        _ if !self.modifiers.is_native => name(self.class->id, self.id, self.node.number()),
        first => native(&format!("{}{}", self.id, first.map_or(String::new(), |it| format!("_{it}")))),
    };
    syn descriptor: Name on Class = name(self.id, "class", self.node.number());
    /// That of a type's innermost elements.
    syn descriptor_of(array: Type): Name on Program = match array.base {
        Base::Class(class, _) => class->descriptor,
        base => name(&Type::of(base).to_string(), "class", 0),
    };

    /// The functions that run its initialisers, if it has any. A class without static ones has its superclass's.
    syn has_value: bool on Variable = false;
    declarator { self.has_value = value.is_some(); }
    syn preparer: Option<Name> on Class = self.fields.iter().any(|it| it->has_value && it->data.is_none())
        .then(|| name(self.id, "fields", self.node.number()));
    syn initialiser: Option<Name> on Class = self.own_initialiser.or_else(|| self.parent?->initialiser);
    circular initialiser from None;
    class {
        let own_initialiser: Option<Name> = self.fields.iter().any(|it| it->has_value && it->data.is_some())
            .then(|| name(self.id, "static", self.node.number()));
    }

    /// Where it is, once its object or its array and index have been evaluated.
    syn place: Option<Place> on Expr = None;
    variable { let object: i32 = 1; }
    select { let object: i32 = self.register; }
    variable | select {
        self.place = self.found.map(|it| match (it->local, it->data) {
            (Some(register), _) => Place::Local(register),
            (_, Some(data)) => Place::Static(data, it->class->initialiser.filter(|_| it->class != self.class)),
            _ => Place::Field { object: self.object, offset: it->class->offset(it) },
        }).or(self.as_class.is_none().then_some(Place::Length { array: self.register }));
    }
    index { self.place = Some(Place::Element { array: self.register, width: width(self.type) }); }
}
