//! What a spec adds to Rust's expressions: `r->a`, `new p(…)`, and the types of nodes.

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};
use syn::ext::IdentExt;

use super::{Reader, arguments, receivers};
use crate::spec::model::{Access, Read};
use crate::spec::name::Name;
use crate::spec::problem::Problem;
use crate::spec::resolve::{making, misreads, reach};
use crate::spec::syntax::dialect;
use crate::spec::tokens::{is_punct, is_word, trees};

impl Reader<'_> {
    /// The method that takes the reference that `before` ends with to its attribute `name`.
    pub(super) fn remote(
        &mut self,
        before: &[TokenTree],
        name: &Name,
        wanted: &[Access],
    ) -> Result<(TokenStream, Access), Problem> {
        let id = reach::remote(self.site.spec, receivers::kind(self.site, before), name, wanted)?;
        let ways =
            self.parameter(Read::Remote(id), name, "through_a_reference", Span::mixed_site().located_at(name.span));
        Ok((quote_spanned!(name.span=> .attribute_through_reference((#ways,).0)), self.site.spec.remotes[id].access))
    }

    /// If `->`, `new` or a node's type begins at `at`: its replacement, and how many tokens it has.
    pub(super) fn dialect(&mut self, tokens: &[TokenTree], at: usize) -> Result<Option<(TokenStream, usize)>, Problem> {
        let (spec, is_in_macro) = (self.site.spec, self.macros > 0);
        if dialect::is_arrow(tokens, at)
            && let [TokenTree::Ident(name), after @ ..] = &tokens[at + 2..]
            && !(is_in_macro && (spec.referenced.is_empty() || spec.remotes.iter().all(|it| name.unraw() != it.name)))
        {
            return self.arrow(&tokens[..at], &name.into(), after).map(Some);
        }
        if let Some(name) = dialect::made(tokens, at)
            && !((is_in_macro || name.is_keyword()) && (!spec.makes_trees || spec.production(&name.text).is_none()))
        {
            let (method, call) = making::method(spec, &name, tokens.get(at + 2))?;
            let maker = self.parameter(Read::Maker, &name, "maker", Span::mixed_site().located_at(name.span));
            return Ok(Some((quote_spanned!(name.span=> #maker.#method #call), 2)));
        }
        let is_there = if is_word(&tokens[at], "ref") { !spec.referenced.is_empty() } else { spec.makes_trees };
        let ty = dialect::node_type(tokens, at).filter(|(node, _)| is_there && spec.node(&node.text).is_some());
        Ok(ty.map(|(_, path)| (path, 2)))
    }

    fn arrow(
        &mut self,
        before: &[TokenTree],
        name: &Name,
        after: &[TokenTree],
    ) -> Result<(TokenStream, usize), Problem> {
        let call = arguments(after);
        let wanted = [Access::Call, Access::Read, Access::Span, Access::Text];
        let (way, access) = self.remote(before, name, &wanted[usize::from(call.is_none())..])?;
        if self.macros == 0 {
            misreads::check_remote_unchanged(self.site.spec, name, after)?;
        }
        Ok(match (access, call) {
            (Access::Call, Some(call)) => {
                let arguments = self.code(&call.stream());
                let comma = trees(&arguments).last().is_some_and(|last| !is_punct(last, ',')).then(|| quote!(,));
                (quote_spanned!(name.span=> #way.call((#arguments #comma))), 4)
            }
            (Access::Read, _) => (quote_spanned!(name.span=> #way.read()[0]), 3),
            _ => (quote_spanned!(name.span=> #way.get()), 3),
        })
    }
}
