//! Numbers the nodes of a tree, and keeps the ways from each to its parent and its children.
//!
//! A subtree may stand in a tree several times, so it is its place, and not its address, that tells a node.

use std::cell::{RefCell, RefMut};

use rustc_hash::FxHashMap;

use super::column::Column;
use super::limits::{MAX_NESTING, grouped, stop};
use crate::text::{Diagnostic, Span};
use crate::value::{Kind, Ref};

/// The computed children of an evaluation may have this many nodes, and [`COMPUTED_PER_NODE`] for each parsed one.
const SPARE_NODES: usize = 2_000_000;
const COMPUTED_PER_NODE: usize = 16;

/// Few texts have fewer bytes for each node.
const BYTES_PER_NODE: usize = 3;
const MOST_RESERVED: usize = 1 << 22;

/// Where a node hangs.
#[derive(Clone, Copy)]
pub struct Hang {
    /// Which field of which production holds it.
    pub site: u32,
    /// The place of that production's node.
    pub parent: u32,
    /// Its position in that field.
    pub position: u32,
}

impl Hang {
    /// Of the root.
    pub const ROOT: Self = Self { site: u32::MAX, parent: 0, position: 0 };
}

/// One node in the tree.
#[derive(Clone, Copy)]
pub struct Place {
    /// Where it hangs.
    pub hang: Hang,
    /// The number of its production.
    pub production: u32,
    /// Its number among the nodes of its kind, by which their attributes are kept.
    pub index: u32,
    /// The same among the nodes of its production, for locals.
    pub serial: u32,
    /// Where it is in the source.
    pub span: Span,
    /// Where the entries of its fields begin.
    fields: u32,
}

/// The parsed tree, or one computed child.
#[derive(Clone, Copy)]
struct Growth {
    first: u32,
    depth: usize,
    /// How many ranks are set aside for each computed child of its nodes.
    share: u64,
}

/// The places, while some are added.
#[derive(Default)]
pub struct Placer {
    all: Vec<Place>,
    /// For each field an entry: the place of its node or, for a list, where the places of its elements stand here.
    entries: Vec<u32>,
    of_kind: Vec<u32>,
    of_production: Vec<u32>,
    growths: Vec<Growth>,
    /// Numbers in the order of the whole tree, with gaps for computed children. Empty in a spec that has none.
    ranks: Vec<u64>,
    /// For each computed field: the number of places before it, and from the end of its growth on, its first rank.
    gaps: Vec<u64>,
    is_ranked: bool,
    /// For the nodes that `new` gave a text: what stands for that.
    spellings: FxHashMap<u32, Span>,
    /// While a child is placed: its name, its host, and the number of places that is too many.
    budget: Option<(&'static str, u32, usize)>,
}

impl Placer {
    /// Adds a node with this many fields, and returns its place.
    #[inline]
    pub fn add(&mut self, hang: Hang, span: Span, kind: usize, production: u32, fields: usize) -> u32 {
        let count = |counter: &mut u32| std::mem::replace(counter, *counter + 1);
        let (index, serial) = (count(&mut self.of_kind[kind]), count(&mut self.of_production[production as usize]));
        if self.is_ranked {
            self.rank();
        }
        let fields = self.run(fields);
        self.all.push(Place { hang, production, index, serial, span, fields });
        self.all.len() as u32 - 1
    }

    /// Notes the span by which the last node's text is found, if that is not where it stands.
    #[inline]
    pub fn spell(&mut self, span: Span) {
        self.spellings.extend(span.number().map(|_| (self.all.len() as u32 - 1, span)));
    }

    fn rank(&mut self) {
        self.ranks.push(self.gaps.len() as u64);
        if let Some((name, host, most)) = self.budget.filter(|&(.., most)| self.all.len() >= most) {
            let most = grouped(most - self.parsed());
            self.refuse(name, host, format!("makes the computed children larger than the limit of {most} nodes"));
        }
    }

    fn parsed(&self) -> usize {
        self.growths.get(1).map_or(self.all.len(), |second| second.first as usize)
    }

    fn refuse(&self, name: &str, host: u32, fault: String) -> ! {
        let error = Diagnostic::error(self.all[host as usize].span, format!("the child `{name}` {fault}"));
        stop(error.with_help("some node that it computes has to do without a computed child of its own"))
    }

    /// Makes room for the places of a list's elements, and returns its entry.
    #[inline]
    pub fn run(&mut self, length: usize) -> u32 {
        self.entries.resize(self.entries.len() + length, 0);
        (self.entries.len() - length) as u32
    }

    /// Gives a list's element its place.
    #[inline]
    pub fn set_element(&mut self, entry: u32, position: usize, place: u32) {
        self.entries[entry as usize + position] = place;
    }

    /// Gives a field its entry.
    #[inline]
    pub fn set_entry(&mut self, at: u32, field: usize, entry: u32) {
        self.set_element(self.all[at as usize].fields, field, entry);
    }

    /// The place of a list's element.
    #[inline]
    pub fn element(&self, entry: u32, position: usize) -> u32 {
        self.entries[entry as usize + position]
    }

    /// The entry of a field.
    #[inline]
    pub fn entry(&self, at: u32, field: usize) -> u32 {
        self.element(self.all[at as usize].fields, field)
    }

    /// Leaves a gap in the ranks for a child that will be computed.
    pub fn gap(&mut self, at: u32, field: usize) {
        self.set_entry(at, field, self.gaps.len() as u32);
        self.gaps.push(self.all.len() as u64);
    }

    /// Places a tree, and spreads its nodes and its gaps over `room` ranks from `lowest` on.
    fn grow(&mut self, depth: usize, lowest: u64, room: u64, place: impl FnOnce(&mut Self) -> u32) -> u32 {
        let (first, first_gap) = (self.all.len(), self.gaps.len());
        self.growths.push(Growth { first: first as u32, depth, share: 0 });
        let entry = place(self);
        let (nodes, gaps) = ((self.all.len() - first) as u64, (self.gaps.len() - first_gap) as u64);
        let share = room.saturating_sub(nodes) / gaps.max(1);
        let rank = |nodes: u64, gaps: u64| lowest + (nodes + gaps * share).min(room.saturating_sub(1));
        for (before, slot) in (0..).zip(self.ranks.iter_mut().skip(first)) {
            *slot = rank(before, *slot - first_gap as u64);
        }
        for (before, slot) in (0..).zip(&mut self.gaps[first_gap..]) {
            *slot = rank(*slot - first as u64, before);
        }
        self.growths.last_mut().into_iter().for_each(|growth| growth.share = share);
        entry
    }
}

/// The places of one evaluation. The root's is 0.
pub struct Places(RefCell<Placer>);

impl Places {
    /// Places a parsed tree, in a spec with this many kinds of node and productions.
    pub fn new(
        kinds: usize,
        productions: usize,
        is_ranked: bool,
        span: Span,
        place: impl FnOnce(&mut Placer) -> u32,
    ) -> Self {
        let (of_kind, of_production) = (vec![0; kinds], vec![0; productions]);
        let mut placer = Placer { of_kind, of_production, is_ranked, ..Placer::default() };
        // Room that is never written to takes no memory, and growing would copy what is there.
        let likely = (span.range().len() / BYTES_PER_NODE).min(MOST_RESERVED);
        placer.all.reserve(likely);
        placer.entries.reserve(3 * likely);
        placer.ranks.reserve(if is_ranked { likely } else { 0 });
        placer.grow(0, 0, u64::MAX, place);
        Self(RefCell::new(placer))
    }

    /// Places a computed child, and returns its entry.
    pub fn attach(&self, name: &'static str, host: u32, field: usize, place: impl FnOnce(&mut Placer) -> u32) -> u32 {
        let mut placer: RefMut<_> = self.0.borrow_mut();
        let around = placer.growths[placer.growths.partition_point(|growth| growth.first <= host) - 1];
        if around.depth >= MAX_NESTING {
            let most = grouped(MAX_NESTING);
            placer.refuse(name, host, format!("computes children for ever: they nest deeper than the limit of {most}"));
        }
        let most = SPARE_NODES + placer.parsed() * (COMPUTED_PER_NODE + 1);
        placer.budget = Some((name, host, most));
        let lowest = placer.gaps[placer.entry(host, field) as usize];
        placer.grow(around.depth + 1, lowest, around.share, place)
    }

    /// How many there are so far.
    pub fn count(&self) -> u32 {
        self.0.borrow().all.len() as u32
    }

    /// The place with this number.
    #[inline]
    pub fn at(&self, at: u32) -> Place {
        self.0.borrow().all[at as usize]
    }

    /// The place of a field's node or, for a list, what [`Self::element`] takes.
    #[inline]
    pub fn entry(&self, at: u32, field: usize) -> u32 {
        self.0.borrow().entry(at, field)
    }

    /// The place of a list's element.
    #[inline]
    pub fn element(&self, entry: u32, position: usize) -> u32 {
        self.0.borrow().element(entry, position)
    }

    /// The span by which a node's text is found.
    pub fn spelling(&self, at: u32) -> Span {
        self.0.borrow().spellings.get(&at).copied().unwrap_or(self.at(at).span)
    }

    #[inline]
    pub(super) fn rank(&self, at: u32) -> u64 {
        self.0.borrow().ranks.get(at as usize).copied().unwrap_or(at.into())
    }

    /// A reference to the node at a place.
    #[inline]
    pub fn reference<N: Kind>(&self, at: u32) -> Ref<N> {
        Ref::new(at, || self.rank(at))
    }

    /// The nearest place from `at` upwards whose site does not merely pass an attribute on. `known` shortens the way.
    #[inline]
    pub fn definer(&self, known: &Column<u32>, at: u32, passes_on: impl Fn(u32) -> bool) -> u32 {
        let placer = self.0.borrow();
        let up = |&at: &u32| Some(placer.all[at as usize].hang).filter(|it| passes_on(it.site)).map(|it| it.parent);
        let mut way = std::iter::successors(Some(at), up);
        let found = way.find_map(|at| known.get(at).copied().or_else(|| up(&at).is_none().then_some(at))).unwrap_or(at);
        for at in std::iter::successors(Some(at), up).take_while(|&at| at != found && known.get(at).is_none()) {
            known.put(at, found);
        }
        found
    }
}
