//! Reads the tokens of a `grammar!` or an `aspect!`. Afterwards every declaration that is kept is well formed.

mod attribute;
mod block;
mod declarations;
pub mod dialect;
mod draft;
mod effects;
mod expression;
mod facts;
mod parse;
mod pieces;
mod slices;
mod steps;
mod template;
mod tree;

pub use attribute::{AttributeDecl, KindDecl};
pub use block::{Block, Statement, Target};
pub use declarations::{Declarations, Origins};
pub use draft::{Draft, Line, Passage, draft};
pub(crate) use expression::with_raw_names;
pub(crate) use facts::reporter;
pub use parse::{aspect_modules, grammar_module, parse, recover};
pub(super) use steps::conditional_equation;
pub use template::TemplateDecl;
pub use tree::{FieldDecl, NodeDecl, OperatorDecl, OperatorsDecl, ProductionDecl, StartDecl};
