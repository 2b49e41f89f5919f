//! The reads in contributions, and in the statements that they stand under.

use proc_macro2::{Ident, TokenStream};
use quote::{quote, quote_spanned};

use super::{Reader, Site};
use crate::spec::model::{Access, AttributeId, Branch, Contribution, Kind, Manner, Step};
use crate::spec::name::Name;
use crate::spec::resolve::lookup;
use crate::spec::tokens::trees;

impl Reader<'_> {
    pub(super) fn step(&mut self, step: &Step<Name>) -> Step<AttributeId> {
        match step {
            Step::Contribution(sent @ Contribution { through: Some(through), .. }) => {
                Step::Plain(self.send(through, sent))
            }
            Step::Contribution(Contribution { receiver, span, manner, value, written, .. }) => {
                // A faulty name is reported with the slice for that name.
                let receiver = lookup::attribute(self.site.spec, self.site.production, None, receiver);
                let (receiver, value) = (receiver.unwrap_or(self.target), self.value(value));
                Step::Contribution(Contribution {
                    through: None,
                    receiver,
                    span: *span,
                    manner: *manner,
                    value,
                    written: written.clone(),
                })
            }
            Step::Plain(tokens) => Step::Plain(self.code(tokens)),
            Step::If(branches) => Step::If(branches.iter().map(|branch| self.branch(branch)).collect()),
            Step::Loop(body) => Step::Loop(self.branch(body)),
            Step::Match { head, braces, arms } => {
                let head = self.code(head);
                Step::Match { head, braces: *braces, arms: arms.iter().map(|arm| self.branch(arm)).collect() }
            }
        }
    }

    /// One to another attribute is in this slice only for what else it does.
    fn send(&mut self, through: &TokenStream, sent: &Contribution<Name>) -> TokenStream {
        let (Site { spec, .. }, Contribution { receiver, manner, value, .. }) = (self.site, sent);
        let before = trees(through);
        let (through, value, target) = (self.code(through), self.value(value), &spec.attributes[self.target]);
        if !matches!(target.kind, Kind::Sender) || target.name.text != receiver.text {
            return quote!(let _ = (&(#through), #value););
        }
        let way = self.remote(&before, receiver, &[Access::Send]).map_err(|problem| self.problems.push(problem));
        let method = Ident::new(if *manner == Manner::Add { "add_whole" } else { manner.spelling() }, receiver.span);
        way.map(|(way, _)| quote_spanned!(receiver.span=> #through #way.#method(#value);)).unwrap_or_default()
    }

    fn branch(&mut self, branch: &Branch<Name>) -> Branch<AttributeId> {
        let head = self.code(&branch.head);
        Branch { head, braces: branch.braces, steps: branch.steps.iter().map(|step| self.step(step)).collect() }
    }
}
