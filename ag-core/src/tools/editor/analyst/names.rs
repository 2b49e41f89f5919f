//! The names of a program: where each is mentioned, and which mentions are one symbol.

use rustc_hash::FxHashMap;

use crate::text::Span;
use crate::text::ordered::Order;
use crate::tools::index::{Facts, Target};

#[derive(Clone, Copy)]
pub struct Mention {
    pub span: Span,
    /// The name that it refers to. If a declaration has one, both are one symbol.
    pub target: Option<Span>,
    pub is_declaration: bool,
}

impl Mention {
    /// The name in the declaration that it is or means.
    pub fn meaning(self) -> Option<Span> {
        if self.is_declaration { Some(self.span) } else { self.target }
    }
}

#[derive(Default)]
pub struct Names {
    /// In order.
    pub mentions: Vec<Mention>,
    /// The number of each declaration, by its name.
    pub declarations: FxHashMap<Span, usize>,
    by_extent: FxHashMap<Span, Span>,
    by_place: FxHashMap<u32, Span>,
    /// Leads from a declaration towards the first one of its symbol.
    earlier: FxHashMap<Span, Span>,
}

impl Names {
    pub(super) fn new(facts: &Facts) -> Self {
        let mut names = Self::default();
        for (number, declaration) in facts.declarations.iter().enumerate() {
            names.declarations.entry(declaration.name).or_insert(number);
            names.by_extent.entry(declaration.extent).or_insert(declaration.name);
            names.by_place.entry(declaration.place).or_insert(declaration.name);
        }
        let uses = facts.uses.iter().map(|it| (it.name, it.target.and_then(|target| names.resolve(target))));
        let mut all: Vec<_> = uses.map(|(span, target)| Mention { span, target, is_declaration: false }).collect();
        // What is referred to is a declaration, even if no statement says so.
        let declared = names.declarations.keys().copied().chain(all.iter().filter_map(|it| it.target));
        let mut declared: Vec<_> = declared.collect();
        declared.order();
        declared.dedup();
        all.extend(declared.into_iter().map(|span| Mention { span, target: None, is_declaration: true }));
        all.order_by_key(|it| it.span);
        for alike in all.chunk_by(|one, other| one.span == other.span) {
            let (span, is_declaration) = (alike[0].span, alike.iter().any(|it| it.is_declaration));
            let target = alike.iter().find_map(|it| it.target.filter(|&target| target != span));
            names.mentions.push(Mention { span, target, is_declaration });
            if let Some(target) = target.filter(|_| is_declaration) {
                let [one, other] = [span, target].map(|name| names.symbol(name));
                names.earlier.extend((one != other).then(|| (one.max(other), one.min(other))));
            }
        }
        // Such a one goes by another declaration of its symbol, as a forward mention of a struct does.
        let stated = facts.declarations.iter().enumerate().map(|(number, it)| (names.symbol(it.name), number));
        for (symbol, number) in Vec::from_iter(stated) {
            names.declarations.entry(symbol).or_insert(number);
        }
        names
    }

    /// The name in a declaration.
    pub fn resolve(&self, target: Target) -> Option<Span> {
        match target {
            Target::Span(span) if self.declarations.contains_key(&span) => Some(span),
            Target::Span(span) => Some(self.by_extent.get(&span).copied().unwrap_or(span)),
            Target::Node(place) => self.by_place.get(&place).copied(),
        }
    }

    /// The first declaration of the symbol that this one declares.
    pub fn symbol(&self, mut name: Span) -> Span {
        while let Some(&earlier) = self.earlier.get(&name) {
            name = earlier;
        }
        name
    }

    /// The shortest mention that has the cursor in it, or else at its end.
    pub fn at(&self, offset: usize) -> Option<Mention> {
        let around = self.mentions.iter().filter(|it| it.span.start() <= offset && offset <= it.span.end());
        around.min_by_key(|it| (it.span.end() == offset, it.span.range().len())).copied()
    }

    pub fn of(&self, span: Span) -> Option<Mention> {
        self.mentions.binary_search_by_key(&span, |it| it.span).ok().map(|at| self.mentions[at])
    }

    /// All mentions of the symbol that a declaration declares.
    pub fn all_of(&self, name: Span) -> impl Iterator<Item = Mention> {
        let symbol = self.symbol(name);
        self.mentions.iter().copied().filter(move |it| it.meaning().is_some_and(|name| self.symbol(name) == symbol))
    }
}
