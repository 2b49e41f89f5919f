//! Reads the tokens of a `grammar!` or an `aspect!`. Afterwards every declaration that is kept is well formed.

mod block;
mod declarations;
mod effects;
mod expression;
mod parse;
mod pieces;
mod slices;
mod steps;

pub use block::{Block, Statement, Target};
pub use declarations::{
    AttributeDecl, Declarations, FieldDecl, KindDecl, NodeDecl, OperatorsDecl, Origins, ProductionDecl,
};
pub use parse::{aspect_modules, grammar_module, parse, recover};
pub(super) use steps::conditional_equation;
