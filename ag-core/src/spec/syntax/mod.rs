//! Reads the tokens of a `grammar!` or an `aspect!`. Afterwards every declaration that is kept is well formed.

mod declarations;
mod expression;
mod parse;

pub use declarations::{
    AttributeDecl, Block, Declarations, FieldDecl, KindDecl, NodeDecl, OperatorsDecl, Origins, ProductionDecl,
    Statement, Target,
};
pub use parse::{aspect_modules, grammar_module, parse, recover};
