//! Classes, what they inherit from, and their members.

use std::collections::HashMap;

use ag_core::Symbol;

use super::{Type, error};
use crate::modifiers::{Access, Modifiers};
use crate::types::Base;

ag_macros::aspect! {
    broadcast program: ref Program on File, Class, Member, Method, Variable, TypeName, Statement, Expr;
    broadcast class: ref Class on Member, Method, Variable, TypeName, Statement, Expr;
    broadcast in_library: bool on File, Class;
    collect classes: Vec<((&'a str, bool), ref Class)> on File, Class;
    syn id: &'a str on Class, Method, Variable = name.text;
    syn modifiers: Modifiers on Class, Method = Modifiers::of(modifiers.text);

    /// A program's own classes hide those of the library.
    syn class_named(id: &'a str, in_library: bool): Option<ref Class> on Program;
    syn object: Type on Program;
    syn string: Type on Program;
    program {
        files.program = self.node;
        files[i].in_library = i + 1 == files.len();
        let index: HashMap<(&'a str, bool), ref Class> = files.classes.flatten().rev().copied().collect();
        self.class_named(id, in_library) = self.index.get(&(id, in_library)).copied()
            .or(self.index.get(&(id, true)).copied().filter(|it| it->modifiers.access == Access::Public));
        self.object = self.index[&("Object", true)]->instance;
        self.string = self.index[&("String", true)]->instance;
    }

    /// The type of its objects.
    syn instance: Type on Class = Type::of(Base::Class(self.node, Symbol::new(self.id)));
    /// The superclass as it is written. Of the classes above this one, `first_above` is the first in the program.
    syn extends: Option<ref Class> on Class = base.meaning.and_then(|it| it.class());
    syn first_above: Option<ref Class> on Class =
        self.extends.map(|it| it->first_above.map_or(it, |other| other.min(it)));
    syn is_rooted: bool on Class = self.extends.is_none_or(|it| it->is_rooted);
    /// The superclass, with `Object` in place of one that is missing or leads into a cycle.
    syn parent: Option<ref Class> on Class =
        self.extends.filter(|_| self.is_rooted).or(self.program->object.class()).filter(|&it| it != self.node);
    circular first_above from None;
    circular is_rooted from false;
    class {
        self.classes.push(((self.id, self.in_library), self.node));
        base.class = self.node;
        members.class = self.node;
        if self.first_above? == self.node {
            self.errors.push(error(self.span, format!("`{}` inherits from itself", self.id)));
        }

        child default: Method? = members.is_constructor.all(|it| !it)
            .then(|| new constructor(["public"], name.text, [], new implicit, new block([])));
        default.class = self.node;
    }

    syn is_constructor: bool on Member, Method = false;
    routine { self.is_constructor = method.is_constructor; }
    constructor { self.is_constructor = true; }

    collect fields: Vec<ref Variable> on Class, Member;
    collect methods: Vec<ref Method> on Class, Member, Method;
    fields { self.fields.extend(variables.node); }
    Method { self.methods.push(self.node); }

    syn field(id: &'a str): Option<ref Variable> on Class =
        self.fields.iter().copied().find(|it| it->id == id).or_else(|| self.parent?->field(id));
    /// Its own methods of this name, and those that it inherits and does not override.
    syn methods_named(id: &'a str): Vec<ref Method> on Class = {
        let own = self.methods.iter().copied().filter(|it| it->id == id && !it->is_constructor);
        let inherited = self.parent.into_iter().flat_map(|parent| parent->methods_named(id));
        own.clone().chain(inherited.filter(|it| own.clone().all(|own| own->signature != it->signature))).collect()
    };
    syn constructors: Vec<ref Method> on Class = self.methods.iter().copied().filter(|it| it->is_constructor).collect();
    circular field from None;
    circular methods_named from Vec::new();

    syn signature: Vec<Type> on Method = parameters.declared.copied().collect();
    /// The method of a superclass that one of its own overrides or hides.
    syn overridden(own: ref Method): Option<ref Method> on Class = self.parent.filter(|_| !own->is_constructor)?
        ->methods_named(own->id).into_iter().find(|it| it->signature == own->signature && !it->modifiers.is_private());
}
