//! What `Links` is made of, as it is gathered slot by slot.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

/// The fields of `Links` with their types and first values, and its methods.
#[derive(Default)]
pub(super) struct Members {
    pub(super) fields: Vec<Ident>,
    pub(super) types: Vec<TokenStream>,
    pub(super) values: Vec<TokenStream>,
    pub(super) methods: TokenStream,
    /// For each ring: its attribute's name, and what acts on one of its instances.
    pub(super) rings: Vec<(String, TokenStream)>,
}

impl Members {
    pub(super) fn field(&mut self, name: Ident, ty: TokenStream, value: TokenStream) {
        self.fields.push(name);
        self.types.push(ty);
        self.values.push(value);
    }

    /// What the solver calls back.
    pub(super) fn host(&self) -> Option<TokenStream> {
        let (names, acts): (Vec<_>, Vec<_>) = self.rings.iter().cloned().unzip();
        let numbers = 0..acts.len() as u16;
        (!names.is_empty()).then(|| {
            quote! {
                impl<'a> rt::Host for Links<'a> {
                    fn solver(&self) -> &rt::Solver { &self.solver }
                    fn places(&self) -> &rt::Places { &self.places }
                    fn name(&self, ring: u16) -> &'static str { [#(#names),*][usize::from(ring)] }
                    fn act(&self, instance: rt::Instance, act: rt::Act) -> bool {
                        let (links, rt::Instance { index, at, .. }) = (self, instance);
                        match instance.ring { #(#numbers => #acts,)* _ => unreachable!() }
                    }
                }
            }
        })
    }
}
