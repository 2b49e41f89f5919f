//! A spec as it is written, before any name is looked up.

use ag_text::ordered::SortedSet;
use index_vec::IndexVec;
use proc_macro2::{Span, TokenStream};
use syn::{LitStr, Path};

use super::attribute::AttributeDecl;
use super::block::Block;
use super::tree::{NodeDecl, OperatorsDecl, StartDecl};
use crate::spec::model::OriginId;
use crate::spec::name::Name;
use crate::spec::problem::Problem;

/// A grammar and then its aspects, in the order in which it lists them.
pub type Origins = IndexVec<OriginId, Declarations>;

/// The contents of one `grammar!` or `aspect!`, by kind of declaration.
#[derive(Default)]
pub struct Declarations {
    /// The files of each `syntax` declaration.
    pub syntax: Vec<Vec<LitStr>>,
    pub start: Vec<StartDecl>,
    /// The modules of a grammar's aspects.
    pub aspects: Vec<Path>,
    /// The module of an aspect's grammar, where that is not `super`.
    pub extends: Vec<Path>,
    /// `evaluate on demand;`
    pub on_demand: Option<Span>,
    /// `inspect;`
    pub inspect: Option<Span>,
    /// `language "extension";`
    pub language: Option<LitStr>,
    /// `optional a, b;`
    pub optional: Vec<Name>,
    pub nodes: Vec<NodeDecl>,
    pub operators: Vec<OperatorsDecl>,
    pub skip: Vec<Name>,
    pub inline: Vec<Name>,
    /// `describe rule as "…";`
    pub descriptions: Vec<(Name, String)>,
    /// `recover rule after "…";`
    pub terminators: Vec<(Name, Vec<String>)>,
    /// Names for sets of productions.
    pub groups: Vec<(Name, Vec<Name>)>,
    pub attributes: Vec<AttributeDecl>,
    /// `circular a from …;`
    pub circular: Vec<(Name, TokenStream)>,
    pub blocks: Vec<Block>,
    /// Syntax errors. What they are about is left out of the other fields.
    pub problems: Vec<Problem>,
    /// The words of the declarations that were left out.
    pub doubtful: SortedSet<String>,
}
