//! Which nodes a reference can be made to, and so what each `r->a` can mean. This is known before any equation is read.

use ag_text::ordered::{SortedMap, SortedSet};
use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::ToTokens;

use super::lookup;
use crate::spec::model::{Access, EquationId, Kind, NodeId, Production, ProductionId, Remote, RemoteId, Spec};
use crate::spec::name::Name;
use crate::spec::problem::{Place, Problem};
use crate::spec::syntax::dialect::{REFS, TREES, nodes_in};
use crate::spec::tokens::{is_group, is_punct, is_word, trees};

/// Takes each equation with a production that it holds for.
pub(super) fn survey(spec: &mut Spec, equations: &[(ProductionId, EquationId)], problems: &mut Vec<Problem>) {
    let (mut referenced, mut makes_trees) = (Vec::new(), false);
    for attribute in spec.attributes.iter().filter(|it| it.type_text.contains("ref ") || it.type_text.contains("tree "))
    {
        let types = attribute.parameters.iter().map(|(_, ty)| ty).chain([&attribute.ty]);
        let types: TokenStream = types.map(ToTokens::to_token_stream).collect();
        // The halves of a chain share their type.
        let is_repeated = matches!(attribute.kind, Kind::ChainPost { .. });
        let mut known = |name: &Name| {
            lookup::node(spec, name).map_err(|problem| problems.extend((!is_repeated).then_some(problem))).ok()
        };
        referenced.extend(nodes_in(&types, REFS).iter().filter_map(&mut known));
        makes_trees |= nodes_in(&types, TREES).iter().filter_map(known).count() > 0;
    }
    let mut numbered = Vec::new();
    for &(id, equation) in equations {
        for (word, node) in
            built_in_reads(spec, &spec.productions[id], &spec.equations[equation].body.to_token_stream())
        {
            match word {
                BuiltIn::Node => referenced.push(node),
                BuiltIn::Number => numbered.push(node),
                BuiltIn::Tree => makes_trees = true,
            }
        }
    }
    let referenced = SortedSet::from_iter(referenced);
    (spec.referenced, spec.makes_trees) = (referenced.iter().copied().chain(numbered).collect(), makes_trees);

    let mut targets = SortedMap::<_, Vec<_>>::new();
    for (node, &id) in referenced.iter().flat_map(|&node| spec.nodes[node].attributes.iter().map(move |id| (node, id)))
    {
        let attribute = &spec.attributes[id];
        let accesses = match attribute.kind {
            Kind::Gather { .. } => &[Access::Read, Access::Send][..],
            _ if attribute.is_called() => &[Access::Call],
            _ => &[Access::Read],
        };
        accesses
            .iter()
            .for_each(|&access| targets.entry((attribute.name.text.clone(), access)).or_default().push((node, id)));
    }
    targets
        .extend([("span", Access::Span), ("text", Access::Text)].map(|(name, access)| ((name.into(), access), vec![])));
    for ((name, access), all) in targets {
        let narrowed: Vec<_> = all.iter().filter(|_| all.len() > 1).map(|&one| vec![one]).collect();
        let remotes = [all].into_iter().chain(narrowed).map(|targets| Remote { name: name.clone(), access, targets });
        spec.remotes.extend(remotes);
    }
}

#[derive(Clone, Copy)]
enum BuiltIn {
    Node,
    /// `f.node.number()`, which leaves no reference to read through.
    Number,
    Tree,
}

/// Each `f.node` and `f.tree` that is no attribute's, with the field's nonterminal.
fn built_in_reads(spec: &Spec, production: &Production, code: &TokenStream) -> Vec<(BuiltIn, NodeId)> {
    let (tokens, mut reads) = (trees(code), Vec::new());
    for (at, token) in tokens.iter().enumerate() {
        if let TokenTree::Group(group) = token {
            reads.extend(built_in_reads(spec, production, &group.stream()));
        }
        let Some(word) = ["node", "tree"].into_iter().find(|word| is_word(token, word)) else { continue };
        let owner = match &tokens[..at] {
            [.., owner, index, dot] if is_punct(dot, '.') && is_group(index, Delimiter::Bracket) => owner,
            [.., owner, dot] if is_punct(dot, '.') => owner,
            _ => continue,
        };
        let TokenTree::Ident(owner) = owner else { continue };
        let read = match &tokens[at + 1..] {
            _ if word == "tree" => BuiltIn::Tree,
            [dot, method, ..] if is_punct(dot, '.') && is_word(method, "number") => BuiltIn::Number,
            _ => BuiltIn::Node,
        };
        reads.extend(match production.field(&Name::from(owner).text).and_then(|field| production.fields[field].node) {
            Some(node) => spec.attribute(node, word).is_none().then_some((read, node)),
            None => {
                (owner == "self" && lookup::own(spec, production, word).is_none()).then_some((read, production.node))
            }
        });
    }
    reads
}

/// The meaning of `->name` where one of these accesses is wanted, the first if it can be. `kind` is that of the
/// reference, if it is known.
pub(super) fn remote(spec: &Spec, kind: Option<NodeId>, name: &Name, wanted: &[Access]) -> Result<RemoteId, Problem> {
    let find = |suits: &dyn Fn(&Remote) -> bool| {
        let of =
            |access: &Access| spec.remotes.position(|it| it.name == name.text && it.access == *access && suits(it));
        wanted.iter().find_map(of)
    };
    find(&|it| matches!(it.targets[..], [(only, _)] if Some(only) == kind))
        .or_else(|| find(&|_| true))
        .ok_or_else(|| misread(spec, name, wanted).unless_doubtful(name))
}

fn misread(spec: &Spec, name: &Name, wanted: &[Access]) -> Problem {
    let Some(attribute) = spec.attributes.iter().filter(|it| it.name.text == name.text).min_by_key(|it| it.is_local())
    else {
        let known = spec.remotes.iter().map(|remote| &remote.name);
        return Problem::new(name.span, format!("no node has an attribute `{name}`")).suggest(&name.text, known);
    };
    let (message, help) = match wanted {
        [Access::Send] if !matches!(attribute.kind, Kind::Gather { .. }) => (
            format!("a contribution through a reference needs a `gather` attribute, and `{name}` is not one"),
            format!("declare it as `gather {name}: …`"),
        ),
        _ if attribute.is_local() => (
            format!("`{name}` is local to its production, so a reference does not reach it"),
            format!("declare it on the node: `syn {name}: …`"),
        ),
        _ if attribute.is_called() && !wanted.contains(&Access::Call) => {
            (format!("`{name}` has parameters"), format!("call it: `->{name}(…)`"))
        }
        _ => (
            format!("no reference is ever made to a node that has `{name}`"),
            "`self.node` and `field.node` make references".to_owned(),
        ),
    };
    Problem::new(name.span, message).note(Place::Spec(attribute.name.span), "declared here").help(help)
}
