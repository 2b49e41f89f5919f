//! Reads the tokens of a `grammar!` or an `aspect!`. Afterwards every declaration that is kept is well formed.

mod block;
mod declarations;
mod expression;
mod parse;
mod pieces;

pub use block::{Block, Statement, Target};
pub use declarations::{
    AttributeDecl, Declarations, FieldDecl, KindDecl, NodeDecl, OperatorsDecl, Origins, ProductionDecl,
};
pub use parse::{aspect_modules, grammar_module, parse, recover};
