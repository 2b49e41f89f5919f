//! What an editor knows of the names.

use ag_core::editor::SymbolKind;

use super::entity::{Storage, key};

ag_macros::aspect! {
    constant { declare name as Constant = format!("const {}", self.text); }
    variable {
        declare name as if let Storage::Local = self.storage { SymbolKind::Variable } else { SymbolKind::Parameter } =
            format!("{}: {}", name.text, self.home);
    }
    procedure { declare name as Function; }
    assign | call | load { refer name = |id| self.scope.get(key(id)).map(|entity| entity.declared); }

    // A variable is found by the number of static links to follow, and its offset.
    assign | load {
        hint name = self.entity.as_ref()?.home().map(|home| format!("({}, {})", self.level - home.level, home.offset));
    }
    load { hint name = format!("= {}", self.entity.as_ref()?.constant()?); }
}
