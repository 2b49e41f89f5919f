//! What an editor knows of the names.

ag_macros::aspect! {
    constant { declare name as Constant = format!("const {}", self.text); }
    variable { declare name as Variable = format!("var {}", self.text); }
    parameter { declare name as Parameter = format!("parameter {}", self.text); }
    function { declare name as Function; }
    place | named | call { refer name = |id| self.scope.get(id).map(|entity| entity.declared); }
    place | named { hint name = format!("= {}", self.constant?); }
    Expression { hover self = format!("a number, computed in register {}", self.register); }
}
